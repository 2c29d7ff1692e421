//! Random features and random actions of an operator.

use super::case::Case;
use super::{require, sweep};
use crate::sweep::between;

const AUTO: u32 = 1;
const TUNING: u32 = 1 << 2;
const READY: u32 = 1 << 4;
const ACTIONS: usize = 25;

fn choose_features(case: &mut Case) {
    case.choose_among("c.OL", &[0.0, 10.0]);
    case.choose_among("c.OH", &[100.0, 90.0]);
    case.choose_among("c.TD", &[0.0, case.plant.dead_time.min(case.plant.lag) / 4.0]);
    case.choose_among(case.pin(["o.MV_RATE", "o.MV_RATE", "o.S_MV_RATE"]), &[0.0, 0.0, 10.0]);
    if let Some(address) = dead_band(case) {
        case.choose_among(address, &[0.0, 0.0, 0.0, 0.5]);
    }
    let pi = case.plant.safe_pi();
    if matches!(case.controller, "PID_A" | "PID_CAS") {
        case.choose_among("o.TWO_DOF", &[0.0, 1.0]);
        case.choose("c.PB_D", 80.0 / pi.gain);
        case.choose("c.TI_D", pi.ti.max(1.0));
    }
    match case.controller {
        "PID_A" => {
            case.choose_among("o.SP_INIT", &[0.0, 1.0, 2.0]);
            case.choose_among("o.SMART", &[0.0, 1.0, 2.0]);
            case.choose_among("c.BRAKE", &[0.0, 10.0, 30.0]);
        }
        "Ra_PID" => {
            case.choose_among("o.METHOD", &[1.0, 2.0, 3.0, 3.0]);
            case.choose_among("c.JF_RAMP", &[0.0, 0.95, 1.0]);
            case.choose_among("c.JF_RESET", &[0.5, 10.0]);
            case.choose_among("c.SP_FILTER", &[0.0, 10.0]);
            case.choose_among("c.DELTA_S", &[1.0, 1.5]);
            case.choose_among("c.DELTA_D", &[0.125, 0.5, 1.0]);
            case.choose_among("o.SELF_S", &[0.0, 1.0]);
            case.choose_among("o.SELF_H", &[0.0, 1.0]);
        }
        "UP_PID" => {
            case.choose_among("o.SP_INIT", &[0.0, 1.0, 2.0]);
            case.choose_among("o.METHOD", &[0.0, 2.0]);
        }
        _ => {
            case.choose_among("o.M_SP_INIT", &[0.0, 1.0, 2.0]);
            case.choose_among("o.S_SP_INIT", &[0.0, 1.0, 2.0]);
        }
    }
}

fn mode(case: &Case) -> &'static str {
    case.pin(["pid.MODE", "pid.MODE", "pid.MAN"])
}

fn dead_band(case: &Case) -> Option<&'static str> {
    match case.controller {
        "UP_PID" => None,
        "PID_CAS" => Some("o.M_DEAD_BAND"),
        _ => Some("o.DEAD_BAND"),
    }
}

/// Auto tunes among other actions. Loads and steps spoil its result, so that is not kept.
fn tune_meanwhile(case: &mut Case) -> Result<(), String> {
    let items = ["c.PB", "c.TI", "c.TD", "c.PB_D", "c.TI_D", "c.TD_D", "s.PB", "s.TI", "s.TD"];
    let present = items.into_iter().filter(|item| case.runs[0].probe(item).is_ok());
    let constants: Vec<_> = present.map(|item| (item, case.get(item))).collect();
    case.set("pid.AT", 1.0);
    (0..3).try_for_each(|_| act_and_wait(case))?;
    case.set("pid.AT", 0.0);
    for (item, value) in constants {
        case.set(item, value);
    }
    scan(case)
}

fn act_and_wait(case: &mut Case) -> Result<(), String> {
    act(case);
    let scans = if case.rng.bool() { 3 } else { case.settling_scans().min(1000) / 5 };
    (0..case.rng.u64(1..=scans)).try_for_each(|_| scan(case))
}

fn act(case: &mut Case) {
    let value = between(&mut case.rng, 0.0, 100.0);
    let toggle = |case: &mut Case, address| case.set(address, 1.0 - case.get(address));
    match case.rng.u8(..9) {
        0 | 1 => toggle(case, mode(case)),
        2 => case.set("pid.MV_IN", value),
        3 => {
            case.set("plant.D", (value - 50.0) / 5.0);
            if case.controller == "UP_PID" {
                case.set("pid.S_PV", (value - 50.0) / 5.0);
            }
        }
        4 => case.set("c.PB", (case.get("c.PB") * (1.0 + value / 500.0)).min(1000.0)),
        5 if case.is_cascade() => toggle(case, "pid.LOCAL"),
        6 if case.is_cascade() => toggle(case, "pid.RUN"),
        7 if case.is_cascade() => case.set("pid.S_LSP", value),
        // Some of these are out of reach, and hold MV at a limit.
        _ => case.set(case.sp(), 3.0 * value - 100.0),
    }
}

/// Runs one scan of every run, and checks what must hold on each scan.
fn scan(case: &mut Case) -> Result<(), String> {
    let [mv_before, status_before, mv_in] =
        ["pid.MV", "pid.STATUS", "pid.MV_IN"].map(|address| case.get(address));
    for run in &mut case.runs {
        run.run(1, |_| ()).unwrap();
    }
    let mv = case.get("pid.MV");
    let shuffled = &case.runs[1];
    require(shuffled.number(&shuffled.probe("pid.MV").unwrap()) == mv, "the order counts", case)?;

    let [was, is] = [status_before, case.get("pid.STATUS")].map(|status| status as u32);
    if is & (AUTO | READY) != AUTO {
        let is_transfer = was & AUTO != 0 && is & AUTO == 0;
        return require(!is_transfer || mv == mv_before, "a bump on the way to MANUAL", case);
    }
    let limits = if case.is_cascade() { ["s.OL", "s.OH"] } else { ["c.OL", "c.OH"] };
    let [low, high] = limits.map(|address| case.get(address));
    require((low..=high).contains(&mv), "MV is outside its limits", case)?;
    if is & TUNING != 0 {
        return Ok(());
    }
    let rate = case.get(case.pin(["o.MV_RATE", "o.MV_RATE", "o.S_MV_RATE"]));
    if was & (AUTO | TUNING | READY) == AUTO && rate > 0.0 {
        require((mv - mv_before).abs() <= rate + 1e-4, "MV is too fast", case)?;
    }
    if was != 0 && was & AUTO == 0 && mv_in == mv_before {
        require((mv - mv_in.clamp(low, high)).abs() < 1e-3, "a bump on the way to AUTO", case)?;
        require((low..=high).contains(&case.get("pid.I_TERM")), "a loaded integral", case)?;
    }
    Ok(())
}

#[test]
fn no_action_of_an_operator_bumps_mv_or_keeps_the_loop_from_settling() {
    sweep(5, |seed, controller| {
        let case = &mut Case::new(seed, controller);
        choose_features(case);
        case.start();
        case.rng.shuffle(&mut case.project.blocks);
        case.rng.shuffle(&mut case.project.wires);
        case.start();
        scan(case)?;
        for _ in 0..ACTIONS {
            if case.rng.u8(..10) == 0 { tune_meanwhile(case)? } else { act_and_wait(case)? }
        }
        case.set(mode(case), 0.0);
        if case.is_cascade() {
            case.set("pid.RUN", 1.0);
            case.set("pid.LOCAL", 0.0);
        }
        case.set(case.sp(), 55.0);
        // An integrating plant drifts from one edge of a dead band to a little beyond the other.
        let margin = 0.05 + 2.0 * dead_band(case).map_or(0.0, |address| case.get(address));
        require(case.settles_within(30, margin), "it does not settle", case)
    });
}

#[test]
fn mv_leaves_its_limit_as_soon_as_sp_is_back_within_reach() {
    sweep(10, |seed, controller| {
        let case = &mut Case::new(seed, controller);
        let side = if case.rng.bool() { 1.0 } else { -1.0 };
        let output = case.pin(["pid.MV", "pid.MV", "pid.M_MV"]);
        // The start is far from SP, which no plant reaches in this time.
        case.choose(case.sp(), 50.0 + side * 1e5);
        case.start();
        let scans = case.rng.u64(2..case.settling_scans());
        let held = case.record(output, scans);
        require(held.last() == Some(&(50.0 + side * 50.0)), "MV is not at its limit", case)?;
        case.set(case.sp(), case.get("plant.Y") - side * 5.0);
        let mv = case.record(output, 1)[0];
        require(side * (mv - 50.0) < 50.0, "MV stays at its limit", case)
    });
}

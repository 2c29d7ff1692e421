//! Auto tuning, Self S and Self H leave a stable loop.

use super::case::Case;
use super::{require, sweep};
use crate::sweep::{Kind, between};

/// Stable means that the loop also settles with this much more gain in the plant.
const SPARE_GAIN: f64 = 1.2;

/// Tunes to the end, and returns the warning that this gave.
fn auto_tune(case: &mut Case) -> Result<String, String> {
    case.set("pid.AT", 1.0);
    let is_over = (0..100_000).any(|_| case.record("pid.STATUS", 1)[0] as u32 & 4 == 0);
    require(is_over, "auto tuning does not end", case)?;
    let warning = case.warning();
    case.set("pid.AT", 0.0);
    case.record("pid.MV", 1);
    Ok(warning)
}

fn require_stable(case: &mut Case, margin: f64) -> Result<(), String> {
    case.set("plant.K", case.get("plant.K") * SPARE_GAIN);
    case.set("plant.D", 3.0);
    require(case.settles_within(20, margin), "it does not settle", case)
}

#[test]
fn auto_tuning_ends_with_a_stable_loop_or_warns_of_noise() {
    sweep(15, |seed, controller| {
        let case = &mut Case::new(seed, controller);
        match controller {
            "PID_A" => case.choose_among("o.AT_METHOD", &[0.0, 1.0, 2.0, 3.0]),
            "UP_PID" => case.choose_among("o.AT_METHOD", &[0.0, 1.0, 2.0]),
            "Ra_PID" => case.choose_among("c.DELTA_D", &[0.125, 0.125, 1.0]),
            _ => {
                case.choose_among("o.M_AT_METHOD", &[0.0, 1.0, 3.0]);
                case.choose_among("o.S_AT_METHOD", &[0.0, 1.0, 3.0]);
                case.choose("pid.LOCAL", 1.0);
            }
        }
        if controller == "PID_A" {
            case.choose("o.SMART", 1.0);
            case.choose_among("o.TWO_DOF", &[0.0, 1.0]);
        }
        case.choose_among(case.sp(), &[50.0, 50.0, 27.0, 45.0, 60.0, 72.0]);
        case.start();
        if case.is_cascade() {
            auto_tune(case)?;
            case.record("pid.MV", case.settling_scans());
            case.set("pid.LOCAL", 0.0);
        }
        let warning = auto_tune(case)?;
        if case.plant.kind == Kind::Noisy && warning.contains("noise") {
            return Ok(());
        }
        require_stable(case, 0.05)
    });
}

#[test]
fn auto_tuning_stops_and_says_why_where_pv_cannot_cross() {
    sweep(5, |seed, controller| {
        let case = &mut Case::new(seed, controller);
        if case.rng.bool() || case.plant.kind == Kind::Integrating {
            case.choose("plant.K", -case.plant.gain);
            case.choose(case.sp(), 70.0);
        } else {
            case.choose(case.sp(), 500.0);
        }
        case.start();
        let band = case.get("c.PB");
        let warning = auto_tune(case)?;
        require(warning.contains("PV does not pass") && case.get("c.PB") == band, "no stop", case)
    });
}

fn sweep_ra_pid(cases: u64, check: impl Fn(&mut Case) -> Result<(), String>) {
    sweep(cases, |seed, controller| match controller {
        "Ra_PID" => check(&mut Case::new(seed, controller)),
        _ => Ok(()),
    });
}

#[test]
fn self_s_leaves_a_stable_loop_also_after_a_load_during_its_step() {
    sweep_ra_pid(10, |case| {
        case.choose("o.SELF_S", 1.0);
        case.choose_among("o.S_INIT", &[0.0, 1.0]);
        case.start();
        for sp in [62.0, 45.0, 60.0] {
            case.record("pid.MV", case.settling_scans());
            case.set("pid.SP", sp);
            if case.rng.u8(..4) == 0 {
                let load = between(&mut case.rng, -5.0, 5.0);
                case.set("plant.D", load);
            }
        }
        case.record("pid.MV", case.settling_scans());
        require_stable(case, 0.05)
    });
}

#[test]
fn self_h_brings_hunting_within_its_bound_and_leaves_a_calm_loop_alone() {
    sweep_ra_pid(10, |case| {
        case.choose("o.SELF_H", 1.0);
        case.choose("pid.SP", 55.0);
        case.start();
        let band = case.get("c.PB");
        case.record("pid.MV", 3 * case.settling_scans());
        require(case.get("c.PB") == band, "it changed safe constants", case)?;

        let excess = between(&mut case.rng, 5.0, 40.0);
        case.set("c.PB", (band / excess).max(0.1));
        case.set("pid.SP", 40.0);
        require(case.settles_within(20, 1.3), "it still hunts", case)
    });
}

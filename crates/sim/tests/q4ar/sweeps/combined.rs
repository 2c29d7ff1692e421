//! Two loops that work together: a cascade, a selector, and a program with its follower.

use fastrand::Rng;

use super::{CONTROLLERS, Loop, cases, largest_distance};
use crate::rig::{Builder, Rig};
use crate::sweep::{Kind, Plant, between};

/// The controllers whose output follows tracking, and that have no sum to clear.
const UPPER: [&str; 3] = ["PID", "IPD", "SPI"];

/// The lower loop's PV drives the upper plant. Either loop may come first in the file.
fn cascade(lower: &Loop, rng: &mut Rng) -> (Loop, Rig) {
    let response = 10.0 * (lower.plant.dead_time + lower.plant.period);
    let (gain, lag, dead_time) = (between(rng, 0.8, 1.5), 2.0 * response, response);
    let plant = Plant { kind: Kind::Slow, gain, lag, dead_time, noise: 0.0, ..lower.plant };
    let upper = Loop { id: "U", instruction: UPPER[rng.usize(..3)], plant, ..*lower };
    let mut builder = Builder::new();
    builder.0.scan = lower.scan;
    let mut loops = [(&upper, ""), (lower, "TRK=1 SVPTN=0")];
    rng.shuffle(&mut loops);
    for (one, constants) in loops {
        builder = one.add_to(builder, rng, constants);
    }
    let builder = lower
        .wired_to_plant(builder)
        .wire("U.MV", &format!("T_{}.E2", lower.instruction))
        .wire("T_plant.Y", "U_plant.U")
        .wire("U_plant_sensor.Y", "U_IN.E1");
    (upper, builder.start())
}

#[test]
fn a_cascade_closes_without_a_bump_and_settles() {
    for (lower, mut rng) in cases(5, &CONTROLLERS) {
        let (upper, mut rig) = cascade(&lower, &mut rng);
        for _ in 0..20 {
            let one = if rng.bool() { &upper } else { &lower };
            rig.set(&one.random_action(&mut rng, &rig));
            rig.0.run(lower.pause(&mut rng), |_| {}).unwrap();
        }
        assert_eq!(rig.0.faults().count(), 0, "{lower:?}");

        let (sv, period) = (between(&mut rng, 30.0, 70.0), lower.scans(lower.plant.period));
        upper.restore(&mut rig, "AUT");
        lower.restore(&mut rig, ["MAN", "AUT", "CAB", "LCA"][rng.usize(..4)]);
        rig.set(&format!("{} {}", upper.set_value(55.0), lower.set_value(sv)));
        rig.0.run(4 * period + lower.pause(&mut rng), |_| {}).unwrap();

        // Tracking happens once a control time, so the upper loop's own moves since then are allowed.
        let change = format!("U_{}.BW", upper.instruction);
        let [before] = rig.record(period, [&change]);
        rig.set("T.MODE=CAS");
        let [after, e2] = rig.record(period, [&change, &format!("T_{}.E2", lower.instruction)]);
        let allowed: f64 = before.iter().chain(&after).map(|change| change.abs()).sum();
        let bump = largest_distance(&e2, sv);
        assert!(bump <= allowed + 0.001, "SV moved by {bump}: {lower:?} under {upper:?}");

        if ["PID", "IPD", "SPI", "PIDP"].contains(&lower.instruction) {
            upper.settles_at(&mut rig, 55.0);
        }
    }
}

#[test]
fn the_selector_hands_over_by_way_of_manual_without_a_bump() {
    for (first, mut rng) in cases(5, &UPPER) {
        let second = Loop { id: "U", instruction: UPPER[rng.usize(..3)], ..first };
        let mut builder = Builder::new();
        builder.0.scan = first.scan;
        for (one, input) in [(&first, "S_SEL.E1"), (&second, "S_SEL.E2")] {
            let id = one.id;
            builder = one
                .add_to(builder, &mut rng, "")
                .wire(&format!("{id}_plant_sensor.Y"), &format!("{id}_IN.E1"))
                .wire("S_SEL.BW", &format!("{id}_plant.U"))
                .wire(&one.item("MV"), input);
        }
        let items = format!("ALM=0 MV=50 ML=20 MH=80 RL={} RH={}", first.rl, first.rh);
        let mut rig = builder.tag("S", "SSEL", &items, &[("SEL", "TRK=1 SVPTN=0")]).start();
        rig.0.run(10, |_| {}).unwrap();
        rig.set(&format!(
            "T.MODE=AUT U.MODE=AUT {} {}",
            first.set_value(45.0),
            second.set_value(55.0)
        ));
        for (selected, signal, sv) in [(&second, 1, 55.0), (&first, 0, 45.0)] {
            rig.set(&format!("S.MODE=MAN S.MV={}", rng.u8(20..=80)));
            rig.0.run(1 + first.pause(&mut rng), |_| {}).unwrap();
            let manual = rig.get("S_SEL.BW");
            rig.set(&format!("S.MODE=AUT S_SEL.e1={signal}"));
            let [mvs] = rig.record(first.scans(first.settling_time()), ["S_SEL.BW"]);
            assert_eq!(mvs[0], manual, "{first:?}");
            assert!(largest_distance(&mvs, 50.0) <= 30.0, "{first:?}");
            selected.settles_at(&mut rig, sv);
        }
    }
}

#[test]
fn a_program_keeps_its_limits_and_goes_on_from_where_it_was_paused() {
    for (follower, mut rng) in cases(5, &["PID"]) {
        let (ramp, end) = (3.0 * follower.delay(), between(&mut rng, 62.0, 100.0));
        let items = format!(
            "ALM=0 MH=60 PTNO=3 MV=50 MV1=50 SV2={ramp} MV2={end} SV3={} MV3={end}",
            2.0 * ramp
        );
        let mut builder = Builder::new().tag("K", "SPGS", &items, &[("PGS", "")]);
        builder.0.scan = follower.scan;
        let builder = follower.wired_to_plant(follower.add_to(builder, &mut rng, "SVPTN=2"));
        let mut rig = builder.wire("K.MV", "T_PID.E2").start();
        rig.0.run(10, |_| {}).unwrap();
        rig.set("T.MODE=CAS");

        let mut played = 0;
        while played < follower.scans(ramp) {
            let (plays, scans) =
                (rng.bool(), follower.pause(&mut rng).min(follower.scans(ramp) / 2));
            rig.set(if plays { "K.MODE=AUT" } else { "K.MODE=MAN" });
            rig.0.run(scans, |_| {}).unwrap();
            played += if plays { scans } else { 0 };
            let share = played as f64 * follower.scan / ramp;
            rig.expect("K.MV", (50.0 + (end - 50.0) * share).min(60.0));
        }
        follower.settles_at(&mut rig, 60.0);
    }
}

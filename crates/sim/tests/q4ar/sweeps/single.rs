//! One loop by itself.

use super::{CONTROLLERS, Loop, ON_OFF, VELOCITY, cases, largest_distance};
use crate::rig::Rig;
use crate::sweep::{Kind, between};

/// The controllers that remove an offset.
const INTEGRATING: [&str; 5] = ["PID", "IPD", "SPI", "BPI", "PIDP"];

impl Loop {
    /// The manual leaves the sum of S.BPI running in manual and frozen at a limit, so the user clears it.
    pub(super) fn clear_blend_total(&self, rig: &mut Rig) {
        if self.instruction == "BPI" {
            rig.set(&format!("{}.SDV=0", self.id));
        }
    }
}

#[test]
fn mv_obeys_the_mode_and_the_limits_and_the_loop_recovers() {
    for (case, mut rng) in cases(5, &CONTROLLERS) {
        let mut rig = case.alone(&mut rng).start();
        for _ in 0..40 {
            rig.set(&case.random_action(&mut rng, &rig));
            case.run_checked(&mut rig, case.pause(&mut rng));
        }
        if INTEGRATING.contains(&case.instruction) {
            case.restore(&mut rig, "MAN");
            rig.set(&case.set_value(55.0));
            case.clear_blend_total(&mut rig);
            case.run_checked(&mut rig, case.scans(case.plant.period));
            rig.set("T.MODE=AUT");
            case.settles_at(&mut rig, 55.0);
        }
    }
}

#[test]
fn the_change_from_manual_has_no_bump_whatever_came_before() {
    for (mut case, mut rng) in cases(5, &VELOCITY) {
        case.plant.noise = 0.0;
        let mut rig = case.alone(&mut rng).start();
        for _ in 0..10 {
            rig.set(&case.random_action(&mut rng, &rig));
            case.run_checked(&mut rig, case.pause(&mut rng));
        }
        let mv =
            if case.plant.kind == Kind::Integrating { 50.0 } else { between(&mut rng, 35.0, 65.0) };
        case.restore(&mut rig, ["MAN", "CMB", "CMV", "LCM"][rng.usize(..4)]);
        rig.set(&format!("T.MV={mv}"));
        case.run_checked(&mut rig, case.scans(14.0 * case.delay()));
        rig.set(&format!("T.SV={}", rig.get("T.PV")));
        case.clear_blend_total(&mut rig);
        case.run_checked(&mut rig, case.scans(case.plant.period));

        rig.set("T.MODE=AUT");
        let [mvs] = rig.record(case.scans(2.0 * case.delay()), ["T.MV"]);
        let bump = largest_distance(&mvs, mv);
        assert!(bump < 0.05, "MV moved by {bump}: {case:?}");
    }
}

#[test]
fn a_long_time_at_a_limit_does_not_delay_the_recovery() {
    for (case, mut rng) in cases(5, &INTEGRATING) {
        let mut rig = case.alone(&mut rng).start();
        // A load that the output cannot balance drives MV to one of its limits.
        let side = if rng.bool() { 1.0 } else { -1.0 };
        rig.set("T.ML=42 T.MH=58");
        case.run_checked(&mut rig, 10);
        rig.set("T.MODE=AUT");
        case.settles_at(&mut rig, 50.0);
        rig.set(&format!("T_plant.D={}", -10.0 * side));
        let [mvs] = rig.record(case.scans(case.settling_time()), ["T.MV"]);
        let limit = 50.0 + 8.0 * side;
        assert!(mvs.contains(&limit), "{case:?}");

        rig.set("T_plant.D=0");
        // With no windup, MV leaves the limit at the first sample after PV has passed SV.
        let [mvs, dvs] = rig.record(case.scans(case.settling_time()), ["T.MV", "T.DV"]);
        let held = mvs.iter().position(|&mv| mv != limit).expect("MV should leave its limit");
        let before_last_sample = held.saturating_sub(case.scans(case.plant.period) as usize);
        // Noise, made larger by the derivative, lets the integral run a little further.
        let margin = 0.1 + 30.0 * case.plant.noise;
        let has_passed = dvs[..before_last_sample].iter().any(|dv| dv * side < -margin);
        assert!(!has_passed || case.instruction == "BPI", "{case:?}");
        case.settles_at(&mut rig, 50.0);
    }
}

#[test]
fn an_on_off_loop_switches_when_the_deviation_passes_its_band() {
    for (case, mut rng) in cases(5, &ON_OFF) {
        let mut rig = case.alone(&mut rng).start();
        let band = if case.instruction == "ONF2" { 1.0 } else { 4.0 };
        for _ in 0..5 {
            let sv = between(&mut rng, 30.0, 70.0);
            rig.set(&format!("T.MODE=AUT {}", case.set_value(sv)));
            let [pvs, mvs, counts] =
                rig.record(case.scans(4.0 * case.delay()), ["T_PHPL.BW", "T.MV", "T.COUNT"]);
            for scan in (0..pvs.len()).filter(|&scan| counts[scan] == 0.0) {
                let deviation = sv - pvs[scan];
                if deviation.abs() > band + 0.001 {
                    assert_eq!(mvs[scan], if deviation > 0.0 { 100.0 } else { 0.0 }, "{case:?}");
                }
            }
        }
    }
}

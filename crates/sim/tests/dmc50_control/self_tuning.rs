//! Ra_PID's Self S and Self H.

use crate::rig::{BALANCED, DEAD_TIME_DOMINANT, LAG_DOMINANT, Plant, Rig, assert_within};

/// Stable on all three plants, and slow on each.
const SLUGGISH: [(&str, f64); 3] = [("c.PB", 300.0), ("c.TI", 40.0), ("c.TD", 0.0)];

fn self_s(plant: Plant, settings: &[(&str, f64)]) -> Rig {
    let mut rig =
        Rig::new("Ra_PID", plant, &[&SLUGGISH[..], &[("o.SELF_S", 1.0)], settings].concat());
    rig.run(5.0);
    rig
}

fn changes(mut values: Vec<f64>) -> Vec<f64> {
    values.dedup();
    values
}

#[test]
fn self_s_shows_its_progress_and_then_merges() {
    let mut rig = Rig::new("Ra_PID", BALANCED, &[&SLUGGISH[..], &[("o.SELF_S", 1.0)]].concat());
    assert_eq!(changes(rig.record("o.SELF_S", 5.0)), [2.0, 3.0]);
    assert_eq!(rig.get("pid.STATUS"), 9.0, "AUTO and Self S");
    rig.set("pid.SP", 60.0);
    assert_eq!(changes(rig.record("o.SELF_S", 900.0)), [4.0, 5.0, 6.0, 3.0]);
    assert_eq!(rig.get("o.S_INIT"), 1.0);
    rig.set("o.SELF_S", 0.0);
    assert_eq!(changes(rig.record("o.SELF_S", 5.0)), [0.0]);
}

#[test]
fn self_s_improves_the_next_step_on_every_kind_of_plant() {
    for (plant, second_lag) in
        [(LAG_DOMINANT, 0.0), (BALANCED, 0.0), (DEAD_TIME_DOMINANT, 0.0), ((1.5, 40.0, 2.0), 15.0)]
    {
        let [off, on] = [0.0, 1.0].map(|switch| {
            let mut rig = self_s(plant, &[("o.SELF_S", switch), ("plant.TAU2", second_lag)]);
            rig.step_sp(62.0, 1500.0);
            rig.step_sp(50.0, 1500.0)
        });
        assert!(on.iae() < 0.75 * off.iae() && on.remainder() < 0.05, "{plant:?}");
    }
}

#[test]
fn reset_takes_the_constants_of_the_true_plant_and_merge_goes_half_way() {
    let after = |settings: &[(&str, f64)]| {
        let mut rig = self_s(BALANCED, settings);
        rig.step_sp(70.0, 1500.0);
        rig.constants()
    };
    let [pb, ti, td] = after(&[]);
    for (found, expected) in [(pb, 280.0), (ti, 15.0), (td, 5.0)] {
        assert_within(found, expected, 0.1);
    }
    assert_within(after(&[("o.S_INIT", 1.0)])[1], (40.0 * ti).sqrt(), 0.005);
    let fine = after(&[("o.S_PB", 1.5), ("o.S_TI", 2.0), ("o.S_TD", 0.5)]);
    for (found, expected) in fine.into_iter().zip([1.5 * pb, 2.0 * ti, 0.5 * td]) {
        assert_within(found, expected, 0.005);
    }
}

#[test]
fn initializations_a_and_b_replace_the_constants_at_the_start() {
    assert_eq!(self_s(LAG_DOMINANT, &[("o.S_INIT", 2.0)]).constants(), [5.0, 30.0, 30.0]);
    let mut rig = self_s(DEAD_TIME_DOMINANT, &[("o.S_INIT", 3.0), ("c.PB", 1.0)]);
    assert_eq!(rig.constants(), [400.0, 30.0, 0.0]);
    assert!(rig.step_sp(62.0, 1500.0).remainder() < 0.05);
    assert_eq!(rig.get("o.S_INIT"), 1.0);
}

#[test]
fn self_s_passes_over_a_small_step_and_on_request_a_step_down() {
    for (settings, sp, learns) in [
        (("o.S_STEP", 10.0), 59.9, false),
        (("o.S_STEP", 5.0), 55.0, true),
        (("o.S_PHASE", 0.0), 35.0, true),
        (("o.S_PHASE", 1.0), 35.0, false),
        (("o.S_PHASE", 1.0), 65.0, true),
    ] {
        let mut rig = self_s(BALANCED, &[settings]);
        rig.step_sp(sp, 1500.0);
        assert_eq!(rig.get("c.TI") != 40.0, learns, "{settings:?}");
    }
}

#[test]
fn a_wider_settling_bound_ends_self_s_sooner() {
    let [narrow, wide] = [0.2, 3.0].map(|bound| {
        let progress = self_s(BALANCED, &[("o.S_BOUND", bound)])
            .set("pid.SP", 70.0)
            .record("o.SELF_S", 1500.0);
        progress.iter().position(|&value| value == 6.0).unwrap()
    });
    assert!(wide < narrow);
}

#[test]
fn self_s_takes_back_constants_with_which_the_loop_hunts() {
    let mut rig = self_s(BALANCED, &[("o.S_PB", 0.15)]);
    assert!(rig.step_sp(62.0, 3000.0).remainder() < 0.05);
    assert_eq!(rig.constants(), [300.0, 40.0, 0.0]);
    let warning = rig.simulation.faults().next().unwrap().fault.to_string();
    assert!(warning.contains("the earlier ones are back"), "{warning}");
}

#[test]
fn self_h_stops_hunting_from_too_much_gain_or_too_much_integral() {
    let slow = [("c.PB", 100.0), ("c.TI", 2.5), ("c.TD", 0.0)];
    for (plant, constants) in [
        (LAG_DOMINANT, &[][..]),
        (LAG_DOMINANT, &slow),
        (BALANCED, &[]),
        (DEAD_TIME_DOMINANT, &slow),
    ] {
        let [off, on] = [0.0, 1.0].map(|switch| {
            let mut rig = Rig::new("Ra_PID", plant, &[constants, &[("o.SELF_H", switch)]].concat());
            rig.step_sp(55.0, 3000.0).remainder()
        });
        assert!(off > 1.0 && on < 1.0, "{plant:?} {constants:?}: {off} {on}");
    }
}

#[test]
fn self_h_does_not_take_loads_that_come_far_apart_for_hunting() {
    let mut rig = Rig::new("Ra_PID", BALANCED, &[&SLUGGISH[..], &[("o.SELF_H", 1.0)]].concat());
    for load in [5.0, 10.0, 15.0, 10.0, 15.0, 10.0] {
        rig.set("plant.D", load).run(900.0);
    }
    assert_eq!(rig.constants(), [300.0, 40.0, 0.0]);
}

#[test]
fn self_h_shows_its_progress() {
    let mut rig = Rig::new("Ra_PID", BALANCED, &[("o.SELF_H", 1.0)]);
    assert_eq!(changes(rig.record("o.SELF_H", 5.0)), [3.0]);
    rig.set("pid.SP", 55.0);
    assert_eq!(changes(rig.record("o.SELF_H", 2000.0)), [3.0, 4.0, 5.0, 6.0, 3.0]);
}

#[test]
fn self_h_leaves_alone_a_damped_loop_and_swings_within_its_bound() {
    let damped = [("o.SELF_H", 1.0), ("c.PB", 18.0), ("c.TI", 22.0), ("c.TD", 1.5)];
    let mut rig = Rig::new("Ra_PID", LAG_DOMINANT, &damped);
    for sp in [60.0, 40.0, 60.0, 40.0, 60.0] {
        rig.step_sp(sp, 150.0);
    }
    assert_eq!(rig.constants(), [18.0, 22.0, 1.5]);

    let mut rig = Rig::new("Ra_PID", BALANCED, &[("o.SELF_H", 1.0), ("o.H_BOUND", 60.0)]);
    rig.step_sp(55.0, 1000.0);
    assert_eq!(rig.constants(), [5.0, 30.0, 30.0]);
}

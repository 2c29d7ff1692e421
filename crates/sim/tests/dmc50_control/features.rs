//! Each modelled feature, on against off, has the effect that the manual promises.

use crate::rig::{LAG_DOMINANT, Rig};

/// Quick against a load, and so with a large overshoot on an SP step.
const TIGHT: [(&str, f64); 3] = [("c.PB", 18.0), ("c.TI", 22.0), ("c.TD", 1.5)];

fn tight(block: &str, settings: &[(&str, f64)]) -> Rig {
    Rig::new(block, LAG_DOMINANT, &[&TIGHT, settings].concat())
}

#[test]
fn more_brake_gives_less_overshoot_and_a_longer_rise() {
    let response = |smart, brake| {
        let rise = tight("PID_A", &[("o.SMART", smart), ("c.BRAKE", brake)]).step_sp(55.0, 500.0);
        (rise.overshoot(), rise.rise_time(0.5))
    };
    let [none, some, much] = [0.0, 5.0, 15.0].map(|brake| response(1.0, brake));
    assert_eq!(response(0.0, 15.0), none);
    assert!(none.0 > 1.0 && some.0 < none.0 / 1.5 && much.0 < 0.05, "{none:?} {some:?} {much:?}");
    assert!(none.1 < some.1 && some.1 < much.1);
}

#[test]
fn the_brake_acts_on_a_rise_in_reverse_action_and_on_a_fall_in_direct_action() {
    for (action, gain, sp, is_braked) in
        [(0.0, 2.0, 45.0, false), (1.0, -2.0, 45.0, true), (1.0, -2.0, 55.0, false)]
    {
        let [off, on] = [0.0, 1.0].map(|smart| {
            let settings =
                [("o.SMART", smart), ("c.BRAKE", 15.0), ("o.ACTION", action), ("plant.K", gain)];
            tight("PID_A", &settings).step_sp(sp, 300.0).iae()
        });
        assert_eq!(on != off, is_braked);
    }
}

#[test]
fn the_learning_brake_grows_with_each_rise_until_the_overshoot_is_gone() {
    let mut rig = tight("PID_A", &[("o.SMART", 2.0)]);
    let mut history = vec![];
    for _ in 0..4 {
        rig.step_sp(55.0, 1.0);
        assert_eq!(rig.get("pid.STATUS"), 9.0, "AUTO and ST learning");
        history.push((rig.run(400.0).overshoot(), rig.get("c.BRAKE")));
        assert_eq!(rig.get("pid.STATUS"), 1.0);
        rig.step_sp(50.0, 400.0);
    }
    assert!(history[0].0 > 1.0 && history[3].0 < 0.05, "{history:?}");
    assert!(history.is_sorted_by_key(|(_, brake)| *brake) && history[2].1 == history[3].1);

    let mut fixed = tight("PID_A", &[("o.SMART", 1.0)]);
    fixed.step_sp(55.0, 400.0);
    assert_eq!(fixed.get("c.BRAKE"), 0.0);
}

#[test]
fn two_degrees_of_freedom_recover_faster_and_follow_sp_as_before() {
    let [off, on] = [0.0, 1.0].map(|two_dof| {
        let mut rig = Rig::new("PID_A", LAG_DOMINANT, &[("o.AT_METHOD", 1.0)]);
        rig.auto_tune().run(900.0);
        let overshoot = rig.set("o.TWO_DOF", two_dof).step_sp(55.0, 900.0).overshoot();
        (overshoot, rig.set("plant.D", 10.0).run(900.0).iae())
    });
    assert!(on.0 < off.0 + 0.1 && on.1 < off.1 / 3.0, "{off:?} {on:?}");
}

/// A cold load that passes, like a door held open: how far PV then overshoots, and when it is back.
fn door(settings: &[(&str, f64)]) -> (f64, f64) {
    let mut rig = tight("Ra_PID", settings);
    rig.set("plant.D", -70.0).run(5.0);
    rig.set("plant.D", 0.0).run(5.0);
    let recovery = rig.run(600.0);
    assert!(recovery.remainder() < 0.1);
    (recovery.overshoot(), recovery.rise_time(1.0))
}

#[test]
fn just_fitter_cuts_the_overshoot_of_a_recovery_without_slowing_it_much() {
    let [off, half, full] = [0.0, 0.5, 0.95].map(|factor| door(&[("c.JF_RAMP", factor)]));
    assert!(full.0 < half.0 && half.0 < off.0 && full.0 < 0.7 * off.0, "{off:?} {half:?} {full:?}");
    assert!(full.1 < 1.3 * off.1, "{off:?} {full:?}");
    assert_eq!(door(&[("c.JF_RAMP", 0.95), ("o.JF_BOUND", 50.0)]), off);
}

#[test]
fn the_reset_factor_cuts_more_and_only_in_the_plus_plus_method() {
    let with =
        |method, reset| door(&[("c.JF_RAMP", 0.95), ("o.METHOD", method), ("c.JF_RESET", reset)]);
    let [none, some, much] = [0.0, 0.5, 10.0].map(|reset| with(3.0, reset));
    assert_eq!(with(2.0, 3.0), none);
    assert!(much.0 < some.0 && some.0 < none.0, "{none:?} {some:?} {much:?}");

    let [none, much] = [0.0, 10.0].map(|reset| {
        let settings = [("c.JF_RAMP", 0.95), ("o.METHOD", 3.0), ("c.JF_RESET", reset)];
        tight("Ra_PID", &settings).set("plant.D", -20.0).run(400.0).iae()
    });
    assert!(much > none, "the price is a slower recovery from a lasting load");
}

#[test]
fn just_fitter_cuts_the_overshoot_of_a_step_and_still_removes_a_lasting_load() {
    let off = tight("Ra_PID", &[]).step_sp(55.0, 500.0).overshoot();
    for reset in [0.0, 10.0] {
        let mut rig =
            tight("Ra_PID", &[("c.JF_RAMP", 1.0), ("o.METHOD", 3.0), ("c.JF_RESET", reset)]);
        let on = rig.step_sp(55.0, 500.0).overshoot();
        assert!(on < 0.75 * off, "{off} {on}");
        rig.set("plant.D", -20.0);
        assert!(rig.record("pid.JF", 60.0).into_iter().any(|jf| jf > 0.5));
        assert!(rig.run(400.0).remainder() < 0.01);
    }
}

#[test]
fn the_sp_filter_cuts_overshoot_and_leaves_the_load_response_alone() {
    let [off, on] = [0.0, 10.0].map(|factor| {
        let rig = || tight("Ra_PID", &[("c.SP_FILTER", factor)]);
        (rig().step_sp(55.0, 400.0).overshoot(), rig().set("plant.D", 10.0).run(400.0).iae())
    });
    assert!(on.0 < off.0 / 5.0 && on.1 == off.1, "{off:?} {on:?}");
}

#[test]
fn delta_s_keeps_the_loop_stable_when_the_plant_gain_trebles() {
    let [normal, stable] = [1.0, 2.0].map(|factor| {
        let mut rig = tight("Ra_PID", &[("c.DELTA_S", factor), ("plant.K", 7.0)]);
        rig.step_sp(52.0, 600.0).remainder()
    });
    assert!(normal > 1.0 && stable < 0.01, "{normal} {stable}");
}

#[test]
fn delta_d_moves_step_by_step_from_pid_to_pi() {
    let [pid, between, pi] = [0.125, 0.5, 1.0].map(|factor| {
        let mut rig = tight("Ra_PID", &[("c.DELTA_D", factor)]);
        let load = rig.set("plant.D", 10.0).run(600.0);
        assert!(load.remainder() < 0.01);
        load.overshoot()
    });
    assert!(pid < between && between < pi, "{pid} {between} {pi}");
}

#[test]
fn use_point_feed_forward_shrinks_a_disturbance_that_the_source_sees() {
    let [auto, single] = [0.0, 2.0].map(|method| {
        let mut rig = Rig::new("UP_PID", (1.0, 40.0, 5.0), &[("o.METHOD", method)]);
        rig.auto_tune().run(600.0);
        rig.set("plant.D", 5.0).set("pid.S_PV", 5.0).run(400.0).iae()
    });
    assert!(auto < single / 3.0, "{auto} {single}");
}

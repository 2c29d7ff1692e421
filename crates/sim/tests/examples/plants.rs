//! The examples that are about a process or a field device.

use crate::Run;

#[test]
fn a_sticking_valve_hunts_whatever_the_tuning_until_it_is_serviced() {
    let run = Run::of("sticking-valve");
    let hunting = run.during("FIC1.PV", 100.0..240.0);
    assert!(hunting.swing() > 3.5 && hunting.travel() > 4.0 * hunting.swing());
    assert!(run.during("FIC1.PV", 290.0..320.0).worst_error(50.0) < 0.05);

    let slower = Run::with("sticking-valve", &[("FIC1.I", 8.0)]);
    let slower = slower.during("FIC1.PV", 100.0..240.0);
    assert!((slower.swing() - hunting.swing()).abs() < 0.5);
    assert!(slower.travel() < 0.7 * hunting.travel());
}

#[test]
fn the_furnace_heats_faster_when_warm_and_cools_faster_when_hot() {
    let run = Run::of("furnace");
    let change = |from, to| run.at("tic.PV", to) - run.at("tic.PV", from);
    assert!(change(1260.0, 1280.0) > -5.0 * change(540.0, 560.0));
    let speed_at_760 = |seconds| {
        let pairs = run.during("tic.PV", seconds).values.windows(2);
        let mut crossings = pairs.filter(|pair| (pair[0] < 760.0) != (pair[1] < 760.0));
        crossings.next().map(|pair| (pair[1] - pair[0]).abs()).unwrap()
    };
    assert!(speed_at_760(2400.0..3000.0) > 1.5 * speed_at_760(1200.0..2400.0));

    let cost = run.at("tic.MV", 3600.0) / run.at("tic.MV", 2999.0);
    assert!((cost - 1.0 / 0.81).abs() < 0.01, "{cost}");
    let starved = Run::edited("furnace", |project| project.events[3].set.insert("furnace.V", 140));
    assert!(starved.at("tic.MV", 3600.0) == 100.0 && starved.at("tic.PV", 3600.0) < 680.0);
}

#[test]
fn one_tclab_heater_relieves_the_other_and_sets_its_floor() {
    let run = Run::of("tclab");
    assert!((run.at("tic1.PV", 1600.0) - 50.0).abs() < 0.1);
    assert!((run.at("tic2.PV", 1600.0) - 45.0).abs() < 0.1);
    assert!(run.at("tic1.MV", 1600.0) < run.at("tic1.MV", 699.0) - 4.0);

    // With heater 2 off, it settles a sixth as far above the room as heater 1.
    let floor = Run::edited("tclab", |project| project.events[0].set.insert("tic2.SP", 23));
    assert!((floor.at("tic2.PV", 1600.0) - (21.0 + 29.0 / 6.0)).abs() < 0.05);
}

#[test]
fn the_level_loop_absorbs_a_small_load_and_spills_a_large_one() {
    let run = Run::of("tank-level");
    assert!(run.during("lic.PV", 500.0..550.0).worst_error(1.2) < 0.005);
    assert_eq!(run.during("tank.SPILL", 0.0..550.0).max(), 0.0);
    assert_eq!(run.at("lic.MV", 790.0), 0.0);
    assert!((run.at("tank.SPILL", 790.0) - (18.0 - 10.0 * 2.0_f64.sqrt())).abs() < 1e-6);
    assert!((run.at("lic.PV", 1200.0) - 1.2).abs() < 0.005);
}

#[test]
fn the_quadruple_tank_is_lost_when_the_splits_sum_to_less_than_one() {
    let run = Run::of("quadruple-tank");
    assert!(run.during("lic1.PV", 500.0..600.0).worst_error(1400.0) <= 3.0);
    assert!(run.during("lic2.PV", 500.0..600.0).worst_error(1200.0) <= 3.0);
    assert!(run.during("lic2.MV", 2000.0..2400.0).max() < 10.0);
    assert!(run.at("lic2.PV", 2400.0) > 1300.0);

    let mild = Run::edited("quadruple-tank", |project| {
        project.events[2].set =
            [("tanks.GAMMA1", 0.62), ("tanks.GAMMA2", 0.55)].into_iter().collect();
    });
    assert!(mild.during("lic2.PV", 2000.0..2400.0).worst_error(1200.0) <= 3.0);
}

#[test]
fn the_reactor_stays_at_its_unstable_point_only_under_enough_gain() {
    let run = Run::of("unstable-reactor");
    assert!(run.during("tic.PV", 0.0..600.0).worst_error(1000.0) < 25.0);
    assert!(run.at("tic.PV", 900.0) < 600.0);

    let weak = Run::with("unstable-reactor", &[("tic.KP", 100.0)]);
    assert!(weak.during("tic.PV", 100.0..600.0).worst_error(1000.0) > 300.0);
}

#[test]
fn the_column_loops_interact_and_are_unstable_only_together() {
    let run = Run::of("distillation");
    assert!(run.during("BOTTOM.PV", 600.0..3000.0).worst_error(0.5) > 0.2);
    assert!(run.during("TOP.PV", 17_000.0..18_000.0).worst_error(96.5) < 0.02);
    assert!(run.during("BOTTOM.PV", 17_000.0..18_000.0).worst_error(0.5) < 0.02);

    let late_swing = |automatic: &[&str]| {
        let run = Run::edited("distillation", |project| {
            project.set_start("TOP.P", 3.76.into());
            project.set_start("BOTTOM.P", 0.36.into());
            project.events[0].set.retain(|address, _| automatic.contains(&address));
        });
        run.during("BOTTOM.PV", 15_000.0..18_000.0).swing()
    };
    let swings =
        [&["TOP.MODE"][..], &["BOTTOM.MODE"], &["TOP.MODE", "BOTTOM.MODE"]].map(late_swing);
    assert!(swings[0] < 0.05 && swings[1] < 0.05 && swings[2] > 1.0, "{swings:?}");
}

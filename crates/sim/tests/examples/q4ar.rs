use crate::run::Run;

#[test]
fn the_pid_loop_takes_over_smoothly_and_rides_out_its_load() {
    let run = Run::of("q4ar-pid");
    assert!(run.during("TIC1.MV", 0.0..30.0).swing() < 0.01);
    assert!(run.during("TIC1.PV", 150.0..200.0).worst_error(78.0) < 0.1);
    assert!(run.during("TIC1.PV", 200.0..300.0).min() < 76.0);
    assert!(run.during("TIC1.PV", 370.0..400.0).worst_error(78.0) < 0.1);
}

#[test]
fn the_position_form_is_rate_limited_and_needs_its_integral() {
    let run = Run::of("q4ar-position-pid");
    assert!(run.during("TIC1.MV", 0.0..900.0).largest_jump() < 2.001);
    assert!(run.during("TIC1.PV", 800.0..900.0).worst_error(45.0) < 0.1);
    assert!(Run::with("q4ar-position-pid", &[("TIC1.I", 0.0)]).at("TIC1.PV", 900.0) < 40.0);
}

#[test]
fn sample_pi_settles_where_the_same_continuous_pi_swings() {
    let run = Run::of("q4ar-sample-pi");
    let removed = (run.at("WIC1.PV", 178.0) - 40.0) / 20.0;
    assert!((0.85..0.95).contains(&removed), "{removed}");
    assert!(run.during("WIC1.PV", 600.0..700.0).worst_error(60.0) < 0.1);
    let continuous = Run::with("q4ar-sample-pi", &[("WIC1.ST", 90.0)]);
    assert_eq!(continuous.during("WIC1.MV", 400.0..700.0).swing(), 100.0);
}

#[test]
fn i_pd_has_no_kick_and_the_same_answer_to_a_load() {
    let run = Run::of("q4ar-i-pd");
    assert!(run.during("TIC1.MV", 0.0..100.0).largest_jump() > 24.0);
    assert!(run.during("TIC2.MV", 0.0..100.0).largest_jump() < 1.0);
    let dip = |pen| run.during(pen, 170.0..300.0).min();
    assert!(dip("TIC1.PV") < 76.0 && (dip("TIC1.PV") - dip("TIC2.PV")).abs() < 0.05);
}

#[test]
fn blend_pi_makes_up_the_missing_volume() {
    let run = Run::of("q4ar-blend-pi");
    assert!(run.during("shortfall.BW", 40.0..100.0).max() > 10.0);
    assert!(run.at("shortfall.BW", 200.0).abs() < 0.1);
    assert!(Run::with("q4ar-blend-pi", &[("FIC1.I", 0.0)]).at("shortfall.BW", 200.0) > 10.0);
}

#[test]
fn the_ratio_loop_holds_the_mixture_and_settles_at_a_new_ratio() {
    let run = Run::of("q4ar-ratio");
    assert!(run.during("blender.X", 0.0..250.0).worst_error(20.0) < 0.01);
    assert!((run.at("blender.X", 400.0) - 60.0 * 0.7 / 1.7).abs() < 0.1);
    let manual = Run::with("q4ar-ratio", &[("FFC1.MODE", 8.0)]);
    assert!(manual.during("blender.X", 0.0..250.0).swing() > 5.0);
}

#[test]
fn a_narrower_hysteresis_trades_switching_for_a_tighter_temperature() {
    let (wide, narrow) = (Run::of("q4ar-on-off"), Run::with("q4ar-on-off", &[("TC1.HS0", 0.3)]));
    let pv = wide.during("TC1.PV", 300.0..900.0);
    assert!(pv.min() < 43.5 && pv.max() > 46.5);
    assert!(narrow.during("TC1.PV", 300.0..900.0).swing() < 0.6 * pv.swing());
    let switchings = |run: &Run| run.during("onf2.BB1", 300.0..900.0).travel();
    assert!(switchings(&narrow) > 1.4 * switchings(&wide));
}

#[test]
fn three_positions_heat_rest_and_cool() {
    let run = Run::of("q4ar-three-position");
    assert!(run.during("TC1.PV", 0.0..1200.0).worst_error(22.0) < 2.5);
    let contacts = |span: std::ops::Range<f64>| {
        ["onf3.BB1", "onf3.BB2"].map(|pen| run.during(pen, span.clone()).max())
    };
    assert_eq!((contacts(100.0..600.0), contacts(700.0..1200.0)), ([0.0, 1.0], [1.0, 0.0]));
    let restless = Run::with("q4ar-three-position", &[("TC1.HS0", 3.0)]);
    assert!(!restless.during("TC1.MV", 0.0..1200.0).values.contains(&50.0));
}

#[test]
fn the_furnace_follows_the_program() {
    let run = Run::of("q4ar-program");
    for (time, temperature) in [(450.0, 268.75), (1100.0, 350.0), (1650.0, 537.5), (3000.0, 600.0)]
    {
        assert!((run.at("TIC1.SV", time) - temperature).abs() < 1.0, "{time}");
        assert!((run.at("TIC1.PV", time) - temperature).abs() < 5.0, "{time}");
    }
}

#[test]
fn the_hand_station_ignores_mv_while_in_aut() {
    let run = Run::of("q4ar-manual-output");
    assert_eq!(
        [20.0, 50.0, 80.0, 100.0].map(|time| run.at("da.Y", time)),
        [20.0, 50.0, 50.0, 80.0]
    );
}

#[test]
fn the_monitor_alarms_and_its_hold_prevents_a_false_alarm() {
    let run = Run::of("q4ar-monitor");
    assert_eq!([100.0, 250.0, 450.0].map(|time| run.at("alarms.BB2", time)), [0.0, 1.0, 0.0]);
    assert_eq!((run.at("in.BB1", 500.0), run.during("alarms.BB3", 0.0..600.0).max()), (1.0, 0.0));
    assert_eq!(Run::with("q4ar-monitor", &[("SM1500", 0.0)]).at("alarms.BB3", 500.0), 1.0);
}

#[test]
fn the_recorded_operator_acts_on_the_low_alarm() {
    let run = Run::of("q4ar-manual-monitor");
    assert_eq!([100.0, 179.0, 300.0].map(|time| run.at("alarms.BB3", time)), [0.0, 1.0, 0.0]);
    assert!((run.at("LI1.PV", 600.0) - 1.0).abs() < 0.02);
}

#[test]
fn the_selector_hands_over_without_a_bump_only_while_it_tracks() {
    let run = Run::of("q4ar-selector");
    assert!(run.during("HS1.MV", 0.0..700.0).largest_jump() < 0.5);
    assert!(run.during("FIC1.PV", 650.0..700.0).worst_error(12.0) < 0.05);
    let untracked = Run::with("q4ar-selector", &[("select.TRK", 0.0)]);
    assert!(untracked.during("HS1.MV", 0.0..700.0).largest_jump() > 40.0);
}

#[test]
fn the_cascade_closes_without_a_bump_and_shields_the_level() {
    let run = Run::of("q4ar-cascade");
    assert!(run.during("FIC1.MV", 50.0..100.0).largest_jump() < 0.5);
    assert!(run.during("LIC1.PV", 400.0..700.0).worst_error(1.2) < 0.02);
    let untracked = Run::with("q4ar-cascade", &[("flow_pid.TRK", 0.0)]);
    assert!(untracked.during("FIC1.MV", 50.0..100.0).largest_jump() > 10.0);
}

#[test]
fn the_level_overrides_the_flow_and_hands_back() {
    let run = Run::of("q4ar-override");
    assert!(run.during("LIC1.PV", 0.0..900.0).max() < 1.51);
    assert!(run.during("LIC1.PV", 400.0..550.0).worst_error(1.5) < 0.01);
    assert!(run.during("FIC1.PV", 650.0..900.0).worst_error(50.0) < 0.1);
    let wound_up =
        Run::edited("q4ar-override", |project| project.wires.retain(|w| !w.to.ends_with("MVP")));
    assert!(wound_up.during("LIC1.PV", 0.0..900.0).max() > 1.55);
}

#[test]
fn feed_forward_more_than_halves_the_error() {
    let error = |run: Run| run.during("TIC1.PV", 0.0..300.0).iae(70.0);
    let feedback_alone = Run::with("q4ar-feed-forward", &[("sum.K2", 0.0)]);
    assert!(error(Run::of("q4ar-feed-forward")) < 0.5 * error(feedback_alone));
}

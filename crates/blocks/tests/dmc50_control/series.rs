//! The calculation of PID_A and its limits.

use std::time::Duration;

use loopwright_blocks::Block;
use loopwright_blocks::dmc50::*;

use crate::bench::{Bench, assert_near};

#[test]
fn without_an_integral_mv_is_the_manual_reset_plus_the_band() {
    let mut bench = Bench::<PidA>::new();
    let options = bench.options();
    (options.pv_min, options.pv_max, options.mv_init) = (-100.0, 300.0, 80.0);
    (bench.constants().pb, bench.constants().mr) = (12.5, 40.0);
    bench.block.sp = 50.0;
    assert_near(bench.mv_at(45.0), 50.0);
    bench.options().action = 1;
    assert_near(bench.mv_at(45.0), 30.0);
}

#[test]
fn the_integral_repeats_the_proportional_step_every_integral_time() {
    let mut bench = Bench::pi();
    bench.block.pv = 45.0;
    let pid = bench.run(10);
    assert_near(pid.mv, 60.0);
    assert_eq!([pid.p_term, pid.i_term, pid.d_term], [10.0, 50.0, 0.0]);
}

#[test]
fn a_step_of_the_error_follows_the_continuous_series_form() {
    let mut bench = Bench::<PidA>::with_cycle(Duration::from_millis(1));
    (bench.options().sp_init, bench.options().mv_init) = (2, 20.0);
    let constants = bench.constants();
    (constants.pb, constants.ti, constants.td) = (50.0, 10.0, 4.0);
    bench.step();
    bench.block.sp = 1.0;
    for tenth in 1..=30 {
        let t = f64::from(tenth) / 10.0;
        let decay = (-t / 0.5).exp();
        let expected = 20.0 + 2.0 * (1.0 + 7.0 * decay + (t + 3.5 * (1.0 - decay)) / 10.0);
        let mv = f64::from(bench.run(100).mv);
        assert!((mv - expected).abs() < 0.01, "{mv} is not {expected} at {t} s");
    }
}

#[test]
fn a_slow_integral_on_a_fast_cycle_is_not_lost_to_rounding() {
    let mut bench = Bench::<PidA>::with_cycle(Duration::from_millis(1));
    (bench.options().mv_init, bench.constants().ti) = (50.0, 6000.0);
    bench.block.sp = 1.0;
    assert_near(bench.run(60_001).mv, 50.01);
}

#[test]
fn the_dead_band_of_the_manual_is_four_degrees_each_way() {
    let mut bench = Bench::<PidA>::new();
    (bench.options().pv_max, bench.options().dead_band) = (400.0, 1.0);
    bench.block.sp = 200.0;
    assert_eq!([196.0, 204.0, 192.0].map(|pv| bench.mv_at(pv)), [50.0, 50.0, 52.0]);
}

#[test]
fn the_integral_stops_where_mv_meets_its_own_limits() {
    let mut bench = Bench::pi();
    (bench.constants().il, bench.constants().ih) = (20.0, 70.0);
    bench.block.pv = 45.0;
    assert_near(bench.run(200).mv, 70.0);
    assert_near(bench.mv_at(40.0), 80.0);
    bench.block.pv = 55.0;
    assert_near(bench.run(200).mv, 20.0);
}

#[test]
fn an_output_limit_alone_lets_the_integral_wind_up() {
    for (ih, expected) in [(100.0, 60.0), (60.0, 47.8)] {
        let mut bench = Bench::pi();
        (bench.constants().oh, bench.constants().ih) = (60.0, ih);
        bench.block.pv = 45.0;
        assert_near(bench.run(200).mv, 60.0);
        assert_near(bench.mv_at(51.0), expected);
    }
}

#[test]
fn the_rate_limit_is_for_each_cycle_and_winds_nothing_up() {
    let mut bench = Bench::pi();
    bench.options().mv_rate = 3.0;
    assert_eq!([40.0; 3].map(|pv| bench.mv_at(pv)), [43.0, 46.0, 49.0]);
    assert_eq!([50.0; 4].map(|pv| bench.mv_at(pv)), [46.0, 43.0, 40.0, 40.0]);
}

#[test]
fn new_constants_do_not_bump_the_output() {
    let mut bench = Bench::pi();
    assert_near(bench.mv_at(45.0), 51.0);
    bench.group::<PidConstants>(&PID_A_CONSTANTS, 2).pb = 25.0;
    bench.block.pid = 2;
    assert_near(bench.step().mv, 53.0);
}

#[test]
fn new_constants_at_an_output_limit_leave_the_integral_alone() {
    for (pv, limit) in [(0.0, 100.0), (100.0, 0.0)] {
        for pb in [5.0, 50.0] {
            let mut bench = Bench::pi();
            bench.constants().pb = 10.0;
            bench.group::<PidConstants>(&PID_A_CONSTANTS, 2).pb = pb;
            assert_eq!([bench.mv_at(pv), bench.mv_at(pv)], [limit; 2]);
            bench.block.pid = 2;
            assert_eq!(bench.step().mv, limit);
            assert_near(bench.mv_at(50.0), 40.0);
        }
    }
}

#[test]
fn a_band_too_wide_to_hold_the_output_limit_still_gives_no_bump() {
    let mut bench = Bench::pi();
    assert_eq!([bench.mv_at(0.0), bench.mv_at(0.0)], [100.0; 2]);
    bench.constants().pb = 200.0;
    let pid = bench.step();
    assert_eq!([pid.mv, pid.p_term, pid.i_term], [100.0, 25.0, 75.0]);
}

#[test]
fn initialization_on_an_sp_change_removes_the_derivative_kick() {
    // With TD 8 s and a cycle of 1 s, the first cycle of a step adds 3.5 times the step.
    for (sp_init, deviation, kicks) in
        [(0, 0.5, false), (0, 2.0, true), (1, 2.0, false), (2, 0.0, true)]
    {
        let mut bench = Bench::<PidA>::new();
        (bench.options().sp_init, bench.constants().td) = (sp_init, 8.0);
        bench.block.sp = deviation;
        bench.step();
        bench.block.sp += 2.0;
        assert_near(bench.step().d_term, if kicks { 7.0 } else { 0.0 });
    }
}

#[test]
fn initialization_drops_what_the_integral_held_beyond_the_output_limits() {
    let mut bench = Bench::pi();
    (bench.options().sp_init, bench.constants().oh) = (1, 60.0);
    bench.block.pv = 45.0;
    assert_near(bench.run(200).i_term, 90.0);
    bench.block.sp = 40.0;
    assert_near(bench.step().mv, 49.0);
}

/// Taken from MANUAL to AUTO at an MV of 25, with PV 30 below SP.
fn started_far_from_sp() -> Bench<PidA> {
    let mut bench = Bench::pi();
    bench.block.mode = true;
    bench.step();
    (bench.block.mode, bench.block.mv_in, bench.block.sp) = (false, 25.0, 80.0);
    let pid = bench.step();
    assert_eq!([pid.mv, pid.p_term, pid.i_term], [25.0, 0.0, 25.0]);
    bench
}

#[test]
fn after_a_start_far_from_sp_mv_moves_at_the_rate_of_the_integral() {
    // The SP comes 1 closer, which moves nothing. Each cycle adds a tenth of 2 × 29.
    for sp_init in 0..3 {
        let mut bench = started_far_from_sp();
        (bench.options().sp_init, bench.block.sp) = (sp_init, 79.0);
        assert_near(bench.step().mv, 30.8);
        assert_near(bench.step().mv, 36.6);
    }
}

#[test]
fn a_deviation_that_ends_after_a_start_leaves_no_windup() {
    let mut bench = started_far_from_sp();
    bench.block.sp = 50.0;
    assert_near(bench.step().mv, 25.0);

    // PV arrives at once, as when a sensor is reconnected. Its P of 60 takes the integral to OL.
    let mut bench = started_far_from_sp();
    assert_eq!([bench.mv_at(80.0), bench.block.i_term], [0.0, 0.0]);
    assert_near(bench.mv_at(79.0), 2.2);
}

#[test]
fn a_narrower_band_far_from_sp_does_not_load_the_integral() {
    let mut bench = Bench::pi();
    (bench.constants().pb, bench.constants().ti, bench.block.sp) = (1000.0, 6000.0, 90.0);
    assert_near(bench.step().mv, 44.0);
    bench.constants().pb = 10.0;
    assert!((bench.step().mv - 44.0).abs() < 0.1);
    bench.block.sp = 50.0;
    assert!((bench.step().mv - 40.0).abs() < 0.1);
}

#[test]
fn two_degrees_of_freedom_pick_the_constants_by_the_cause_of_the_error() {
    let mut bench = Bench::<PidA>::new();
    (bench.options().two_dof, bench.constants().pb_d) = (true, 25.0);
    bench.step();
    assert_near(bench.mv_at(-5.0), 70.0);
    assert_eq!(bench.block.i_term, 50.0, "TI 0 also switches TI_D off");
    bench.mv_at(0.0);
    bench.block.sp = 5.0;
    assert_near(bench.step().mv, 55.0);
}

#[test]
fn the_explanation_adds_up_to_the_output_and_names_the_limit() {
    let mut bench = Bench::pi();
    (bench.constants().td, bench.constants().oh) = (8.0, 55.0);
    assert_eq!(bench.mv_at(48.0), 55.0);
    let text = &bench.block.explain(&bench.cx)[0];
    let results: Vec<_> = text.lines.iter().map(|line| (line.symbol, line.result)).collect();
    let expected =
        [("e", 2.0), ("K", 2.0), ("P", 4.0), ("Tf", 1.0), ("Dₙ", 14.0), ("Iₙ", 41.8), ("MV", 59.8)];
    assert_eq!(results, expected);
    assert_eq!(text.notes, ["OH holds MV at 55 %."]);
}

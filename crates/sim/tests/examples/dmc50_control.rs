//! The examples on the DMC50's controllers.

use crate::run::Run;

#[test]
fn auto_tuning_turns_a_large_offset_into_close_control() {
    let run = Run::of("auto-tuning");
    assert!(run.at("tic.PV", 599.0) > 500.0);
    let output = run.during("tic.MV", 600.0..1400.0).values;
    let switchings = output.windows(2).filter(|pair| (pair[1] - pair[0]).abs() == 100.0);
    assert_eq!(switchings.count(), 4, "two full swings");
    assert!(run.during("tic.PV", 1800.0..2000.0).worst_error(400.0) < 1.0);
    assert!(run.during("tic.PV", 2400.0..2600.0).worst_error(415.0) < 0.5);

    let gentle = Run::with("auto-tuning", &[("options.AT_METHOD", 1.0)]);
    let peak = |run: &Run| run.during("tic.PV", 2000.0..2600.0).max();
    assert!(peak(&gentle) < peak(&run) - 0.5);
}

#[test]
fn the_cascade_keeps_a_steam_upset_from_the_product() {
    let run = Run::of("jacket-cascade");
    let [cascade, single] =
        ["cascade.M_PV", "single.PV"].map(|pv| run.during(pv, 400.0..1000.0).worst_error(64.0));
    assert!(single > 3.0 && cascade < single / 10.0, "{cascade} {single}");

    let local = Run::with("jacket-cascade", &[("cascade.LOCAL", 1.0)]);
    assert!(local.during("cascade.S_PV", 600.0..1000.0).worst_error(70.0) < 0.01);
}

/// The widest gap between the three ovens.
fn spread(run: &Run) -> f64 {
    let ovens = ["melsec_oven.Y", "q4ar_oven.Y", "dmc50_oven.Y"];
    let [a, b, c] = ovens.map(|oven| run.during(oven, 0.0..450.0).values);
    (0..a.len()).map(|k| a[k].max(b[k]).max(c[k]) - a[k].min(b[k]).min(c[k])).fold(0.0, f64::max)
}

#[test]
fn converted_constants_give_three_vendors_one_response() {
    let run = Run::of("three-vendors");
    assert!(spread(&run) < 3.0, "{} of a step of 70", spread(&run));
    assert!(run.during("dmc50_oven.Y", 420.0..450.0).worst_error(90.0) < 0.3);
    assert!(spread(&Run::with("three-vendors", &[("melsec.TI", 40.0)])) > 20.0);

    let kicked = Run::with("three-vendors", &[("options.SP_INIT", 2.0)]);
    assert!(run.at("dmc50.MV", 10.0) < 75.0 && kicked.at("dmc50.MV", 10.0) == 100.0);
}

//! The example that a first visit opens.

use crate::Run;

#[test]
fn the_oven_follows_its_set_value_and_recovers_from_the_open_door() {
    let run = Run::of("oven");
    assert!(run.during("tic.PV", 110.0..120.0).worst_error(800.0) < 10.0);
    assert!(run.during("tic.PV", 230.0..240.0).worst_error(1100.0) < 10.0);
    assert!(run.during("tic.PV", 240.0..300.0).min() < 1050.0);
    assert!(run.during("tic.PV", 350.0..360.0).worst_error(1100.0) < 10.0);
    // At rest the heater makes up exactly what the door takes.
    assert!((run.at("tic.MV", 360.0) - (1000.0 / 0.9 + 350.0)).abs() < 10.0);
}

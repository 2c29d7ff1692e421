use std::time::Duration;

use loopwright_blocks::{Block, Context};
use loopwright_plants::*;

use crate::{assert_near, block, drive};

const SCANS: [f64; 3] = [0.5, 7.5, 60.0];

/// The unit step response of lags in series, all different.
fn lags(time: f64, taus: &[f64]) -> f64 {
    let tail = |&tau: &f64| {
        let others = taus.iter().filter(|&&other| other != tau);
        others.map(|other| tau / (tau - other)).product::<f64>() * (-time.max(0.0) / tau).exp()
    };
    1.0 - taus.iter().map(tail).sum::<f64>()
}

#[test]
fn a_furnace_without_radiation_is_three_lags_and_follows_the_voltage_squared() {
    for scan in SCANS {
        let mut furnace = block(|f: &mut Furnace| (f.area, f.u, f.v) = (0.0, 20.0, 180.0));
        drive(&mut furnace, scan, 900.0, |f, t| {
            let rise = 2000.0 * 0.81 / 5.0;
            assert_near(f.t, 25.0 + rise * lags(t, &[1000.0, 20.0, 10.0]), 2e-3);
        });
    }
}

#[test]
fn a_furnace_settles_where_its_power_meets_its_losses() {
    let radiation = 5.670_374_419e-8 * 0.05 * (1073.15_f64.powi(4) - 298.15_f64.powi(4));
    let watts = 5.0 * 775.0 + radiation + 1000.0;
    let mut furnace = block(|f: &mut Furnace| (f.u, f.load) = (watts / 100.0, 1.0));
    drive(&mut furnace, 60.0, 9000.0, |_, _| {});
    assert_near(furnace.t, 800.0, 1e-3);
}

#[test]
fn the_tclab_matches_its_two_modes() {
    // The sum of the heaters decays at 1/20, and their difference at 1/20 + 2/100.
    let heating = 200.0 * 50.0 / 5720.0;
    let mode = |t, tau| heating * tau * lags(t, &[tau, 140.0]) / 2.0;
    for scan in SCANS {
        drive(&mut block(|lab: &mut TcLab| lab.q1 = 50.0), scan, 900.0, |lab, t| {
            let (sum, difference) = (mode(t, 20.0), mode(t, 1.0 / 0.07));
            assert_near(lab.t1, 21.0 + sum + difference, 1e-3);
            assert_near(lab.t2, 21.0 + sum - difference, 1e-3);
        });
    }
}

#[test]
fn a_tank_drains_by_torricellis_law_and_stays_empty() {
    for scan in SCANS {
        drive(&mut block(|tank: &mut Tank| tank.u = 0.0), scan, 300.0, |tank, t| {
            assert!(tank.h >= 0.0);
            assert_near(tank.h, (1.0 - t / 100.0).max(0.0).powi(2), 1e-5);
        });
    }
}

#[test]
fn a_full_tank_spills_the_surplus() {
    for scan in SCANS {
        let mut tank = block(|tank: &mut Tank| (tank.u, tank.d) = (100.0, 5.0));
        drive(&mut tank, scan, 300.0, |tank, _| assert!(tank.h <= 2.0));
        assert_eq!(tank.h, 2.0);
        assert_near(tank.spill, 25.0 - 10.0 * 2.0_f64.sqrt(), 1e-9);
    }
}

#[test]
fn a_tiny_tank_with_a_trickle_settles_within_one_long_scan() {
    let mut tank = block(|tank: &mut Tank| (tank.area, tank.u) = (0.001, 1.0));
    drive(&mut tank, 60.0, 60.0, |_, _| {});
    assert_near(tank.h, 0.02 * 0.02, 1e-7);
}

#[expect(clippy::approx_constant, reason = "3.14 is the published pump gain")]
fn non_minimum_phase(tanks: &mut QuadTank) {
    (tanks.v1, tanks.v2, tanks.k1, tanks.k2) = (3.15, 3.15, 3.14, 3.29);
    (tanks.gamma1, tanks.gamma2) = (0.43, 0.34);
}

#[test]
fn the_quadruple_tank_rests_near_both_published_operating_points() {
    let cases = [
        (QuadTank::default(), [12.4, 12.7, 1.8, 1.4]),
        (block(non_minimum_phase), [12.6, 13.0, 4.8, 4.9]),
    ];
    for (mut tanks, published) in cases {
        drive(&mut tanks, 60.0, 3000.0, |_, _| {});
        for (level, published) in tanks.h.into_iter().zip(published) {
            assert_near(level, published, 0.2);
        }
    }
}

/// At a zero z, the Laplace transforms of the four step responses have no determinant. The
/// transform only converges for the zero in the right half plane.
#[test]
fn the_quadruple_tank_has_the_published_unstable_zero() {
    let mut rested = block(non_minimum_phase);
    drive(&mut rested, 60.0, 6000.0, |_, _| {});
    let transform = |s: f64, nudge: [f64; 2]| {
        let (mut tanks, mut sums) = (rested.clone(), [0.0; 2]);
        (tanks.v1, tanks.v2) = (tanks.v1 + nudge[0], tanks.v2 + nudge[1]);
        drive(&mut tanks, 2.0, 1200.0, |tanks, t| {
            sums = [0, 1].map(|i| sums[i] + (tanks.h[i] - rested.h[i]) * (-s * t).exp());
        });
        sums
    };
    let determinant = |s| {
        let (first, second) = (transform(s, [0.01, 0.0]), transform(s, [0.0, 0.01]));
        first[0] * second[1] - first[1] * second[0]
    };
    assert!(determinant(0.0125) < 0.0 && determinant(0.0135) > 0.0);
}

#[test]
fn a_flow_line_shares_its_pressure_between_valve_and_pipe() {
    for scan in SCANS {
        let mut line = block(|line: &mut FlowLine| (line.u, line.dp) = (50.0, 4.0));
        let settled = (4.0_f64 / (1.0 / 625.0 + 1.0 / 10_000.0)).sqrt();
        drive(&mut line, scan, 120.0, |line, t| {
            assert_near(line.f, settled * lags(t, &[2.0]), 1e-9)
        });
    }
}

#[test]
fn the_exchanger_answers_steam_with_two_lags_and_a_dead_time() {
    for scan in SCANS {
        drive(&mut block(|x: &mut Exchanger| x.u = 60.0), scan, 300.0, |x, t| {
            assert_near(x.t, 70.0 + 10.0 * lags(t - 5.0, &[30.0, 10.0]), 1e-3);
        });
    }
}

#[test]
fn standing_water_gets_no_hotter_than_the_steam() {
    let mut exchanger = block(|x: &mut Exchanger| (x.u, x.f) = (100.0, 0.0));
    drive(&mut exchanger, 60.0, 600.0, |x, _| assert!(x.t < 150.001));
    assert_near(exchanger.t, 150.0, 1e-3);
}

#[test]
fn the_reactor_balances_at_its_three_steady_states() {
    for (t0, ca0) in [(324.475, 0.8773), (350.005, 0.4999), (369.704, 0.2088)] {
        let mut reactor = block(|r: &mut Reactor| (r.t0, r.ca0) = (t0, ca0));
        drive(&mut reactor, 1.0, 5.0, |r, _| {
            assert_near(r.t, t0, 0.005);
            assert_near(r.ca, ca0, 1e-4);
        });
    }
}

#[test]
fn the_reactor_falls_from_its_middle_state_to_the_cold_one() {
    let mut reactor = block(|r: &mut Reactor| (r.t0, r.ca0) = (349.0, 0.5));
    drive(&mut reactor, 60.0, 1800.0, |_, _| {});
    assert_near(reactor.t, 324.475, 1e-3);
    assert_near(reactor.ca, 0.8773, 1e-4);
}

#[test]
fn a_runaway_comes_out_the_same_at_any_scan() {
    let run = |scan: f64| {
        let (mut minutes, mut peak) = (vec![], 0.0_f64);
        drive(&mut block(|r: &mut Reactor| r.tc = 310.0), scan, 300.0, |r, t| {
            peak = peak.max(r.t);
            if t % 60.0 == 0.0 {
                minutes.push(r.t);
            }
        });
        (minutes, peak)
    };
    let (fine, peak) = run(0.0625);
    assert!(peak > 450.0, "{peak}");
    for (coarse, fine) in run(60.0).0.into_iter().zip(fine) {
        assert_near(coarse, fine, 0.02);
    }
}

#[test]
fn the_blend_moves_to_the_flow_weighted_mean() {
    for scan in SCANS {
        let mut blender = block(|b: &mut Blender| (b.fa, b.xa, b.theta) = (70.0, 6.0, 11.0));
        drive(&mut blender, scan, 300.0, |b, t| {
            assert_near(b.x, 20.0 - 2.0 * lags(t - 11.0, &[20.0]), 1e-9);
        });
    }
    let mut idle = block(|b: &mut Blender| (b.fa, b.fb) = (0.0, 0.0));
    drive(&mut idle, 1.0, 5.0, |b, _| assert_eq!(b.x, 20.0));
}

#[test]
fn the_column_follows_all_six_published_paths() {
    let mut column = block(|c: &mut Column| (c.r, c.s, c.f) = (2.05, 1.73, 2.75));
    drive(&mut column, 45.0, 6000.0, |c, t| {
        let path = |gain: f64, lag, dead_time: f64| gain * lags(t / 60.0 - dead_time, &[lag]);
        let top = path(1.28, 16.7, 1.0) + path(-0.378, 21.0, 3.0) + path(1.14, 14.9, 8.1);
        let bottom = path(0.66, 10.9, 7.0) + path(-0.388, 14.4, 3.0) + path(1.47, 13.2, 3.4);
        assert_near(c.xd, 96.0 + top, 1e-9);
        assert_near(c.xb, 0.5 + bottom, 1e-9);
    });
}

#[test]
fn an_input_that_is_no_number_is_not_swallowed() {
    let plants: [Box<dyn Block>; 6] = [
        Box::new(block(|p: &mut Furnace| p.u = f64::NAN)),
        Box::new(block(|p: &mut Tank| p.u = f64::NAN)),
        Box::new(block(|p: &mut FlowLine| p.dp = f64::NAN)),
        Box::new(block(|p: &mut Exchanger| p.f = f64::NAN)),
        Box::new(block(|p: &mut Reactor| p.tc = f64::INFINITY)),
        Box::new(block(|p: &mut Blender| p.fa = f64::NAN)),
    ];
    let mut cx = Context::new(Duration::from_secs(60));
    for mut plant in plants {
        plant.configure(cx.scan());
        plant.step(&mut cx);
        assert!(!plant.present(&cx));
    }
}

use std::time::Duration;

use loopwright_blocks::{Block, Context};
use loopwright_plants::{Fopdt, Ipdt, Sopdt, TransferFunction};

use crate::{assert_near, block, drive};

/// Scans that the dead time of 2.5 s is a multiple of, is no multiple of, and is shorter than.
const SCANS: [f64; 4] = [0.1, 0.7, 4.0, 60.0];

fn delayed(time: f64) -> f64 {
    (time - 2.5).max(0.0)
}

#[test]
fn a_lag_with_dead_time_is_exact_at_any_scan() {
    for scan in SCANS {
        for tau in [1e-6, 8.0] {
            let mut plant = block(|p: &mut Fopdt| {
                (p.k, p.tau, p.theta, p.y0, p.u0, p.u, p.d) = (2.0, tau, 2.5, 20.0, 1.0, 3.0, 0.5);
            });
            drive(&mut plant, scan, 120.0, |p, t| {
                assert_near(p.y, 20.0 + 5.0 * (1.0 - (-delayed(t) / tau).exp()), 1e-8);
            });
        }
    }
}

#[test]
fn a_dead_time_that_grows_keeps_the_inputs_on_their_way() {
    let mut plant = block(|p: &mut Fopdt| (p.tau, p.theta) = (0.0, 2.0));
    let mut seen = vec![];
    drive(&mut plant, 1.0, 9.0, |p, t| {
        seen.push(p.y);
        p.u = t;
        if t == 6.0 {
            p.theta = 3.0;
            p.configure(Duration::from_secs(1));
        }
    });
    assert_eq!(seen, [0.0, 0.0, 0.0, 0.0, 1.0, 2.0, 3.0, 3.0, 4.0, 5.0]);
}

#[test]
fn a_dead_time_that_shrinks_drops_the_oldest_inputs() {
    let mut plant = block(|p: &mut Fopdt| (p.tau, p.theta) = (0.0, 4.0));
    let mut seen = vec![];
    drive(&mut plant, 1.0, 9.0, |p, t| {
        seen.push(p.y);
        p.u = t;
        if t == 6.0 {
            p.theta = 1.0;
            p.configure(Duration::from_secs(1));
        }
    });
    assert_eq!(seen, [0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 1.0, 5.0, 6.0, 7.0]);
}

#[test]
fn an_integrator_ramps_after_its_dead_time() {
    for scan in SCANS {
        let mut plant = block(|p: &mut Ipdt| {
            (p.k, p.theta, p.y0, p.u0, p.u, p.d) = (0.1, 2.5, 7.0, 50.0, 54.0, -1.0);
        });
        drive(&mut plant, scan, 120.0, |p, t| assert_near(p.y, 7.0 + 0.3 * delayed(t), 1e-9));
    }
}

#[test]
fn a_lag_before_the_integrator_is_exact_at_any_scan() {
    for scan in SCANS {
        let mut plant = block(|p: &mut Ipdt| (p.k, p.tau, p.theta, p.u) = (0.1, 8.0, 2.5, 3.0));
        drive(&mut plant, scan, 120.0, |p, t| {
            let ramp = delayed(t) - 8.0 * (1.0 - (-delayed(t) / 8.0).exp());
            assert_near(p.y, 0.3 * ramp, 1e-9);
        });
    }
}

#[test]
fn two_lags_are_exact_however_far_apart() {
    for scan in SCANS {
        for (slow, fast) in [(30.0, 10.0), (1000.0, 1e-7), (30.0, 0.0)] {
            let mut plant = block(|p: &mut Sopdt| {
                (p.k, p.tau1, p.tau2, p.theta, p.u) = (3.0, slow, fast, 2.5, 1.0);
            });
            drive(&mut plant, scan, 120.0, |p, t| {
                let tail = |tau: f64| if tau > 0.0 { tau * (-delayed(t) / tau).exp() } else { 0.0 };
                assert_near(p.y, 3.0 * (1.0 - (tail(slow) - tail(fast)) / (slow - fast)), 1e-10);
            });
        }
    }
}

#[test]
fn an_underdamped_plant_rings_as_it_should() {
    for scan in SCANS {
        let mut plant = block(|p: &mut Sopdt| {
            (p.tau1, p.tau2, p.zeta, p.theta, p.u) = (5.0, 5.0, 0.2, 2.5, 1.0);
        });
        let ringing = (1.0_f64 - 0.04).sqrt();
        drive(&mut plant, scan, 120.0, |p, t| {
            let x = delayed(t) / 5.0;
            let wave = (ringing * x).cos() + 0.2 / ringing * (ringing * x).sin();
            assert_near(p.y, 1.0 - (-0.2 * x).exp() * wave, 1e-10);
        });
    }
}

fn transfer(b: &[f64], a: &[f64]) -> TransferFunction {
    block(|p: &mut TransferFunction| {
        (p.b0, p.a0, p.theta, p.u) = (b[0], a[0], 2.5, 1.0);
        p.b[..b.len() - 1].copy_from_slice(&b[1..]);
        p.a[..a.len() - 1].copy_from_slice(&a[1..]);
    })
}

#[test]
fn transfer_functions_match_their_step_responses() {
    type Case = (&'static [f64], &'static [f64], fn(f64) -> f64);
    let cases: [Case; 5] = [
        // An inverse response, (1 − 20s) / (1 + 10s)².
        (&[1.0, -20.0], &[1.0, 20.0, 100.0], |t| 1.0 - (1.0 + 0.3 * t) * (-t / 10.0).exp()),
        // Unstable, 1 / (40s − 1).
        (&[1.0], &[-1.0, 40.0], |t| (t / 40.0).exp() - 1.0),
        // A lead and a lag, (1 + 30s) / (1 + 10s).
        (&[1.0, 30.0], &[1.0, 10.0], |t| 1.0 + 2.0 * (-t / 10.0).exp()),
        // A double integrator.
        (&[1.0], &[0.0, 0.0, 50.0], |t| t * t / 100.0),
        // Six equal lags of 10 s.
        (&[1.0], &[1.0, 60.0, 1500.0, 2e4, 15e4, 6e5, 1e6], |t| {
            let series = (1..6).rev().fold(1.0, |sum, n| 1.0 + sum * t / 10.0 / f64::from(n));
            1.0 - series * (-t / 10.0).exp()
        }),
    ];
    for (b, a, response) in cases {
        for scan in SCANS {
            drive(&mut transfer(b, a), scan, 120.0, |p, t| {
                assert_near(p.y, if t > 2.5 + 1e-9 { response(t - 2.5) } else { 0.0 }, 1e-9);
            });
        }
    }
}

#[test]
fn impossible_transfer_functions_are_refused() {
    assert_eq!(transfer(&[1.0, 0.0, 1.0], &[1.0, 5.0]).check().unwrap_err().name, "B2");
    assert_eq!(transfer(&[1.0], &[0.0]).check().unwrap_err().name, "A0");
}

#[test]
fn an_unstable_plant_reports_that_it_has_diverged() {
    let mut cx = Context::new(Duration::from_secs(1));
    let mut plant = transfer(&[1.0], &[-1.0, 1.0]);
    plant.configure(cx.scan());
    let sound_scans = (0..1000).take_while(|_| {
        plant.step(&mut cx);
        plant.present(&cx)
    });
    // e^(t − 2.5) passes 1e30 at 71.6 s.
    assert_eq!(sound_scans.count(), 71);
}

/// The IAE of a nearly continuous PI loop after a unit step of the set point, and of the load.
fn closed_loop_iae<B: Block + Clone>(
    plant: B,
    (gain, integral_time): (f64, f64),
    pins: fn(&mut B) -> (&mut f64, f64),
) -> [f64; 2] {
    let scan = integral_time / 4000.0;
    [(1.0, 0.0), (0.0, 1.0)].map(|(set_point, load)| {
        let (mut integral, mut iae) = (0.0, 0.0);
        drive(&mut plant.clone(), scan, 12.0 * integral_time, |plant, _| {
            let (input, output) = pins(plant);
            let error = set_point - output;
            integral += error * scan;
            iae += error.abs() * scan;
            *input = gain * (error + integral / integral_time) + load;
        });
        iae
    })
}

#[test]
fn loops_with_simc_tuning_have_their_known_integral_errors() {
    let integrator = block(|p: &mut Ipdt| (p.k, p.theta) = (1.0, 1.0));
    let lag = block(|p: &mut Fopdt| (p.tau, p.theta) = (4.0, 1.0));
    let two_lags = block(|p: &mut Sopdt| (p.tau1, p.tau2) = (1.0, 0.2));
    let measured = [
        closed_loop_iae(integrator, (0.5, 8.0), |p| (&mut p.u, p.y)),
        closed_loop_iae(lag, (2.0, 4.0), |p| (&mut p.u, p.y)),
        closed_loop_iae(two_lags, (5.5, 0.8), |p| (&mut p.u, p.y)),
    ];
    for (iae, known) in measured.as_flattened().iter().zip([3.92, 16.0, 2.17, 2.00, 0.357, 0.145]) {
        assert_near(iae / known, 1.0, 0.005);
    }
}

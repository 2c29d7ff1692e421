//! What the measurement finds, against closed forms.

use std::f64::consts::PI;

use loopwright_sim::{BlockEntry, Project, Wire};
use loopwright_tune::{LoopId, Rule, Tuner, Tuning};
use num_complex::Complex64;
use serde_json::{Value, json};

use crate::assert_near;
use crate::gallery::example;
use crate::loops::{add_event, dmc50, melsec, q4ar, tuned, tuner, value};

fn at(project: &Project, block: &str, seconds: f64) -> Tuner {
    Tuner::measure(project, &LoopId::new(block, None), Some(seconds), &mut |_| {}).unwrap()
}

fn says(tuning: &Tuning, words: &str) -> bool {
    tuning.remarks.notes.iter().chain(&tuning.remarks.warnings).any(|text| text.contains(words))
}

/// `plant` is continuous. Holding MV over a scan delays it by half of one.
#[track_caller]
fn assert_response(
    tuner: &Tuner,
    scan: f64,
    omegas: [f64; 4],
    share: f64,
    plant: impl Fn(Complex64) -> Complex64,
) {
    for omega in omegas {
        let s = Complex64::new(0.0, omega);
        let expected = plant(s) * (1.0 - (-s * scan).exp()) / (s * scan);
        let [gain, phase] = tuner.process_response(omega);
        let measured = Complex64::from_polar(gain, phase * PI / 180.0);
        assert!((measured / expected - 1.0).norm() < share, "at {omega}: {measured}, {expected}");
    }
}

#[test]
fn linear_plants_have_their_closed_forms() {
    type Form = fn(Complex64) -> Complex64;
    let plants: [(Value, Form); 7] = [
        (json!({"K": -1.5, "TAU": 20, "THETA": 4.13}), |s| {
            -1.5 * (-4.13 * s).exp() / (20.0 * s + 1.0)
        }),
        (json!({"TAU": 30, "THETA": 400}), |s| (-400.0 * s).exp() / (30.0 * s + 1.0)),
        (json!({"type": "plant/IPDT", "K": 0.05, "TAU": 8, "THETA": 3}), |s| {
            0.05 * (-3.0 * s).exp() / (s * (8.0 * s + 1.0))
        }),
        (json!({"type": "plant/SOPDT", "TAU1": 5, "TAU2": 5, "ZETA": 0.2}), |s| {
            1.0 / (25.0 * s * s + 2.0 * s + 1.0)
        }),
        (json!({"type": "plant/TF", "B1": -3, "A1": 15, "A2": 75, "A3": 125}), |s| {
            (1.0 - 3.0 * s) / (5.0 * s + 1.0).powu(3)
        }),
        (json!({"type": "plant/TF", "A0": -1, "A1": 20, "THETA": 1}), |s| {
            (-s).exp() / (20.0 * s - 1.0)
        }),
        (json!({"type": "plant/TF", "B0": 0.01, "A0": 0, "A2": 1}), |s| 0.01 / (s * s)),
    ];
    for (plant, form) in plants {
        let tuner = tuner(&melsec("melsec/PID_LOOP", json!({}), plant.clone(), 0.1));
        assert_response(&tuner, 0.1, [0.01, 0.05, 0.2, 0.5], 0.005, form);
        let tuning = tuner.tune(Rule::Optimal(2.0), true).unwrap();
        assert!(tuning.margins.unwrap().ms <= 2.0 && tuning.over_range.is_empty(), "{plant}");
    }
}

/// A dh/dt = QMAX u - CV √h, with 500 L a metre, and a range of 2 m.
#[test]
fn a_tank_is_its_linearization_at_each_level() {
    let project = example("tank-level");
    for (seconds, level) in [(20.0, 1.0), (240.0, 1.2)] {
        let outflow = 10.0 / (2.0 * f64::sqrt(level));
        let form = |s| 20.0 / 2.0 / (500.0 * s + outflow);
        assert_response(&at(&project, "lic", seconds), 0.5, [0.001, 0.01, 0.1, 0.3], 0.005, form);
    }
}

/// The tank is one lag, so the only dead time that a rule may see is the scan of 0.5 s.
#[test]
fn the_rules_see_no_dead_time_in_a_tank() {
    for seconds in [20.0, 100.0, 160.0, 240.0] {
        let simc = at(&example("tank-level"), "lic", seconds).tune(Rule::Simc, false).unwrap();
        assert!(says(&simc, "a dead time of 0.5"), "{:?}", simc.remarks);
    }
}

/// The Jacobian of Seborg's reactor at 350 K and 0.5 mol/L, in minutes.
#[test]
fn the_unstable_reactor_is_measured_whatever_its_constants_are() {
    let rate = 7.2e10 * f64::exp(-8750.0 / 350.0);
    let (slope, heat, cooling) =
        (rate * 0.5 * 8750.0 / 350.0 / 350.0, 50_000.0 / 239.0, 500.0 / 239.0);
    let form = |s: Complex64| {
        let concentration = 60.0 * s + 1.0 + rate;
        let temperature = 60.0 * s + 1.0 + cooling - heat * slope;
        cooling * concentration / (temperature * concentration + heat * rate * slope)
    };
    for (name, word) in [("KP", 600.0), ("KP", 1.0), ("KP", 10_000.0), ("ACTION", 0.0)] {
        let mut project = example("unstable-reactor");
        project.set_start(&format!("tic.{name}"), word.into());
        let tuner = Tuner::new(&project, &LoopId::new("tic", None)).unwrap();
        assert_response(&tuner, 0.2, [0.01, 0.05, 0.3, 1.0], 0.02, form);
        // Below a gain of 0.65, it runs away.
        assert_eq!(tuner.current().margins.is_some(), word >= 600.0, "{name} {word}");
        let refusal = tuner.tune(Rule::Simc, false).unwrap_err().to_string();
        assert!(refusal.contains("does not apply"), "{refusal}");
    }
}

#[test]
fn a_relay_output_counts_as_half_its_period() {
    let mut project = dmc50("PID_A", json!({}), json!({}), json!({"K": 4, "TAU": 100, "THETA": 5}));
    project.blocks.push(BlockEntry::new("relay", "plant/TPO"));
    project.wires[0] = Wire::new("pid.MV", "relay.U");
    project.wires.push(Wire::new("relay.Y", "plant.U"));
    let tuning = tuned(&project, Rule::Simc, false);
    assert_eq!(["PB", "TI"].map(|name| value(&tuning, name)), [20.0, 80.0]);
    assert!(says(&tuning, "relay counts as its mean output"));
}

#[test]
fn a_controller_that_is_not_in_charge_is_measured_and_the_note_says_how() {
    for (name, block, seconds, words) in [
        ("pidcont-changeover", "pidcont", 200.0, "not in automatic"),
        ("furnace", "tic", 1230.0, "at a limit"),
        ("windup", "wound", 300.0, "as if it were in charge"),
        ("q4ar-override", "level_pid", 50.0, "as if it were in charge"),
        ("q4ar-cascade", "level_pid", 30.0, "as if the other loops"),
        ("q4ar-selector", "flow_pid", 100.0, "at another moment"),
    ] {
        let tuning = at(&example(name), block, seconds).tune(Rule::Optimal(1.6), false).unwrap();
        assert!(tuning.margins.is_some() && says(&tuning, words), "{name}: {:?}", tuning.remarks);
    }
    let wound = at(&example("windup"), "wound", 300.0);
    let form = |s: Complex64| 0.9 * (-4.0 * s).exp() / (30.0 * s + 1.0);
    assert_response(&wound, 0.5, [0.001, 0.01, 0.1, 0.3], 0.005, form);
}

/// The gain of an equal percentage valve is in proportion to its flow, and so here to PV.
#[test]
fn margins_follow_a_valve_over_the_range_of_sv() {
    let mut project = dmc50("PID_A", json!({}), json!({}), json!({"K": 4, "TAU": 20, "THETA": 4}));
    let mut valve = BlockEntry::new("valve", "plant/VALVE");
    valve.set = [("CURVE", 1.0)].into_iter().collect();
    project.blocks.push(valve);
    project.wires[0] = Wire::new("pid.MV", "valve.U");
    project.wires.push(Wire::new("valve.Y", "plant.U"));
    project.set_start("pid.SP", 80.0.into());
    let tuning = tuned(&project, Rule::Simc, false);
    let margin = tuning.margins.unwrap().gain_margin.unwrap();
    let set_values: Vec<f64> = tuning.over_range.iter().map(|level| level.sv.round()).collect();
    assert_eq!(set_values, [40.0, 80.0, 120.0, 200.0, 280.0, 360.0]);
    for level in &tuning.over_range {
        match margin * 80.0 / level.sv {
            expected if expected < 1.0 => assert_eq!(level.margins, None),
            expected => assert_near(level.margins.unwrap().gain_margin.unwrap(), expected, 0.01),
        }
    }
    assert!(says(&tuning, "unstable at an SV of 280, 360."), "{:?}", tuning.remarks);
}

fn oven(k: f64, theta: f64, doubts: [f64; 2]) -> Project {
    let plant =
        json!({"K": k, "TAU": 40, "THETA": theta, "K_DOUBT": doubts[0], "THETA_DOUBT": doubts[1]});
    melsec("melsec/PID_LOOP", json!({}), plant, 0.1)
}

#[test]
fn constants_suit_every_corner_of_a_doubt() {
    let doubtful = oven(1.0, 10.0, [60.0, 2.5]);
    // Skogestad's gain for K = 1.6 and a dead time of 12.5 s.
    let simc = tuned(&doubtful, Rule::Simc, false);
    assert_eq!(["KP", "TI"].map(|name| value(&simc, name)), [100.0, 400.0]);
    assert!(says(&simc, "most demanding"));

    let optimal = tuned(&doubtful, Rule::Optimal(1.6), true);
    let mut worst = 0.0_f64;
    for (k, theta) in [(1.6, 10.0), (1.6, 12.5), (0.625, 10.0), (0.625, 12.5)] {
        let mut corner = oven(k, theta, [0.0; 2]);
        optimal.apply(&mut corner);
        let there = tuner(&corner).current();
        worst = worst.max(there.margins.unwrap().ms);
        let peak = |pv: &[f64]| pv.iter().copied().fold(0.0, f64::max);
        let [lower, upper] = optimal.load.as_ref().unwrap().band.as_ref().unwrap();
        assert!((peak(lower) * 0.99..peak(upper) * 1.01).contains(&peak(&there.load.unwrap().pv)));
    }
    assert_near(optimal.worst_ms.unwrap(), worst, 1e-3);
    assert!((1.57..=1.6).contains(&worst) && optimal.margins.unwrap().ms < 1.45);

    let mut reckless = oven(1.0, 10.0, [300.0, 0.0]);
    reckless.set_start("pid.ACTION", 1.0.into());
    reckless.set_start("pid.KP", 200.0.into());
    let now = tuner(&reckless).current();
    assert!(now.margins.is_some() && now.worst_ms.is_none() && says(&now, "within the doubt"));
}

#[test]
fn a_moment_sees_the_plant_as_events_have_left_it() {
    let mut project = oven(1.0, 10.0, [0.0; 2]);
    add_event(&mut project, 100.0, "plant.K", 2.0);
    let gain =
        |seconds| value(&at(&project, "pid", seconds).tune(Rule::Simc, false).unwrap(), "KP");
    assert_eq!([gain(50.0), gain(150.0)], [200.0, 100.0]);
    for seconds in [-1.0, f64::NAN, 1e300] {
        let refusal =
            Tuner::measure(&project, &LoopId::new("pid", None), Some(seconds), &mut |_| {});
        assert_eq!(refusal.unwrap_err().setting(), Some("at"));
    }
}

#[test]
fn a_tuner_and_a_tuning_cross_as_json_and_tell_their_progress() {
    let plant = json!({"K": 400, "THETA": 3});
    for (project, block) in [
        (example("tank-level"), "lic"),
        (oven(1.0, 10.0, [20.0, 1.0]), "pid"),
        (q4ar("S.PID", json!({}), json!({"I": 0}), plant), "pid"),
    ] {
        let (mut measuring, mut searching) = (Vec::new(), Vec::new());
        let id = LoopId::new(block, None);
        let tuner =
            Tuner::measure(&project, &id, None, &mut |share| measuring.push(share)).unwrap();
        let rule = Rule::Optimal(1.6);
        let tuning =
            tuner.tune_with_progress(rule, false, &mut |share| searching.push(share)).unwrap();
        for shares in [measuring, searching] {
            assert!(shares.len() > 2 && shares.is_sorted() && shares[shares.len() - 1] <= 1.0);
        }
        let sent: Tuner = serde_json::from_str(&serde_json::to_string(&tuner).unwrap()).unwrap();
        assert_eq!(sent.current(), tuner.current());
        assert_eq!(sent.mov_list(&tuning, None), tuner.mov_list(&tuning, None));
        let text = serde_json::to_string(&tuning).unwrap();
        assert_eq!(serde_json::from_str::<Tuning>(&text).unwrap(), tuning);
    }
}

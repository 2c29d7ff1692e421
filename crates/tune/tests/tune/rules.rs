//! The rules and the margins against published figures.

use loopwright_sim::Project;
use loopwright_tune::{Rule, Tuning};
use serde_json::{Value, json};

use crate::assert_near;
use crate::loops::{add_event, dmc50, melsec, q4ar, run, tuned, tuner, value};

fn on_melsec(plant: Value) -> Project {
    melsec("melsec/PID_LOOP", json!({"TS": 1}), plant, 0.01)
}

fn oven() -> Value {
    json!({"K": 1, "TAU": 40, "THETA": 10})
}

/// Gain, integral time and derivative time, from the words.
#[track_caller]
fn assert_constants(tuning: &Tuning, [gain, ti, td]: [f64; 3], share: f64) {
    assert_near(value(tuning, "KP") / 100.0, gain, share);
    assert_near(value(tuning, "TI") / 10.0, ti, share);
    assert_near(value(tuning, "TD") / 100.0, td, share);
}

fn warns(tuning: &Tuning, words: &str) -> bool {
    tuning.remarks.warnings.iter().any(|warning| warning.contains(words))
}

/// Skogestad's three loops, ten and a hundred times slower so that 10 ms is continuous.
#[test]
fn simc_and_its_figures_match_the_continuous_loops() {
    let loops = [
        (json!({"type": "plant/IPDT", "K": 0.1, "THETA": 10}), 10.0, [0.5, 8.0, 1.704, 3.92, 16.0]),
        (oven(), 10.0, [2.0, 4.0, 1.590, 2.17, 2.00]),
        (
            json!({"type": "plant/SOPDT", "TAU1": 100, "TAU2": 20}),
            100.0,
            [5.5, 0.8, 1.560, 0.357, 0.145],
        ),
    ];
    for (plant, slower, [gain, ti, ms, set_point_iae, load_iae]) in loops {
        let tuning = tuned(&on_melsec(plant), Rule::Simc, false);
        assert_constants(&tuning, [gain, ti * slower, 0.0], 1e-9);
        assert_near(tuning.margins.unwrap().ms, ms, 0.002);
        assert_near(tuning.set_point.unwrap().iae.unwrap(), set_point_iae * slower, 0.015);
        assert_near(tuning.load.unwrap().iae.unwrap(), load_iae * slower, 0.01);
    }
}

/// With the lag cancelled, the open loop is e^(-10 s) / (20 s).
#[test]
fn margins_of_a_delayed_integrator() {
    let margins = tuned(&on_melsec(oven()), Rule::Simc, false).margins.unwrap();
    assert_near(margins.crossover.unwrap(), 0.05, 0.002);
    assert_near(margins.phase_margin.unwrap(), 90.0 - 0.5_f64.to_degrees(), 0.002);
    assert_near(margins.gain_margin.unwrap(), std::f64::consts::PI, 0.002);
}

#[test]
fn amigo_lambda_and_ziegler_nichols() {
    let project = on_melsec(oven());
    assert_constants(&tuned(&project, Rule::Amigo, false), [0.91, 32.8, 0.0], 0.002);
    assert_constants(&tuned(&project, Rule::Amigo, true), [2.0, 25.71, 4.651], 0.002);
    assert_constants(&tuned(&project, Rule::Lambda(30.0), false), [1.0, 40.0, 0.0], 0.002);
    assert_constants(&tuned(&project, Rule::Lambda(25.0), true), [1.5, 45.0, 4.444], 0.002);
    // 10 w + atan(40 w) = pi at w = 0.17155, where the plant's gain is 1 / 6.934.
    let (gain, period) = (6.934, std::f64::consts::TAU / 0.17155);
    assert_constants(
        &tuned(&project, Rule::ZieglerNichols, false),
        [0.45 * gain, period / 1.2, 0.0],
        0.004,
    );
    assert_constants(
        &tuned(&project, Rule::ZieglerNichols, true),
        [0.6 * gain, period / 2.0, period / 8.0],
        0.004,
    );
}

#[test]
fn simc_cancels_a_second_lag_in_series_or_in_ideal_form() {
    let plant = |k| json!({"type": "plant/SOPDT", "K": k, "TAU1": 40, "TAU2": 20, "THETA": 10});
    assert_constants(&tuned(&on_melsec(plant(1)), Rule::Simc, true), [3.0, 60.0, 13.33], 0.001);
    // 4 degrees a percent, on a range of 400, is a gain of 1.
    let series = tuned(&dmc50("PID_A", json!({}), json!({}), plant(4)), Rule::Simc, true);
    assert_eq!(["PB", "TI", "TD"].map(|name| value(&series, name)), [50.0, 40.0, 20.0]);
}

#[test]
fn optimal_beats_simc_on_the_running_instruction() {
    for ts in [10, 100] {
        let project = melsec("melsec/PID_LOOP", json!({"TS": ts}), oven(), 0.1);
        let (simc, optimal) =
            (tuned(&project, Rule::Simc, false), tuned(&project, Rule::Optimal(1.6), true));
        assert_constants(&simc, [2.0, 40.0, 0.0], 1e-9);
        assert!((1.58..=1.6).contains(&optimal.margins.unwrap().ms));
        let load_iae = |tuning: &Tuning| {
            let mut project = project.clone();
            tuning.apply(&mut project);
            add_event(&mut project, 10.0, "plant.D", 400.0);
            run(&project, "plant.Y", 600.0).iter().map(|pv| (pv - 1000.0).abs()).sum::<f64>()
        };
        assert!(load_iae(&optimal) < 0.7 * load_iae(&simc));
    }
}

#[test]
fn no_neighbour_of_the_optimum_is_better_and_as_robust() {
    let plants = [
        oven(),
        json!({"type": "plant/IPDT", "K": 0.05, "THETA": 5}),
        json!({"TAU": 1, "THETA": 20}),
    ];
    for plant in plants {
        let mut project = melsec("melsec/PID_LOOP", json!({}), plant, 1.0);
        let best = tuned(&project, Rule::Optimal(1.5), false);
        best.apply(&mut project);
        let least = best.load.as_ref().unwrap().iae.unwrap();
        for (gain, ti) in [0.8, 0.9, 1.0, 1.1, 1.2]
            .into_iter()
            .flat_map(|a| [0.7, 0.85, 1.0, 1.15, 1.4].map(|b| (a, b)))
        {
            project.set_start("pid.KP", (gain * value(&best, "KP")).round().into());
            project.set_start("pid.TI", (ti * value(&best, "TI")).round().into());
            let other = tuner(&project).current();
            assert!(
                other.margins.unwrap().ms > 1.5 || other.load.unwrap().iae.unwrap() > 0.96 * least
            );
        }
    }
}

#[test]
fn scaling_between_controller_and_plant_counts() {
    // 250 counts a milliampere is 6.25 % of 4000 for 6.25 % of 16.
    let plant = json!({"K": 250, "TAU": 40, "THETA": 10});
    let tuning = tuned(&q4ar("S.PID", json!({}), json!({"ALPHA": 0}), plant), Rule::Simc, false);
    assert_eq!(["PN", "P", "I", "D"].map(|name| value(&tuning, name)), [0.0, 2.0, 40.0, 0.0]);
}

#[test]
fn the_action_follows_the_plant() {
    let cooler = json!({"K": -4, "TAU": 40, "THETA": 10});
    let on_words = melsec("melsec/PID_LOOP", json!({"ACTION": 1}), cooler.clone(), 0.1);
    assert_eq!(value(&tuned(&on_words, Rule::Simc, false), "ACTION"), 0.0);
    assert!(tuner(&on_words).current().margins.is_none());
    let tuning = tuned(&dmc50("PID_A", json!({}), json!({}), cooler), Rule::Simc, false);
    assert_eq!((value(&tuning, "ACTION"), value(&tuning, "PB")), (1.0, 50.0));
    assert!(warns(&tuning, "action changes"));
}

#[test]
fn rounding_and_limits_are_reported() {
    let kiln = tuned(&on_melsec(json!({"TAU": 5000, "THETA": 500})), Rule::Simc, false);
    assert_eq!(value(&kiln, "TI"), 30_000.0);
    assert!(warns(&kiln, "TI should be 40000, but is limited to 30000"));
    let sensitive = tuned(&on_melsec(json!({"K": 80, "TAU": 36, "THETA": 10})), Rule::Simc, false);
    assert!(warns(&sensitive, "KP should be 2.25, but is rounded to 2"));
    assert!(warns(
        &tuned(&on_melsec(oven()), Rule::Amigo, true),
        "One count of PV moves MV by 930"
    ));
}

#[test]
fn a_plant_without_dead_time_or_without_lag_gets_stable_constants() {
    for plant in [json!({"TAU": 20}), json!({"TAU": 0, "THETA": 7.5}), json!({"TAU": 0})] {
        let project = melsec("melsec/S.PID_LOOP", json!({}), plant.clone(), 0.5);
        for rule in [Rule::Simc, Rule::Amigo, Rule::Lambda(30.0), Rule::Optimal(1.6)] {
            let margins = tuned(&project, rule, true).margins;
            assert!(
                margins.is_some_and(|margins| margins.ms < 2.2),
                "{rule:?} on {plant}: {margins:?}"
            );
        }
    }
}

#[test]
fn the_mov_list_holds_the_tuned_words() {
    let project = melsec("melsec/PID_LOOP", json!({"MVHL": 1800}), oven(), 0.1);
    let list = tuner(&project)
        .mov_list(&tuned(&project, Rule::Simc, false), Some("D100"))
        .unwrap()
        .unwrap();
    for line in [
        "MOV K1 D102 ; ACTION",
        "MOV K200 D104 ; KP",
        "MOV K400 D105 ; TI",
        "MOV K1800 D109 ; MVHL",
        "PIDINIT D100",
    ] {
        assert!(list.lines().any(|other| other == line), "{line} is not in {list}");
    }
}

//! What the analysis predicts is what the instructions do when they run.

use loopwright_sim::{BlockEntry, Project, Wire};
use loopwright_tune::{LoopId, Rule, Tuner};
use serde_json::{Value, json};

use crate::loops::{
    add_event, cascade, dmc50, melsec, on_devices, project, q4ar, run, tuned, tuner, value,
};

/// When the step comes: late enough for any start to have died away, and on a sample.
const STEP_TIME: f64 = 600.0;

/// Tunes the loop, steps `address` by `size` in the law's units, and compares PV scan by scan.
#[track_caller]
fn assert_predicted(
    mut project: Project,
    part: Option<&str>,
    is_load: bool,
    size: f64,
    share: f64,
) {
    let tuner = Tuner::new(&project, &LoopId::new("pid", part)).unwrap();
    let tuning = tuner.tune(Rule::Amigo, true).unwrap();
    tuning.apply(&mut project);
    let [(set_point, per_set_point), (pv, per_pv), _] = tuner.signals();
    let predicted = if is_load {
        // The output instruction of a loop tag gives 4 to 20 for 0 to 100 %.
        let load = if project.table("T").is_some() { 0.16 * size } else { size };
        add_event(&mut project, STEP_TIME, "plant.D", load);
        tuning.load.unwrap()
    } else {
        let before = run(&project, set_point, 1.0)[0];
        add_event(&mut project, STEP_TIME, set_point, before + size / per_set_point);
        tuning.set_point.unwrap()
    };
    let actual = run(&project, pv, STEP_TIME + 200.0);
    // A PV that is written after the instruction has run is what it will see on the next scan.
    let is_late = project.block("write").is_some();
    let actual = &actual[(STEP_TIME / project.scan) as usize - usize::from(is_late)..];
    let peak = predicted.pv.iter().fold(0.0, |peak: f64, pv| peak.max(pv.abs()));
    for (index, pv) in actual.iter().enumerate() {
        let at = index as f64 * project.scan / predicted.step;
        let Some(&[earlier, later]) = predicted.pv.get(at as usize..at as usize + 2) else { break };
        let (expected, moved) =
            (earlier + (later - earlier) * at.fract(), (pv - actual[0]) * per_pv / size);
        assert!((moved - expected).abs() < share * peak, "scan {index}: {moved} is not {expected}");
    }
}

fn lag(k: f64) -> Value {
    json!({"K": k, "TAU": 20, "THETA": 4.1})
}

#[test]
fn melsec_loops() {
    for (type_name, set) in [
        ("melsec/PID_LOOP", json!({"ALPHA": 40})),
        ("melsec/S.PID_LOOP", json!({"TS": 80, "KD": 300})),
    ] {
        for is_load in [true, false] {
            assert_predicted(
                melsec(type_name, set.clone(), lag(1.5), 0.5),
                None,
                is_load,
                300.0,
                0.015,
            );
        }
    }
}

#[test]
fn a_loop_on_devices() {
    assert_predicted(on_devices(), Some("2"), true, 400.0, 0.015);
    let tuner = Tuner::new(&on_devices(), &LoopId::new("pid", Some("2"))).unwrap();
    let tuning = tuner.tune(Rule::Simc, false).unwrap();
    let addresses: Vec<_> =
        tuning.settings.iter().map(|setting| setting.address.as_str()).collect();
    assert_eq!(addresses, ["D512", "D514", "D515", "D516"]);
    let list = tuner.mov_list(&tuning, None).unwrap().unwrap();
    assert!(
        list.starts_with("MOV K1 D512 ; ACTION\n") && list.ends_with("D521 ; DPVL\nPIDINIT D500\n")
    );
}

#[test]
fn q4ar_instructions() {
    let loops = [
        ("S.PID", json!({"MTD": 4}), json!({"CT": 0.9, "ALPHA": 0.6})),
        ("S.PIDP", json!({}), json!({})),
        ("S.IPD", json!({}), json!({})),
        ("S.SPI", json!({}), json!({"ST": 0.25, "STHT": 3})),
        ("S.SPI", json!({}), json!({"ST": 5, "STHT": 5})),
    ];
    for (name, set, tag) in loops {
        for is_load in [true, false] {
            assert_predicted(
                q4ar(name, set.clone(), tag.clone(), lag(400.0)),
                None,
                is_load,
                5.0,
                0.002,
            );
        }
    }
}

#[test]
fn blend_pi() {
    let flow = json!({"K": 400, "TAU": 1, "THETA": 0.6});
    assert_predicted(q4ar("S.BPI", json!({}), json!({}), flow), None, true, 5.0, 0.002);
}

#[test]
fn dmc50_blocks() {
    let loops = [
        ("PID_A", json!({}), json!({})),
        ("PID_A", json!({"TWO_DOF": true}), json!({})),
        ("UP_PID", json!({"SP_INIT": 2}), json!({})),
        ("Ra_PID", json!({}), json!({"DELTA_D": 0.5, "DELTA_S": 2})),
    ];
    for (name, options, constants) in loops {
        for is_load in [true, false] {
            let project = dmc50(name, options.clone(), constants.clone(), lag(-6.0));
            assert_predicted(project, None, is_load, 2.0, 0.002);
        }
    }
}

#[test]
fn other_linear_plants() {
    let plants = [
        json!({"type": "plant/IPDT", "K": 0.2, "THETA": 4.1}),
        json!({"type": "plant/SOPDT", "K": 4, "TAU1": 5, "TAU2": 5, "THETA": 1.1}),
        json!({"type": "plant/SOPDT", "K": 4, "TAU1": 4, "TAU2": 4, "ZETA": 0.5, "THETA": 2}),
        json!({"type": "plant/TF", "B0": 4, "B1": -12, "A1": 15, "A2": 75, "A3": 125}),
        json!({"type": "plant/TF", "B0": 4, "B1": 4, "A1": 20, "THETA": 5.1}),
    ];
    for plant in plants {
        assert_predicted(dmc50("PID_A", json!({}), json!({}), plant), None, true, 5.0, 0.004);
    }
}

#[test]
fn modules_and_a_sensor_in_the_loop() {
    let mut project = melsec("melsec/PID_LOOP", json!({}), json!({}), 0.5);
    let block = |id, type_name, set: &[(&str, f64)]| {
        let mut block = BlockEntry::new(id, type_name);
        block.set = set.iter().copied().collect();
        block
    };
    project.blocks[1] =
        block("plant", "plant/FOPDT", &[("K", 30.0), ("THETA", 4.0), ("U0", 12.0), ("Y0", 250.0)]);
    project.blocks.push(block("da", "plant/DA", &[("LOW", 4.0), ("HIGH", 20.0)]));
    project.blocks.push(block("sensor", "plant/SENSOR", &[("TAU", 3.0)]));
    project.blocks.push(block("ad", "plant/AD", &[("HIGH", 500.0)]));
    let wires = [
        ("pid.MV", "da.N"),
        ("da.Y", "plant.U"),
        ("plant.Y", "sensor.X"),
        ("sensor.Y", "ad.X"),
        ("ad.N", "pid.PV"),
    ];
    project.wires = wires.map(|(from, to)| Wire::new(from, to)).into();
    assert_predicted(project, None, false, 200.0, 0.01);
}

#[test]
fn the_master_of_a_cascade_sees_the_closed_slave() {
    let mut project = cascade();
    project.set_start("options.M_SP_INIT", 2.0.into());
    assert_predicted(project, Some("master"), false, 0.2, 0.003);
}

#[test]
fn the_slave_of_a_cascade_sees_only_its_own_plant() {
    let tuning = Tuner::new(&cascade(), &LoopId::new("pid", Some("slave")))
        .unwrap()
        .tune(Rule::Simc, false)
        .unwrap();
    assert_eq!((tuning.settings[1].address.as_str(), value(&tuning, "PB")), ("slave.PB", 25.0));
}

#[test]
fn a_cascade_of_two_instructions() {
    let tag = |id, set| json!({"id": id, "type": "q4ar/SPID", "set": set});
    let block = |id, name, tag| json!({"id": id, "type": format!("q4ar/{name}"), "tag": tag});
    let project = project(json!({
        "scan": 0.25,
        "blocks": [
            {"id": "inner", "type": "q4ar/S.PID", "tag": "F", "set": {"SVPTN": 0}},
            block("valve", "S.OUT1", "F"), block("pid", "S.PID", "T"), block("out", "S.OUT1", "T"),
            {"id": "flow", "type": "plant/FOPDT", "set": {"K": 1.2, "TAU": 3, "THETA": 0.5}},
            {"id": "plant", "type": "plant/FOPDT", "set": {"TAU": 30, "THETA": 5}},
        ],
        "tables": [
            tag("T", json!({"MODE": "AUT", "ALM": 0, "SV": 40, "CT": 1})),
            tag("F", json!({"MODE": "CAS", "ALM": 0, "CT": 0.25, "P": 1.5, "I": 3})),
        ],
        "wires": [
            ["pid.BW", "out.E1"], ["T.MV", "inner.E2"], ["inner.BW", "valve.E1"], ["valve.BW", "flow.U"],
            ["flow.Y", "inner.E1"], ["flow.Y", "plant.U"], ["plant.Y", "pid.E1"],
        ],
    }));
    assert_predicted(project, None, false, 5.0, 0.003);
}

#[test]
fn the_gain_margin_is_where_the_running_loop_starts_to_swing() {
    let build = |k| q4ar("S.PID", json!({}), json!({"CT": 3}), lag(k));
    let tuning = tuned(&build(400.0), Rule::Optimal(1.8), true);
    let margin = tuning.margins.unwrap().gain_margin.unwrap();
    for (factor, grows) in [(0.98, false), (1.02, true)] {
        let mut project = build(400.0 * margin * factor);
        tuning.apply(&mut project);
        add_event(&mut project, 30.0, "plant.D", 0.02);
        let pv = run(&project, "plant.Y", 800.0);
        let swing =
            |part: &[f64]| part.iter().fold(0.0, |most: f64, pv| most.max((pv - 2000.0).abs()));
        assert_eq!(swing(&pv[2400..]) > swing(&pv[800..1600]), grows);
        assert_eq!(tuner(&project).current().margins.is_none(), grows);
    }
}

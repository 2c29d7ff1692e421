//! Loops of every family around a block `plant`, at rest in the middle of their ranges.

use loopwright_sim::{Event, Project, Settings, Simulation, Trace};
use loopwright_tune::{LoopId, Rule, Tuner, Tuning};
use serde_json::{Value, json};

pub fn project(mut file: Value) -> Project {
    file["format"] = 1.into();
    Project::from_json(&file.to_string()).unwrap()
}

pub fn merged(mut base: Value, more: Value) -> Value {
    base.as_object_mut().unwrap().extend(more.as_object().unwrap().clone());
    base
}

/// `plant` has the key `type`, and the plant's settings.
fn plant_block(mut plant: Value, u0: f64, y0: f64) -> Value {
    let type_name = plant.as_object_mut().unwrap().remove("type").unwrap_or("plant/FOPDT".into());
    json!({"id": "plant", "type": type_name, "set": merged(plant, json!({"U0": u0, "Y0": y0}))})
}

pub fn melsec(type_name: &str, set: Value, plant: Value, scan: f64) -> Project {
    project(json!({
        "scan": scan,
        "blocks": [
            {"id": "pid", "type": type_name, "set": merged(json!({"SV": 1000, "MAN": 1, "MVMAN": 1000}), set)},
            plant_block(plant, 1000.0, 1000.0),
        ],
        "wires": [["pid.MV", "plant.U"], ["plant.Y", "pid.PV"]],
        "events": [{"t": 2, "set": {"pid.MAN": 0}}],
    }))
}

/// PV arrives as 0 to 4000 and MV leaves as 4 to 20.
pub fn q4ar(name: &str, set: Value, tag: Value, plant: Value) -> Project {
    let output = json!({"NMIN": 4, "NMAX": 20});
    let is_positional = name == "S.PIDP";
    let input = json!({"NMAX": 4000, "HH": 4400, "H": 4000, "LL": -400});
    let set = if is_positional { merged(set, output.clone()) } else { set };
    let mut blocks = vec![
        json!({"id": "in", "type": "q4ar/S.IN", "tag": "T", "set": input}),
        json!({"id": "alarm", "type": "q4ar/S.PHPL", "tag": "T"}),
        json!({"id": "pid", "type": format!("q4ar/{name}"), "tag": "T", "set": set}),
        plant_block(plant, 12.0, 2000.0),
    ];
    let mut wires = vec![["plant.Y", "in.E1"], ["in.BW", "alarm.E1"], ["alarm.BW", "pid.E1"]];
    if is_positional {
        wires.push(["pid.BW", "plant.U"]);
    } else {
        blocks.push(json!({"id": "out", "type": "q4ar/S.OUT1", "tag": "T", "set": output}));
        wires.extend([["pid.BW", "out.E1"], ["out.BW", "plant.U"]]);
    }
    let items = json!({"ALM": 0, "INH": 0, "MV": 50, "SV": 200, "RH": 400, "PH": 400, "HH": 400});
    project(json!({
        "scan": 0.25,
        "blocks": blocks,
        "tables": [{"id": "T", "type": format!("q4ar/S{}", &name[2..]), "set": merged(items, tag)}],
        "wires": wires,
        "events": [{"t": 20, "set": {"T.MODE": "AUT"}}],
    }))
}

/// PV is 0 to 400.
pub fn dmc50(name: &str, options: Value, constants: Value, plant: Value) -> Project {
    let (set_point, pv) = if name == "UP_PID" { ("U_SP", "pid.U_PV") } else { ("SP", "pid.PV") };
    let options = merged(json!({"PV_MAX": 400, "MV_INIT": 50}), options);
    project(json!({
        "scan": 0.25,
        "blocks": [
            {"id": "pid", "type": format!("dmc50/{name}"), "set": {set_point: 200}},
            plant_block(plant, 50.0, 200.0),
        ],
        "tables": [
            {"id": "options", "type": format!("dmc50/{name}_OPTIONS"), "set": options},
            {"id": "constants", "type": format!("dmc50/{name}_CONSTANTS"), "set": constants},
        ],
        "wires": [["pid.MV", "plant.U"], ["plant.Y", pv]],
    }))
}

/// Loop 2 of a PIDCONT on devices. The WRITE comes last, so PV is a scan old.
pub fn on_devices() -> Project {
    let mut set = json!({"D500": 2, "D501": 2});
    for (offset, word) in
        [1, 100, 100, 300, 0, 30, 0, 2000, 2000, 2000].repeat(2).into_iter().enumerate()
    {
        set[format!("D{}", 502 + offset)] = word.into();
    }
    project(json!({
        "scan": 0.5,
        "blocks": [
            {"id": "init", "type": "melsec/PIDINIT"},
            {"id": "pid", "type": "melsec/PIDCONT"},
            {"id": "read", "type": "melsec/READ", "set": {"S": "D630"}},
            {"id": "write", "type": "melsec/WRITE", "set": {"D": "D629"}},
            plant_block(json!({"K": 1.2, "TAU": 30, "THETA": 4}), 1000.0, 1000.0),
        ],
        "set": merged(set, json!({"D628": 1000, "D629": 1000, "D630": 1000, "D632": 1000, "D633": 1})),
        "wires": [["read.OUT", "plant.U"], ["plant.Y", "write.IN"]],
        "events": [{"t": 2, "set": {"D633": 0}}],
    }))
}

/// A PID_CAS whose slave holds `plant`, which feeds the master's `vessel`.
pub fn cascade() -> Project {
    let pins = json!({"RUN": true, "M_SP": 100, "RSP_L": 0, "RSP_H": 400});
    let options = json!({"M_PV_MAX": 200, "S_PV_MAX": 400, "M_MV_INIT": 50, "S_MV_INIT": 50});
    let vessel = json!({"K": 0.4, "TAU": 60, "THETA": 6, "U0": 200, "Y0": 100});
    project(json!({
        "scan": 0.25,
        "blocks": [
            {"id": "pid", "type": "dmc50/PID_CAS", "set": pins},
            plant_block(json!({"K": 4, "TAU": 8, "THETA": 1}), 50.0, 200.0),
            {"id": "vessel", "type": "plant/FOPDT", "set": vessel},
        ],
        "tables": [
            {"id": "options", "type": "dmc50/PID_CAS_OPTIONS", "set": options},
            {"id": "master", "type": "dmc50/PID_CAS_MASTER_CONSTANTS", "set": {"TI": 100}},
            {"id": "slave", "type": "dmc50/PID_CAS_SLAVE_CONSTANTS", "set": {"PB": 30, "TI": 8}},
        ],
        "wires": [["pid.MV", "plant.U"], ["plant.Y", "pid.S_PV"], ["plant.Y", "vessel.U"], ["vessel.Y", "pid.M_PV"]],
    }))
}

pub fn tuner(project: &Project) -> Tuner {
    Tuner::new(project, &LoopId::new("pid", None)).unwrap()
}

pub fn tuned(project: &Project, rule: Rule, derivative: bool) -> Tuning {
    tuner(project).tune(rule, derivative).unwrap()
}

pub fn value(tuning: &Tuning, name: &str) -> f64 {
    tuning.settings.iter().find(|setting| setting.name == name).unwrap().value
}

pub fn add_event(project: &mut Project, time: f64, address: &str, value: f64) {
    project.events.push(Event::new(time, Settings::from_iter([(address, value)])));
}

/// The values of an address in each scan of a run.
pub fn run(project: &Project, address: &str, seconds: f64) -> Vec<f64> {
    let mut project = project.clone();
    (project.trend, project.duration) = (vec![address.into()], Some(seconds));
    let mut simulation = Simulation::new(&project).unwrap();
    let mut trace = Trace::new(&simulation);
    trace.record(&mut simulation, project.rows()).unwrap();
    trace.column(address).unwrap().to_vec()
}

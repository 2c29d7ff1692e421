//! Steps of the physical plants, none of which is exactly one of the models, give the right sign.

use loopwright_fit::log::StepTest;
use loopwright_fit::{Confidence, fit};
use loopwright_sim::{Project, Simulation};

const ROWS: u64 = 300;

/// A type, its input and output, the sign that physics gives, three levels of the input, and the
/// seconds in which it settles.
type Case = (&'static str, [&'static str; 2], f64, [f64; 3], f64);

const PLANTS: [Case; 10] = [
    ("plant/FURNACE", ["U", "T"], 1.0, [0.0, 30.0, 90.0], 4500.0),
    ("plant/TANK", ["U", "H"], 1.0, [15.0, 40.0, 65.0], 750.0),
    ("plant/EXCHANGER", ["U", "T"], 1.0, [10.0, 45.0, 80.0], 240.0),
    ("plant/FLOW_LINE", ["U", "F"], 1.0, [0.0, 40.0, 100.0], 15.0),
    ("plant/BLENDER", ["FB", "X"], 1.0, [5.0, 20.0, 60.0], 210.0),
    ("plant/TCLAB", ["Q1", "T1"], 1.0, [0.0, 50.0, 100.0], 900.0),
    ("plant/QUAD_TANK", ["V1", "H1"], 1.0, [1.0, 2.5, 3.8], 450.0),
    ("plant/COLUMN", ["R", "XD"], 1.0, [1.85, 1.95, 2.1], 6000.0),
    ("plant/COLUMN", ["S", "XD"], -1.0, [1.6, 1.71, 1.8], 7200.0),
    ("plant/REACTOR", ["TC", "T"], 1.0, [285.0, 295.0, 301.0], 600.0),
];

fn step_test(
    &(type_name, [input, output], _, _, seconds): &Case,
    [from, to]: [f64; 2],
    lead_in: u64,
) -> StepTest {
    let scan = seconds / ROWS as f64;
    let text = format!(
        r#"{{"format": 1, "scan": {scan}, "blocks": [{{"id": "p", "type": "{type_name}", "set": {{"{input}": {from}}}}}]}}"#
    );
    let mut simulation = Simulation::new(&Project::from_json(&text).unwrap()).unwrap();
    let probe = simulation.probe(&format!("p.{output}")).unwrap();
    simulation.run(3 * ROWS, |_| {}).unwrap();
    let (mut mv, mut pv) = (Vec::new(), Vec::new());
    for row in 0..ROWS {
        let (time, level) = (row as f64 * scan, if row < lead_in { from } else { to });
        simulation.set(&format!("p.{input}"), level).unwrap();
        simulation.step().unwrap();
        mv.push([time, level]);
        pv.push([time, simulation.number(&probe)]);
    }
    StepTest::new(mv, pv)
}

#[test]
fn the_sign_is_right_up_and_down_from_every_level() {
    let mut failures = Vec::new();
    for case @ (type_name, _, sign, [low, middle, high], _) in PLANTS {
        for levels in
            [[low, middle], [middle, high], [low, high], [high, middle], [middle, low], [high, low]]
        {
            for lead_in in [1, 4, 20] {
                let found = fit(&step_test(&case, levels, lead_in), |_| {}).unwrap();
                let best = found.chosen(None);
                if best.model.k * sign <= 0.0 || best.confidence == Confidence::None {
                    failures.push(format!(
                        "{type_name} {levels:?} after {lead_in} rows: {:?} {:?}",
                        best.model, best.reasons
                    ));
                }
            }
        }
    }
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}

#[test]
fn every_physical_plant_is_tried() {
    let physical =
        loopwright_sim::catalogue::block_types().filter(|block| block.category == "Physical");
    for block in physical {
        assert!(PLANTS.iter().any(|case| case.0 == block.name), "{}", block.name);
    }
}

//! Copies of a run, and the loops that controllers declare.

use std::fs;

use loopwright_sim::{Project, Rig, Simulation};

fn gallery() -> impl Iterator<Item = (Project, Simulation)> {
    let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/../../static/examples");
    let paths = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let projects = paths.filter(|path| path.to_string_lossy().ends_with(".loop.json"));
    projects.map(|path| Simulation::load(&fs::read(path).unwrap()).unwrap())
}

#[test]
fn a_copy_runs_on_as_the_original_does() {
    for (project, mut original) in gallery() {
        original.run(100, |_| {}).unwrap();
        let mut copy = original.duplicate();
        let pens = |simulation: &mut Simulation| {
            simulation.run(500, |_| {}).unwrap();
            Vec::from_iter(simulation.pens().iter().map(|pen| simulation.number(pen).to_bits()))
        };
        assert_eq!(pens(&mut original), pens(&mut copy), "{}", project.name);
    }
}

#[test]
fn every_place_that_a_loop_declares_is_an_address() {
    let mut count = 0;
    for (project, mut simulation) in gallery() {
        simulation.step().unwrap();
        for block in &project.blocks {
            for declared in simulation.loops(&block.id) {
                let control = declared.control.unwrap();
                let registers = &control.registers;
                let constants = [registers.action, registers.gain, registers.ti].into_iter();
                let places = (constants.chain(registers.td).map(|register| register.place))
                    .chain([control.sv.place, control.mv.place])
                    .chain(control.mode.to_automatic.iter().map(|(place, _)| *place));
                for place in places {
                    simulation.probe(&simulation.address(&block.id, place)).unwrap();
                }
                Rig::new(&simulation, &block.id, &control).unwrap();
                count += 1;
            }
        }
    }
    assert!(count >= 38, "{count}");
}

#[test]
fn a_rig_passes_a_fraction_of_a_count_through_noise_stiction_and_modules() {
    let (_, mut simulation) = Simulation::load(
        br#"{
        "format": 1, "scan": 1,
        "blocks": [
            {"id": "pid", "type": "melsec/PID_LOOP", "set": {"MAN": 1}},
            {"id": "da", "type": "plant/DA"},
            {"id": "valve", "type": "plant/VALVE", "set": {"STICTION": 5, "BACKLASH": 2}},
            {"id": "relay", "type": "plant/TPO"},
            {"id": "plant", "type": "plant/FOPDT", "set": {"K": 0.5, "TAU": 0}},
            {"id": "sensor", "type": "plant/SENSOR", "set": {"NOISE": 3}},
            {"id": "ad", "type": "plant/AD"}
        ],
        "wires": [
            ["pid.MV", "da.N"], ["da.Y", "valve.U"], ["valve.Y", "relay.U"], ["relay.Y", "plant.U"],
            ["plant.Y", "sensor.X"], ["sensor.Y", "ad.X"], ["ad.N", "pid.PV"]
        ],
        "events": [{"t": 3, "set": {"plant.D": 20}}]
    }"#,
    )
    .unwrap();
    simulation.step().unwrap();
    let control = simulation.loops("pid").remove(0).control.unwrap();
    let mut rig = Rig::new(&simulation, "pid", &control).unwrap();
    let pv: Vec<f64> = (0..8).map(|_| rig.step(|_| 0.3).unwrap()[0]).collect();
    // The relay takes half of its 10 s, and the plant one scan.
    assert_eq!(pv[5], 0.0);
    assert!((pv[6] - 0.15).abs() < 1e-12 && pv[7] == pv[6], "{pv:?}");
}

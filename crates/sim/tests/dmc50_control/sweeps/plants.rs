//! The promises that the sweeps' plants make to the tests of every family.

use loopwright_sim::{BlockEntry, Project, Simulation, TableEntry, Wire};

use crate::sweep::{Plant, seeds};

#[test]
fn the_safe_constants_settle_every_plant_in_its_settling_time() {
    for seed in seeds(50) {
        let plant = Plant::random(seed, 1.0);
        let mut project = Project::default();
        project.scan = plant.period;
        project.blocks.push(BlockEntry::new("pid", "dmc50/PID_A"));
        project.tables.push(TableEntry::new("o", "dmc50/PID_A_OPTIONS"));
        project.tables.push(TableEntry::new("c", "dmc50/PID_A_CONSTANTS"));
        plant.add_to(&mut project, "plant", 100.0, 1000.0);
        project.wires.push(Wire::new("pid.MV", "plant.U"));
        project.wires.push(Wire::new("plant_sensor.Y", "pid.PV"));
        let pi = plant.safe_pi();
        let constants = [("c.PB", 100.0 / pi.gain), ("c.TI", pi.ti), ("c.TD", 0.0)];
        let start = [("o.MV_INIT", 50.0), ("pid.SP", 700.0)];
        for (address, value) in constants.into_iter().chain(start) {
            project.set_start(address, value.into());
        }
        let mut simulation = Simulation::new(&project).unwrap();
        simulation.run(plant.settling_time() as u64, |_| ()).unwrap();
        let pv = simulation.number(&simulation.probe("plant.Y").unwrap());
        assert!((pv - 700.0).abs() < 2.0 + 30.0 * plant.noise, "PV is {pv} with {plant:?}");
    }
}

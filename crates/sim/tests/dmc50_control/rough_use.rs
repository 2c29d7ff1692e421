//! Projects in which initialization, auto tuning or a modelled feature meets a hard case.

use loopwright_sim::Simulation;

/// The values of one address on every scan, and the run at its end.
struct Run {
    simulation: Simulation,
    scan: f64,
    values: Vec<f64>,
}

impl Run {
    fn of(name: &str, address: &str) -> Self {
        let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/dmc50_control/faults");
        let file = std::fs::read(format!("{folder}/{name}.loop.json")).unwrap();
        let (project, mut simulation) = Simulation::load(&file).unwrap();
        let probe = simulation.probe(address).unwrap();
        let mut values = vec![];
        let scans = (project.duration.unwrap() / project.scan) as u64;
        simulation.run(scans, |simulation| values.push(simulation.number(&probe))).unwrap();
        Run { simulation, scan: project.scan, values }
    }

    fn last(&self, address: &str) -> f64 {
        self.simulation.number(&self.simulation.probe(address).unwrap())
    }

    #[track_caller]
    fn assert_stays(&self, from: f64, [low, high]: [f64; 2]) {
        for (row, value) in self.values.iter().enumerate().skip((from / self.scan) as usize) {
            assert!((low..=high).contains(value), "{value} at {} s", row as f64 * self.scan);
        }
    }
}

#[test]
fn a_start_far_from_sp_leaves_the_integral_within_the_output_limits() {
    for name in ["start-windup", "start-winddown"] {
        Run::of(name, "c.I_TERM").assert_stays(0.0, [0.0, 100.0]);
    }
    Run::of("start-windup", "p.Y").assert_stays(0.0, [490.0, 510.0]);
    let heater = Run::of("start-winddown", "c.MV").values;
    assert!(heater[1..20].iter().all(|mv| *mv > 0.0));
    Run::of("start-winddown", "p.Y").assert_stays(1000.0, [99.0, 101.0]);
}

#[test]
fn a_cascade_whose_slave_saturates_during_tuning_is_stable() {
    Run::of("cascade-at-hunts", "c.MV").assert_stays(4000.0, [49.5, 50.5]);
}

#[test]
fn a_plant_that_answers_within_a_few_scans_is_stable_after_tuning() {
    Run::of("at-fast-unstable", "p.Y").assert_stays(45.0, [49.8, 50.2]);
    Run::of("at-flow-line-unstable", "p.F").assert_stays(200.0, [69.9, 70.1]);
}

#[test]
fn a_limit_cycle_that_repeats_over_several_periods_ends() {
    Run::of("ra-at-never-ends", "p.Y").assert_stays(200.0, [49.9, 50.1]);
}

#[test]
fn the_brake_starts_from_pv() {
    // A minute without heat takes 400 × (1 − exp(−60 / 3000)) = 7.9 from PV.
    Run::of("brake-from-old-sp", "p.Y").assert_stays(0.0, [391.0, 451.0]);
}

#[test]
fn the_brake_learns_nothing_from_auto_tuning() {
    assert_eq!(Run::of("brake-learns-from-at", "p.Y").last("k.BRAKE"), 0.0);
}

#[test]
fn just_fitter_leaves_no_offset_on_a_noisy_pv() {
    Run::of("jf-noise-offset", "p.Y").assert_stays(3000.0, [49.9, 50.1]);
}

#[test]
fn self_s_tunes_a_ringing_plant_to_a_stable_loop() {
    let run = Run::of("selfs-osc", "p.Y");
    run.assert_stays(1000.0, [61.9, 62.1]);
    assert_ne!(run.last("k.PB"), 500.0);
    assert_eq!(run.simulation.faults().count(), 0);
}

#[test]
fn self_h_stops_hunting_on_one_side_of_sp() {
    Run::of("selfh-cool", "p.Y").assert_stays(2000.0, [54.9, 55.1]);
}

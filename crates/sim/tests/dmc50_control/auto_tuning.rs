//! Auto tuning finds the plant, and its constants control it.

use loopwright_sim::Simulation;

use crate::rig::{BALANCED, DEAD_TIME_DOMINANT, LAG_DOMINANT, Rig, assert_within};

#[test]
fn every_method_gives_a_stable_loop_on_every_kind_of_plant() {
    let methods = [("PID_A", 4), ("UP_PID", 3), ("Ra_PID", 1)];
    for (block, method) in methods.into_iter().flat_map(|(b, n)| (0..n).map(move |m| (b, m))) {
        for (plant, second_lag) in [
            (LAG_DOMINANT, 0.0),
            (BALANCED, 0.0),
            (DEAD_TIME_DOMINANT, 0.0),
            ((1.5, 40.0, 2.0), 15.0),
            ((1.0, 20.0, 0.0), 0.0),
        ] {
            let mut rig = Rig::new(block, plant, &[("plant.TAU2", second_lag)]);
            if block != "Ra_PID" {
                rig.set("o.AT_METHOD", method.into());
            }
            rig.step_sp(60.0, 0.0);
            let case = format!("{block}, method {method}, {plant:?}");
            assert!(rig.auto_tune().run(1000.0).remainder() < 0.05, "{case}");
            assert!(rig.set("plant.D", 10.0).run(1000.0).remainder() < 0.05, "{case}");
        }
    }
}

#[test]
fn the_standard_constants_are_those_of_the_rule_for_the_true_plant() {
    for plant @ (gain, lag, dead_time) in [LAG_DOMINANT, BALANCED] {
        for (action, sign) in [(0.0, 1.0), (1.0, -1.0)] {
            let settings = [("o.ACTION", action), ("plant.K", sign * gain), ("pid.SP", 75.0)];
            let [pb, ti, td] = Rig::new("PID_A", plant, &settings).auto_tune().constants();
            assert_within(pb, 100.0 * gain * 2.0 * dead_time / lag, 0.05);
            assert_within(ti, lag.min(8.0 * dead_time), 0.1);
            assert_within(td, dead_time / 3.0, 0.05);
        }
    }
}

#[test]
fn a_settled_loop_with_two_lags_and_no_dead_time_is_tuned_to_be_well_damped() {
    let mut rig = Rig::new("PID_A", (1.0, 200.0, 0.0), &[("plant.TAU2", 30.0)]);
    rig.auto_tune().run(1000.0);
    let step = rig.step_sp(50.1, 400.0);
    assert!(step.overshoot() < 0.04 && step.remainder() < 0.001);
}

#[test]
fn the_methods_trade_overshoot_against_recovery() {
    let [standard, gentle, regulatory] = [0.0, 1.0, 3.0].map(|method| {
        let mut rig = Rig::new("PID_A", LAG_DOMINANT, &[("o.AT_METHOD", method)]);
        rig.auto_tune().run(800.0);
        (rig.step_sp(53.0, 800.0).overshoot(), rig.set("plant.D", 10.0).run(800.0).iae())
    });
    assert!(gentle.0 < standard.0 / 2.0 && standard.0 < regulatory.0);
    assert!(regulatory.1 < standard.1 * 0.6 && standard.1 < gentle.1);
}

#[test]
fn nnat_relies_on_the_brake_that_it_sets() {
    let [unbraked, braked] = [0.0, 1.0].map(|smart| {
        let mut rig = Rig::new("PID_A", LAG_DOMINANT, &[("o.AT_METHOD", 2.0), ("o.SMART", smart)]);
        rig.auto_tune();
        assert_eq!(rig.simulation.faults().count(), usize::from(smart == 0.0));
        rig.run(800.0);
        rig.step_sp(53.0, 800.0).overshoot() / 3.0
    });
    assert!(unbraked > 0.15 && braked < 0.05, "{unbraked} {braked}");
}

#[test]
fn the_fine_tuning_factors_multiply_what_claft_at_finds() {
    let factors = [("o.AT_PB", 1.5), ("o.AT_TI", 2.0), ("o.AT_TD", 0.5)];
    let plain = Rig::new("Ra_PID", BALANCED, &[]).auto_tune().constants();
    let fine = Rig::new("Ra_PID", BALANCED, &factors).auto_tune().constants();
    for index in 0..3 {
        assert_within(fine[index], plain[index] * factors[index].1, 0.005);
    }
}

#[test]
fn a_cascade_tuned_slave_first_then_master_settles() {
    let [standard, gentle, regulatory] = [0, 1, 3].map(|method| {
        let project = r#"{"format": 1, "scan": 0.25,
            "blocks": [
                {"id": "pid", "type": "dmc50/PID_CAS", "set": {"RUN": true, "LOCAL": true,
                    "AT": true, "S_LSP": 45, "M_SP": 50, "RSP_L": 20, "RSP_H": 80}},
                {"id": "inner", "type": "plant/FOPDT", "set": {"TAU": 8, "THETA": 1}},
                {"id": "outer", "type": "plant/FOPDT", "set": {"TAU": 60, "THETA": 6}}],
            "tables": [
                {"id": "o", "type": "dmc50/PID_CAS_OPTIONS", "set": {"3": 100, "5": 100}},
                {"id": "m", "type": "dmc50/PID_CAS_MASTER_CONSTANTS"},
                {"id": "s", "type": "dmc50/PID_CAS_SLAVE_CONSTANTS"}],
            "wires": [["pid.MV", "inner.U"], ["inner.Y", "outer.U"],
                ["inner.Y", "pid.S_PV"], ["outer.Y", "pid.M_PV"]],
            "events": [{"t": 249, "set": {"pid.AT": false}},
                {"t": 250, "set": {"pid.LOCAL": false, "pid.AT": true}}]}"#;
        let (_, mut simulation) = Simulation::load(project.as_bytes()).unwrap();
        simulation.set("o.M_AT_METHOD", method).unwrap();
        simulation.set("o.S_AT_METHOD", method).unwrap();
        let read = |simulation: &Simulation, at| simulation.number(&simulation.probe(at).unwrap());

        simulation.run(990, |_| {}).unwrap();
        assert_within(read(&simulation, "inner.Y"), 45.0, 0.001);
        assert_eq!(read(&simulation, "m.TI"), 0.0, "LOCAL tunes the slave alone");
        let slave_band = read(&simulation, "s.PB");
        let response = [2.0, 2.8, 0.0, 1.5][method as usize];
        assert_within(slave_band, 100.0 * response / 8.0, 0.2);

        simulation.run(8000, |_| {}).unwrap();
        assert_within(read(&simulation, "outer.Y"), 50.0, 0.001);
        assert_eq!(read(&simulation, "s.PB"), slave_band);
        read(&simulation, "m.PB")
    });
    assert!(regulatory < standard && standard < gentle);
}

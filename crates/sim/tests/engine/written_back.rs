//! An input that its block writes keeps that value on the next scan.

use loopwright_sim::{Simulation, Value};

#[test]
fn pid_a_holds_its_output_for_as_long_as_it_is_in_manual() {
    let file = br#"{"format": 1, "scan": 1,
        "blocks": [{"id": "tic", "type": "dmc50/PID_A"}],
        "tables": [
            {"id": "options", "type": "dmc50/PID_A_OPTIONS", "set": {"MV_INIT": 40}},
            {"id": "constants", "type": "dmc50/PID_A_CONSTANTS", "set": {"TI": 100}}
        ],
        "events": [{"t": 3, "set": {"tic.MODE": 1}}]}"#;
    let (_, mut simulation) = Simulation::load(file).unwrap();
    simulation.run(8, |_| {}).unwrap();
    for address in ["tic.MV", "tic.MV_IN"] {
        assert_eq!(simulation.get(address), Ok(Value::from(40)), "{address}");
    }
}

//! The order of a scan through devices.

use crate::{CONTROL_DATA, load};

/// The run order of the blocks, each given as `id type` or `id type operand device`.
fn order(blocks: &[&str], wires: &[[&str; 2]]) -> String {
    let entry = |block: &&str| match block.split(' ').collect::<Vec<_>>()[..] {
        [id, name, operand, device] => {
            format!(r#"{{"id": "{id}", "type": "{name}", "set": {{"{operand}": "{device}"}}}}"#)
        }
        [id, name] => format!(r#"{{"id": "{id}", "type": "{name}"}}"#),
        _ => panic!("{block}"),
    };
    let blocks = blocks.iter().map(entry).collect::<Vec<_>>().join(", ");
    let mut simulation =
        load(&format!(r#""blocks": [{blocks}], "wires": {wires:?}, "set": {{{CONTROL_DATA}}}"#))
            .unwrap();
    simulation.step().unwrap();
    simulation.run_order().collect::<Vec<_>>().join(" ")
}

const INIT: &str = "init melsec/PIDINIT";
const CONT: &str = "cont melsec/PIDCONT";
const SENSOR: &str = "sensor plant/SENSOR";
const VALVE: &str = "valve plant/VALVE";

#[test]
fn field_devices_run_on_their_own_side_of_the_instruction() {
    let wires = [["sensor.Y", "D611"], ["D612", "valve.U"], ["valve.POS", "D700"]];
    assert_eq!(order(&[VALVE, INIT, CONT, SENSOR], &wires), "init sensor cont valve");
}

#[test]
fn with_the_number_of_loops_still_to_be_stored_any_loop_counts() {
    let wires = [["sensor.Y", "D1169"], ["D1170", "valve.U"]];
    let blocks = [VALVE, "init melsec/PIDINIT S D0", CONT, SENSOR];
    assert_eq!(order(&blocks, &wires), "init sensor cont valve");
}

#[test]
fn a_source_runs_before_whatever_reads_its_device() {
    let source = "source plant/CONSTANT";
    for (reader, device) in [
        ("it melsec/PIDINIT", "D504"),
        ("it melsec/S.PIDCONT", "SD795"),
        ("it melsec/PIDPRMW", "D511"),
        ("it melsec/READ S ZR7", "R7"),
        ("it melsec/PID_LOOP", "SM774"),
    ] {
        assert_eq!(order(&[reader, source], &[["source.Y", device]]), "source it", "{reader}");
    }
    for (reader, pin) in [("it melsec/PID_LOOP", "it.PV"), ("it dmc50/ADD", "it.IN1")] {
        assert_eq!(order(&[reader, source], &[["source.Y", "D0"], ["D0", pin]]), "source it");
    }
}

#[test]
fn a_reading_that_is_copied_between_devices_is_not_late() {
    let wires = [["D1", "D611"], ["D0", "D1"], ["sensor.Y", "D0"]];
    assert_eq!(order(&[INIT, CONT, SENSOR], &wires), "init sensor cont");
}

#[test]
fn another_controller_that_scales_the_reading_runs_first() {
    let wires = [["sensor.Y", "scale.IN1"], ["scale.Q", "D611"]];
    assert_eq!(order(&[INIT, CONT, "scale dmc50/MUL", SENSOR], &wires), "init sensor scale cont");
}

#[test]
fn a_rung_that_waits_holds_back_the_later_rungs_and_their_readers() {
    let blocks = ["pv melsec/WRITE", INIT, CONT, "slave melsec/PID_LOOP", SENSOR];
    let wires = [["sensor.Y", "pv.IN"], ["D612", "slave.SV"]];
    assert_eq!(order(&blocks, &wires), "sensor pv init cont slave");
}

#[test]
fn rungs_keep_their_order_even_where_it_costs_a_scan() {
    assert_eq!(order(&["mv melsec/READ", INIT, CONT, "pv melsec/WRITE"], &[]), "mv init cont pv");
    assert_eq!(order(&["pv melsec/WRITE", INIT, CONT], &[["cont.ENO", "pv.EN"]]), "pv init cont");
}

#[test]
fn a_read_moves_up_to_the_rung_that_needs_it() {
    let blocks = [INIT, CONT, "edge dmc50/R_TRIG", "start melsec/READ S M0"];
    let wires = [["start.OUT", "edge.CLK"], ["edge.Q", "init.EN"]];
    assert_eq!(order(&blocks, &wires), "start edge init cont");
}

#[test]
fn within_one_controller_an_earlier_reader_keeps_its_place() {
    let wires = [["D0", "a.IN1"], ["b.Q", "D0"]];
    assert_eq!(order(&["a dmc50/ADD", "b dmc50/ADD"], &wires), "a b");
}

#[test]
fn in_a_cycle_with_no_plant_the_field_writes_first() {
    let wires = [["D612", "valve.U"], ["valve.Y", "sensor.X"], ["sensor.Y", "D611"]];
    assert_eq!(order(&[INIT, CONT, SENSOR, VALVE], &wires), "init valve sensor cont");
}

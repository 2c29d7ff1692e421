//! Parameter groups in a project file.

use loopwright_sim::{Simulation, Value};

fn load(blocks: &str, tables: &str) -> Result<Simulation, String> {
    let file = format!(r#"{{"format": 1, "scan": 1, "blocks": [{blocks}], "tables": [{tables}]}}"#);
    let loaded = Simulation::load(file.as_bytes());
    loaded.map(|(_, simulation)| simulation).map_err(|problems| problems.to_string())
}

#[test]
fn user_tables_may_share_a_group_id_but_not_a_type_id_too() {
    let reader = r#"{"id": "par", "type": "dmc50/PAR_REAL", "set": {"TYP": "16#802", "NO": 2}}"#;
    let first = r#"{"id": "a", "type": "dmc50/USER", "set": {"2": 1.5}}"#;
    let second = r#"{"id": "b", "type": "dmc50/USER", "set": {"TYP": "16#802", "2": 2.5}}"#;
    let mut simulation = load(reader, &format!("{first}, {second}")).unwrap();
    simulation.step().unwrap();
    assert_eq!(simulation.get("par.R_VAL").unwrap(), Value::Number(2.5));

    let twins = format!("{second}, {}", second.replace(r#""b""#, r#""c""#));
    assert!(load(reader, &twins).err().unwrap().contains("group 1 already"));
}

#[test]
fn values_that_do_not_fit_are_refused_with_the_reason() {
    for (table, set, reason) in [
        ("PID_A_MONITOR", r#""1": 5"#, "read-only"),
        ("PID_A_OPTIONS", r#""2": 1000"#, "PV_MAX (1000) must be above PV_MIN (1000)"),
        ("PID_A_CONSTANTS", r#""7": -5"#, "OH (-5) must not be below OL (0)"),
        ("Ra_PID_OPTIONS", r#""3": 3"#, "0 (Stop), 1 (Start)"),
        ("USER", r#""TYPE3": "DINT", "3": 1.5"#, "item 3 is a DINT and cannot hold 1.5"),
    ] {
        let table = format!(r#"{{"id": "t", "type": "dmc50/{table}", "set": {{{set}}}}}"#);
        let problem = load("", &table).err().unwrap();
        assert!(problem.contains(reason), "{problem}");
    }
}

#[test]
fn the_mode_word_shows_an_error_in_its_top_bit() {
    let pid = r#"{"id": "pid", "type": "dmc50/PID_A", "set": {"MONI": 1}}"#;
    let mut simulation = load(pid, r#"{"id": "m", "type": "dmc50/PID_A_MONITOR"}"#).unwrap();
    simulation.step().unwrap();
    assert_eq!(simulation.get("m.4").unwrap(), Value::Number(f64::from(0x8000_0001_u32)));
}

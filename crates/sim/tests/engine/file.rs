use loopwright_sim::{Project, Value};

use crate::{json, report};

const EVERY_KEY: &str = r#"{
  "format": 1,
  "name": "Ofen \"Süd\" <b>",
  "notes": "二行\nof notes",
  "scan": 0.05,
  "duration": 12.5,
  "blocks": [
    {"id": "sum", "type": "dmc50/ADD", "of": "DINT", "inputs": 3, "at": [10, -20.5], "set": {"IN3": "16#0ABC", "IN1": 2}},
    {"id": "pid", "type": "q4ar/S.PID", "tag": "TIC1"}
  ],
  "tables": [
    {"id": "TIC1", "type": "q4ar/SPID", "at": [0, 0], "set": {"MODE": "AUT"}},
    {"id": "curve", "type": "dmc50/TBL_SETUP", "group": 3, "set": {"1": 0.1}}
  ],
  "wires": [
    ["sum.Q", "pid.E1"]
  ],
  "set": {
    "SM774": true,
    "CPU": "qna"
  },
  "events": [
    {"t": 1.5, "set": {"TIC1.SV": 1e-9}}
  ],
  "trend": ["sum.Q", "D0"],
  "comments": [
    {"text": "a note", "at": [1, 2]}
  ]
}
"#;

#[test]
fn a_file_is_written_as_it_was_read() {
    assert_eq!(Project::from_json(EVERY_KEY).unwrap().to_json(), EVERY_KEY);
}

#[test]
fn byte_order_marks_utf16_and_crlf_load() {
    let expected = Project::from_json(EVERY_KEY).unwrap();
    let windows = EVERY_KEY.replace('\n', "\r\n");
    for text in [format!("\u{feff}{windows}"), windows] {
        let little: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
        let big: Vec<u8> = text.encode_utf16().flat_map(u16::to_be_bytes).collect();
        for bytes in [text.into_bytes(), little, big] {
            assert_eq!(Project::from_bytes(&bytes).as_ref(), Ok(&expected));
        }
    }
}

#[test]
fn a_legacy_code_page_is_refused_with_its_line() {
    assert!(report(b"{\n\"name\": \"S\xfcd\"}").starts_with("line 2: this is not UTF-8"));
}

#[test]
fn broken_json_is_refused_with_its_line_and_column() {
    assert!(
        report("{\n  \"format\": 1,\n}").starts_with("line 3, column 1: this is not valid JSON")
    );
    assert!(report("{\"format\": 1").ends_with("the file ends too early"));
    assert_eq!(report(" \n"), "file: the file is empty");
    assert_eq!(report("[]"), "file: a project is a JSON object, not a list");
}

#[test]
fn a_later_format_is_named_and_not_picked_apart() {
    let expected = "format: this version of Loopwright reads format 1, not 2";
    assert_eq!(report(r#"{"format": 2, "nodes": []}"#), expected);
}

#[test]
fn a_starting_value_replaces_its_other_spellings() {
    let keys = r#""blocks": [], "set": {"d5": 1, "curve.X1": 4},
                  "tables": [{"id": "curve", "type": "dmc50/TBL_SETUP", "set": {"1": 3}}]"#;
    let mut project = Project::from_json(&json(keys)).unwrap();
    project.set_start("curve.X1", Value::Number(9.0));
    project.set_start("D5", Value::Number(2.0));
    assert_eq!(project.tables[0].set.iter().collect::<Vec<_>>(), [("1", &Value::Number(9.0))]);
    assert_eq!(project.set.iter().collect::<Vec<_>>(), [("D5", &Value::Number(2.0))]);
}

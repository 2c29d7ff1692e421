use loopwright_sim::Value;
use loopwright_trend::EventEdit;

use crate::{LOOP, project};

fn add(time: &str, address: &str, value: &str) -> EventEdit {
    EventEdit::Add { time: time.into(), address: address.into(), value: value.into() }
}

#[test]
fn events_are_added_moved_set_and_removed_in_the_users_notation() {
    let mut project = project(LOOP);
    let edits = [
        add("T#1m30s", " tic.MAN ", "MAN"),
        EventEdit::Move { event: 0, time: "12,5".into() },
        EventEdit::Set { event: 0, address: "tic.SV".into(), value: "600".into() },
        EventEdit::Remove { event: 1, address: "oven.D".into() },
    ];
    edits.iter().for_each(|edit| edit.apply(&mut project).unwrap());
    let events: Vec<_> = project
        .events
        .iter()
        .map(|event| (event.t, event.set.iter().collect::<Vec<_>>()))
        .collect();
    assert_eq!(
        events,
        [
            (12.5, vec![("tic.SV", &Value::from(600))]),
            (90.0, vec![("tic.MAN", &Value::from("MAN"))])
        ]
    );
}

#[test]
fn a_refused_edit_says_why_and_changes_nothing() {
    let refusals = [
        (add("-1", "tic.SV", "5"), "out of range"),
        (add("soon", "tic.SV", "5"), "not a value"),
        (add("5", "tic.KPP", "5"), "did you mean"),
        (add("5", "tic.KP", "0"), "1 to 10000"),
        (add("5", "tic.PV", "5"), "wire"),
        (add("5", "tic.MVHL", "-10"), "MVLL"),
        (EventEdit::Move { event: 9, time: "1".into() }, "gone"),
    ];
    let mut edited = project(LOOP);
    for (edit, reason) in refusals {
        let refusal = edit.apply(&mut edited).unwrap_err();
        assert!(refusal.contains(reason), "{refusal}");
        assert_eq!(edited, project(LOOP));
    }
}

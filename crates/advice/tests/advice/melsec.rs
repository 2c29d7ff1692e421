//! The PID instructions on device memory.

use std::rc::Rc;
use std::task::Poll;

use loopwright_advice::Review;
use loopwright_sim::{BlockEntry, Wire};
use serde_json::json;

use crate::*;

fn fault(name: &str) -> Project {
    load(format!("crates/sim/tests/melsec/faults/{name}.loop.json"))
}

/// PIDINIT runs once, and PIDCONT has SV 600 and PV 500.
fn program() -> Project {
    let program = with(fault("counts-0-4000"), &[("D610", 600.0), ("D611", 500.0)]);
    with(program, &[("init.PULSE", 1.0)])
}

#[test]
fn counts_to_4000_are_clamped_until_sd774_lifts_the_limits() {
    let project = fault("counts-0-4000");
    assert_eq!(keys(&project), ["clamped D610", "clamped D611"]);
    let advice = review(&project).remove(0);
    assert!(["3000", "0 to 2000 counts", "SD774"].iter().all(|words| advice.text.contains(words)));
    let lifted = fixed(&project, &advice);
    assert_silent(&lifted);
    assert!(final_value(&lifted, "D612") > 0.0);
    assert_silent(&program());

    let mut on_qna = project;
    on_qna.set_start("CPU", "qna".into());
    let advice = review(&on_qna).remove(0);
    assert!(advice.fix.is_none() && !advice.text.contains("SD774"));
}

#[test]
fn mv_belongs_to_the_instruction() {
    let project = fault("mv-overwritten");
    only(&project, "owned-word D612", &["rem writes D612", "D614"]);
    assert_silent(&with(project.clone(), &[("rem.PULSE", 1.0)]));
    let mut manual_mv = project;
    manual_mv.set_start("rem.D", "D614".into());
    assert_silent(&manual_mv);

    let mut wired = program();
    wired.wires.push(Wire::new("D0", "d613"));
    only(&wired, "owned-word D613", &["The wire from D0", "D611"]);
}

#[test]
fn an_instruction_that_a_loop_needs_must_execute() {
    let off = with(program(), &[("cont.EN", 0.0)]);
    assert_silent(&fixed(&off, &only(&off, "never-executes", &["cont.EN is off"])));
    assert_silent(&with_event(off, 50.0, "cont.EN", 1.0));

    let mut waiting = program();
    waiting.wires.push(Wire::new("X0", "init.EN"));
    assert_eq!(only(&waiting, "never-executes", &["X0"]).fix, None);
    assert_silent(&with_event(waiting, 5.0, "X0", 1.0));
}

#[test]
fn a_command_may_wait_for_an_input_but_not_for_a_relay_that_nothing_sets() {
    let stopped_by = |device: &str| {
        let mut project = program();
        project.blocks.push(BlockEntry::new("stop", "melsec/PIDSTOP"));
        project.wires.push(Wire::new(device, "stop.EN"));
        project
    };
    only(&stopped_by("M5"), "never-executes", &["turns M5 on"]);
    assert_silent(&with_event(stopped_by("M5"), 10.0, "M5", 1.0));
    assert_silent(&stopped_by("X5"));
}

#[test]
fn a_changed_constant_must_be_loaded() {
    let changed = with_event(program(), 10.0, "D504", 250.0);
    only(&changed, "not-loaded D504", &["250", "calculates with 100", "KP of loop 1"]);
    assert_silent(&with(changed.clone(), &[("init.PULSE", 0.0)]));
    let reloaded = with_event(with_event(changed, 20.0, "init.EN", 0.0), 30.0, "init.EN", 1.0);
    assert_silent(&reloaded);
}

#[test]
fn a_constant_that_was_set_during_the_users_run_must_be_loaded_too() {
    let keys_after_setting = |project: Project| {
        let mut running = Simulation::new(&project).unwrap();
        running.run(5, |_| {}).unwrap();
        running.set("D504", 250).unwrap();
        let mut review = Review::new(Rc::new(with(project, &[("D504", 250.0)])), Some(running));
        loop {
            if let Poll::Ready(advice) = review.advance() {
                return advice.iter().map(Advice::key).collect::<Vec<_>>();
            }
        }
    };
    assert_eq!(keys_after_setting(program()), ["not-loaded D504"]);
    assert!(keys_after_setting(with(program(), &[("init.PULSE", 0.0)])).is_empty());
}

#[test]
fn a_special_device_that_is_not_simulated_is_no_silent_zero() {
    let read = |device: &str| {
        project(
            json!({"scan": 1, "blocks": [{"id": "r", "type": "melsec/READ", "set": {"S": device}}]}),
        )
    };
    only(&read("SD520"), "not-simulated SD520", &["stays 0", "Universal"]);
    assert_silent(&with(read("SD520"), &[("SD520", 12.0)]));
    assert_silent(&read("SM400"));
    assert_silent(&read("SD0"));

    let wired = |cpu: &str| {
        project(json!({"scan": 1, "blocks": [{"id": "w", "type": "melsec/WRITE"}],
            "wires": [["M9036", "w.EN"]], "set": {"CPU": cpu}}))
    };
    only(&wired("universal"), "not-simulated M9036", &[]);
    assert_silent(&wired("a"));
}

#[test]
fn counts_are_followed_through_read_and_write() {
    let mut project = program();
    project.blocks.push(BlockEntry::new("mv", "melsec/READ"));
    project.blocks.push(BlockEntry::new("valve", "plant/VALVE"));
    project.wires.push(Wire::new("mv.OUT", "valve.U"));
    assert_silent(&fixed(&project, &only(&project, "units D612", &["mv.OUT is in counts"])));
}

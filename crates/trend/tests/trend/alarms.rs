use loopwright_sim::Event;

use crate::{LOOP, project, record};

fn event(t: f64, address: &str, value: i32) -> Event {
    Event::new(t, [(address, value)].into_iter().collect())
}

#[test]
fn a_lamp_is_logged_on_the_scans_in_which_it_comes_and_goes() {
    let mut project = project(LOOP);
    project.set_start("tic.DMVL", 100.into());
    project.events.push(event(55.5, "tic.ALARM", 0));
    let recording = record(&project);
    let log: Vec<_> =
        recording.alarms().map(|alarm| (&*alarm.source, alarm.raised, alarm.cleared)).collect();
    assert_eq!(log, [("tic", 10.0, Some(55.5))]);
    assert!(recording.alarms().all(|alarm| alarm.text.contains("DMVL")));
}

#[test]
fn each_spell_of_an_error_is_logged_once_with_its_code() {
    let mut project = project(LOOP);
    project
        .events
        .extend([(20.0, 7), (20.5, 0), (30.0, 7)].map(|(t, man)| event(t, "tic.MAN", man)));
    let recording = record(&project);
    let log: Vec<_> = recording.alarms().map(|alarm| (alarm.raised, alarm.cleared)).collect();
    assert_eq!(log, [(20.0, Some(20.5)), (30.0, None)]);
    assert!(recording.alarms().all(|alarm| alarm.text.contains("4100")));
}

#[test]
fn a_chattering_alarm_does_not_fill_the_memory() {
    let mut project = project(LOOP);
    project.events =
        (0..2000).map(|row| event(f64::from(row) / 10.0, "tic.ALARM", row % 2)).collect();
    let recording = record(&project);
    assert_eq!(recording.alarms().count(), 500);
    assert_eq!(recording.alarms().last().unwrap().raised, 199.9);
}

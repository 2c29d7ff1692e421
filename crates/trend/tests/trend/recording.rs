use loopwright_sim::{BlockEntry, Simulation, csv};
use loopwright_trend::chart::{Ink, Stroke};
use loopwright_trend::{Duty, Panel, Recording};

use crate::{LOOP, project, record};

#[test]
fn pens_take_their_panel_and_colour_from_their_loop() {
    let mut project = project(LOOP);
    project.trend.extend(["oven.U", "tic.ALARM", "tic.P_TERM", "oven.D"].map(String::from));
    let recording = record(&project);
    let places: Vec<_> = recording.pens().iter().map(|pen| (pen.panel.clone(), pen.ink)).collect();
    let expected = [
        (Panel::Process(0), Ink::Duty(Duty::Sv)),
        (Panel::Process(0), Ink::Duty(Duty::Pv)),
        (Panel::Output(0), Ink::Duty(Duty::Mv)),
        (Panel::Output(0), Ink::Other(0)),
        (Panel::Lane, Ink::Other(1)),
        (Panel::Terms, Ink::Other(2)),
        (Panel::Other(""), Ink::Other(3)),
    ];
    assert_eq!(places, expected);
}

#[test]
fn the_export_is_what_the_command_line_writes() {
    let project = project(&LOOP.replace("oven", "=oven"));
    let mut simulation = Simulation::new(&project).unwrap();
    let mut expected = String::new();
    csv::push_header(&simulation, &mut expected);
    simulation.run(project.rows(), |simulation| csv::push_row(simulation, &mut expected)).unwrap();

    let export = record(&project).export();
    assert!(export.csv.starts_with("t,tic.SV,'=oven.Y,tic.MV\n"));
    assert_eq!((export.csv, export.cut_before), (expected, None));
}

#[test]
fn the_export_of_a_thinned_run_says_where_it_starts() {
    let json = r#"{"format": 1, "scan": 1, "duration": 262243,
        "blocks": [{"id": "c", "type": "plant/CONSTANT"}], "trend": ["c.Y"]}"#;
    let export = record(&project(json)).export();
    assert_eq!(export.cut_before, Some(100.0));
    assert!(export.csv.starts_with("t,c.Y\n100,0\n101,0\n"));
}

#[test]
fn an_edit_in_mid_run_keeps_the_history_and_starts_new_pens_there() {
    let original = project(LOOP);
    let mut simulation = Simulation::new(&original).unwrap();
    let mut recording = Recording::new(&original, &simulation);
    recording.record(&mut simulation, 300).unwrap();

    let mut edited = original.clone();
    edited.trend.insert(0, "oven.D".into());
    edited.blocks.reverse();
    let mut successor = Simulation::new(&edited).unwrap();
    assert!(successor.carry_over(simulation, &original, &edited));
    recording.follow(&edited, &successor);
    recording.record(&mut successor, 200).unwrap();

    let unbroken = record(&original);
    let value =
        |recording: &Recording, row| recording.series("oven.Y").unwrap().value(row).unwrap();
    assert!((0..500).all(|row| value(&recording, row) == value(&unbroken, row)));
    assert_eq!(recording.series("oven.D").unwrap().rows(), 300..500);
}

#[test]
fn a_second_loop_in_the_same_panels_keeps_one_colour() {
    let mut project = project(LOOP);
    project.blocks.push(BlockEntry::new("twin", "melsec/PID_LOOP"));
    project.trend.extend(["twin.SV", "twin.PV", "twin.MV", "oven.U"].map(String::from));
    let recording = record(&project);
    let inks: Vec<_> = recording.pens()[3..].iter().map(|pen| (pen.ink, pen.stroke())).collect();
    let (twin, wired) = ((Ink::Other(1), Stroke::Live), (Ink::Other(0), Stroke::Live));
    assert_eq!(inks, [(Ink::Other(1), Stroke::Target), twin, twin, wired]);
}

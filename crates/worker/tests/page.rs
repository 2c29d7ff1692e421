//! The page's state with the worker's real answers, which travel as JSON as they do in a browser.

use std::fs;
use std::path::Path;

use loopwright_fit::{Confidence, ModelKind};
use loopwright_messages::{Desk, Job, Reply, Request, Study, Subject, Work, columns_are_cells};
use loopwright_sim::Project;
use loopwright_tune::{LoopId, Rule};

fn file(path: &str) -> Vec<u8> {
    fs::read(Path::new(env!("CARGO_MANIFEST_DIR")).join(path)).unwrap()
}

fn log(name: &str) -> Vec<u8> {
    file(&format!("../fit/tests/logs/{name}"))
}

fn example(name: &str) -> Project {
    Project::from_bytes(&file(&format!("../../static/examples/{name}.loop.json"))).unwrap()
}

fn replies(job: &Job, bytes: &[u8]) -> Vec<Reply> {
    let job = serde_json::from_str(&serde_json::to_string(job).unwrap()).unwrap();
    let mut replies = Vec::new();
    Desk::default().work(job, &|| Ok(bytes.to_vec()), &mut |reply| {
        replies.push(serde_json::from_str(&serde_json::to_string(&reply).unwrap()).unwrap());
    });
    replies
}

fn ask(study: &mut Study, bytes: &[u8], edit: impl FnOnce(&mut Request)) {
    replies(&study.ask(edit), bytes).into_iter().for_each(|reply| study.receive(reply));
}

fn study_of(name: &str) -> Study {
    let mut study = Study::default();
    study.open(Some(name.into()));
    ask(&mut study, &log(name), |_| {});
    study
}

fn build(study: &mut Study) -> Project {
    let (model, new_loop) = (study.usable_model().unwrap(), study.new_loop().unwrap());
    match replies(&Job::Build { model, new_loop }, &[]).pop() {
        Some(Reply::Placed(project, id)) => {
            study.place(id, study.new_loop());
            Project::from_json(&project).unwrap()
        }
        other => panic!("{other:?}"),
    }
}

#[test]
fn under_a_log_only_the_loop_of_its_model_is_shown() {
    let oven = example("oven");
    assert_eq!(Study::default().subject(&oven), Subject::OpenProject);
    let mut study = study_of("made_plain.csv");
    assert_eq!(study.subject(&oven), Subject::Nothing);

    let built = build(&mut study);
    assert!(matches!(study.subject(&built), Subject::Model(..)));
    assert_eq!(study.subject(&oven), Subject::Nothing);
    study.choose(study.chosen().map(|fit| fit.model.kind));
    assert!(matches!(study.subject(&built), Subject::Model(..)));
    study.open(None);
    assert_eq!(study.subject(&built), Subject::OpenProject);
}

#[test]
fn every_other_choice_ends_the_tie_to_the_loop() {
    let changes: [fn(&mut Study); 5] = [
        |study| study.open(Some("another".into())),
        |study| drop(study.ask(|request| request.range[1] = Some(400.0))),
        |study| study.choose(Some(ModelKind::Iplag)),
        |study| study.choose_controller(2),
        |study| study.type_number(1, Some(400.0)),
    ];
    for change in changes {
        let mut study = study_of("made_plain.csv");
        let built = build(&mut study);
        change(&mut study);
        assert_eq!(study.subject(&built), Subject::Nothing);
    }
}

#[test]
fn a_model_without_confidence_is_used_only_while_the_user_insists() {
    let mut study = study_of("hard/unrelated.csv");
    assert_eq!(study.chosen().unwrap().confidence, Confidence::None);
    assert!(study.usable_model().is_none() && study.new_loop().is_none());
    study.insist();
    assert!(study.new_loop().is_some());
    ask(&mut study, &log("hard/unrelated.csv"), |_| {});
    assert!(study.usable_model().is_none());
}

#[test]
fn error_values_shape_neither_the_plots_nor_the_ranges() {
    let study = study_of("hard/error_values.csv");
    let has_error_value = |points: &[[f64; 2]]| points.iter().any(|point| point[1] == -127.0);
    let findings = study.findings().unwrap();
    assert!(has_error_value(&study.preview.as_ref().unwrap().pv));
    assert!(!has_error_value(&findings.sound_pv) && !has_error_value(&findings.fitted_pv));
    assert_eq!(study.new_loop().unwrap().pv_range[0], 0.0);
}

#[test]
fn a_refusal_names_its_choice_and_keeps_the_first_lines() {
    let mut study = study_of("hard/arduino_labels.txt");
    assert_eq!(study.failure.as_ref().unwrap().setting.as_deref(), Some("period"));
    assert!(study.work == Work::Idle && !study.overview.as_ref().unwrap().lines.is_empty());
    assert_eq!(study.subject(&example("oven")), Subject::Nothing);
    ask(&mut study, &log("hard/arduino_labels.txt"), |request| {
        request.selection.period = Some(1.0)
    });
    assert!(study.failure.is_none() && study.usable_model().is_some());
}

#[test]
fn choices_that_have_lost_their_meaning_are_forgotten() {
    let mut study = Study::default();
    study.ask(|request| request.selection.pv = Some("3".into()));
    study.ask(|request| request.range[0] = Some(10.0));
    assert_eq!(study.request().range[0], Some(10.0));
    study.ask(|request| request.selection.time_unit = Some(60.0));
    assert!(study.request().range[0].is_none() && study.request().selection.pv.is_some());
    study.ask(|request| request.format.sheet = Some("2".into()));
    assert!(study.request().selection.pv.is_none());
}

#[test]
fn the_cells_of_a_log_with_one_tag_a_row_are_no_columns() {
    let are_cells = |name| columns_are_cells(&study_of(name).overview.unwrap());
    assert!(are_cells("made_plain.csv") && !are_cells("made_one_tag_a_row.csv"));
}

#[test]
fn a_measured_loop_and_its_constants_survive_the_journey() {
    for name in ["oven", "tank-level", "three-vendors", "unstable-reactor"] {
        let project = example(name);
        for id in LoopId::all(&project).unwrap() {
            let job = Job::Measure { project: project.to_json(), id, at: None };
            let Some(Reply::Measured(tuner)) = replies(&job, &[]).pop() else { panic!("{name}") };
            let job = Job::Tune { tuner, rule: Rule::Optimal(2.0), derivative: false };
            let Some(Reply::Tuned(tuning)) = replies(&job, &[]).pop() else { panic!("{name}") };
            assert!(tuning.margins.is_some(), "{name}");
        }
    }
}

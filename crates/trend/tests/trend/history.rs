use std::rc::Rc;

use loopwright_sim::Simulation;
use loopwright_trend::{History, PastRun};

use crate::{LOOP, project, record};

#[test]
fn a_new_ghost_replaces_the_old_one_and_pins_outlast_both() {
    let (mut history, mut project) = (History::default(), Rc::new(project(LOOP)));
    assert!(history.pin(project.clone()).is_err());
    for gain in [300, 400, 500] {
        history.present = record(&project);
        history.pin(project.clone()).unwrap();
        let old = project.clone();
        Rc::make_mut(&mut project).set_start("tic.KP", gain.into());
        history.restart(&project, &Simulation::new(&project).unwrap(), Some(old));
    }
    Rc::make_mut(&mut project).set_start("tic.TD", 50.into());
    let describe = |run: &PastRun| format!("{}: {}", run.name(), run.differences(&project));
    let legend: Vec<_> = history.past().iter().map(describe).collect();
    assert_eq!(legend[0], "Before: tic.KP 400, tic.TD standard");
    assert_eq!(legend[1], "Pin 1: tic.KP 200, tic.TD standard");
    assert_eq!((legend.len(), history.present.rows()), (4, 0));

    history.present = record(&project);
    assert!(history.pin(project).unwrap_err().contains("Three"));
}

#[test]
fn a_scan_is_replayed_unless_the_project_no_longer_gives_it() {
    let mut project = project(LOOP);
    let recording = record(&project);
    // The step of 500 at 10 s, with a gain of 2 and an integral time of 100 samples.
    let shares = recording.replay(&project, 100).unwrap().explain("tic")[0].shares;
    assert_eq!(shares, Some([1000.0, 10.0, 0.0]));
    assert!(recording.replay(&project, 2001).is_err());

    project.set_start("tic.KP", 100.into());
    assert!(recording.replay(&project, 150).err().unwrap().contains("edited"));
}

//! Projects in which the instructions meet other blocks, with the values that the manuals call for.

use loopwright_sim::{Project, Simulation, Trace};

use crate::record;

fn project(name: &str) -> Project {
    let path = format!("{}/tests/melsec/faults/{name}.loop.json", env!("CARGO_MANIFEST_DIR"));
    Simulation::load(&std::fs::read(path).unwrap()).unwrap().0
}

fn run(project: &Project) -> Trace {
    record(&mut Simulation::new(project).unwrap(), project.rows())
}

fn column<'a>(trace: &'a Trace, address: &str) -> &'a [f64] {
    trace.column(address).unwrap()
}

fn stays_at(trace: &Trace, address: &str, value: f64) -> bool {
    column(trace, address).iter().all(|&it| it == value)
}

#[test]
fn a_sensor_added_after_pidcont_reaches_the_first_sample() {
    let trace = run(&project("pv-late"));
    assert!(stays_at(&trace, "D613", 800.0) && stays_at(&trace, "D612", 0.0));
    assert!(stays_at(&trace, "D616", 0.0));
}

#[test]
fn a_pidinit_that_waits_for_its_condition_holds_back_pidcont() {
    let trace = run(&project("pidinit-late"));
    assert!(stays_at(&trace, "SD0", 0.0));
    // A deviation of 600 with a gain of 1, and 1 s / 30 s of it more on each sample.
    assert_eq!(column(&trace, "D612"), [620.0, 640.0, 660.0, 680.0]);
}

#[test]
fn sm402_starts_the_program() {
    let trace = run(&project("sm402"));
    assert!(stays_at(&trace, "SD0", 0.0));
    assert_eq!((column(&trace, "D612")[0], column(&trace, "D635")[0]), (300.0, 600.0));
}

#[test]
fn a_second_pidcont_goes_on_from_the_work_area_of_the_first() {
    let mut project = project("two-pidcont");
    let handed_over = run(&project);
    assert_eq!(column(&handed_over, "D612")[200], 778.0, "(800 - 100) / 0.9");
    project.events.clear();
    assert_eq!(handed_over, run(&project));
}

#[test]
fn a_pidcont_on_other_io_data_has_a_work_area_of_its_own() {
    let mut project = project("two-pidcont");
    project.events.clear();
    let alone = run(&project);
    for (address, value) in [("sub.S", "D700"), ("sub.EN", "ON"), ("D710", "300")] {
        project.set_start(address, value.into());
    }
    assert_eq!(run(&project), alone);
}

#[test]
fn a_filter_gives_no_bump_on_the_change_to_automatic() {
    let trace = run(&project("filter-bump"));
    let [sv, pvf, mv] = ["tic.SV", "tic.PVF", "tic.MV"].map(|address| column(&trace, address));
    assert!(sv[29] - pvf[29] > 100.0, "the filter lags far behind");
    // The ordinary change of one sample, with KP 3 and TS / TI of 1 / 30. PVF is rounded.
    let change = 3.0 * (pvf[29] - pvf[30] + (sv[30] - pvf[30]) / 30.0);
    assert!((mv[30] - (1000.0 + change)).abs() <= 3.0, "{}", mv[30]);
}

#[test]
fn a_manual_mv_above_mvhl_lasts_until_the_next_sample() {
    let trace = run(&project("above-mvhl"));
    assert_eq!(column(&trace, "D612")[11..20], [1900.0; 9]);
    assert_eq!(column(&trace, "D612")[20], 1200.0);
}

#[test]
fn a_write_to_mv_lasts_until_the_next_sample_and_does_not_move_the_sum() {
    let trace = run(&project("mv-overwritten"));
    assert_eq!(column(&trace, "D612")[..9], [105.0, 1.0, 1.0, 1.0, 110.0, 1.0, 1.0, 1.0, 115.0]);
}

#[test]
fn counts_up_to_4000_are_clamped_until_sd774_lifts_the_limits() {
    let mut project = project("counts-0-4000");
    assert!(stays_at(&run(&project), "D612", 0.0));
    project.set_start("SD774", 1.into());
    assert_eq!(column(&run(&project), "D612")[0], 525.0, "500 and 1 s / 20 s of it");
}

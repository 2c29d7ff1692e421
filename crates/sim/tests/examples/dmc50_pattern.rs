use crate::run::Run;

const EXAMPLE: &str = "ramp-and-soak";

fn column<'a>(run: &'a Run, address: &str) -> &'a [f64] {
    run.during(address, 0.0..6000.0).values
}

/// The rows of the run, as the values of two addresses.
fn pairs<'a>(run: &'a Run, left: &str, right: &str) -> impl Iterator<Item = (f64, f64)> + use<'a> {
    column(run, left).iter().copied().zip(column(run, right).iter().copied())
}

fn minutes(run: &Run, rows: usize) -> f64 {
    rows as f64 * run.project.scan / 60.0
}

fn minutes_of_firing(run: &Run) -> f64 {
    let rows = pairs(run, "program.SEG", "tic.PV");
    minutes(run, rows.filter(|&(segment, pv)| segment == 5.0 && (pv - 800.0).abs() <= 2.0).count())
}

#[test]
fn the_furnace_follows_the_profile_through_three_pid_groups() {
    let run = Run::of(EXAMPLE);
    let door_is_felt = 3500..3800;
    for time in (0..6000).filter(|time| !door_is_felt.contains(time)).map(f64::from) {
        assert!((run.at("tic.SP", time) - run.at("tic.PV", time)).abs() < 12.0, "at {time} s");
    }
    assert_eq!((run.at("tic.SP", 510.0), run.at("tic.SP", 6000.0)), (137.5, 400.0));

    let mut zones: Vec<(f64, f64)> = pairs(&run, "zone.OUT", "tic.SP").collect();
    zones.dedup_by_key(|(zone, _)| *zone);
    let changes: Vec<(f64, f64)> = zones.iter().map(|&(zone, sp)| (zone, sp.round())).collect();
    assert_eq!(changes, [(1.0, 25.0), (2.0, 300.0), (3.0, 600.0), (2.0, 595.0)]);
    assert!(pairs(&run, "zone.OUT", "tic.MV").all(|(zone, mv)| zone > 1.0 || mv <= 40.0));
}

#[test]
fn the_cold_group_alone_never_reaches_the_firing() {
    let run = Run::with(EXAMPLE, &[("zone.ZONE2", 900.0), ("zone.ZONE3", 1000.0)]);
    assert!(run.during("tic.PV", 0.0..6000.0).max() < 600.0);
    assert_eq!((run.at("program.SEG", 6000.0), run.at("program.GSK", 6000.0)), (5.0, 1.0));
}

#[test]
fn the_vent_is_open_for_the_drying() {
    let run = Run::of(EXAMPLE);
    let open: Vec<_> = pairs(&run, "vent.TEV1", "program.SEG").filter(|row| row.0 == 1.0).collect();
    assert!(open.iter().all(|&(_, segment)| segment == 3.0));
    assert!((minutes(&run, open.len()) - 10.0).abs() < 0.1);
}

#[test]
fn the_guaranteed_soak_makes_up_for_the_open_door() {
    assert!((minutes_of_firing(&Run::of(EXAMPLE)) - 15.0).abs() < 0.05);
    let unguarded = minutes_of_firing(&Run::with(EXAMPLE, &[("seg5.GSOAK1", 0.0)]));
    assert!(unguarded < 13.0, "{unguarded}");
}

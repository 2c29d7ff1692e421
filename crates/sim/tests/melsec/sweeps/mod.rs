//! What must hold on any plant and under any operator, for both sets of instructions.

mod case;

use loopwright_blocks::melsec::Derivative;
use loopwright_sim::{Project, Simulation};

use crate::record;
use crate::sweep::seeds;
use case::{Build, Case, shuffle};

#[derive(PartialEq)]
struct Trend {
    mv: Vec<f64>,
    man: Vec<f64>,
    sv: Vec<f64>,
    pvf: Vec<f64>,
    true_pv: Vec<f64>,
}

fn run(project: &Project) -> Trend {
    let mut simulation = Simulation::new(project).unwrap();
    let trace = record(&mut simulation, project.rows());
    assert_eq!(simulation.faults().count(), 0);
    let mut columns = trace.columns().map(|(_, values)| values.to_vec());
    let [mv, man, sv, pvf, true_pv] = std::array::from_fn(|_| columns.next().unwrap());
    Trend { mv: mv.into_iter().map(f64::round).collect(), man, sv, pvf, true_pv }
}

fn cases() -> impl Iterator<Item = Case> {
    let both =
        |seed| [Derivative::Complete, Derivative::Incomplete].map(|it| Case::random(seed, it));
    let announce = |case: &Case| println!("{:?} on {:?}", case.derivative, case.plant);
    seeds(5).flat_map(both).inspect(announce)
}

#[test]
fn pins_and_devices_give_the_same_trend_in_any_order() {
    for case in cases() {
        let (expected, rng) = (run(&case.project(Build::Pins)), &mut case.plant.rng());
        for build in [Build::Pins, Build::DeviceWires, Build::ReadAndWrite] {
            let mut project = case.project(build);
            shuffle(&mut project, rng);
            assert!(run(&project) == expected, "{build:?}: {}", project.to_json());
        }
    }
}

#[test]
fn a_loop_keeps_its_limits_changes_mode_without_a_bump_and_recovers() {
    let (mut changeovers, mut saturations) = (0, 0);
    for case in cases() {
        let trend = run(&case.project(Build::Pins));
        check_limits(&case, &trend);
        check_changes_to_manual(&trend);
        changeovers += check_changes_to_automatic(&case, &trend);
        saturations += usize::from(check_recovery(&case, &trend));
    }
    println!("{changeovers} changes to automatic, {saturations} saturations");
    assert!(changeovers > 0 && saturations > 0);
}

fn sample_rows(case: &Case, trend: &Trend) -> impl Iterator<Item = usize> + use<> {
    (0..trend.mv.len()).step_by(case.scans_a_sample)
}

/// MVLL and MVHL act on each sample in automatic.
fn check_limits(case: &Case, trend: &Trend) {
    let limits = case.constant("MVLL")..=case.constant("MVHL");
    for row in sample_rows(case, trend).filter(|&row| trend.man[row] == 0.0) {
        assert!(limits.contains(&trend.mv[row]), "row {row}: MV is {}", trend.mv[row]);
    }
}

fn check_changes_to_manual(trend: &Trend) {
    for row in (1..trend.mv.len()).filter(|&row| trend.man[row] > trend.man[row - 1]) {
        assert_eq!(trend.mv[row], trend.mv[row - 1], "row {row}");
    }
}

/// With the bumpless flag off, the first sample in automatic may answer only to what PV has done
/// since the last sample in manual. Gives the number of changes that were checked.
fn check_changes_to_automatic(case: &Case, trend: &Trend) -> usize {
    let (Trend { mv, man, sv, pvf, .. }, step) = (trend, case.scans_a_sample);
    let [kp, ts, ti, td] = ["KP", "TS", "TI", "TD"].map(|symbol| case.constant(symbol));
    let is_first_in_automatic = |&row: &usize| {
        let last = row - step;
        man[last] == 1.0 && man[last..=row].is_sorted_by(|a, b| a >= b) && man[row] == 0.0
    };
    let rows = sample_rows(case, trend).skip(2).filter(is_first_in_automatic);
    let mut checked = 0;
    for row in rows.filter(|&row| !case.keeps_sv && sv[row] == sv[row - step]) {
        // PVF is rounded, so each of its values may be half a count off.
        let [now, last, before] = [0, 1, 2].map(|back| pvf[row - back * step]);
        let proportional = (now - last).abs() + 1.0;
        let integral = ts / (10.0 * ti) * ((sv[row].clamp(0.0, 2000.0) - now).abs() + 0.5);
        let derivative = td / ts * ((now - 2.0 * last + before).abs() + 2.0);
        let allowed = kp / 100.0 * (proportional + integral + derivative) + 0.5;
        let from = mv[row - 1].clamp(case.constant("MVLL"), case.constant("MVHL"));
        assert!((mv[row] - from).abs() <= allowed, "row {row}: MV {from} to {}", mv[row]);
        checked += 1;
    }
    checked
}

/// MV leaves its limit on the first sample after SV comes back, and PV then settles. Tells whether
/// MV was at the limit.
fn check_recovery(case: &Case, trend: &Trend) -> bool {
    let mvhl = case.constant("MVHL");
    let was_saturated = trend.mv[case.release - 1] == mvhl;
    assert!(!was_saturated || trend.mv[case.release] < mvhl, "MV has wound up");
    let end = &trend.true_pv[trend.true_pv.len() * 19 / 20..];
    let error = end.iter().sum::<f64>() / end.len() as f64 - 1000.0;
    assert!(error.abs() < 2.0 + 20.0 * case.plant.noise, "PV ends {error} from SV");
    was_saturated
}

use std::fs;
use std::path::Path;

use loopwright_blocks::Kind;
use loopwright_sim::{Simulation, csv};

#[test]
fn every_case_gives_its_reference_trace() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/cases");
    let paths = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let traces: Vec<_> = paths.filter(|path| path.extension() == Some("csv".as_ref())).collect();
    assert_eq!(traces.len(), 12);
    for trace in traces {
        compare(&trace);
    }
}

fn compare(trace: &Path) {
    let file = fs::read(trace.with_extension("loop.json")).unwrap();
    let (project, mut simulation) = Simulation::load(&file).unwrap();
    let mut actual = String::new();
    csv::push_header(&simulation, &mut actual);
    simulation.run(project.rows(), |simulation| csv::push_row(simulation, &mut actual)).unwrap();

    let expected = fs::read_to_string(trace).unwrap();
    assert_eq!(actual.lines().count(), expected.lines().count(), "{trace:?}");
    let tolerances = simulation.pens().iter().map(|pen| match pen.field().kind {
        Kind::Real | Kind::Float => 0.02,
        Kind::Word => 1.0,
        _ => 0.0,
    });
    let tolerances: Vec<f64> = [0.0].into_iter().chain(tolerances).collect();
    for (actual, expected) in actual.lines().zip(expected.lines()) {
        assert_eq!(actual.split(',').count(), tolerances.len());
        for ((got, wanted), tolerance) in
            actual.split(',').zip(expected.split(',')).zip(&tolerances)
        {
            let is_close = match (got.parse::<f64>(), wanted.parse::<f64>()) {
                (Ok(got), Ok(wanted)) => (got - wanted).abs() <= *tolerance,
                _ => got == wanted,
            };
            assert!(is_close, "{trace:?}: got {actual}, expected {expected}");
        }
    }
}

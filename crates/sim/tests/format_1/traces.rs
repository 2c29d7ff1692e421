//! Each kept project gives its kept trace.

use std::fs;
use std::path::{Path, PathBuf};

use loopwright_sim::{Project, Simulation};

use crate::{FOLDER, departure};

/// A record shows the first row and the ends of this many parts of the run.
const PARTS: u64 = 8;

fn projects() -> Vec<PathBuf> {
    let entries = fs::read_dir(Path::new(FOLDER).join("projects")).unwrap();
    let paths = entries.map(|entry| entry.unwrap().path());
    let projects: Vec<_> = paths.filter(|path| path.extension() == Some("json".as_ref())).collect();
    assert!(!projects.is_empty());
    projects
}

fn load(path: &Path) -> (Project, Simulation) {
    Simulation::load(&fs::read(path).unwrap())
        .unwrap_or_else(|problems| panic!("{}:\n{problems}", path.display()))
}

#[test]
fn every_project_gives_its_trace() {
    let mut report = String::new();
    for path in projects() {
        let record = path.with_extension("").with_extension("csv");
        report += &departure(&record, &trace(&path), changed_cells);
    }
    assert!(report.is_empty(), "{report}");
}

#[test]
fn saving_a_project_again_loses_nothing() {
    for path in projects() {
        let (project, _) = load(&path);
        assert!(Project::from_json(&project.to_json()) == Ok(project), "{}", path.display());
    }
}

/// A line of times, then a line for each address. The sum over all scans covers those left out.
fn trace(path: &Path) -> Vec<String> {
    let (project, mut simulation) = load(path);
    let last_row = project.rows() - 1;
    let mut times = String::from("address");
    let mut lines = simulation.pen_addresses().to_vec();
    let mut sums = vec![0.0; lines.len()];
    for row in 0..=last_row {
        simulation.step().unwrap();
        let is_shown = (0..=PARTS).any(|part| row == last_row * part / PARTS);
        if is_shown {
            times += &format!(",{} s", simulation.time());
        }
        for ((pen, line), sum) in simulation.pens().iter().zip(&mut lines).zip(&mut sums) {
            *sum += simulation.number(pen);
            if is_shown {
                *line += &format!(",{}", simulation.value(pen));
            }
        }
    }
    let lines = lines.iter().zip(sums).map(|(line, sum)| format!("{line},{sum}"));
    [times + ",sum"].into_iter().chain(lines).collect()
}

fn changed_cells(recorded: &[&str], today: &[&str]) -> Vec<String> {
    if recorded.len() != today.len() {
        return vec![format!("it had {} lines, and now has {}", recorded.len(), today.len())];
    }
    let describe = |(old, new): (&&str, &&str)| {
        let address = old.split(',').next().unwrap();
        let mut cells = recorded[0].split(',').zip(old.split(',').zip(new.split(',')));
        match cells.find(|(_, (old, new))| old != new) {
            Some((column, (old, new))) => format!("{address}, {column}: was {old}, is {new}"),
            None => format!("was {old}, is {new}"),
        }
    };
    recorded.iter().zip(today).filter(|(old, new)| old != new).map(describe).collect()
}

//! What the palette drops for the Q4AR.

use loopwright_editor::{kit, palette};
use loopwright_sim::{Project, Simulation};

fn place(project: &mut Project, name: &str, answer: Option<&str>) -> Vec<String> {
    kit::place(project, &format!("q4ar/{name}"), answer, [0.0, 0.0]).unwrap()
}

fn answers(project: &Project, name: &str) -> Option<Vec<String>> {
    let question = kit::question(project, &format!("q4ar/{name}"))?;
    Some(question.answers.into_iter().map(|(_, label)| label).collect())
}

#[test]
fn every_loop_type_drops_running_with_one_faceplate_and_answers_its_input() {
    let extras = palette::entries().into_iter().filter(|entry| entry.symbol.is_empty());
    let loops: Vec<_> = extras.filter_map(|entry| entry.name.strip_prefix("q4ar/")).collect();
    assert_eq!(loops.len(), 13);
    for name in loops {
        let mut project = Project::default();
        let ids = place(&mut project, name, None);
        if project.port(&ids[0], "E1").is_some() {
            project.set_start(&format!("{}.E1", ids[0]), 20.0.into());
        }
        let mut simulation =
            Simulation::new(&project).unwrap_or_else(|why| panic!("{name}: {why}"));
        simulation.run(100, |_| {}).unwrap();

        let output = format!("{}.BW", project.blocks.last().unwrap().id);
        assert!(simulation.number(&simulation.probe(&output).unwrap()) > 5.0, "{name}");
        assert_eq!(ids.iter().flat_map(|id| simulation.faceplates(id)).count(), 1, "{name}");
        assert_eq!(simulation.faults().count(), 0, "{name}");
    }
}

#[test]
fn a_lone_instruction_makes_a_tag_when_none_suits_it() {
    let mut project = Project::default();
    place(&mut project, "loop-SMONI", None);
    assert_eq!(answers(&project, "S.R"), None);
    place(&mut project, "S.R", None);
    assert_eq!(project.table("LOOP2").unwrap().type_name, "q4ar/SR");
    assert_eq!(project.block("r").unwrap().tag.as_deref(), Some("LOOP2"));
}

#[test]
fn a_lone_instruction_is_offered_first_the_loops_that_lack_it() {
    let mut project = Project::default();
    place(&mut project, "loop-SIPD", None);
    place(&mut project, "S.PID", Some(""));
    let offered = answers(&project, "S.OUT1").unwrap();
    assert_eq!(offered, ["LOOP2 (SPID)", "A new loop tag", "LOOP1 (SIPD)"]);

    let ids = place(&mut project, "S.OUT1", Some("LOOP2"));
    assert_eq!((ids.len(), project.tables.len()), (1, 2));
    assert_eq!(project.block(&ids[0]).unwrap().tag.as_deref(), Some("LOOP2"));
}

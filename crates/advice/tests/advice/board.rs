//! What an editor shows, what is stored, and what a review may cost.

use std::rc::Rc;

use loopwright_advice::{Board, Review};
use loopwright_editor::edit;
use loopwright_sim::{BlockEntry, Wire};

use crate::signals::dropped_on_furnace;
use crate::*;

fn edit_to(board: &mut Board, project: &Project) {
    assert!(board.follow(Rc::new(project.clone())) && !board.is_current());
    board.post(review(project));
}

fn shown(board: &Board) -> Vec<String> {
    board.shown().into_iter().map(Advice::key).collect()
}

#[test]
fn a_half_built_diagram_is_left_in_peace_until_it_is_run() {
    let whole = dropped_on_furnace();
    let mut half = whole.clone();
    half.wires.pop();
    let mut board = Board::new(Rc::default());
    edit_to(&mut board, &half);
    assert!(shown(&board).is_empty());
    assert!(board.note_run());
    assert_eq!(shown(&board), ["units MV", "open-loop"]);
    edit_to(&mut board, &whole);
    assert_eq!(shown(&board), ["units MV", "units PV"]);
}

#[test]
fn moving_and_dismissing_need_no_new_review() {
    let mut project = dropped_on_furnace();
    let mut board = Board::new(Rc::default());
    edit_to(&mut board, &project);
    project.blocks[0].at = Some([40.0, 0.0]);
    board.shown()[0].set_dismissed(&mut project, true);
    assert!(!board.follow(Rc::new(project)) && board.is_current());
    assert_eq!((shown(&board), board.dismissed().len()), (vec!["units PV".to_owned()], 1));
}

#[test]
fn stored_dismissals_hold_and_survive_renaming() {
    let mut project = load("tests/format-1/projects/dismissed.loop.json");
    edit::rename(&mut project, "tic", "TIC7").unwrap();
    let mut project = Project::from_json(&project.to_json()).unwrap();
    let advice = review(&project);
    assert!(advice.len() == 3 && advice.iter().all(|piece| piece.is_dismissed(&project)));
    advice[0].set_dismissed(&mut project, false);
    assert!(!advice[0].is_dismissed(&project) && advice[1].is_dismissed(&project));
}

#[test]
fn problems_come_before_advice() {
    let mut project = dropped_on_furnace();
    project.blocks.push(BlockEntry::new("lost", "q4ar/S.PID"));
    assert!(review(&project).is_empty());
}

#[test]
fn the_longest_run_of_a_large_project_takes_a_bounded_number_of_slices() {
    let mut project = Project::default();
    (project.scan, project.duration) = (0.001, Some(1e9));
    for number in 0..1000 {
        let (tic, oven) = (format!("tic{number}"), format!("oven{number}"));
        project.wires.push(Wire::new(format!("{tic}.MV"), format!("{oven}.U")));
        project.wires.push(Wire::new(format!("{oven}.Y"), format!("{tic}.PV")));
        let mut controller = BlockEntry::new(tic, "melsec/PID_LOOP");
        controller.set.insert("SV", 800);
        project.blocks.extend([controller, BlockEntry::new(oven, "plant/FOPDT")]);
    }
    let mut review = Review::new(Rc::new(project), None);
    let slices = (1..).find(|_| review.advance().is_ready()).unwrap();
    assert!((100..2000).contains(&slices), "{slices}");
}

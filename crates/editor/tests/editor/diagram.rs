use std::rc::Rc;

use indexmap::IndexSet;
use loopwright_editor::diagram::{Diagram, Fold, Side};
use loopwright_editor::{Document, Point, drawing, edit, layout};
use loopwright_sim::{BlockEntry, Comment, Project, Wire};

use crate::samples::{OVEN, Q4AR_LOOP, blocks, diagram, document, examples, nodes};

fn assert_clear(name: &str, diagram: &Diagram) {
    for (index, node) in diagram.nodes.iter().enumerate() {
        let covered = diagram.nodes[..index].iter().find(|other| other.rect.overlaps(node.rect));
        assert!(covered.is_none(), "{name}: {} covers another box", node.id);
    }
    for route in &diagram.routes {
        for piece in route.pieces() {
            let wire = &route.wire;
            assert!(piece.width() == 0 || piece.height() == 0, "{name}: {wire:?} slants");
            let crossed = diagram.nodes.iter().find(|node| node.rect.overlaps(piece));
            assert!(crossed.is_none(), "{name}: {wire:?} runs through a box");
        }
    }
}

#[test]
fn every_example_is_laid_out_with_no_box_on_a_box_and_no_wire_through_one() {
    for (name, mut document) in examples() {
        assert_clear(&name, &diagram(document.project()));
        document.edit(layout::tidy);
        assert_clear(&name, &diagram(document.project()));
    }
}

#[test]
fn a_loop_reads_left_to_right_with_straight_wires_and_returns_beneath() {
    let mut project = Project::from_json(Q4AR_LOOP).unwrap();
    project.blocks.reverse();
    let drawn = diagram(Document::new(project).project());
    let boxes = ["in", "pid", "out", "heater"].map(|id| drawn.node(id).unwrap().rect);
    assert!(boxes.windows(2).all(|pair| pair[0].right < pair[1].left));
    assert!(drawn.routes[1..].iter().all(|route| route.points.len() == 2));
    let lane = drawn.routes[0].pieces().max_by_key(|piece| piece.width()).unwrap();
    assert!(boxes.iter().all(|rect| rect.bottom < lane.top));
}

#[test]
fn a_wire_goes_around_a_block_in_its_way() {
    let mut document = blocks(&["plant/FOPDT", "melsec/PID_LOOP", "plant/FOPDT"]);
    document.edit(|project| {
        for (block, at) in project.blocks.iter_mut().zip([[0.0, 0.0], [250.0, -20.0], [550.0, 0.0]])
        {
            block.at = Some(at);
        }
        project.wires =
            vec![Wire::new("a.Y", "c.U"), Wire::new("c.Y", "a.U"), Wire::new("b.MV", "a.D")];
    });
    let drawn = diagram(document.project());
    assert_clear("three blocks", &drawn);
    let lane =
        |index: usize| drawn.routes[index].pieces().max_by_key(|piece| piece.width()).unwrap().top;
    assert_eq!(IndexSet::from([lane(0), lane(1), lane(2)]).len(), 3, "two wires share a lane");
}

#[test]
fn seldom_used_pins_fold_away_unless_they_are_wired() {
    let mut document = blocks(&["dmc50/PID_CAS", "plant/CONSTANT"]);
    let folded = diagram(document.project()).nodes[0].clone();
    let unfolded = Diagram::new(document.project(), &["a".to_owned()].into()).nodes[0].clone();
    assert_eq!(folded.fold, Fold::Closed { hidden: unfolded.pins.len() - folded.pins.len() });
    assert!(folded.pins.len() < 14 && unfolded.pins.len() >= 19);
    assert!(folded.pin(Side::Input, "M_PID").is_none());

    document.try_edit(|project| edit::connect(project, Wire::new("b.Y", "a.M_PID"))).unwrap();
    assert!(diagram(document.project()).nodes[0].pin(Side::Input, "M_PID").is_some());
}

#[test]
fn a_wire_from_a_device_is_a_short_lead() {
    let mut document = document(OVEN);
    document.edit(|project| project.wires.push(Wire::new("D100", "tic.MVMAN")));
    assert_eq!(diagram(document.project()).routes[2].loose, Some(Side::Output));
}

fn chain(length: usize) -> Document {
    let mut project = Project::default();
    project.blocks = (0..length).map(|n| BlockEntry::new(format!("b{n}"), "plant/FOPDT")).collect();
    project.wires =
        (1..length).map(|n| Wire::new(format!("b{}.Y", n - 1), format!("b{n}.U"))).collect();
    Document::new(project)
}

#[test]
fn dragging_one_of_200_blocks_changes_only_it_and_its_wires() {
    let before = diagram(chain(200).project());
    assert_clear("a chain", &before);
    let after = before.moved(&nodes(&["b100"]), Point::new(10, 30));
    let boxes = before.nodes.iter().zip(&after.nodes).filter(|(a, b)| !Rc::ptr_eq(a, b));
    let routes = before.routes.iter().zip(&after.routes).filter(|(a, b)| !Rc::ptr_eq(a, b));
    assert_eq!((boxes.count(), routes.count()), (1, 2));
}

#[test]
fn the_longest_chain_is_laid_out_in_bands() {
    let bounds = diagram(chain(5000).project()).bounds().unwrap();
    assert!(bounds.width() < 8 * bounds.height(), "{bounds:?}");
}

#[test]
fn markup_in_names_and_notes_stays_text_in_the_svg() {
    let mut document = document(OVEN);
    document.rename("tic", "<b a=\"&\">").unwrap();
    document.edit(|project| {
        project.comments.push(Comment::new("<script>x</script>\u{1}]]>", [0.0, 300.0]))
    });
    let svg = drawing::export(&diagram(document.project()), "<i>", &|_| "<u>".into());

    let parsed = roxmltree::Document::parse(&svg).unwrap();
    let tags: IndexSet<&str> = parsed.descendants().map(|node| node.tag_name().name()).collect();
    assert_eq!(tags, ["", "circle", "g", "path", "rect", "style", "svg", "text", "title"].into());
    for text in ["<b a=\"&\">", "<script>x</script>", "<i>", "<u>"] {
        assert!(
            parsed.descendants().any(|node| node.text().is_some_and(|all| all.starts_with(text))),
            "{text}"
        );
    }
}

use loopwright_blocks::Kind;
use loopwright_editor::edit::{self, Fit};
use loopwright_editor::{Document, Point, kit, palette};
use loopwright_sim::{Project, Simulation, Wire};

use crate::samples::{OVEN, Q4AR_LOOP, assert_sound, blocks, diagram, document, nodes, wires};

fn connect(document: &mut Document, from: &str, to: &str) {
    document.try_edit(|project| edit::connect(project, Wire::new(from, to))).unwrap();
}

#[test]
fn every_palette_item_drops_twice_into_a_project_that_runs() {
    for entry in palette::entries() {
        let mut document = Document::new(Project::default());
        for y in [0, 1000] {
            let question = kit::question(document.project(), entry.name);
            let answer = question.as_ref().map(|question| question.answers[0].0.as_str());
            let at = Point::new(100, y);
            document
                .add(|project| edit::drop_item(project, (entry.name, answer), at, None))
                .unwrap();
            assert!(!document.selection().is_empty(), "{}", entry.name);
            assert_sound(document.project());
        }
    }
}

#[test]
fn placing_a_controller_trends_its_sv_pv_and_mv() {
    let mut project = Project::default();
    kit::place(&mut project, "melsec/PID_LOOP", None, [0.0, 0.0]).unwrap();
    assert_eq!(project.trend, ["pid_loop.SV", "pid_loop.PV", "pid_loop.MV"]);
    kit::place(&mut project, "dmc50/PID_A", None, [0.0, 200.0]).unwrap();
    assert_eq!(project.trend[3..], ["pid_a.SP", "pid_a.PV", "pid_a.MV"]);
}

#[test]
fn the_search_puts_the_nearest_name_first() {
    let first = |query| palette::search(query).first().map(|entry| entry.name);
    assert_eq!(first("ton"), Some("dmc50/TON"));
    assert_eq!(first("s.pid"), Some("q4ar/S.PID"));
    assert_eq!(first("LAG dead"), Some("plant/FOPDT"));
    assert_eq!(first("dmc50/add"), Some("dmc50/ADD"));
    assert_eq!(first("no such thing at all"), None);
}

#[test]
fn every_reference_follows_a_rename() {
    let mut document = document(Q4AR_LOOP);
    document.rename("TIC1", "FIC7").unwrap();
    document.rename("heater", "oven").unwrap();
    let json = document.project().to_json();
    assert!(!json.contains("TIC1") && !json.contains("heater"), "{json}");
    assert_eq!((json.matches("FIC7").count(), json.matches("oven").count()), (7, 5));
    assert_sound(document.project());

    assert_eq!(document.rename("in", "pid"), Err("the name \"pid\" is taken".into()));
    assert!(document.rename("in", "a.b").unwrap_err().contains("dot"));
}

#[test]
fn a_tag_goes_with_the_last_of_its_blocks() {
    let mut document = document(Q4AR_LOOP);
    document.select(nodes(&["in", "out"]));
    document.delete_selection();
    assert_eq!(document.project().tables.len(), 1);

    document.select_id("pid");
    document.delete_selection();
    let project = document.project();
    assert!(project.tables.is_empty() && project.wires.is_empty() && project.set.is_empty());
    assert_eq!(project.trend, ["heater.Y"]);
    assert_eq!(project.events[0].set, [("heater.D", 2)].into_iter().collect());
}

#[test]
fn fewer_inputs_keep_the_other_wires() {
    let mut document = blocks(&["plant/CONSTANT", "dmc50/ADD"]);
    document.try_edit(|project| edit::set_inputs(project, "b", 4)).unwrap();
    for input in ["b.IN1", "b.IN3", "b.IN4"] {
        connect(&mut document, "a.Y", input);
    }
    document.try_edit(|project| edit::set_inputs(project, "b", 3)).unwrap();
    assert_eq!(wires(document.project()), ["a.Y > b.IN1", "a.Y > b.IN3"]);
    assert!(document.try_edit(|project| edit::set_inputs(project, "b", 33)).is_err());
}

#[test]
fn a_new_wire_replaces_the_old_one_and_the_events_of_its_input() {
    let mut document = document(OVEN);
    connect(&mut document, "tic.PVF", "oven.U");
    connect(&mut document, "tic.MV", "oven.D");
    let project = document.project();
    assert_eq!(wires(project), ["oven.Y > tic.PV", "tic.PVF > oven.U", "tic.MV > oven.D"]);
    assert_eq!(project.events.len(), 1);
    assert_sound(project);
}

#[test]
fn the_first_wire_gives_an_operator_its_type_and_the_second_needs_a_converter() {
    let mut document = blocks(&["dmc50/CTU", "dmc50/ADD", "dmc50/SQRT"]);
    connect(&mut document, "a.CV", "b.IN1");
    assert_eq!(document.project().blocks[1].of, Some(Kind::Dint));

    let wire = Wire::new("c.Q", "b.IN2");
    let fit = edit::fit(document.project(), &wire);
    assert!(
        matches!(fit, Fit::Converted { converter: "dmc50/ANA", of: Kind::Real, .. }),
        "{fit:?}"
    );
    assert!(fit.objection().unwrap().starts_with("REAL cannot feed DINT"));

    document.edit(|project| project.set_start("c.IN", 2_250_000.into()));
    document.try_edit(|project| edit::connect_through(project, &wire)).unwrap();
    let mut simulation = Simulation::new(document.project()).unwrap();
    simulation.step().unwrap();
    assert_eq!(simulation.number(&simulation.probe("b.Q").unwrap()), 1500.0);
}

#[test]
fn an_operator_also_takes_its_type_from_what_it_feeds() {
    let mut document = blocks(&["dmc50/ADD", "dmc50/CTU"]);
    connect(&mut document, "a.Q", "b.PV");
    assert_eq!(document.project().blocks[0].of, Some(Kind::Dint));
    assert_sound(document.project());
}

#[test]
fn a_tag_item_feeds_a_pin_and_takes_a_wire() {
    let mut document = document(Q4AR_LOOP);
    connect(&mut document, "TIC1.MV", "heater.D");
    connect(&mut document, "heater.Y", "TIC1.MH");
    assert_sound(document.project());
    assert!(diagram(document.project()).routes.iter().all(|route| route.loose.is_none()));
}

#[test]
fn a_block_dropped_on_a_wire_goes_into_it_and_makes_room() {
    let mut document = document(OVEN);
    let wire = Wire::new("tic.MV", "oven.U");
    let at = Point::new(260, 60);
    document
        .add(|project| edit::drop_item(project, ("plant/VALVE", None), at, Some(&wire)))
        .unwrap();
    assert_eq!(
        wires(document.project()),
        ["oven.Y > tic.PV", "tic.MV > valve.U", "valve.Y > oven.U"]
    );
    let drawn = diagram(document.project());
    let [tic, valve, oven] = ["tic", "valve", "oven"].map(|id| drawn.node(id).unwrap().rect);
    assert!(tic.right + 30 < valve.left && valve.right + 30 < oven.left);

    document.undo();
    assert_eq!(document.project(), crate::samples::document(OVEN).project());
}

#[test]
fn a_whole_loop_lands_clear_of_what_is_there() {
    let mut document = document(OVEN);
    let at = Point::new(-200, 60);
    document.add(|project| edit::drop_item(project, ("q4ar/loop-SPID", None), at, None)).unwrap();
    let drawn = diagram(document.project());
    assert!(drawn.nodes[2..].iter().all(|node| node.rect.top > drawn.nodes[0].rect.bottom));
}

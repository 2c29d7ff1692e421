use fastrand::Rng;
use loopwright_blocks::Kind;
use loopwright_editor::diagram::Side;
use loopwright_editor::{Document, Item, Point, Selection, clipboard, edit, layout, link, palette};
use loopwright_sim::{Comment, Event, Project, Simulation};

use crate::samples::{OVEN, Q4AR_LOOP, diagram, document};

#[test]
fn any_run_of_edits_undoes_and_redoes_and_every_state_survives_a_file_and_a_link() {
    let mut changes = 0;
    for seed in 0..16 {
        let mut random = Rng::with_seed(seed);
        let mut document = document([OVEN, Q4AR_LOOP][seed as usize % 2]);
        let mut states = vec![document.shared()];
        for _ in 0..30 {
            random_edit(&mut document, &mut random);
            let project = document.shared();
            if states.last() != Some(&project) {
                assert_eq!(
                    Project::from_json(&project.to_json()).as_ref(),
                    Ok(&*project),
                    "seed {seed}"
                );
                assert_no_dangling_names(&project, seed);
                states.push(project);
            }
        }
        let unpacked = link::unpack(&link::pack(document.project())).unwrap();
        assert_eq!(&Project::from_bytes(&unpacked).unwrap(), document.project(), "seed {seed}");

        for state in states.iter().rev().skip(1) {
            assert!(document.undo());
            assert_eq!(document.project(), &**state, "seed {seed}");
        }
        assert!(!document.can_undo());
        for state in &states[1..] {
            assert!(document.redo());
            assert_eq!(document.project(), &**state, "seed {seed}");
        }
        changes += states.len();
    }
    assert!(changes > 250, "only {changes} of the edits changed anything");
}

fn assert_no_dangling_names(project: &Project, seed: u64) {
    let (simulation, _) = Simulation::lenient(project);
    let ends = project.wires.iter().flat_map(|wire| [&*wire.from, &*wire.to]);
    let sets = project.events.iter().map(|event| &event.set).chain([&project.set]);
    let settings = sets.flat_map(|set| set.iter().map(|(address, _)| address));
    for address in ends.chain(settings).chain(project.trend.iter().map(String::as_str)) {
        let exists = match address.split_once('.') {
            Some((id, name)) => project.port(id, name).is_some(),
            None => simulation.probe(address).is_ok(),
        };
        assert!(exists, "seed {seed}: {address} names nothing");
    }
}

fn random_edit(document: &mut Document, random: &mut Rng) {
    let project = document.shared();
    let drawn = diagram(&project);
    assert_eq!(drawn.routes.len(), project.wires.len());
    let wires = project.wires.iter().cloned().map(Item::Wire);
    let some: Selection =
        drawn.everything().into_iter().chain(wires).filter(|_| random.u8(..6) == 0).collect();
    let mut any_id = || random.choice(&drawn.nodes).map(|node| node.id.clone()).unwrap_or_default();
    let (id, other) = (any_id(), any_id());
    let output = random.choice(edit::ends(&project, &id, Side::Output));
    let input = random.choice(edit::ends(&project, &other, Side::Input));
    let wire = output.zip(input).map(|((output, _), (input, _))| output.wire_to(&input));
    let at = Point::new(random.i32(-500..500), random.i32(-500..500));
    let text =
        *random.choice(&["x", "<b>&\"</b>", "温度 1", "a.b", "", "tic", "two\nlines"]).unwrap();

    // A refused edit is as good a test as one that is made.
    let _ = match random.u8(..14) {
        0..=2 => {
            let (name, onto) =
                (random.choice(palette::entries()).unwrap().name, random.choice(&project.wires));
            document.add(|project| edit::drop_item(project, (name, None), at, onto))
        }
        3..=5 => {
            document.try_edit(|project| edit::connect_through(project, &wire.ok_or("no pins")?))
        }
        6 => document.rename(&id, text),
        7 => document.try_edit(|project| edit::set_inputs(project, &id, random.usize(..6))),
        8 => document.try_edit(|project| edit::set_of(project, &id, Kind::Dint)),
        9 => {
            document.add(|project| Ok(edit::write_note(project, Some(random.usize(..3)), at, text)))
        }
        10 => document.add(|project| {
            let clip = clipboard::copy(project, &some).ok_or("nothing to copy")?;
            clipboard::paste(project, Project::from_json(&clip.to_json()).unwrap(), None)
        }),
        kind => {
            document.select(some.clone());
            match kind {
                11 => document.delete_selection(),
                12 => document.edit(|project| edit::move_by(project, &some, at)),
                _ => document.edit(layout::tidy),
            }
            Ok(())
        }
    };
}

#[test]
fn a_slider_drag_is_one_step() {
    let mut document = document(OVEN);
    let before = document.shared();
    document.edit(|project| project.set_start("tic.KP", 200.into()));
    for gain in 201..210 {
        document.amend(|project| project.set_start("tic.KP", gain.into()));
    }
    assert!(document.undo());
    assert_eq!(document.shared(), before);
    assert!(!document.can_undo());
}

#[test]
fn an_edit_that_fails_or_changes_nothing_leaves_no_step() {
    let mut document = document(OVEN);
    let refused: Result<(), _> = document.try_edit(|project| {
        project.blocks.clear();
        Err("no".into())
    });
    document.edit(|project| project.set_start("tic.SV", 800.into()));
    assert!(refused.is_err() && !document.can_undo());
    assert_eq!(document.project().blocks.len(), 2);
}

#[test]
fn the_history_of_a_large_project_is_bounded() {
    let mut document = document(OVEN);
    for digit in 0..40 {
        document.edit(|project| project.notes = digit.to_string().repeat(2_000_000));
    }
    let steps = std::iter::from_fn(|| document.undo().then_some(())).count();
    assert!((5..20).contains(&steps), "{steps} steps of 4 MB each are kept");
}

#[test]
fn undo_brings_the_selection_back() {
    let mut document = document(OVEN);
    document.select_id("oven");
    document.delete_selection();
    assert_eq!(document.selected_id(), None);
    document.undo();
    assert_eq!(document.selected_id(), Some("oven"));
}

#[test]
fn an_edit_past_a_limit_is_refused_and_changes_nothing() {
    let mut document = document(OVEN);
    let before = document.shared();
    let outcome = document.try_edit(|project| {
        project.trend.resize(5001, "tic.PV".into());
        Ok(())
    });
    assert_eq!(outcome.unwrap_err(), "a project holds at most 5,000 trended values");
    assert_eq!(document.shared(), before);
}

#[test]
fn no_edit_makes_a_project_that_could_not_be_opened_again() {
    let mut document = document(OVEN);
    let refusal = document.try_edit(|project| {
        project.notes = "x".repeat(10_000_000);
        Ok(())
    });
    assert_eq!(refusal, Err("a project holds at most 10 MB".into()));
    assert_eq!(document.check_room_for_event(), Ok(()));

    document.edit(|project| project.notes = "x".repeat(9_995_000));
    assert_eq!(document.check_room_for_event(), Err("a project holds at most 10 MB"));
    document.undo();
    document.edit(|project| project.events = vec![Event::new(1.0, Default::default()); 200_000]);
    assert_eq!(document.check_room_for_event(), Err("a project holds at most 200,000 events"));
}

#[test]
fn notes_are_deleted_in_whatever_order_they_were_selected() {
    let mut document = document(OVEN);
    let notes = ["a", "b", "c", "d"].map(|text| Comment::new(text, [0.0, 0.0]));
    document.edit(|project| project.comments = notes.to_vec());
    document.select([2, 0, 3].map(Item::Note).into());
    document.delete_selection();
    assert_eq!(document.project().comments, notes[1..2]);
}

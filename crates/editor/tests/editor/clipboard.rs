use loopwright_editor::tables_of;
use loopwright_editor::{Document, clipboard, kit};
use loopwright_sim::{Project, Value};

use crate::samples::{Q4AR_LOOP, assert_sound, diagram, document, nodes, wires};

/// Through text, as between tabs.
fn copy(project: &Project, ids: &[&str]) -> Project {
    Project::from_json(&clipboard::copy(project, &nodes(ids)).unwrap().to_json()).unwrap()
}

fn paste(document: &mut Document, clip: Project) {
    document.add(|project| clipboard::paste(project, clip, None)).unwrap();
    assert_sound(document.project());
}

#[test]
fn a_copied_loop_keeps_its_inner_wires_and_gets_a_tag_of_its_own() {
    let mut document = document(Q4AR_LOOP);
    let clip = copy(document.project(), &["in", "pid", "out"]);
    paste(&mut document, clip);

    let project = document.project();
    assert_eq!(wires(project)[4..], ["in2.BW > pid2.E1", "pid2.BW > out2.E1"]);
    assert_eq!(project.block("pid2").unwrap().tag.as_deref(), Some("TIC2"));
    assert_eq!(project.table("TIC2").unwrap().set, project.table("TIC1").unwrap().set);
    assert_eq!(project.set.get("TIC2.SV"), Some(&Value::from(40)));
    assert_eq!(*document.selection(), nodes(&["in2", "pid2", "out2", "TIC2"]));

    let boxes: Vec<_> = diagram(project).boxes().map(|(_, rect)| rect).collect();
    let overlaps = |rect| boxes.iter().filter(|other| other.overlaps(rect)).count();
    assert!(boxes.iter().all(|&rect| overlaps(rect) == 1));
}

#[test]
fn one_block_of_a_loop_returns_to_its_tag_or_takes_the_tag_along() {
    let mut here = document(Q4AR_LOOP);
    let clip = copy(here.project(), &["pid"]);
    here.select_id("pid");
    here.delete_selection();
    paste(&mut here, clip.clone());
    assert_eq!(here.project().tables.len(), 1);
    assert_eq!(here.project().block("pid").unwrap().tag.as_deref(), Some("TIC1"));

    let mut elsewhere = Document::new(Project::default());
    paste(&mut elsewhere, clip);
    assert_eq!(elsewhere.project().table("TIC1").unwrap().set.get("P"), Some(&1.8.into()));
}

#[test]
fn a_copied_dmc50_block_has_equal_tables_in_groups_of_its_own() {
    for name in ["dmc50/PID_A", "dmc50/PID_CAS", "dmc50/TBL"] {
        let mut document = Document::new(Project::default());
        let id = document
            .try_edit(|project| kit::place(project, name, None, [0.0, 0.0]))
            .unwrap()
            .remove(0);
        let clip = copy(document.project(), &[&id]);
        paste(&mut document, clip);

        let project = document.project();
        let [original, copied] =
            [&id, &format!("{id}2")].map(|id| tables_of(project, project.block(id).unwrap()));
        assert!(!original.is_empty() && original.len() == copied.len(), "{name}");
        for (original, copied) in original.iter().zip(&copied) {
            let [original, copied] = [original, copied].map(|id| project.table(id).unwrap());
            assert_eq!((&original.type_name, &original.set), (&copied.type_name, &copied.set));
            assert_ne!(original.group, copied.group, "{name}");
        }
    }
}

#[test]
fn a_copied_pattern_takes_its_segments_to_the_next_pattern() {
    let mut document = Document::new(Project::default());
    document.try_edit(|project| kit::place(project, "dmc50/PTN_MAIN", None, [0.0, 0.0])).unwrap();
    let patterns = |project: &Project| -> Vec<String> {
        let setups = project.tables.iter().filter(|table| table.type_name == "dmc50/PATTERN_SETUP");
        setups.map(|table| table.id.clone()).collect()
    };
    document.edit(|project| project.set_start(&format!("{}.LINK", patterns(project)[0]), 1.into()));
    let clip = copy(document.project(), &["ptn_main"]);
    paste(&mut document, clip);

    let project = document.project();
    assert_eq!(project.block("ptn_main2").unwrap().set.get("PTN_"), Some(&2.into()));
    let segments = project.tables.iter().filter(|table| table.type_name == "dmc50/SEGMENT_SETUP");
    let groups: Vec<i32> = segments.filter_map(|table| table.group).collect();
    assert_eq!(groups, [101, 102, 103, 104, 201, 202, 203, 204]);
    let link = |id: &String| project.table(id).unwrap().set.get("LINK").cloned();
    assert_eq!(
        patterns(project).iter().map(link).collect::<Vec<_>>(),
        [Some(1.into()), Some(2.into())]
    );
}

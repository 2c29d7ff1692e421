use super::*;

const ID: &str = "plant/FOPDT";

const LESSON: &str = "---
summary: A lag.
play: tank.K 0..5 step 0.5
---
It is like [[FOPDT]].

## What it computes
```math
Y = K U
```

## Try it
Move the gain.

## Task
```task
check: tank.Y = 3 +- 0.01 | It settles at 3
solution: tank.K = 3
```

## The usual mistake
Haste.
";

const PROJECT: &str = r#"{"format": 1, "scan": 1, "duration": 20,
    "blocks": [{"id": "tank", "type": "plant/FOPDT", "set": {"U": 1, "TAU": 1}}]}"#;

/// The problems of the lesson above once `old` has become `new` in it or its project.
fn problems(old: &str, new: &str) -> String {
    let files = [("md", LESSON), ("loop.json", PROJECT)];
    let files = files.map(|(kind, text)| (format!("lessons/{ID}.{kind}"), text.replace(old, new)));
    audit(&Library::new(files.into()), ID).problems.join("\n")
}

#[test]
fn every_block_has_a_sound_lesson_and_so_has_every_tutorial() {
    let library = Library::load().unwrap();
    let problems = |id| audit(&library, id).problems.into_iter().map(move |why| (id, why));
    let problems: Vec<_> = library.ids().into_iter().flat_map(problems).collect();
    assert!(problems.is_empty(), "{problems:#?}");
    assert_eq!(shared_sentences(&library), []);
}

#[test]
fn a_block_without_a_lesson_is_found() {
    let library = Library::new(BTreeMap::new());
    assert!(library.ids().contains(&ID));
    assert_eq!(audit(&library, ID).problems, ["there is no lesson"]);
}

#[test]
fn each_fault_of_a_lesson_is_found() {
    assert_eq!(problems("Haste", "Hurry"), "");
    let faults = [
        ("[[FOPDT]]", "[[FOPTD]]", "`plant/FOPTD` is dead"),
        ("summary: A lag.", "summary: A lag.\nsee: q4ar/NONE", "`q4ar/NONE` is dead"),
        (r#"plant/FOPDT", "set": {"U": 1, "TAU": 1}"#, r#"dmc50/TON""#, "not contain the block"),
        (r#""TAU": 1"#, r#""TAU": -1"#, "out of range"),
        (r#""U": 1,"#, r#""U": 1e300,"#, "does not run"),
        ("3 +- 0.01", "3 +- 2.5", "passed before anything is changed"),
        ("tank.K = 3", "tank.K = 4", "with the solution"),
        ("0..5 step 0.5", "0..2 step 0.5", "no control can set tank.K to 3"),
        ("0..5 step 0.5", "2..5 step 0.5", "starts at 1"),
        ("## The usual mistake", "## Other", "\"## The usual mistake\" is missing"),
    ];
    for (old, new, expected) in faults {
        let found = problems(old, new);
        assert!(found.contains(expected), "{new} gave: {found}");
    }
}

#[test]
fn a_template_is_found() {
    let text =
        "---\nsummary: x\n---\nThis block is a very useful block that does what its name says.";
    let files = ["A", "B", "C"].map(|name| (format!("lessons/q4ar/{name}.md"), text.to_owned()));
    assert_eq!(shared_sentences(&Library::new(files.into())).len(), 1);
}

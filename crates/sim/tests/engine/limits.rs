use crate::{json, load, report};

fn blocks(count: usize) -> String {
    let block = |index| format!(r#"{{"id": "b{index}", "type": "dmc50/ABS"}}"#);
    format!(r#""blocks": [{}]"#, (0..count).map(block).collect::<Vec<_>>().join(","))
}

#[test]
fn five_thousand_blocks_load_and_one_more_does_not() {
    assert_eq!(load(&blocks(5000)).1.run_order().count(), 5000);
    assert_eq!(report(json(&blocks(5001))), "blocks: 5001 entries are over the limit of 5,000");
}

#[test]
fn too_many_events_or_bytes_are_refused() {
    let events = vec![r#"{"t":0,"set":{}}"#; 200_001].join(",");
    let text = report(json(&format!(r#""blocks": [], "events": [{events}]"#)));
    assert_eq!(text, "events: 200001 entries are over the limit of 200,000");
    assert_eq!(report(vec![b' '; 10_000_001]), "file: the project is over the limit of 10 MB");
}

#[test]
fn the_scan_is_from_a_millisecond_to_a_minute() {
    for scan in ["0", "0.0009", "60.001", "-1", "1e300"] {
        let text = report(format!(r#"{{"format": 1, "scan": {scan}, "blocks": []}}"#));
        assert_eq!(text, format!("scan: {scan} s is outside the limits of 1 ms to 60 s"));
    }
}

#[test]
fn dead_times_share_ten_million_samples_also_through_events() {
    let plant = |id, theta| {
        format!(r#"{{"id": "{id}", "type": "plant/FOPDT", "set": {{"THETA": {theta}}}}}"#)
    };
    let limit = "the dead times are over the limit of 10 million samples";
    let text =
        report(json(&format!(r#""blocks": [{}, {}]"#, plant("a", 9), plant("b", 9_999_992))));
    assert!(text.starts_with(&format!("blocks[1]: {limit}")), "{text}");

    let keys = format!(
        r#""blocks": [{}], "events": [{{"t": 5, "set": {{"a.THETA": 1e9}}}}]"#,
        plant("a", 0)
    );
    assert!(report(json(&keys)).contains(limit));

    let (_, mut simulation) = load(&format!(r#""blocks": [{}]"#, plant("a", 0)));
    assert!(simulation.set("a.THETA", 1e9).unwrap_err().message.starts_with(limit));
    assert_eq!(simulation.set("a.THETA", 5), Ok(()));
}

#[test]
fn deep_nesting_is_refused() {
    assert!(report("[".repeat(1_000_000)).ends_with("it is nested past the limit of 128 levels"));
}

#[test]
fn a_flood_of_problems_is_cut_short() {
    let wires = vec!["0"; 5000].join(",");
    let text = report(json(&format!(r#""blocks": [], "wires": [{wires}]"#)));
    assert_eq!(text.lines().count(), 1001);
    assert!(text.ends_with("only the first 1,000 problems are listed"));
}

#[test]
fn the_nearest_id_is_found_among_thousands() {
    let text = report(json(&format!(r#"{}, "trend": ["bb4321.Q"]"#, blocks(5000))));
    assert!(text.ends_with(r#"did you mean "b4321"?"#), "{text}");
}

#[test]
fn the_other_lists_have_limits_too() {
    for (key, most, limit) in [
        ("tables", 5000, "5,000"),
        ("comments", 5000, "5,000"),
        ("trend", 5000, "5,000"),
        ("wires", 200_000, "200,000"),
    ] {
        let entries = vec!["0"; most + 1].join(",");
        let text = report(json(&format!(r#""blocks": [], "{key}": [{entries}]"#)));
        assert_eq!(text, format!("{key}: {} entries are over the limit of {limit}", most + 1));
    }
}

#[test]
fn times_and_ids_have_limits() {
    for keys in [r#""duration": 1.1e9"#, r#""events": [{"t": 1.1e9, "set": {}}]"#] {
        let text = report(json(&format!(r#""blocks": [], {keys}"#)));
        assert!(text.ends_with("the limit of 1e9 seconds"), "{text}");
    }
    let text = report(json(&blocks(1).replace("b0", &"b".repeat(65))));
    assert!(text.ends_with("an id has at most 64 characters"), "{text}");
}

#[test]
fn events_that_keep_changing_a_very_long_dead_time_do_not_hang_the_run() {
    let event = |t: u32| format!(r#"{{"t": {t}, "set": {{"a.THETA": {}}}}}"#, t % 3 * 4_000_000);
    let events: Vec<String> = (0..=30_000).map(event).collect();
    let plant = r#"{"id": "a", "type": "plant/FOPDT", "set": {"U": 7, "TAU": 0}}"#;
    let (_, mut simulation) =
        load(&format!(r#""blocks": [{plant}], "events": [{}]"#, events.join(",")));
    simulation.run(30_002, |_| {}).unwrap();
    assert_eq!(simulation.get("a.Y"), Ok(7.into()));
}

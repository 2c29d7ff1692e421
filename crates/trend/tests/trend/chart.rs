use std::ops::Range;

use loopwright_trend::chart::{Anchor, Chart, Ink, Point, Shape, Stroke, Subject};
use loopwright_trend::{Duty, Recording, text};

use crate::{LOOP, project, record};

fn subject(run: &Recording, seconds: Range<f64>) -> Subject<'_> {
    let size = (664.0, 300.0);
    Subject {
        run,
        earlier: vec![],
        hidden: &[],
        events: vec![],
        seconds,
        cursor: None,
        size,
        density: 1.0,
    }
}

fn points(subject: &Subject, wanted: Ink, drawn: Stroke) -> Vec<Point> {
    let lines = Chart::default().draw(subject).into_iter().filter_map(|shape| match shape {
        Shape::Line { points, ink, stroke } if (ink, stroke) == (wanted, drawn) => Some(points),
        _ => None,
    });
    lines.flatten().collect()
}

fn heights(points: &[Point]) -> (f64, f64) {
    points.iter().fold((f64::MAX, f64::MIN), |(top, bottom), &(_, y)| (top.min(y), bottom.max(y)))
}

#[test]
fn pv_is_drawn_above_mv_and_a_ghost_shares_its_scale() {
    let run = record(&project(LOOP));
    let subject = Subject { earlier: vec![(&run, Stroke::Ghost)], ..subject(&run, 0.0..200.0) };
    let pv = points(&subject, Ink::Duty(Duty::Pv), Stroke::Live);
    assert!(heights(&pv).1 < heights(&points(&subject, Ink::Duty(Duty::Mv), Stroke::Live)).0);
    assert_eq!(pv, points(&subject, Ink::Duty(Duty::Pv), Stroke::Ghost));
}

#[test]
fn a_long_noisy_run_costs_two_points_a_pixel_and_shows_a_one_scan_spike() {
    let run = record(&project(
        r#"{"format": 1, "scan": 1, "duration": 600000,
        "blocks": [{"id": "s", "type": "plant/SENSOR", "set": {"NOISE": 1}}],
        "events": [{"t": 100000, "set": {"s.FAULT": 2, "s.BURNOUT": 500}}, {"t": 100001, "set": {"s.FAULT": 0}}],
        "trend": ["s.Y", "s.FAULT"]}"#,
    ));
    let subject = subject(&run, 0.0..600_000.0);
    let line = points(&subject, Ink::Other(0), Stroke::Live);
    assert!((600..=1204).contains(&line.len()), "{}", line.len());
    let high: Vec<_> = line.iter().filter(|(_, y)| *y < 70.0).collect();
    assert!(!high.is_empty() && high.iter().all(|(x, _)| (x - 150.0).abs() <= 1.0), "{high:?}");

    let is_pulse = |shape: &Shape| matches!(shape, Shape::Box { from, ink: Ink::Other(1), .. } if (from.0 - 150.0).abs() <= 1.0);
    assert!(Chart::default().draw(&subject).iter().any(is_pulse));
}

#[test]
fn a_held_value_steps_on_its_scan_and_lines_stop_at_the_edges() {
    let run = record(&project(LOOP));
    let sv = points(&subject(&run, 9.55..10.55), Ink::Duty(Duty::Sv), Stroke::Live);
    let mut corners: Vec<f64> = sv.iter().map(|(x, _)| x.round()).collect();
    corners.dedup();
    assert_eq!(corners, [50.0, 320.0, 650.0]);
}

#[test]
fn any_size_and_window_gives_finite_shapes() {
    let mut project = project(LOOP);
    project.trend.extend(["tic.ALARM", "tic.MAN", "tic.P_TERM", "oven.D"].map(String::from));
    let run = record(&project);
    for size in [(0.0, 0.0), (70.0, 35.0), (4000.0, 2000.0)] {
        for seconds in [0.0..1e-3, 150.0..1e9, 5e8..6e8] {
            let subject =
                Subject { size, cursor: Some(160.0), events: vec![10.0], ..subject(&run, seconds) };
            let shapes = format!("{:?}", Chart::default().draw(&subject));
            assert!(!shapes.contains("NaN") && !shapes.contains("inf"));
        }
    }
}

fn sine(mean: f64, amplitude: f64) -> Recording {
    record(&project(&format!(
        r#"{{"format": 1, "scan": 0.1, "duration": 200, "trend": ["s.Y"], "blocks": [
        {{"id": "s", "type": "plant/SINE", "set": {{"AMPLITUDE": {amplitude:e}, "MEAN": {mean:e}}}}}]}}"#
    )))
}

/// The labels that end at a point, each with how far from the left that is.
fn right_aligned(subject: &Subject) -> Vec<(String, f64)> {
    let labels = Chart::default().draw(subject).into_iter().filter_map(|shape| match shape {
        Shape::Label { text, at, anchor: Anchor::End, .. } => Some((text, at.0)),
        _ => None,
    });
    labels.collect()
}

#[test]
fn a_small_swing_on_a_large_value_fills_the_panel_and_can_be_read() {
    let run = sine(1200.0, 0.05);
    let (top, bottom) = heights(&points(&subject(&run, 0.0..200.0), Ink::Other(0), Stroke::Live));
    assert!(bottom - top > 180.0, "{top} to {bottom}");
    let swing = run.series("s.Y").unwrap().extent(0..run.rows());
    assert!(text::reading_among(run.pens()[0].field, 1200.0312, swing).starts_with("1200.031"));
}

#[test]
fn the_labels_of_a_scale_are_whole_and_all_differ() {
    let cases = [(1e8, 4e-8), (-1e8, 1.0), (1200.0, 0.05), (-1e9, 1e3), (2e-9, 1e-13), (5e6, 1e6)];
    for (mean, amplitude) in cases {
        let labels = right_aligned(&subject(&sine(mean, amplitude), 0.0..200.0));
        assert!(labels.len() >= 2 && labels.windows(2).all(|pair| pair[0].0 != pair[1].0));
        for (text, end) in &labels {
            // A digit of the chart's font is a little over 6 pixels wide.
            assert!(*end >= 6.2 * text.replace('.', "").len() as f64, "{text} ends at {end}");
            assert!((text.parse::<f64>().unwrap() / mean - 1.0).abs() < 0.3, "{text}");
        }
    }
}

#[test]
fn an_edit_in_mid_run_is_marked_and_its_words_stay_on_the_chart() {
    let mut run = record(&project(LOOP));
    run.mark_edit("Diagram edited".into());
    let labels = right_aligned(&subject(&run, 0.0..201.0));
    let is_mark = |(text, end): &(String, f64)| text.contains("not replayable") && *end < 650.0;
    assert!(labels.iter().any(is_mark), "{labels:?}");
    assert!(!right_aligned(&subject(&run, 0.0..100.0)).iter().any(is_mark));
}

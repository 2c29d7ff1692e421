//! Several tests in one file, and clocks that are set back.

use loopwright_fit::log::{Log, Selection};

use crate::{PLAIN, Row, assert_plain, read, rewritten, same, selection};

/// 500 rows in which nothing happens, from `start` on.
fn idle(start: u32) -> String {
    (0..500).map(|row| format!("{},7,{}\n", start + 2 * row, 20 + row % 3)).collect()
}

#[test]
fn the_segment_with_the_test_is_chosen() {
    let (header, body) = PLAIN.split_once('\n').unwrap();
    // The time starts again, is set back, or pauses.
    for start in [0, 780, 5000] {
        let after = same(format!("{PLAIN}{}", idle(start)));
        assert!(after.remarks.warnings[0].contains("2 on lines 402 to 901. Segment 1 is used"));
        let before = same(format!("{header}\n{}{body}", idle(start)));
        assert!(before.remarks.warnings[0].contains("Segment 2 is used"));
    }
}

#[test]
fn any_segment_can_be_chosen() {
    let log = Log::read(format!("{PLAIN}{}{PLAIN}", idle(100)).as_bytes()).unwrap();
    let pick = |number| log.inspect(&selection(|choice| choice.segment = Some(number)));
    let (overview, test) = pick(2);
    let shown: Vec<_> =
        overview.segments.iter().map(|it| (it.seconds, it.rows, it.mv_moves)).collect();
    assert_eq!(shown, [([0.0, 798.0], 400, 2), ([100.0, 1098.0], 500, 0), ([0.0, 798.0], 400, 2)]);
    assert_eq!((overview.segment, test.unwrap().mv), (Some(2), vec![[0.0, 7.0]]));
    assert_plain(&pick(3).1.unwrap());

    let (overview, refusal) = pick(4);
    assert_eq!((overview.segments.len(), refusal.unwrap_err().setting()), (3, Some("segment")));
}

#[test]
fn a_stray_time_does_not_divide_the_log() {
    for stray in ["0", "9999"] {
        let text = PLAIN.replace("\n400,", &format!("\n{stray},"));
        let (overview, _) = Log::read(text.as_bytes()).unwrap().inspect(&Selection::default());
        assert_eq!(overview.segments.len(), 1);
    }
}

#[test]
fn rows_of_one_tag_each_are_divided_together() {
    let test = |offset| {
        rewritten("time,tag,value", move |Row { t, mv, pv }| {
            format!("{t},MV,{}\n{t},PV,{}", mv + offset, pv + offset)
        })
    };
    let second = selection(|choice| choice.segment = Some(2));
    assert_plain(&read(test(5.0) + &test(0.0), &second).unwrap());
}

use loopwright_blocks::dmc50::*;
use loopwright_blocks::{Many, Text};

use crate::bench::text;

fn eight() -> Text {
    text("ABCDEFGH")
}

#[test]
fn cat_joins_and_keeps_the_first_255() {
    let parts = ["ABC", "DEFG", "HIJK"].map(text);
    assert_eq!(quiet!(Cat, inputs: Many::from_slice(&parts)).q, text("ABCDEFGHIJK"));
    let parts = [text(&"x".repeat(253)), eight()];
    assert_eq!(quiet!(Cat, inputs: Many::from_slice(&parts)).q, text(&("x".repeat(253) + "AB")));
}

#[test]
fn delete() {
    for (nbc, pos, q) in [
        (4, 3, "ABGH"),
        (2, 1, "CDEFGH"),
        (2, 0, ""),
        (1, 9, "ABCDEFGH"),
        (2, -1, "ABCDEFGH"),
        (3, 7, "ABCDEF"),
        (10, 1, ""),
        (i32::MAX, 8, "ABCDEFG"),
    ] {
        assert_eq!(quiet!(Delete, input: eight(), nbc: nbc, pos: pos).q, text(q));
    }
    assert_eq!(warned!("NBC"; Delete, input: eight(), nbc: 0, pos: 2).q, text(""));
}

#[test]
fn insert() {
    for (pos, q) in [(2, "A##BCD"), (1, "##ABCD"), (0, ""), (9, "ABCD##")] {
        assert_eq!(quiet!(Insert, input: text("ABCD"), str: text("##"), pos: pos).q, text(q));
    }
    assert_eq!(warned!("POS"; Insert, input: eight(), pos: -1).q, text(""));
    let long = quiet!(Insert, input: eight(), str: text(&"x".repeat(253)), pos: 2);
    assert_eq!(long.q, text(&format!("A{}B", "x".repeat(253))));
}

#[test]
fn replace() {
    for (input, pos, q) in [("ABCDEF", 2, "A123DEF"), ("ABC", 4, "ABC123"), ("ABC", 0, "")] {
        assert_eq!(
            quiet!(Replace, input: text(input), str: text("123"), nbc: 2, pos: pos).q,
            text(q)
        );
    }
    assert_eq!(warned!("POS"; Replace, input: eight(), nbc: 1, pos: -1).q, text(""));
    assert_eq!(warned!("NBC"; Replace, input: eight(), nbc: 0, pos: 1).q, text(""));
}

#[test]
fn replace_gives_nothing_past_255_characters() {
    let length = |added: usize| {
        let block = quiet!(Replace, input: eight(), str: text(&"x".repeat(added)), nbc: 1, pos: 1);
        block.q.as_bytes().len()
    };
    assert_eq!([length(248), length(249)], [255, 0]);
}

#[test]
fn left_and_right_disagree_about_a_negative_count() {
    for (nbc, left, right) in [
        (2, "AB", "GH"),
        (4, "ABCD", "EFGH"),
        (0, "", ""),
        (-1, "ABCDEFGH", ""),
        (i32::MIN, "ABCDEFGH", ""),
        (9, "ABCDEFGH", "ABCDEFGH"),
    ] {
        assert_eq!(quiet!(Left, input: eight(), nbc: nbc).q, text(left));
        assert_eq!(quiet!(Right, input: eight(), nbc: nbc).q, text(right));
    }
}

#[test]
fn mid_reaches_the_last_character_and_no_further() {
    for (nbc, pos, q) in [(2, 1, "AB"), (4, 3, "CDEF"), (2, 7, "GH"), (2, 0, ""), (0, 3, "")] {
        assert_eq!(quiet!(Mid, input: eight(), nbc: nbc, pos: pos).q, text(q));
    }
    assert_eq!(warned!("past the end"; Mid, input: eight(), nbc: 3, pos: 7).q, text(""));
    assert_eq!(warned!("negative"; Mid, input: eight(), nbc: -1, pos: 1).q, text(""));
}

#[test]
fn find() {
    for (input, pat, pos) in [
        ("ABCDEFGH", "EFG", 5),
        ("ABCDABCD", "BC", 2),
        ("ABCDEFGH", "XYZ", 0),
        ("ABCDEFGH", "efg", 0),
        ("ABC", "", 0),
    ] {
        assert_eq!(quiet!(Find, input: text(input), pat: text(pat)).pos, pos);
    }
}

#[test]
fn lengths_and_codes() {
    assert_eq!([eight(), text("")].map(|input| quiet!(Mlen, input: input).nbc), [8, 0]);
    let codes = [3, 8, 0, i32::MIN].map(|pos| quiet!(Ascii, input: text("ABCDEFG"), pos: pos).code);
    assert_eq!(codes, [67, 0, 0, 0]);
    assert_eq!([65, 2625].map(|code| quiet!(Char, code: code).q), [text("A"); 2]);
}

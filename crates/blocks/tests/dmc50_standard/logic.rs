use loopwright_blocks::dmc50::*;
use loopwright_blocks::{Many, Signal, Text, Time};

use crate::bench::{chart, text, trace};

#[test]
fn gates() {
    for (in1, in2, and, or, xor) in [
        (false, false, false, false, false),
        (false, true, false, true, true),
        (true, false, false, true, true),
        (true, true, true, true, false),
    ] {
        assert_eq!(quiet!(And, inputs: Many::from_slice(&[true, in1, in2])).q, and);
        assert_eq!(quiet!(Or, inputs: Many::from_slice(&[false, in1, in2])).q, or);
        assert_eq!(quiet!(Xor, in1: in1, in2: in2).q, xor);
    }
}

#[test]
fn latches_follow_their_truth_tables() {
    for (row, (rs, sr)) in chart("_#__##__").into_iter().zip(chart("_#__####")).enumerate() {
        let (set, reset, before) = (row & 4 != 0, row & 2 != 0, row & 1 != 0);
        assert_eq!(quiet!(Rs, set: set, reset1: reset, q1: before).q1, rs, "row {row}");
        assert_eq!(quiet!(Sr, set1: set, reset: reset, q1: before).q1, sr, "row {row}");
    }
}

#[test]
fn only_a_rising_edge_can_fall_on_the_first_cycle() {
    let rises = trace(&mut RTrig::default(), chart("##__#_"), |b, clk| b.clk = clk, |b| b.q);
    assert_eq!(rises, chart("#___#_"));
    let falls = trace(&mut FTrig::default(), chart("_##__#_"), |b, clk| b.clk = clk, |b| b.q);
    assert_eq!(falls, chart("___#__#"));
}

fn compare<T: Signal + PartialOrd>(in1: T, in2: T) -> Vec<bool> {
    vec![
        quiet!(Less<T>, in1: in1, in2: in2).q,
        quiet!(LessOrEqual<T>, in1: in1, in2: in2).q,
        quiet!(Equal<T>, in1: in1, in2: in2).q,
        quiet!(NotEqual<T>, in1: in1, in2: in2).q,
        quiet!(GreaterOrEqual<T>, in1: in1, in2: in2).q,
        quiet!(Greater<T>, in1: in1, in2: in2).q,
    ]
}

#[test]
fn comparisons() {
    let (less, equal, greater) = (chart("##_#__"), chart("_##_#_"), chart("___###"));
    assert_eq!(compare(1.5_f32, 2.5), less);
    assert_eq!(compare(7, 7), equal);
    assert_eq!(compare(Time(2000), Time(1999)), greater);
    assert_eq!(compare::<Text>(text("AB"), text("ABC")), less);
    assert_eq!(compare::<Text>(text("a"), text("ZZ")), greater);
    for (val1, flags) in [(1, "#__"), (2, "_#_"), (3, "__#")] {
        let cmp = quiet!(Cmp, val1: val1, val2: 2);
        assert_eq!(vec![cmp.lt, cmp.eq, cmp.gt], chart(flags));
    }
}

fn bits(pattern: u32) -> i32 {
    pattern as i32
}

#[test]
fn masks() {
    assert_eq!(quiet!(AndMask, input: 0x0abc, msk: 0x0f0f).q, 0x0a0c);
    assert_eq!(quiet!(OrMask, input: 0x3333, msk: 0x8421).q, 0xb733);
    assert_eq!(quiet!(XorMask, input: 0x3333_cccc, msk: bits(0xf0f0_f0f0)).q, bits(0xc3c3_3c3c));
    assert_eq!(quiet!(NotMask, input: 0x1234).q, bits(0xffff_edcb));
    assert_eq!([-3, 0, 4, 7].map(|input| quiet!(Odd, input: input).q), [true, false, false, true]);
}

#[test]
fn shifts_and_rotations() {
    let input = 0x1234_5678;
    assert_eq!(quiet!(Rol, input: input, nbr: 4).q, 0x2345_6781);
    assert_eq!(quiet!(Ror, input: input, nbr: 4).q, bits(0x8123_4567));
    assert_eq!(quiet!(Shl, input: input, nbs: 4).q, 0x2345_6780);
    assert_eq!(quiet!(Shr, input: input, nbs: 4).q, 0x0123_4567);
    assert_eq!(quiet!(Shr, input: bits(0xaaaa_aaaa), nbs: 1).q, bits(0xd555_5555));
}

#[test]
fn shifts_by_a_count_out_of_range() {
    for count in [0, -1, i32::MIN] {
        assert_eq!(quiet!(Rol, input: 5, nbr: count).q, 5);
        assert_eq!(quiet!(Ror, input: 5, nbr: count).q, 5);
        assert_eq!(quiet!(Shl, input: 5, nbs: count).q, 5);
        assert_eq!(quiet!(Shr, input: 5, nbs: count).q, 5);
    }
    assert_eq!(warned!("above 31"; Rol, input: 5, nbr: 32).q, 0);
    assert_eq!(warned!("above 31"; Ror, input: 5, nbr: 32).q, 0);
    assert_eq!(warned!("above 31"; Shl, input: 5, nbs: 32).q, 0);
    assert_eq!(warned!("above 31"; Shr, input: -5, nbs: 32).q, 0);
}

#[test]
fn switches_pick_in2_when_sel_is_true() {
    assert_eq!([false, true].map(|sel| quiet!(Sel, sel: sel, in1: 1, in2: 2).q), [1, 2]);
    assert_eq!(quiet!(SelReal, sel: true, in1: 1.0, in2: 2.0).q, 2.0);
    assert!(quiet!(SelBool, sel: false, in1: true, in2: false).q);
    assert_eq!(quiet!(SelTmr, sel: true, in1: Time(1), in2: Time(2)).q, Time(2));
}

#[test]
fn multiplexers_count_from_zero_and_give_zero_out_of_range() {
    let inputs = [11, 12, 13, 14, 15, 16, 17, 18];
    let of_four = [-1, 0, 3, 4].map(|sel| quiet!(Mux4, sel: sel, inputs: [11, 12, 13, 14]).q);
    assert_eq!(of_four, [0, 11, 14, 0]);
    assert_eq!([-1, 0, 7, 8].map(|sel| quiet!(Mux8, sel: sel, inputs: inputs).q), [0, 11, 18, 0]);
    let inputs = inputs.map(|value| value as f32);
    assert_eq!([1, 8].map(|sel| quiet!(Mux8Real, sel: sel, inputs: inputs).q), [12.0, 0.0]);
}

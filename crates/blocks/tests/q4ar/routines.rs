//! The program collection of appendix 1.

use std::time::Duration;

use loopwright_blocks::q4ar::*;
use loopwright_blocks::{Block, Many};

use crate::rig::Rig;

/// Runs a scan for each word of `inputs`, whose letters are the input bits, and spells the outputs.
fn play<B: Block + Default>(
    mut rig: Rig<B>,
    inputs: &str,
    set: fn(&mut B, &[bool]),
    get: fn(&B) -> bool,
) -> String {
    let mut scan = |word: &str| {
        let bits: Vec<bool> = word.chars().map(|letter| letter == '1').collect();
        if get(rig.after(|block| set(block, &bits))) { "1" } else { "0" }
    };
    inputs.split(' ').map(&mut scan).collect::<Vec<_>>().join(" ")
}

macro_rules! gate {
    ($block:ty, $inputs:expr) => {
        play(Rig::<$block>::new(), $inputs, |b, bits| b.e = Many::from_slice(bits), |b| b.bb1)
    };
}

/// At a scan of 0.1 s.
macro_rules! timer {
    ($block:ty, $preset:expr, $inputs:expr) => {{
        let mut timer = Rig::<$block>::scanning(Duration::from_millis(100));
        timer.pset = $preset;
        play(timer, $inputs, |timer, bits| timer.e1 = bits[0], |timer| timer.bb1)
    }};
}

#[test]
fn gates_work_over_the_inputs_in_use() {
    assert_eq!(gate!(And, "1 0 11 10 11111 11110"), "1 0 1 0 1 0");
    assert_eq!(gate!(Or, "1 0 00 01 00000 00001"), "1 0 0 1 0 1");
    assert_eq!(gate!(ExclusiveOr, "00 01 10 11"), "0 1 1 0");
    assert_eq!(gate!(Majority, "101 100 1100 1110 0011 11000"), "1 0 0 1 1 0");
    assert_eq!(gate!(Pulse, "10 10 11 01 00 01"), "1 0 1 0 0 1");
    assert_eq!(play(Rig::<Not>::new(), "0 1", |b, bits| b.e1 = bits[0], |b| b.bb1), "1 0");
}

#[test]
fn reset_wins_in_the_flip_flop() {
    let set = |ff: &mut FlipFlop, bits: &[bool]| (ff.set, ff.reset) = (bits[0], bits[1]);
    assert_eq!(play(Rig::new(), "00 10 00 11 00 10 01", set, |ff| ff.bb1), "0 1 1 0 0 1 0");
}

#[test]
fn changes_are_flagged_for_one_scan() {
    let mut bit = Rig::<BitChange>::new();
    let rows =
        [(true, true, false), (true, false, true), (false, true, true), (false, false, false)];
    for (e1, changed, previous) in rows {
        assert_eq!((bit.after(|bit| bit.e1 = e1).bb1, bit.bb2, bit.bb3), (changed, e1, previous));
    }
    let mut word = Rig::<WordChange>::new();
    for (e1, changed) in [(0.0, false), (2.5, true), (2.5, false)] {
        assert_eq!((word.after(|word| word.e1 = e1).bb1, word.bw), (changed, e1));
    }
}

#[test]
fn values_are_copied_given_and_switched() {
    let (mut bit, mut word) = (Rig::<BitStore>::new(), Rig::<WordStore>::new());
    for (e1, value) in [(true, 2.5), (false, -1.0)] {
        assert_eq!((bit.after(|bit| bit.e1 = e1).y1, bit.bb1), (e1, e1));
        assert_eq!((word.after(|word| word.e1 = value).y1, word.bw), (value, value));
    }
    assert_eq!(Rig::<Constant>::new().after(|constant| constant.a = 4.5).bw, 4.5);
    let mut switch = Rig::<AnalogSwitch>::new();
    assert_eq!((switch.after(|s| (s.e1, s.e2) = (1.0, 2.0)).bw, switch.bb1), (1.0, false));
    assert_eq!((switch.after(|s| s.switch = true).bw, switch.bb1), (2.0, true));
}

#[test]
fn timers_act_exactly_on_the_preset_time() {
    assert_eq!(timer!(OnDelay, 0.3, "1 1 0 1 1 1 1 1 0"), "0 0 0 0 0 0 1 1 0");
    assert_eq!(timer!(OffDelay, 0.3, "0 1 0 0 1 0 0 0 0 0"), "0 1 1 1 1 1 1 1 0 0");
    assert_eq!(timer!(OneShot, 0.3, "1 0 1 0 1 1 1 1 1"), "1 1 1 0 1 1 1 0 0");
    assert_eq!(timer!(OnDelay, 0.0, "1 0"), "1 0");
    assert_eq!(timer!(OffDelay, 0.0, "1 0"), "1 0");
    assert_eq!(timer!(OneShot, 0.0, "1 0"), "0 0");
}

const MODES: [(i16, u16); 5] =
    [(1, mode::MAN), (2, mode::AUT), (3, mode::CAS), (4, mode::CMV), (5, mode::CSV)];

#[test]
fn the_mode_changes_on_request_unless_mdih_forbids_it() {
    for (number, bit) in MODES {
        for (change, mdih, mode) in [(true, !bit, bit), (true, bit, 1), (false, 0, 1)] {
            let mut rig = Rig::<ModeChange>::on(&SPID);
            (rig.tag().mode, rig.tag().mdih) = (mode::LCM, mdih);
            assert_eq!(rig.after(|b| (b.change, b.e1) = (change, number)).bw, i16::from(change));
            assert_eq!(rig.tag().mode, mode);
        }
    }
}

#[test]
fn an_unknown_mode_number_changes_nothing_and_is_pointed_out() {
    let mut rig = Rig::<ModeChange>::on(&SPID);
    rig.after(|block| (block.change, block.e1) = (true, 16));
    assert_eq!(rig.tag().mode, mode::AUT);
    assert!(rig.fault.unwrap().to_string().starts_with("E1 is 16"));
}

#[test]
fn the_inhibit_sets_and_clears_only_its_own_bit() {
    for (number, bit) in MODES {
        let mut rig = Rig::<ModeInhibit>::on(&SPID);
        rig.tag().mdih = mode::LCM;
        rig.after(|block| (block.forbid, block.e1) = (true, number));
        assert_eq!(rig.tag().mdih, mode::LCM | bit);
        rig.after(|block| block.forbid = false);
        assert_eq!(rig.tag().mdih, mode::LCM);
    }
}

//! S.PID.

use loopwright_blocks::Block;
use loopwright_blocks::q4ar::alarm::*;
use loopwright_blocks::q4ar::{Pid, SPID};

use crate::rig::{Rig, near};

/// At rest at 50 %, with gain 2 and CT / I = 0.1.
fn settled() -> Rig<Pid> {
    let mut pid = Rig::<Pid>::on(&SPID);
    let tag = pid.tag();
    (tag.sv, tag.p, tag.i) = (50.0, 2.0, 5.0);
    pid.e1 = 50.0;
    pid.scan();
    pid.scan();
    pid
}

#[test]
fn the_action_gives_the_deviation_its_sign() {
    for (pn, dv) in [(0, 10.0), (1, -10.0)] {
        let mut pid = settled();
        near(pid.after(|pid| (pid.pn, pid.e1) = (pn, 40.0)).bw, 2.2 * dv);
        assert_eq!(pid.tag().dv, dv);
        near(pid.scan().bw, 0.2 * dv);
    }
}

#[test]
fn sv_is_in_engineering_units() {
    let mut pid = settled();
    (pid.tag().rl, pid.tag().rh, pid.tag().sv) = (100.0, 500.0, 340.0);
    pid.scan();
    assert_eq!(pid.tag().dv, 10.0);
}

#[test]
fn the_derivative_is_incomplete_and_sees_only_pv() {
    for (pn, sign) in [(0, -1.0), (1, 1.0)] {
        let mut pid = settled();
        (pid.tag().d, pid.tag().sv, pid.pn) = (4.0, 70.0, pn);
        assert_eq!(pid.scan().d_term, 0.0);
        // MTD × D / (MTD × CT + D) is 4, and CT / D is 1 / 8.
        pid.e1 = 51.0;
        for b in [4.0, -2.0, -1.0] {
            near(pid.scan().d_term, 2.0 * sign * b);
            near(pid.p_term + pid.i_term + pid.d_term, pid.bw);
        }
    }
}

#[test]
fn it_operates_at_once_and_then_every_rounded_control_time() {
    let rows = [(0.0, "1111111"), (0.7, "1111111"), (0.75, "1010101"), (1.6, "1001001")];
    for (ct, pattern) in rows {
        let mut pid = Rig::<Pid>::on(&SPID);
        pid.tag().ct = ct;
        let scans = (1..=7_u8).map(|e1| pid.after(|pid| pid.e1 = e1.into()).bw);
        assert_eq!(scans.map(|bw| if bw == 0.0 { '0' } else { '1' }).collect::<String>(), pattern);
    }
}

#[test]
fn the_explanation_has_the_scans_numbers_and_the_limit_that_acted() {
    let mut pid = settled();
    pid.after(|pid| pid.e1 = 40.0);
    pid.tag().alm = MHA;
    let text = &pid.explain(&pid.cx)[0];
    let last = text.lines.last().unwrap();
    assert_eq!((last.numbers.as_str(), last.result), ("2 × ((10 − 0) + 1 + 0)", 22.0));
    assert_eq!(text.shares, Some([20.0, 2.0, 0.0]));
    assert_eq!(text.notes, ["MH holds MV at 100 %."]);
}

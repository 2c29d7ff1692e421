//! Error 4100: its detail and step, what becomes of BW, and recovery.

use loopwright_blocks::q4ar::*;
use loopwright_blocks::{Area, Device, Many, TableType};

use crate::rig::Rig;

/// The error of one scan, after a change to the block and its tag.
macro_rules! error {
    ($block:ty, |$rig:ident| $change:expr) => {
        error!($block, SMONI, |$rig| $change)
    };
    ($block:ty, $loop_type:ident, |$rig:ident| $change:expr) => {{
        const LOOP_TYPE: &TableType = &$loop_type;
        let mut $rig = Rig::<$block>::on(LOOP_TYPE);
        $change;
        $rig.scan();
        assert!($rig.bw.is_finite());
        $rig.error()
    }};
}

const NAN: f32 = f32::NAN;

#[test]
fn loop_instructions_name_the_step_of_table_2() {
    assert_eq!(error!(AnalogInput, |b| b.e1 = NAN), Some((1, 1)));
    assert_eq!(error!(AnalogInput, |b| b.nmax = 0.0), Some((5, 3)));
    assert_eq!(error!(ProcessAlarms, |b| b.tag().rh = 0.0), Some((5, 1)));
    assert_eq!(error!(ProcessAlarms, |b| b.e1 = f32::MAX), Some((6, 4)));
    assert_eq!(error!(VelocityOutput, SPID, |b| b.e1 = NAN), Some((1, 1)));
    assert_eq!(error!(PositionOutput, SR, |b| b.tag().mh = NAN), Some((1, 2)));
    assert_eq!(error!(Pid, SPID, |b| b.tag().ct = -1.0), Some((2, 1)));
    assert_eq!(error!(Pid, SPID, |b| (b.tag().mode, b.svptn, b.e2) = (32, 2, NAN)), Some((1, 2)));
    assert_eq!(error!(IPd, SIPD, |b| b.tag().rh = 0.0), Some((5, 3)));
    assert_eq!(error!(BlendPi, SBPI, |b| b.e1 = f32::INFINITY), Some((1, 4)));
    assert_eq!(error!(Pid, SPID, |b| (b.tag().p, b.e1) = (1e5, 1e35)), Some((6, 5)));
    assert_eq!(error!(SamplePi, SSPI, |b| b.tag().stht = -1.0), Some((2, 1)));
    assert_eq!(error!(PositionPid, SPIDP, |b| b.tag().dvl = NAN), Some((1, 6)));
    assert_eq!(error!(PositionPid, SPIDP, |b| b.tag().dml = -1.0), Some((2, 7)));
    assert_eq!(error!(Ratio, SR, |b| b.tag().rmax = 0.0), Some((5, 5)));
    assert_eq!(error!(ThreePosition, SONF3, |b| b.tag().hs1 = -1.0), Some((2, 4)));
    assert_eq!(error!(ProgramSetter, SPGS, |b| b.tag().ptno = 17), Some((3, 1)));
    assert_eq!(error!(LoopSelector, SSEL, |b| b.tag().rh = 0.0), Some((5, 3)));
}

#[test]
fn the_other_instructions_give_step_1() {
    assert_eq!(error!(HighSelector, |b| b.e[1] = NAN), Some((1, 1)));
    assert_eq!(error!(MiddleSelector, |b| b.e = Many::from_slice(&[])), Some((3, 1)));
    assert_eq!(error!(Average, |b| b.e.fill(f32::MAX)), Some((6, 1)));
    assert_eq!(error!(Limiter, |b| b.hs1 = -1.0), Some((2, 1)));
    assert_eq!(error!(RateLimiter, |b| b.hs2 = -1.0), Some((2, 1)));
    assert_eq!(error!(Greater, |b| b.hs = -1.0), Some((2, 1)));
    assert_eq!(error!(Summation, |b| b.range = 4), Some((3, 1)));
    assert_eq!(error!(Multiply, |b| b.e.fill(1e20)), Some((6, 1)));
    assert_eq!(error!(SquareRoot, |b| b.e1 = NAN), Some((1, 1)));
    let at_absolute_zero =
        error!(TemperaturePressure, |b| (b.uses_temperature, b.e2) = (true, -273.15));
    assert_eq!(at_absolute_zero, Some((5, 1)));
}

#[test]
fn a_bad_sample_gives_no_change_in_words_and_leaves_no_trace_in_the_past_values() {
    let mut pid = Rig::<Pid>::on(&SPID);
    (pid.tag().sv, pid.tag().i) = (10.0, 5.0);
    assert_eq!(pid.scan().bw, 11.0);
    assert_eq!(pid.after(|pid| pid.e1 = NAN).bw, 0.0);
    assert_eq!(
        pid.fault.unwrap().to_string(),
        "Error 4100: E1 is not a finite number (detail 1 in SD1502, step 4 in SD1503)"
    );
    assert_eq!(pid.cx.devices.word(Device::new(Area::SD, 0)), 4100);
    assert_eq!((pid.after(|pid| pid.e1 = 0.0).bw, pid.error()), (1.0, None));
}

#[test]
fn an_error_holds_most_outputs_but_zeroes_the_loop_selectors() {
    let mut out = Rig::<PositionOutput>::on(&SR);
    assert_eq!([40.0, NAN].map(|e1| out.after(|out| out.e1 = e1).bw), [40.0, 40.0]);
    let mut selector = Rig::<LoopSelector>::on(&SSEL);
    selector.svptn = 0x18;
    assert_eq!([40.0, NAN].map(|e1| selector.after(|s| s.e[0] = e1).bw), [40.0, 0.0]);
}

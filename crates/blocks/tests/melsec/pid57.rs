use loopwright_blocks::melsec::Derivative::Complete;
use loopwright_blocks::melsec::{Cpu, Pid57};

use crate::plc::{Plc, Program};

/// Ten loops with their I/O data from D1000, and a display that has drawn its captions.
fn monitored(screen: i16) -> (Plc, impl FnMut(&mut Plc) -> Pid57) {
    let mut plc = Plc::new(1000).on(Cpu::QnA).with_loops(Complete, 10);
    let (mut program, mut display) = (Program::at(Complete, "D500", "D1000"), Pid57::default());
    display.s1 = screen;
    let mut scan = move |plc: &mut Plc| {
        plc.scan(&mut [&mut *program.init, &mut *program.cont, &mut display]);
        display.clone()
    };
    let first = scan(&mut plc);
    assert_eq!((first.captions, first.columns, plc.get("D499")), (true, 0, screen));
    (plc, scan)
}

#[test]
fn it_shows_eight_loops_in_percent_of_2000() {
    let (mut plc, mut scan) = monitored(1);
    plc.fill("D1028", &[1000, 810]);
    let display = scan(&mut plc);
    assert_eq!(
        (display.columns, display.sv[1], display.pv[1], display.mv[1]),
        (8, 50.0, 40.5, 9.5)
    );
    assert_eq!(display.marks, [0; 8]);
}

#[test]
fn screen_2_starts_at_loop_9_and_screen_3_is_empty() {
    let (mut plc, mut scan) = monitored(2);
    plc.set("D1154", 2000);
    let display = scan(&mut plc);
    assert_eq!((display.columns, display.sv[0]), (2, 100.0));
    let (mut plc, mut scan) = monitored(3);
    assert_eq!(scan(&mut plc).columns, 0);
}

#[test]
fn it_marks_alarms_and_limiters() {
    let (mut plc, mut scan) = monitored(1);
    plc.fill("D510", &[10, 10]);
    plc.fill("D1010", &[500, 100]);
    plc.fill("D1028", &[2500, 1000]);
    plc.fill("D1046", &[0, -80]);
    plc.fill("D1064", &[0, 100]);
    let display = scan(&mut plc);
    assert_eq!(display.marks[..4], [0b11, 0b100, 0b1000, 0b1_0000]);
    assert_eq!((display.sv[1], display.pv[2]), (100.0, -2.5));
}

#[test]
fn a_request_in_every_scan_leaves_no_bars_and_no_request_no_captions() {
    let (mut plc, mut scan) = monitored(1);
    plc.set("D499", 0);
    assert_eq!(scan(&mut plc).columns, 0);

    let mut unasked = Pid57::default();
    plc.scan(&mut [&mut unasked]);
    assert_eq!((unasked.captions, unasked.columns), (false, 8));
}

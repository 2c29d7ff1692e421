use std::time::Duration;

use loopwright_blocks::dmc50::*;
use loopwright_blocks::{Context, Time};

use crate::bench::{controller, cycle};

fn command(mode: i32, arg: i32, cx: &mut Context) -> i32 {
    let mut system = block!(System, mode: mode, arg: arg);
    assert_eq!(cycle(&mut system, cx), None);
    system.param
}

#[test]
fn a_new_cycle_time_reads_back_and_paces_the_timers() {
    let cx = &mut controller(100);
    assert_eq!(command(System::TALLOWED, 0, cx), 100);
    command(System::TWRITE, 250, cx);
    assert_eq!(command(System::TALLOWED, 0, cx), 250);
    assert_eq!(cx.cycle(), Duration::from_millis(300));

    let mut ton = block!(Ton, input: true, pt: Time(1000));
    cycle(&mut ton, cx);
    cycle(&mut ton, cx);
    assert_eq!(ton.et, Time(300));
}

#[test]
fn a_cycle_set_shorter_than_the_scan_overflows_until_it_is_lengthened() {
    let cx = &mut controller(100);
    assert_eq!(command(System::TCURRENT, 0, cx), 0);
    assert_eq!(command(System::TCURRENT, 0, cx), 100);
    assert_eq!(command(System::TOVERFLOW, 0, cx), 0);
    command(System::TWRITE, 50, cx);
    cx.next_scan();
    assert_eq!(command(System::TOVERFLOW, 0, cx), 2);
    command(System::TWRITE, 100, cx);
    assert_eq!(command(System::TOVERFLOW, 0, cx), 3);
    assert_eq!(command(System::TMAXIMUM, 0, cx), 100);
    command(System::TRESET, 0, cx);
    assert_eq!(command(System::TOVERFLOW, 0, cx), 0);
}

#[test]
fn the_error_test_remembers_an_undefined_result() {
    let cx = &mut controller(100);
    assert_eq!(command(System::ERR_TEST, 0, cx), 0);
    cycle(&mut block!(Div, in1: 1.0), cx);
    assert_eq!(command(System::ERR_TEST, 0, cx), 1);
}

#[test]
fn a_bad_command_is_reported() {
    assert_eq!(warned!("MODE"; System, mode: 99).param, 0);
    assert_eq!(warned!("ARG"; System, mode: System::TWRITE, arg: -1).param, 0);
}

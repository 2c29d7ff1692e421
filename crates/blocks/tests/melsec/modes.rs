use loopwright_blocks::melsec::{Cpu, PidLoop, SPidLoop};
use loopwright_blocks::{Block, Link, Source};

use crate::plc::{Plc, proportional_loop};

/// A loop that had reached an MV of 300 and is now in manual at 900, with PV at 450.
fn in_manual(plc: &mut Plc) -> PidLoop {
    let mut pid = proportional_loop();
    (pid.td, pid.sv) = (500, 700);
    plc.respond(&mut pid, &[400]);
    pid.man = 1;
    assert_eq!(plc.respond(&mut pid, &[400]), [300], "manual starts from the automatic MV");
    pid.mvman = 900;
    assert_eq!(plc.respond(&mut pid, &[450; 3]), [900; 3]);
    pid
}

#[test]
fn with_sm774_off_sv_follows_pv_and_automatic_starts_without_a_bump() {
    let mut plc = Plc::new(1000);
    let mut pid = in_manual(&mut plc);
    assert_eq!(pid.sv, 450);
    pid.man = 0;
    assert_eq!(plc.respond(&mut pid, &[450; 2]), [900, 900]);
}

#[test]
fn with_sm774_on_sv_stays_and_the_whole_deviation_kicks() {
    let mut plc = Plc::new(1000);
    plc.set("SM774", 1);
    let mut pid = in_manual(&mut plc);
    assert_eq!(pid.sv, 700);
    pid.man = 0;
    assert_eq!(plc.respond(&mut pid, &[450; 2]), [1150, 1150]);
}

#[test]
fn the_a_series_has_no_sm774() {
    let mut plc = Plc::new(1000).on(Cpu::A);
    plc.set("SM774", 1);
    assert_eq!(in_manual(&mut plc).sv, 450);
}

#[test]
fn the_incomplete_loop_obeys_sm794_alone() {
    for (flag, sv) in [("SM774", 450), ("SM794", 700)] {
        let (mut plc, mut pid) = (Plc::new(1000), SPidLoop::default());
        plc.set(flag, 1);
        (pid.sv, pid.pv, pid.man) = (700, 450, 1);
        plc.scan(&mut [&mut pid]);
        assert_eq!(pid.sv, sv, "{flag}");
    }
}

#[test]
fn mv_is_handed_over_at_once_between_two_samples() {
    let (mut plc, mut pid) = (Plc::new(100), proportional_loop());
    pid.sv = 300;
    plc.respond(&mut pid, &[0]);
    pid.man = 1;
    assert_eq!(plc.respond(&mut pid, &[0]), [300]);
    (pid.mvman, pid.man) = (800, 0);
    assert_eq!(plc.respond(&mut pid, &[0]), [800]);
}

#[test]
fn manual_ignores_mvll_and_mvhl_but_not_the_range_of_the_word() {
    let (mut plc, mut pid) = (Plc::new(1000), proportional_loop());
    (pid.mvhl, pid.man, pid.mvman) = (1000, 1, 1500);
    assert_eq!(plc.respond(&mut pid, &[0]), [1500], "a loop that starts in manual keeps MVMAN");
    pid.mvman = 5000;
    assert_eq!(plc.respond(&mut pid, &[0]), [2050]);
    pid.man = 0;
    assert_eq!(plc.respond(&mut pid, &[0]), [1000]);
}

#[test]
fn manual_goes_on_filtering_and_raises_no_alarm() {
    let mut pid = proportional_loop();
    (pid.man, pid.alpha, pid.dpvl) = (1, 50, 10);
    Plc::new(1000).respond(&mut pid, &[0, 400]);
    assert_eq!((pid.pvf, pid.sv, pid.alarm), (200, 400, 0));
}

#[test]
fn wired_sv_and_mvman_are_not_written_back() {
    let (mut plc, mut pid) = (Plc::new(1000), proportional_loop());
    let wires = ["SV", "MVMAN"].map(|pin| (pin.to_owned(), Source::Device));
    pid.link(&Link::new(&wires)).unwrap();
    (pid.sv, pid.mvman) = (700, 50);
    plc.respond(&mut pid, &[400]);
    pid.man = 1;
    assert_eq!(plc.respond(&mut pid, &[400]), [50]);
    assert_eq!(pid.sv, 700);
}

#[test]
fn any_other_mode_word_is_an_error_that_holds_mv() {
    let (mut plc, mut pid) = (Plc::new(1000), proportional_loop());
    pid.sv = 300;
    plc.respond(&mut pid, &[0]);
    pid.man = 2;
    assert_eq!(plc.respond(&mut pid, &[200]), [300]);
    assert_eq!((plc.get("SM0"), plc.get("SD0")), (1, 4100));
}

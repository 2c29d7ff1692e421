use loopwright_blocks::Time;
use loopwright_blocks::dmc50::*;

use crate::bench::{chart, controller, cycle, trace};

/// Q, and ET in tenths of a second.
macro_rules! timer {
    ($type:ty, $pt:expr, $input:expr) => {{
        let mut timer = block!($type, pt: Time($pt));
        let rows = trace(&mut timer, chart($input), |b, on| b.input = on, |b| (b.q, b.et.0 / 100));
        let q: String = rows.iter().map(|&(q, _)| if q { '#' } else { '_' }).collect();
        [q, rows.iter().map(|(_, et)| et.to_string()).collect()]
    }};
}

#[test]
fn ton_starts_again_after_a_gap() {
    assert_eq!(timer!(Ton, 300, "_##_#####_"), ["_______##_", "0010012330"]);
    assert_eq!(timer!(Ton, 0, "_#_"), ["_#_", "000"]);
}

#[test]
fn tof_starts_off_and_bridges_a_gap() {
    assert_eq!(timer!(Tof, 300, "_#__#_____#"), ["_#######__#", "00010012330"]);
    assert_eq!(timer!(Tof, 0, "_#_"), ["_#_", "000"]);
}

#[test]
fn tp_ignores_its_input_during_the_pulse_and_resets_once_it_is_off() {
    assert_eq!(timer!(Tp, 300, "#_#__#####_"), ["###__###___", "01200012330"]);
}

#[test]
fn a_cycle_with_a_fraction_of_a_millisecond_does_not_drift() {
    let mut cx = loopwright_blocks::Context::new(std::time::Duration::from_micros(1500));
    let mut ton = block!(Ton, input: true, pt: Time(60_000));
    for _ in 0..=1000 {
        cycle(&mut ton, &mut cx);
    }
    assert_eq!(ton.et, Time(1500));
}

#[test]
fn ctu_counts_levels_and_stops_at_pv() {
    let mut ctu = block!(Ctu, pv: 3);
    let rows = trace(&mut ctu, chart("##_###"), |b, cu| b.cu = cu, |b| (b.cv, b.q));
    assert_eq!(rows, [(1, false), (2, false), (2, false), (3, true), (3, true), (3, true)]);
    ctu.reset = true;
    cycle(&mut ctu, &mut controller(100));
    assert_eq!((ctu.cv, ctu.q), (0, false));
}

#[test]
fn ctd_counts_levels_and_stops_at_zero() {
    let mut ctd = block!(Ctd, pv: 2, cd: true);
    let rows = trace(&mut ctd, chart("_##___"), |b, load| b.load = load, |b| (b.cv, b.q));
    assert_eq!(rows, [(0, true), (2, false), (2, false), (1, false), (0, true), (0, true)]);
}

#[test]
fn ctud_ranks_reset_load_up_down() {
    let after = |reset, load, cu, cv| {
        let counter = quiet!(Ctud, reset: reset, load: load, cu: cu, cd: true, pv: 9, cv: cv);
        (counter.cv, counter.qu, counter.qd)
    };
    assert_eq!(after(true, true, true, 5), (0, false, true));
    assert_eq!(after(false, true, true, 5), (9, true, false));
    assert_eq!(after(false, false, true, 5), (6, false, false));
    assert_eq!(after(false, false, true, 9), (9, true, false));
    assert_eq!(after(false, false, false, 5), (4, false, false));
    assert_eq!(after(false, false, false, 0), (0, false, true));
}

#[test]
fn counters_warn_of_a_preset_that_is_not_positive() {
    assert!(warned!("PV"; Ctu, cu: true).q);
    assert!(warned!("PV"; Ctd, load: true).q);
    assert_eq!(warned!("PV"; Ctud, cu: true, pv: -1).cv, 0);
}

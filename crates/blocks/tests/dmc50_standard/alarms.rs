use loopwright_blocks::dmc50::*;

use crate::bench::{chart, trace};

#[test]
fn hyster_has_a_band_on_both_sides() {
    let mut hyster = block!(Hyster, xin2: 50.0, eps: 2.0);
    let q = trace(&mut hyster, [51.0, 52.0, 52.5, 48.0, 47.5, 51.0], |b, x| b.xin1 = x, |b| b.q);
    assert_eq!(q, chart("__##__"));
}

#[test]
fn lim_alrm_trips_at_the_limit_and_clears_inside_it() {
    let mut alarm = block!(LimAlrm, h: 80.0, l: 20.0, eps: 5.0);
    let values = [80.0, 81.0, 75.0, 74.0, 20.0, 19.0, 25.0, 26.0];
    let rows = trace(&mut alarm, values, |b, x| b.x = x, LimAlrm::clone);
    assert!(rows.iter().map(|row| row.qh).eq(chart("_##_____")));
    assert!(rows.iter().map(|row| row.ql).eq(chart("_____##_")));
    assert!(rows.iter().map(|row| row.q).eq(chart("_##__##_")));
}

#[test]
fn a_negative_hysteresis_counts_as_none() {
    assert!(!warned!("EPS"; Hyster, xin1: 49.0, xin2: 50.0, eps: -2.0).q);
    assert!(warned!("EPS"; LimAlrm, x: 81.0, h: 80.0, eps: -5.0).qh);
}

const BOUNDARIES: [f32; 7] = [100.0, 200.0, 300.0, 400.0, 500.0, 600.0, 700.0];

fn zones(values: &[f32]) -> Vec<i32> {
    let mut selector = block!(Zone7, hys: 10.0, zone: BOUNDARIES);
    trace(&mut selector, values, |b, &x| b.input = x, |b| b.out)
}

#[test]
fn zone7_has_no_hysteresis_going_up() {
    assert_eq!(zones(&[-5.0, 99.0, 100.0, 195.0, 200.0, 700.0, 9e9]), [0, 0, 1, 1, 2, 7, 7]);
}

#[test]
fn zone7_keeps_the_zone_in_the_band_below_it_whichever_way_the_input_moves() {
    assert_eq!(zones(&[410.0, 392.0, 398.0, 390.0, 398.0]), [4, 4, 4, 3, 3]);
}

#[test]
fn zone7_has_no_hysteresis_after_a_jump_over_a_zone() {
    assert_eq!(zones(&[450.0, 295.0]), [4, 2]);
}

#[test]
fn zone7_errors() {
    let mut level = BOUNDARIES;
    level[6] = level[5];
    for block in [
        warned!("rise"; Zone7, zone: level, input: 450.0),
        warned!("no wider"; Zone7, zone: BOUNDARIES, hys: 100.0, input: 450.0),
        warned!("negative"; Zone7, zone: BOUNDARIES, hys: -1.0, input: 450.0),
    ] {
        assert_eq!((block.e_ok, block.out), (false, 0));
    }
    assert!(quiet!(Zone7, zone: BOUNDARIES, hys: 99.0).e_ok);
}

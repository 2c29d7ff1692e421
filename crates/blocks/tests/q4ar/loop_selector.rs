//! S.SEL.

use loopwright_blocks::q4ar::alarm::*;
use loopwright_blocks::q4ar::mode::*;
use loopwright_blocks::q4ar::{LoopSelector, SPID, SSEL};
use loopwright_blocks::{Block, Link, Source};

use crate::rig::{AUTOMATIC_MODES, MANUAL_MODES, Rig};

const BOTH_USED: u16 = 0x18;

fn selector(svptn: u16) -> Rig<LoopSelector> {
    let mut selector = Rig::<LoopSelector>::on(&SSEL);
    (selector.tag().rl, selector.tag().rh, selector.tag().mv) = (100.0, 300.0, 50.0);
    (selector.e, selector.svptn, selector.nmax) = ([30.0, 70.0], svptn, 1000.0);
    selector
}

#[test]
fn bit_0_picks_the_input() {
    for (bit, pv, slno, bw) in [(0, 160.0, 1, 300.0), (1, 240.0, 2, 700.0)] {
        let mut selector = selector(BOTH_USED | bit);
        assert_eq!(selector.scan().bw, bw);
        let tag = selector.tag();
        assert_eq!((tag.pv1, tag.pv2, tag.pv, tag.slno), (160.0, 240.0, pv, slno));
    }
}

#[test]
fn an_unused_input_leaves_its_value_to_the_tag() {
    let mut selector = selector(BOTH_USED | 0b101);
    selector.tag().pv2 = 280.0;
    assert_eq!(selector.scan().bw, 900.0);
}

#[test]
fn the_limiters_act_beyond_their_limits() {
    #[rustfmt::skip]
    let rows = [
        (0, [20.0, 30.0, 70.0], 30.0, 0), (1, [20.0, 30.0, 70.0], 70.0, 0),
        (0, [15.0, 0.0, 100.0], 35.0, DMLA), (1, [15.0, 0.0, 100.0], 65.0, DMLA),
        (0, [50.0, 40.0, 60.0], 40.0, MLA), (1, [50.0, 40.0, 60.0], 60.0, MHA),
    ];
    for (bit, limits, mv, alm) in rows {
        let mut selector = selector(BOTH_USED | bit);
        let tag = selector.tag();
        [tag.dml, tag.ml, tag.mh] = limits;
        assert_eq!((selector.scan().bw, selector.tag().alm), (10.0 * mv, alm));
        assert_eq!([selector.bb2, selector.bb3, selector.bb4], [MHA, MLA, DMLA].map(|a| a == alm));
    }
}

#[test]
fn it_tracks_in_the_manual_modes_in_lcc_and_at_a_limit() {
    for mode in MANUAL_MODES.into_iter().chain(AUTOMATIC_MODES) {
        for (trk, ml) in [(0, 0.0), (1, 0.0), (1, 40.0)] {
            let mut selector = selector(BOTH_USED);
            (selector.tag().mode, selector.tag().ml, selector.trk) = (mode, ml, trk);
            let mv = if MANUAL_MODES.contains(&mode) { 50.0 } else { ml.max(30.0) };
            let tracks = trk == 1 && (mv != 30.0 || mode == LCC);
            assert_eq!(selector.scan().e, if tracks { [mv, mv] } else { [30.0, 70.0] });
        }
    }
}

#[test]
fn tracking_reaches_only_the_upper_loops_that_svptn_names() {
    for (svptn, tracked) in [(0, [true, true]), (0x10, [true, false]), (0x02, [false, true])] {
        let mut selector = selector(svptn);
        let uppers = [(); 2].map(|()| selector.cx.tables.add(&SPID, 0));
        let wire = |input: &str, upper| (input.to_owned(), Source::Item(upper, "MV"));
        selector.link(&Link::new(&[wire("E1", uppers[0]), wire("E2", uppers[1])])).unwrap();
        selector.tag().mode = MAN;
        selector.after(|selector| selector.trk = 1);
        assert_eq!(uppers.map(|id| selector.other_tag(id).inh & TRKF != 0), tracked);
    }
}

#[test]
fn a_loop_stop_holds_the_output_and_forces_manual() {
    let mut selector = selector(BOTH_USED);
    selector.tag().ml = 40.0;
    selector.scan();
    selector.tag().alm |= SPA;
    assert_eq!((selector.after(|selector| selector.svptn |= 1).bw, selector.bb1), (400.0, false));
    assert_eq!((selector.tag().mode, selector.tag().alm), (MAN, SPA));
}

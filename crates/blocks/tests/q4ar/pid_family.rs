//! The tables that the manual repeats for several PID instructions, on each one that has them.

use loopwright_blocks::q4ar::alarm::*;
use loopwright_blocks::q4ar::*;

use crate::rig::{AUTOMATIC_MODES, Rig, near};

/// `first` is the first result for a deviation of 1 with PV at 0. `alarm` is the pin of DVLA.
macro_rules! controller_tables {
    ($name:ident: $block:ident on $loop_type:ident, first $first:literal, alarm $alarm:ident
        $(, $table:ident)*) => {
        mod $name {
            use super::*;

            /// Gain 2, and a period that is a tenth of I.
            fn with_sv(sv: f32) -> Rig<$block> {
                let mut rig = Rig::<$block>::on(&$loop_type);
                let tag = rig.tag();
                (tag.sv, tag.p, tag.i, tag.ml) = (sv, 2.0, 5.0, -100.0);
                (tag.st, tag.stht) = (0.5, 0.5);
                rig
            }

            #[test]
            fn the_action_gives_the_deviation_its_sign() {
                for (pn, dv) in [(0, 6.0), (1, -6.0)] {
                    let mut rig = with_sv(10.0);
                    rig.after(|rig| (rig.pn, rig.e1) = (pn, 4.0));
                    assert_eq!(rig.tag().dv, dv);
                }
            }

            #[test]
            fn the_gap_gain_applies_up_to_gw_and_fades_beyond() {
                for (dv, k) in [(2.0, 0.25), (4.0, 0.25), (-4.0, 0.25), (6.0, 0.5), (-12.0, 0.75)] {
                    let mut rig = with_sv(dv);
                    (rig.tag().gw, rig.tag().gg) = (4.0, 0.25);
                    near(rig.scan().bw, k * $first * dv);
                }
            }

            #[test]
            fn nothing_is_integrated_while_i_is_zero() {
                let mut rig = with_sv(10.0);
                rig.tag().i = 0.0;
                assert_eq!((rig.scan().i_term, rig.error()), (0.0, None));
            }

            #[test]
            fn the_deviation_alarm_has_hysteresis_and_an_inhibit() {
                let mut rig = with_sv(50.0);
                rig.tag().dvl = 10.0;
                let rows = [
                    (10.0, 0, false), (10.5, 0, true), (-10.0, 0, true), (8.5, 0, true),
                    (8.0, 0, false), (9.0, 0, false), (-20.0, DVLA, false), (-20.0, ERRI, false),
                    (-20.0, MHA, true),
                ];
                for (dv, inh, is_on) in rows {
                    rig.tag().inh = inh;
                    assert_eq!(rig.after(|rig| rig.e1 = 50.0 - dv).$alarm, is_on, "{dv}");
                    assert_eq!(rig.tag().alm & DVLA != 0, is_on);
                }
            }

            $($table!();)*
        }
    };
}

macro_rules! derivative_modes {
    () => {
        #[test]
        fn three_manual_modes_and_a_d_of_zero_turn_the_derivative_off_and_keep_its_history() {
            let off = [mode::MAN, mode::LCM, mode::CMV].map(|mode| (mode, 4.0, 0.0));
            let on = AUTOMATIC_MODES.into_iter().chain([mode::CMB]).map(|mode| (mode, 4.0, -4.0));
            for (mode, d, b) in on.chain(off).chain([(mode::AUT, 0.0, 0.0)]) {
                let mut rig = with_sv(50.0);
                let tag = rig.tag();
                (tag.d, tag.mode, tag.pvn, tag.pvn_1) = (d, mode, 50.0, 50.0);
                rig.after(|rig| rig.e1 = 51.0);
                let tag = rig.tag();
                assert_eq!((tag.bn_1, tag.pvn, tag.pvn_1), (b, 51.0, 50.0));
            }
        }
    };
}

macro_rules! windup {
    () => {
        #[test]
        fn the_integral_stops_only_where_it_would_push_mvp_further_past_a_limit() {
            #[rustfmt::skip]
            let rows = [
                (MHA, 101.0, 10.0, 0.0), (MHA, 101.0, -10.0, -2.0), (MHA, 100.0, 10.0, 2.0),
                (MLA, -1.0, -10.0, 0.0), (MLA, -1.0, 10.0, 2.0), (MLA, 0.0, -10.0, -2.0),
                (0, 101.0, 10.0, 2.0),
            ];
            for (alm, mvp, dv, share) in rows {
                let mut rig = with_sv(dv);
                (rig.tag().alm, rig.tag().mvp, rig.tag().ml) = (alm, mvp, 0.0);
                near(rig.scan().i_term, share);
            }
        }
    };
}

macro_rules! loop_stop {
    () => {
        #[test]
        fn a_loop_stop_gives_no_change_and_forces_manual() {
            let mut rig = with_sv(10.0);
            rig.tag().dvl = 5.0;
            assert!(rig.scan().bb1);
            rig.tag().alm |= SPA;
            assert_eq!((rig.scan().bw, rig.bb1), (0.0, false));
            assert_eq!((rig.tag().mode, rig.tag().alm), (mode::MAN, SPA));
        }
    };
}

controller_tables!(pid: Pid on SPID, first 2.2, alarm bb1, derivative_modes, windup, loop_stop);
controller_tables!(i_pd: IPd on SIPD, first 0.2, alarm bb1, derivative_modes, windup, loop_stop);
controller_tables!(sample_pi: SamplePi on SSPI, first 2.2, alarm bb1, windup, loop_stop);
controller_tables!(blend_pi: BlendPi on SBPI, first 1.1, alarm bb1, loop_stop);
controller_tables!(position_pid: PositionPid on SPIDP, first 2.2, alarm bb2, derivative_modes);

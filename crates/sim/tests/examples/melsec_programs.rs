//! The program examples of the MELSEC manuals.

use std::ops::Range;

use loopwright_sim::Simulation;

use crate::run::Run;

/// One series' two programs.
struct Series {
    two_loops: &'static str,
    changeover: &'static str,
    /// PV and MV of loop 2.
    loop_2: [&'static str; 2],
    /// The READY inputs of the A/D and the D/A module.
    ready: [&'static str; 2],
    error_flag: &'static str,
}

const Q: Series = Series {
    two_loops: "pidcont-two-loops",
    changeover: "pidcont-changeover",
    loop_2: ["D629", "D630"],
    ready: ["X80", "XA0"],
    error_flag: "SM0",
};
const INCOMPLETE: Series = Series {
    two_loops: "s-pidcont-two-loops",
    changeover: "s-pidcont-changeover",
    loop_2: ["D634", "D635"],
    ..Q
};
const QNA: Series =
    Series { two_loops: "qna-two-loops", changeover: "qna-changeover", ready: ["X81", "XA1"], ..Q };
const A: Series = Series {
    two_loops: "a-series-two-loops",
    changeover: "a-series-changeover",
    error_flag: "M9011",
    ..QNA
};
const ALL: [Series; 4] = [Q, INCOMPLETE, QNA, A];

/// A run with further pens and other starting values.
fn watching(name: &str, pens: &[&str], changes: &[(&str, f64)]) -> Run {
    Run::edited(name, |project| {
        project.trend.extend(pens.iter().map(|&pen| pen.into()));
        for &(address, value) in changes {
            project.set_start(address, value.into());
        }
    })
}

fn stays_at(run: &Run, address: &str, seconds: Range<f64>, value: f64) -> bool {
    run.during(address, seconds).worst_error(value) == 0.0
}

#[test]
fn each_program_loads_in_the_first_scan_and_controls_from_x0_to_x1() {
    for series in ALL {
        for (name, stop) in [(series.two_loops, 500.0), (series.changeover, 340.0)] {
            let run = watching(name, &["pidinit.ENO", "pidcont.ENO", series.error_flag], &[]);
            assert!(stays_at(&run, series.error_flag, 0.0..stop + 20.0, 0.0), "{name}");
            assert_eq!([0.0, 0.1].map(|time| run.at("pidinit.ENO", time)), [1.0, 0.0], "{name}");
            for (seconds, runs) in [(0.0..2.0, 0.0), (2.0..300.0, 1.0), (stop..stop + 20.0, 0.0)] {
                assert!(stays_at(&run, "pidcont.ENO", seconds, runs), "{name}");
            }
        }
    }
}

#[test]
fn no_program_controls_while_a_module_is_not_ready() {
    for series in ALL {
        for (name, ready) in [series.two_loops, series.changeover].into_iter().zip(series.ready) {
            let run = watching(name, &["pidcont.ENO"], &[(ready, 0.0)]);
            assert!(stays_at(&run, "pidcont.ENO", 0.0..300.0, 0.0), "{name}");
        }
    }
}

#[test]
fn the_two_loops_keep_their_offset_until_pidinit_loads_the_new_ti() {
    for Series { two_loops: name, loop_2: [pv_2, mv_2], .. } in ALL {
        let run = Run::of(name);
        assert_eq!((run.at("D612", 2.0), run.at(mv_2, 2.0)), (800.0, 800.0), "{name}");
        // With a gain of 1 and almost no integral: PV = 1400 - 0.8 (PV - 600), and 200 + (1000 - PV).
        for (pv, proportional_only, sv) in [("D611", 1044.4, 600.0), (pv_2, 600.0, 1000.0)] {
            assert!(run.during(pv, 80.0..160.0).worst_error(proportional_only) < 15.0, "{name}");
            assert!(run.during(pv, 400.0..420.0).worst_error(sv) < 10.0, "{name}");
        }
        assert_eq!(run.during(mv_2, 420.0..440.0).swing(), 0.0, "{name}: the interlock holds MV");
        assert!(run.at(mv_2, 442.0) > run.at(mv_2, 439.0) + 50.0, "{name}: the load is answered");
    }
}

#[test]
fn the_changeover_restores_sv_in_ten_steps_with_the_remainder_first() {
    for Series { changeover: name, .. } in ALL {
        let run = Run::of(name);
        let start = |address| Simulation::new(&run.project).unwrap().get(address).unwrap();
        let (sv, manual_mv) = (run.at("D610", 1.0), run.at("output.Q", 130.0));
        assert_eq!(
            [start("sv_switch.VALUE"), start("mv_switch.VALUE")],
            [sv.into(), manual_mv.into()]
        );
        assert!(stays_at(&run, "D610", 1.0..120.0, sv), "{name}");
        assert!(stays_at(&run, "output.Q", 130.0..240.0, manual_mv), "{name}");
        assert_eq!(run.at("D610", 239.0), run.at("D611", 239.0), "{name}: SV follows PV in manual");

        let gap = sv - run.at("D610", 239.9);
        let (tenth, remainder) = ((gap / 10.0).trunc(), gap % 10.0);
        assert!(tenth != 0.0 && remainder != 0.0, "{name}");
        let values = run.during("D610", 239.9..360.0).values;
        let steps: Vec<f64> =
            values.windows(2).map(|pair| pair[1] - pair[0]).filter(|step| *step != 0.0).collect();
        assert_eq!((steps[0], &steps[1..]), (tenth + remainder, &[tenth; 9][..]), "{name}");
        assert_eq!(run.at("D610", 250.0), sv, "{name}");

        for switch in [120.0, 240.0] {
            let jump = run.during("output.Q", switch - 0.5..switch + 0.5).largest_jump();
            assert!(jump <= 2.0, "{name}");
        }
    }
}

#[test]
fn the_changeover_refuses_a_manual_mv_above_2000() {
    for Series { changeover: name, .. } in ALL {
        let run = Run::with(name, &[("mv_switch.VALUE", 2001.0)]);
        assert_eq!(run.during("output.Q", 120.0..240.0).swing(), 0.0, "{name}");
    }
}

#[test]
fn x2_shows_the_loops_on_the_ad57() {
    for name in [QNA.two_loops, QNA.changeover, A.two_loops, A.changeover] {
        let run = watching(name, &["screen.SV1"], &[]);
        assert_eq!([19.0, 21.0].map(|time| run.at("screen.SV1", time)), [0.0, 30.0], "{name}");
    }
}

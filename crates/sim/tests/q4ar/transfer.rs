//! Switching between sources and modes, and settings that do not do what a user may expect.

use crate::rig::Builder;

#[test]
fn a_finished_transfer_stays_finished_when_its_constants_change() {
    for (before, after) in [("T=0", "b.T=10"), ("T=2 a=0", "b.T=100"), ("T=2 a=0", "b.a=50")] {
        let values = format!("E1=70 E2=20 {before}");
        let mut rig = Builder::new().block("b", "q4ar/S.BUMP", &values).start();
        rig.run(1, "b.BW");
        rig.set("b.e1=1");
        assert_eq!(rig.run(3, "b.BW")[5], 70.0);
        rig.set(after);
        assert_eq!(rig.run(2, "b.BW"), [70.0; 4], "{after}");

        rig.set("b.e1=0 b.T=5 b.a=0");
        rig.run(1, "b.BW");
        rig.set("b.e1=1");
        assert_eq!(rig.run(1, "b.BW"), [25.0, 30.0]);
    }
}

fn selector(svptn: &str) -> Builder {
    let constants = format!("SVPTN={svptn} E1=10 E2=20");
    Builder::new().tag("S", "SSEL", "MODE=AUT ALM=0", &[("SEL", &constants)])
}

#[test]
fn a_wire_into_e1_switches_the_selector_whatever_bit_0_of_svptn_is() {
    for svptn in ["H18", "H19"] {
        let mut rig =
            selector(svptn).block("g", "q4ar/S.GT", "E1=1").wire("g.BB1", "S_SEL.e1").start();
        assert_eq!((rig.run(1, "S_SEL.BW"), rig.get("S.SLNO.E2")), (vec![20.0; 2], 1.0));
        rig.set("g.E1=-1");
        assert_eq!((rig.run(1, "S_SEL.BW"), rig.get("S.SLNO.E1")), (vec![10.0; 2], 1.0));
    }
}

#[test]
fn without_a_wire_e1_or_bit_0_of_svptn_selects_e2() {
    for (pattern, output) in [("H18", 10.0), ("H19", 20.0), ("H18 e1=1", 20.0)] {
        assert_eq!(selector(pattern).start().run(1, "S_SEL.BW"), [output; 2]);
    }
}

#[test]
fn the_standard_svptn_ignores_a_wired_input() {
    let mut rig = Builder::new()
        .tag("U", "SMOUT", "MV=70", &[])
        .tag("T", "SPID", "MODE=CAS ALM=0 SV=10", &[("PID", "TRK=1")])
        .tag("S", "SSEL", "MODE=AUT ALM=0", &[("SEL", "")])
        .wire("U.MV", "T_PID.E2")
        .wire("U.MV", "S_SEL.E1")
        .start();
    assert_eq!(rig.run(1, "T.SV"), [10.0; 2]);
    assert_eq!((rig.get("S_SEL.BW"), rig.get("U.MV")), (0.0, 70.0));
}

fn pid_loop(items: &str) -> Builder {
    Builder::new().tag("T", "SPID", items, &[("PID", "E1=50"), ("OUT1", "")])
}

#[test]
fn a_control_time_of_half_a_scan_halves_the_integral_action() {
    // A deviation of 10 with I at 10 s is worth 1 % a second.
    for (ct, rise) in [(0.5, 10.0), (0.25, 5.0)] {
        let mut rig = pid_loop(&format!("MODE=AUT ALM=0 SV=60 CT={ct}")).start();
        let start = rig.run(1, "T.MV")[1];
        rig.run(10, "T.MV");
        rig.expect("T.MV", start + rise);
    }
}

#[test]
fn blend_pi_stays_at_a_limit_after_manual_until_its_sum_is_cleared() {
    let items = "ALM=0 MV=40 SV=50 P=0.2 I=25 CT=0.5";
    let builder = Builder::new().tag("T", "SBPI", items, &[("BPI", ""), ("OUT1", "")]);
    let builder = builder.plant("line", "TAU=2").wire("T_OUT1.BW", "line.U");
    let mut rig = builder.wire("line.Y", "T_BPI.E1").start();
    rig.run(200, "T.MV");
    for (action, mv) in [
        ("T.MODE=AUT", 100.0),
        ("T.MODE=MAN T.SV=100 T.SDV=0", 100.0),
        ("T.MODE=AUT T.SV=50", 50.0),
    ] {
        rig.set(action);
        rig.run(500, "T.MV");
        rig.expect("T.MV", mv);
    }
}

#[test]
fn a_stopped_loop_starts_from_mv_only_by_way_of_manual_or_with_trkf() {
    let restarts: [(&[&str], f64); 3] = [
        (&["T.ALM=0 T.MODE=AUT"], 0.0),
        (&["T.ALM=0", "T.MODE=AUT"], 30.0),
        (&["T.ALM=0 T.MODE=AUT T.INH.TRKF=1"], 30.0),
    ];
    for (actions, mv) in restarts {
        let mut rig = pid_loop("SV=50 MV=30").start();
        assert_eq!(rig.run(1, "T_OUT1.BW"), [0.0; 2]);
        for action in actions {
            rig.set(action);
            rig.run(1, "T.MV");
        }
        assert_eq!([rig.get("T.MV"), rig.get("T_OUT1.BW")], [mv; 2], "{actions:?}");
    }
}

//! The three parameter sets with which the manual measures its processing times.

use crate::rig::{Builder, Rig};

const INPUT: &str = "E1=50 EMAX=100 EMIN=0 NMAX=100 NMIN=0 HH=95 H=80 L=20 LL=5";
const MONITORING: &str =
    "ALM=H0 INH=H0 PV=0 RH=100 RL=0 PH=80 PL=20 HH=90 LL=10 ALPHA=0 HS=3 CTIM=8 DPL=30";

fn start(loop_type: &str, items: &str, rest: &[(&str, &str)]) -> Rig {
    let chain = [&[("IN", INPUT), ("PHPL", "")], rest].concat();
    Builder::new().tag("A", loop_type, &format!("{MONITORING} {items}"), &chain).start()
}

#[test]
fn the_sample_pi_set_runs() {
    let items = "MODE=H10 MV=0 SV=55 DV=7 MH=100 ML=0 ST=1 DML=100 DVL=25 P=3 I=8 STHT=5 GW=15 \
                 GG=2 MVP=0.25";
    let rest = [("SPI", "DVLS=4 PN=K0 TRK=K0 SVPTN=K3"), ("OUT1", "NMAX=100 NMIN=0")];
    // DV is 5, within the gap, so Kp is 6 and each operating scan integrates 1.875.
    let mv = start("SSPI", items, &rest).run(6, "A.MV");
    assert_eq!([mv[0], mv[1], mv[9], mv[10]], [32.125, 34.0, 34.0, 35.875]);
}

#[test]
fn the_ratio_set_runs() {
    let items =
        "MODE=H20 MV=34 SPR=0 BIAS=28.75 MH=31 ML=29 CT=1 DML=4 DR=5 RMAX=120 RMIN=20 Rn=20";
    let mut rig = start("SR", items, &[("R", "TRK=H0 SVPTN=H2"), ("OUT2", "NMAX=100 NMIN=0")]);
    // The ratio is zero, so MV heads for the bias: DML stops it at 30, then ML at 29.
    assert_eq!(rig.run(1, "A.MV"), [30.0, 29.0]);
    assert_eq!((rig.get("A.SPR"), rig.get("A.ALM")), (20.0, 1.0));
}

#[test]
fn the_three_position_set_runs() {
    let items = "MODE=H10 MV=0 SV=-60 DV=0 HS0=4 HS1=10 CT=1";
    let mut rig = start("SONF3", items, &[("ONF3", "PN=H0 TRK=H1 SVPTN=H2")]);
    assert_eq!(rig.run(1, "A_ONF3.BB2"), [1.0, 1.0]);
    assert_eq!((rig.get("A.DV"), rig.get("A_ONF3.E2")), (-110.0, -60.0));
}

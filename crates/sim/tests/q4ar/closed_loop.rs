use crate::rig::{Builder, Rig};

/// A loop at rest at 30 %, with a plant of gain 1.
fn single(loop_type: &str, controller: &str, items: &str) -> Rig {
    let chain = [("IN", ""), ("PHPL", ""), (controller, ""), ("OUT1", "")];
    let mut rig = Builder::new()
        .tag("A", loop_type, &format!("ALM=0 MV=30 SV=30 {items}"), &chain)
        .plant("plant", "TAU=10 THETA=1 Y0=30 U0=30")
        .wire("plant.Y", "A_IN.E1")
        .wire("A_OUT1.BW", "plant.U")
        .start();
    rig.run(10, "A.MV");
    rig
}

fn largest_jump(values: &[f64]) -> f64 {
    values.windows(2).map(|pair| (pair[1] - pair[0]).abs()).fold(0.0, f64::max)
}

#[test]
fn manual_to_automatic_moves_mv_only_by_the_integral_and_then_settles() {
    let loops = [("SPID", "PID", "D=1"), ("SIPD", "IPD", "D=1"), ("SSPI", "SPI", "ST=2 STHT=4")];
    for (loop_type, controller, items) in loops {
        let mut rig = single(loop_type, controller, &format!("P=2 I=10 {items}"));
        rig.set("A.SV=50");
        rig.run(10, "A.MV");
        rig.set("A.MODE=AUT");
        let mv = rig.run(2, "A.MV");
        // P × CT / I × DV is 4, where a proportional kick would be 40.
        assert!(mv[0] == 30.0 && largest_jump(&mv) < 4.001, "{controller}: {mv:?}");
        rig.run(300, "A.MV");
        rig.expect("A.PV", 50.0);

        rig.set("A.MODE=MAN");
        assert!(rig.run(5, "A_OUT1.BW").iter().all(|bw| (bw - 50.0).abs() < 0.02));
    }
}

#[test]
fn after_a_long_saturation_mv_leaves_the_limit_at_the_next_control_time() {
    for (unreachable, limit, reachable) in [(90.0, 60.0, 50.0), (0.0, 20.0, 30.0)] {
        let mut rig = single("SPID", "PID", "P=1 I=10 MH=60 ML=20");
        rig.set(&format!("A.MODE=AUT A.SV={unreachable}"));
        rig.run(1000, "A.MV");
        rig.expect("A.MV", limit);
        assert!((rig.get("A.MVP") - limit).abs() < 3.1);
        rig.set(&format!("A.SV={reachable}"));
        assert!((rig.run(1, "A.MV")[1] - limit).abs() > 10.0);
        rig.run(200, "A.MV");
        rig.expect("A.PV", reachable);
    }
}

#[test]
fn a_failed_sensor_freezes_the_output_until_it_is_back() {
    let chain = [("IN", "E1=40"), ("PHPL", ""), ("PID", ""), ("OUT1", "")];
    let items = "ALM=0 MODE=AUT INH=H2000 MV=30 SV=40 ALPHA=0";
    let mut rig = Builder::new().tag("A", "SPID", items, &chain).start();
    rig.set("SM1500=1 SM1501=1");
    rig.run(2, "A.MV");
    rig.set("A_IN.E1=-20 A.SV=45");
    assert!(rig.run(20, "A.MV").iter().all(|&mv| mv == 30.0));
    assert_eq!((rig.get("A.PV"), rig.get("A.ALM")), (40.0, 512.0));
    rig.set("A_IN.E1=40");
    assert_eq!(rig.run(1, "A.MV"), [30.5, 30.5]);
}

#[test]
fn aut_to_cas_has_no_bump_and_the_cascade_settles() {
    let chain = |constants| [("IN", ""), ("PHPL", ""), ("PID", constants), ("OUT1", "")];
    let running = "ALM=0 MODE=AUT INH=H2000";
    let mut rig = Builder::new()
        .tag("U", "SPID", &format!("{running} MV=80 SV=60 P=1 I=30"), &chain(""))
        .tag("L", "SPID", &format!("{running} RH=400 SV=160 I=4"), &chain("TRK=1 SVPTN=0"))
        .plant("fast", "TAU=3")
        .plant("slow", "TAU=30")
        .wire("U.MV", "L_PID.E2")
        .wire("L_OUT1.BW", "fast.U")
        .wire("fast.Y", "L_IN.E1")
        .wire("fast.Y", "slow.U")
        .wire("slow.Y", "U_IN.E1")
        .start();
    rig.run(300, "L.MV");
    rig.expect("U.MV", 40.0);

    rig.set("L.MODE=CAS");
    let sv = [vec![160.0], rig.run(5, "L.SV")].concat();
    // The upper loop's integral step is 20 / 30 % of a range of 400.
    assert!(largest_jump(&sv) < 2.7, "{sv:?}");
    rig.run(400, "L.MV");
    rig.expect("U.PV", 60.0);
    rig.expect("L.PV", 240.0);
}

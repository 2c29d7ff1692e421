use loopwright_sim::Simulation;

use crate::rig::Builder;

#[test]
fn an_instruction_is_refused_on_a_tag_that_lacks_its_items() {
    let project = Builder::new().tag("A", "SSPI", "", &[("PID", "")]).0;
    let problems = Simulation::new(&project).err().unwrap().to_string();
    assert!(problems.contains("S.PID needs CT, D, which a q4ar/SSPI tag"), "{problems}");
}

#[test]
fn the_standard_values_leave_a_loop_stopped_in_manual() {
    let mut rig = Builder::new().tag("A", "SPID", "MODE=AUT MV=30", &[("OUT1", "")]).start();
    assert_eq!((rig.run(1, "A_OUT1.BW"), rig.get("A.MODE")), (vec![0.0, 0.0], 8.0));
}

#[test]
fn the_declared_rate_limit_is_the_rate_at_which_mv_ramps() {
    // DML acts on each scan of 0.5 s in S.OUT1, and once in CT in S.PIDP.
    let chains: [(&[_], f64); 2] = [(&[("PID", ""), ("OUT1", "")], 2.0), (&[("PIDP", "")], 0.5)];
    for (chain, rate) in chains {
        let items = "ALM=0 MODE=AUT SV=90 CT=2 DML=1";
        let mut rig = Builder::new().tag("A", &format!("S{}", chain[0].0), items, chain).start();
        let mv = rig.run(11, "A.MV");
        assert_eq!((mv[20] - mv[0]) / 10.0, rate);
        let declared = rig.0.loops(&format!("A_{}", chain[0].0)).remove(0).control.unwrap();
        assert_eq!(declared.rate_limit, Some(rate));
    }
}

#[test]
fn an_operation_error_reaches_the_special_registers_and_the_block() {
    let mut rig = Builder::new().tag("A", "SPID", "ALM=0 RH=0", &[("PID", "")]).start();
    rig.run(1, "A.MV");
    assert_eq!(["SM0", "SD0", "SD1502", "SD1503"].map(|at| rig.get(at)), [1.0, 4100.0, 5.0, 3.0]);
    let faults: Vec<_> = rig.0.faults().map(|at| at.fault.to_string()).collect();
    assert!(faults[0].starts_with("Error 4100: RH − RL is zero"), "{faults:?}");
}

#[test]
fn a_hold_relay_acts_in_the_scan_in_which_a_later_block_sets_it() {
    let chain = Builder::new().tag("A", "SPID", "ALM=0 ALPHA=0", &[("IN", "E1=50")]);
    let mut rig = chain.block("switch", "dmc50/OR", "").wire("switch.Q", "SM1500").start();
    rig.run(1, "A_IN.BW");
    rig.set("A_IN.E1=200 switch.IN1=1");
    assert_eq!(rig.run(1, "A_IN.BW"), [50.0, 50.0]);
}

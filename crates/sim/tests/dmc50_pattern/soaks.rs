use crate::rig::*;

#[test]
fn a_soak_at_the_start_waits_for_pv_and_then_runs_in_full() {
    let mut rig = Rig::new(&[("s3.GSOAK1", 1), ("main.PV1", 294)]);
    rig.at(45).shows(&[("GSK", 1), ("SEG", 3), ("TIM", 0), ("monitor.GSK", 1)]);
    rig.set_at(46, &[("main.PV1", 295)]).shows(&[("GSK", 0), ("TIM", 0)]);
    rig.set_at(50, &[("main.PV1", 0)]).shows(&[("GSK", 0), ("TIM", 4)]);
    rig.at(56).shows(&[("SEG", 4), ("TIM", 0)]);
}

#[test]
fn a_soak_at_the_end_keeps_the_segment() {
    let mut rig = Rig::new(&[("s2.GSOAK2", 2)]);
    rig.at(29).shows(&[("GSK", 0)]);
    rig.at(35).shows(&[("GSK", 2), ("SEG", 2), ("TIM", 20), ("SP2", 10)]);
    rig.set_at(36, &[("main.PV2", 12)]).shows(&[("GSK", 0), ("SEG", 3), ("TIM", 0)]);
}

#[test]
fn a_soak_throughout_keeps_the_ramp_near_pv() {
    let mut rig = Rig::new(&[("s2.GSOAK1", 3), ("s2.BAND1", 25), ("main.PV1", 100)]);
    rig.at(30).shows(&[("GSK", 1), ("SP1", 130)]);
    rig.set_at(31, &[("main.PV1", 150)]).at(50).shows(&[("GSK", 1), ("SP1", 180)]);
}

#[test]
fn a_release_frees_its_own_channel_for_this_segment_only() {
    let mut rig = Rig::new(&[("s1.GSOAK1", 3), ("s1.GSOAK2", 3), ("s2.GSOAK1", 1)]);
    rig.at(4).shows(&[("GSK", 3)]);
    rig.set_at(5, &[("main.GSK_", 1)]).shows(&[("GSK", 2)]);
    rig.set_at(6, &[("main.GSK_", 2)]).shows(&[("GSK", 0)]);
    rig.set_at(7, &[("main.GSK_", 0)]).at(30).shows(&[("GSK", 1), ("SEG", 2), ("TIM", 0)]);
}

#[test]
fn fast_does_not_wait() {
    Rig::new(&[("s2.GSOAK1", 3), ("main.MOD_", FAST)]).at(5).shows(&[("MODE", END)]);
}

#[test]
fn a_wait_does_not_count_toward_a_time_event() {
    let mut rig = Rig::new(&[("s1.GSOAK1", 1), ("s1.EV1A", 2), ("s1.EV1B", 4)]);
    rig.set_at(20, &[("main.PV1", 100)]);
    for (time, is_on) in [(21, 0), (22, 1), (23, 1), (24, 0)] {
        rig.at(time).shows(&[("tev.TEV1", is_on)]);
    }
}

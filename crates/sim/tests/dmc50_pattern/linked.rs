use crate::rig::*;

#[test]
fn a_sub_takes_its_set_points_from_its_own_pattern_and_its_times_from_the_main() {
    let mut rig = Rig::new(&[]);
    rig.at(20).shows(&[("sub.E_OK", 1), ("sub.SP1", 3), ("sub.PID1", 7), ("sub_monitor.PTN", 2)]);
    rig.set_at(21, &[("main.ADV_", 1)]).shows(&[("sub.SP1", 5), ("sub_monitor.SEG", 3)]);
}

#[test]
fn a_soak_of_the_sub_stops_the_main_at_either_end_of_a_segment() {
    for (item, kind, segment, time) in [("u3.GSOAK1", 1, 3, 0), ("u2.GSOAK1", 2, 2, 20)] {
        let mut rig = Rig::new(&[(item, kind), ("sub.PV1", -1)]);
        rig.at(40).shows(&[("sub.GSK", 1), ("GSK", 0), ("SEG", segment), ("TIM", time)]);
        rig.set_at(41, &[("sub.GSK_", 1)]).shows(&[("sub.GSK", 0)]);
        rig.set_at(42, &[("sub.GSK_", 0)]).at(45).shows(&[("SEG", 3), ("TIM", 3)]);
    }
}

#[test]
fn a_sub_whose_pattern_is_too_short_holds_its_set_points() {
    let mut rig = Rig::new(&[("sub.PTN_", 99)]);
    rig.at(35).shows(&[("sub.E_OK", 0), ("sub.SP1", 570), ("E_OK", 1), ("TIM", 5)]);
}

#[test]
fn time_events_belong_to_their_segment() {
    let mut rig = Rig::new(&[("tev.TOP", 13), ("s2.EV20A", 5), ("s2.EV20B", 99), ("s3.EV13B", 2)]);
    for (time, first, last) in
        [(5, 0, 0), (14, 0, 0), (15, 0, 1), (29, 0, 1), (30, 1, 0), (32, 0, 0)]
    {
        rig.at(time).shows(&[("tev.TEV1", first), ("tev.TEV8", last)]);
    }
}

#[test]
fn time_events_are_off_in_ready_and_end_and_stay_in_hold() {
    let mut rig = Rig::new(&[("main.MOD_", 0), ("s1.EV1B", 10)]);
    for (time, mode, is_on) in [(1, READY, 0), (2, RUN, 1), (3, HOLD, 1), (30, END, 0)] {
        rig.set_at(time, &[("main.MOD_", mode)]).shows(&[("tev.TEV1", is_on)]);
    }
}

#[test]
fn thresholds_come_from_the_current_segment_of_the_linked_block() {
    let mut rig = Rig::new(&[("evr.TOP", 17), ("s2.EV17A", -8), ("s2.EV20B", 9), ("u2.EV2A", 4)]);
    rig.at(9).shows(&[("evr.EV1A", 0), ("evr.E_OK", 1)]);
    rig.at(10).shows(&[("evr.EV1A", -8), ("evr.EV4B", 9), ("sub_evr.EV2A", 4)]);
}

#[test]
fn a_bad_top_or_link_is_an_error() {
    for (tev, evr) in [(0, 0), (14, 18), (i32::MAX, i32::MIN)] {
        let mut rig = Rig::new(&[("tev.TOP", tev), ("evr.TOP", evr), ("loose.SBLK_", tev)]);
        rig.at(0).shows(&[("tev.E_OK", 0), ("evr.E_OK", 0), ("loose.E_OK", 0)]);
    }
}

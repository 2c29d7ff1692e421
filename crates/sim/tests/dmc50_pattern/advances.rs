use crate::rig::*;

/// The rig just after an advance at 15 s, which is 5 s into segment 2.
fn advanced(kind: i32, operands: &[(&str, i32)]) -> Rig {
    let mut rig = Rig::new(&[]);
    rig.set_at(14, operands).set_at(15, &[("main.ADV_", kind)]);
    rig
}

#[test]
fn an_advance_acts_once_for_each_rising_edge() {
    let mut rig = advanced(1, &[]);
    rig.shows(&[("ADV", 1), ("SEG", 3), ("TIM", 0), ("SP1", 300)]);
    rig.at(16).shows(&[("ADV", 0), ("SEG", 3), ("TIM", 1)]);
    rig.set_at(17, &[("main.ADV_", 0)]).set_at(18, &[("main.ADV_", 1)]).shows(&[("SEG", 4)]);
    rig.set_at(19, &[("main.ADV_", 0)]).set_at(20, &[("main.ADV_", 1)]);
    rig.shows(&[("MODE", END), ("SP1", 0)]);
}

#[test]
fn advances_to_a_named_point() {
    advanced(2, &[("main.SEG_", 4), ("main.PTN_", 99)]).shows(&[
        ("ADV", 2),
        ("PTN", 1),
        ("SEG", 4),
    ]);
    advanced(3, &[("main.SEG_", 2), ("main.PTN_", 99)]).shows(&[
        ("ADV", 3),
        ("PTN", 99),
        ("SP1", 0),
    ]);
    advanced(4, &[("main.SEG_", 4), ("main.TIM_", 3)]).shows(&[
        ("ADV", 4),
        ("TIM", 3),
        ("SP1", 210),
    ]);
}

#[test]
fn advances_by_time_cross_segments_and_stop_at_the_end() {
    advanced(5, &[("main.TIM_", 27)]).shows(&[("ADV", 5), ("SEG", 4), ("TIM", 2)]);
    advanced(6, &[("main.TIM_", 27)]).shows(&[("ADV", 6), ("SEG", 2), ("TIM", 17)]);
    advanced(6, &[("main.TIM_", 4)]).shows(&[("SEG", 1), ("TIM", 4)]);
    advanced(5, &[("main.TIM_", 30_000)]).shows(&[("MODE", END)]);
}

#[test]
fn a_search_goes_forward_to_where_the_set_point_meets_pv() {
    advanced(7, &[("main.PV1", 240)]).shows(&[("ADV", 7), ("SEG", 2), ("SP1", 240)]);
    advanced(7, &[("main.PV1", 120)]).shows(&[("SEG", 4), ("TIM", 6), ("SP1", 120)]);
    advanced(8, &[("main.PV2", 20)]).shows(&[("ADV", 8), ("SEG", 2), ("TIM", 15)]);
}

#[test]
fn an_advance_with_no_destination_is_refused() {
    for (kind, operand) in [
        (2, ("main.SEG_", 5)),
        (3, ("main.PTN_", 50)),
        (5, ("main.TIM_", -1)),
        (7, ("main.PV1", 301)),
    ] {
        let mut rig = advanced(kind, &[operand]);
        rig.shows(&[("E_OK", 0), ("ADV", 0), ("SEG", 2), ("TIM", 5)]);
        rig.at(16).shows(&[("E_OK", 1), ("TIM", 6)]);
    }
}

#[test]
fn pv_start_picks_the_first_ramp_of_the_right_channel_and_direction() {
    for (kind, segment, time) in
        [(1, 2, 5), (2, 4, 5), (3, 2, 5), (4, 4, 2), (5, 2, 15), (6, 2, 15)]
    {
        let mut rig = Rig::new(&[("main.MOD_", 0), ("main.PV1", 150), ("main.PV2", 20)]);
        rig.set_at(3, &[("main.PVS_", kind)]);
        rig.shows(&[("MODE", RUN), ("PVS", 2), ("SEG", segment), ("TIM", time)]);
        rig.at(4).shows(&[("PVS", 0), ("TIM", time + 1)]);
    }
}

#[test]
fn pv_start_falls_back_to_the_beginning_and_is_ignored_once_running() {
    let mut rig = Rig::new(&[("main.PVS_", 1), ("main.PV1", 20)]);
    rig.at(0).shows(&[("PVS", 1), ("SEG", 1), ("TIM", 0)]);
    rig.set_at(1, &[("main.PVS_", 0), ("main.PV1", 200)]).set_at(2, &[("main.PVS_", 1)]);
    rig.shows(&[("PVS", 0), ("SEG", 1), ("TIM", 2)]);
}

#[test]
fn a_linked_pattern_can_start_from_pv() {
    let mut rig = Rig::new(&[("p1.LINK", 99), ("p99.PV_START", 1), ("main.PV1", 150)]);
    rig.at(50).shows(&[("PVS", 4), ("PTN", 99), ("SP1", 150)]);
    rig.at(95).shows(&[("MODE", END)]);
}

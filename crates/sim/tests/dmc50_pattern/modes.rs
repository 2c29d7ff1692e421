use crate::rig::*;

#[test]
fn segment_1_soaks_and_the_others_ramp_from_the_one_before() {
    let mut rig = Rig::new(&[]);
    rig.at(0).shows(&[
        ("MODE", RUN),
        ("PVS", 1),
        ("SEG", 1),
        ("TIM", 0),
        ("SP1", 100),
        ("E_OK", 1),
    ]);
    rig.at(9).shows(&[("PVS", 0), ("SEG", 1), ("TIM", 9), ("SP1", 100), ("PID1", 1)]);
    rig.at(10).shows(&[("SEG", 2), ("TIM", 0), ("SP1", 100), ("PID1", 2), ("PID2", 5)]);
    rig.at(15).shows(&[("SP1", 150), ("SP2", 40), ("monitor.LEFT", 15), ("monitor.SP1", 150)]);
    rig.at(45).shows(&[("SEG", 4), ("SP1", 150), ("SP2", 35)]);
    rig.at(50).shows(&[("MODE", END), ("SP1", 0), ("SP2", 60)]);
    rig.at(99).shows(&[("MODE", END), ("SEG", 4), ("TIM", 10)]);
}

#[test]
fn ready_follows_ptn_and_is_the_only_way_out_of_end() {
    let mut rig = Rig::new(&[("main.MOD_", 0), ("main.PTN_", 2)]);
    rig.at(3).shows(&[("MODE", READY), ("PTN", 2), ("SP1", 1)]);
    rig.set_at(4, &[("main.PTN_", 1), ("main.MOD_", RUN)]).shows(&[("PTN", 1), ("SP1", 100)]);
    rig.set_at(19, &[("main.PTN_", 2), ("main.MOD_", END)]).shows(&[("PTN", 1), ("SP1", 150)]);
    rig.set_at(25, &[("main.MOD_", RUN)]).shows(&[("MODE", END), ("SP1", 150)]);
    rig.set_at(26, &[("main.MOD_", READY)]).shows(&[("MODE", READY), ("PTN", 2), ("TIM", 0)]);
}

#[test]
fn hold_and_temporary_hold_stop_the_clock_for_as_long_as_they_last() {
    let mut rig = Rig::new(&[]);
    rig.set_at(12, &[("main.MOD_", HOLD)]).shows(&[("MODE", HOLD), ("TIM", 2)]);
    rig.set_at(20, &[("main.MOD_", RUN)]).shows(&[("TIM", 2)]);
    rig.set_at(23, &[("main.THLD_", 1)]).shows(&[("MODE", RUN), ("T_HLD", 1), ("TIM", 5)]);
    rig.set_at(30, &[("main.THLD_", 0)]).shows(&[("T_HLD", 0), ("TIM", 5)]);
    rig.at(64).shows(&[("MODE", RUN)]).at(65).shows(&[("MODE", END)]);
}

#[test]
fn fast_multiplies_the_clock_and_carries_time_across_segments() {
    let mut rig = Rig::new(&[("main.MOD_", FAST), ("p1.FAST", 7)]);
    rig.at(2).shows(&[("MODE", FAST), ("SEG", 2), ("TIM", 4)]);
    rig.at(7).shows(&[("SEG", 4), ("TIM", 9)]).at(8).shows(&[("MODE", END)]);
}

#[test]
fn sphold_freezes_the_set_points_while_the_clock_runs() {
    let mut rig = Rig::new(&[]);
    rig.set_at(15, &[("main.MOD_", SPHOLD)]);
    rig.at(24).shows(&[("MODE", SPHOLD), ("TIM", 14), ("SP1", 150), ("sub.SP1", 2)]);
    rig.set_at(25, &[("main.MOD_", RUN)]).shows(&[("SP1", 250), ("sub.SP1", 4)]);
}

#[test]
fn a_pattern_repeats_and_then_links() {
    let mut rig = Rig::new(&[("p1.REPEAT", 1), ("p1.LINK", 99)]);
    rig.at(50).shows(&[("PTN", 1), ("SEG", 1), ("SP1", 100), ("monitor.PASSES", 1)]);
    rig.at(100).shows(&[("PTN", 99), ("SEG", 2), ("PVS", 3), ("monitor.PASSES", 0)]);
    rig.at(130).shows(&[("TIM", 0.5), ("SP1", 300.0)]);
    rig.at(160).shows(&[("MODE", END), ("SP1", 600)]);
}

#[test]
fn a_link_to_nowhere_ends_the_program() {
    Rig::new(&[("p1.LINK", 50)]).at(50).shows(&[("MODE", END), ("PTN", 1)]);
}

#[test]
fn a_ring_of_patterns_with_no_length_does_not_hang() {
    Rig::new(&[("main.PTN_", 2), ("p2.LINK", 2)]).at(3).shows(&[("MODE", RUN), ("PTN", 2)]);
}

#[test]
fn a_missing_table_is_an_error_that_holds_the_set_point() {
    Rig::new(&[("main.PTN_", 7)]).at(0).shows(&[("MODE", 0), ("E_OK", 0), ("tev.E_OK", 0)]);
    let mut rig = Rig::new(&[]);
    rig.set_at(16, &[("main.MONI", 9)]);
    rig.at(20).shows(&[("MODE", 0), ("E_OK", 0), ("SP1", 150), ("sub.E_OK", 0)]);
    rig.set_at(21, &[("main.MONI", 0)]).shows(&[("MODE", RUN), ("E_OK", 1), ("SP1", 150)]);
}

#[test]
fn a_request_out_of_range_is_refused_and_the_pattern_goes_on() {
    for (pin, code) in [("main.MOD_", 7), ("main.PVS_", -1), ("main.ADV_", 9), ("main.GSK_", 4)] {
        Rig::new(&[]).set_at(15, &[(pin, code)]).shows(&[("E_OK", 0), ("MODE", RUN), ("SP1", 150)]);
    }
}

#[test]
fn ptn_mode_gives_each_request_for_one_cycle() {
    let mut rig = Rig::new(&[("keys.PS_T", 2), ("keys.AD_T", 8), ("keys.GS_T", 3)]);
    for (index, key) in ["RDY_", "RUN_", "HLD_", "FST_", "END_", "SPH_"].iter().enumerate() {
        let time = 2 * index as u32;
        rig.set_at(time, &[(&format!("keys.{key}"), 1)]).shows(&[("keys.MODE", index as i32 + 1)]);
        rig.at(time + 1).shows(&[("keys.MODE", 0)]);
    }
    rig.set_at(20, &[("keys.PVS_", 1), ("keys.ADV_", 1), ("keys.GSK_", 1)]);
    rig.shows(&[("keys.PVS", 2), ("keys.ADV", 8), ("keys.GSK", 3), ("keys.E_OK", 1)]);
    rig.at(21).shows(&[("keys.PVS", 0), ("keys.ADV", 0), ("keys.GSK", 0)]);
}

#[test]
fn ptn_mode_prefers_stopping_and_drops_a_bad_code() {
    let pressed = [("keys.RUN_", 1), ("keys.HLD_", 1), ("keys.ADV_", 1), ("keys.AD_T", 9)];
    Rig::new(&pressed).at(0).shows(&[("keys.MODE", HOLD), ("keys.ADV", 0), ("keys.E_OK", 0)]);
}

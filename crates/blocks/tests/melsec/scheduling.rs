use loopwright_blocks::melsec::Derivative::Complete;

use crate::plc::{Plc, Program};

/// Which loops sample on each scan, told by their PVf taking a new PV. The I/O data is at D1000.
fn samples(plc: &mut Plc, scans: i16) -> Vec<Vec<i16>> {
    let mut program = Program::at(Complete, "D500", "D1000");
    let loops = 1..=plc.get("D500");
    let word = |number: i16, offset: i16| format!("D{}", 1010 + 18 * (number - 1) + offset);
    let scan = |pv| {
        for number in loops.clone() {
            plc.set(&word(number, 1), pv);
        }
        program.scan(plc);
        assert_eq!(plc.fault, None);
        loops.clone().filter(|&number| plc.get(&word(number, 3)) == pv).collect()
    };
    (1..=scans).map(scan).collect()
}

#[test]
fn a_flag_of_0_starts_all_loops_together_and_the_quota_then_spreads_them() {
    let mut plc = Plc::new(250).with_loops(Complete, 5);
    plc.set("D501", 2);
    let expected: [&[i16]; 8] = [&[1, 2, 3, 4, 5], &[], &[], &[], &[1, 2], &[3, 4], &[5], &[]];
    assert_eq!(samples(&mut plc, 8), expected);
}

#[test]
fn any_other_flag_starts_the_loops_over_several_scans() {
    let mut plc = Plc::new(250).with_loops(Complete, 5);
    plc.set("D501", 2);
    plc.set("D1000", -1);
    let expected: [&[i16]; 7] = [&[1, 2], &[3, 4], &[5], &[], &[1, 2], &[3, 4], &[5]];
    assert_eq!(samples(&mut plc, 7), expected);
}

#[test]
fn a_loop_left_over_goes_before_a_lower_number_so_none_starves() {
    let mut plc = Plc::new(1000).with_loops(Complete, 3);
    plc.set("D501", 1);
    assert_eq!(samples(&mut plc, 7)[1..], [[1], [2], [3], [1], [2], [3]]);
}

#[test]
fn each_loop_keeps_its_own_sampling_cycle() {
    let mut plc = Plc::new(500).with_loops(Complete, 2);
    plc.set("D513", 150);
    let expected: [&[i16]; 7] = [&[1, 2], &[], &[1], &[2], &[1], &[], &[1, 2]];
    assert_eq!(samples(&mut plc, 7), expected);
}

#[test]
fn all_32_loops_run() {
    let mut plc = Plc::new(1000).with_loops(Complete, 32);
    assert_eq!(samples(&mut plc, 2)[1], Vec::from_iter(1..=32));
}

#[test]
fn a_delayed_loop_integrates_over_the_time_that_really_passed() {
    let mut plc = Plc::new(1000).with_loops(Complete, 2);
    plc.set("D501", 1);
    plc.set("D515", 100);
    plc.set("D628", 100);
    let mut program = Program::new(Complete);
    let mvs = [(); 3].map(|()| {
        program.scan(&mut plc);
        plc.get("D630")
    });
    // TI is 10 s, so 1 s adds 10 and the 2 s of the delayed sample add 20.
    assert_eq!(mvs, [110, 110, 130]);
}

use loopwright_blocks::dmc50::*;
use loopwright_blocks::{Block, Time};

use crate::bench::{assert_near, chart, controller, cycle, trace, without_cycle_time};

/// The output for an input that is the number of the cycle.
fn count_through<B: Block>(
    mut block: B,
    cycle_ms: u64,
    cycles: u16,
    pins: impl Fn(&mut B) -> (&mut f32, f32),
) -> Vec<f32> {
    let mut cx = controller(cycle_ms);
    let step = |number: u16| {
        *pins(&mut block).0 = number.into();
        cycle(&mut block, &mut cx);
        pins(&mut block).1
    };
    (0..cycles).map(step).collect()
}

fn delayed(dedtm: i32, cycle_ms: u64, cycles: u16) -> Vec<f32> {
    let ded = block!(Ded, run: true, dedtm: Time(dedtm));
    count_through(ded, cycle_ms, cycles, |b| (&mut b.input, b.out))
}

#[test]
fn ded_is_exact_up_to_100_cycles() {
    for cycles in [0, 1, 100] {
        let expected: Vec<f32> = (0..300).map(|k| (k - cycles).max(0) as f32).collect();
        assert_eq!(delayed(cycles * 100, 100, 300), expected);
    }
}

#[test]
fn ded_of_300_s_at_300_ms_moves_every_3_s() {
    let expected: Vec<f32> = (0..2500).map(|k| ((k - 1000).max(0) / 10 * 10) as f32).collect();
    assert_eq!(delayed(300_000, 300, 2500), expected);
}

#[test]
fn ded_keeps_its_time_when_the_slots_do_not_divide_it() {
    for (k, out) in delayed(15_700, 100, 900).into_iter().enumerate().skip(157) {
        assert!([157.0, 158.0].contains(&(k as f32 - out)), "cycle {k} gives {out}");
    }
}

#[test]
fn ded_starts_full_of_the_first_or_the_reset_input() {
    let out = |rows: [(bool, f32); 4]| {
        let feed = |b: &mut Ded, row| (b.run, b.input) = row;
        trace(&mut block!(Ded, dedtm: Time(200)), rows, feed, |b| b.out)
    };
    assert_eq!(out([(true, 4.0), (true, 5.0), (true, 6.0), (true, 7.0)]), [4.0, 4.0, 4.0, 5.0]);
    assert_eq!(out([(false, 4.0), (true, 5.0), (true, 6.0), (false, 7.0)]), [4.0, 4.0, 4.0, 7.0]);
    let failed = without_cycle_time(block!(Ded, run: true, dedtm: Time(200), input: 3.0));
    assert_eq!((failed.e_ok, failed.out), (false, 3.0));
}

#[test]
fn lead_lag_follows_its_difference_equation() {
    // For a unit step, OUT = 1 + (A + B - 1) (1 - A)^n, with A = 0.1 and B = 2.
    let mut filter = block!(LeadLag, run: true, lead: 2.0, lag: 0.9);
    let out = trace(&mut filter, 0..40, |b, k| b.input = f32::from(k > 0), |b| b.out);
    for (n, &out) in out[1..].iter().enumerate() {
        assert_near(out, 1.0 + 1.1 * 0.9_f64.powi(n as i32), 1e-5);
    }
}

#[test]
fn lead_lag_passes_through_when_reset_or_without_time_constants() {
    for mut filter in [block!(LeadLag, lag: 5.0), block!(LeadLag, run: true)] {
        let inputs = [1e9, 0.1, 7.0];
        assert_eq!(trace(&mut filter, inputs, |b, x| b.input = x, |b| b.out), inputs);
    }
}

#[test]
fn lead_lag_errors_and_recovery() {
    for block in [
        warned!("negative"; LeadLag, run: true, lead: -1.0, input: 3.0),
        warned!("negative"; LeadLag, run: true, lag: -1.0, input: 3.0),
        without_cycle_time(block!(LeadLag, run: true, lag: 1.0, input: 3.0)),
    ] {
        assert_eq!((block.e_ok, block.out), (false, 3.0));
    }
    let mut filter = block!(LeadLag, run: true, lag: 1.0);
    let out = trace(&mut filter, [2.0, f32::NAN, 4.0], |b, x| b.input = x, |b| b.out);
    assert_eq!(out, [2.0, 0.0, 4.0]);
}

#[test]
fn average_reads_n_only_when_run_rises() {
    let rows = [
        (false, 4, 0.0),
        (true, 4, 8.0),
        (true, 2, 8.0),
        (false, 2, 2.0),
        (true, 2, 8.0),
        (true, 2, 4.0),
    ];
    let out = trace(&mut Average::default(), rows, |b, row| (b.run, b.n, b.xin) = row, |b| b.xout);
    assert_eq!(out, [0.0, 2.0, 4.0, 2.0, 5.0, 6.0]);
}

#[test]
fn average_takes_up_to_128_samples() {
    let out = count_through(block!(Average, run: true, n: 128), 100, 301, |b| (&mut b.xin, b.xout));
    assert_eq!(out[300], 300.0 - 63.5);
    for n in [0, 129] {
        assert_eq!(warned!("1 to 128"; Average, run: true, n: n, xin: 3.0).xout, 3.0);
    }
}

#[test]
fn mav_rounds_its_sampling_time_down_to_whole_cycles() {
    for (cycle_ms, asked, cycles) in [(100, 500, 5), (100, 250, 2), (150, 10_000, 66)] {
        let mav = block!(Mav, run: true, cycle: Time(asked), num: 1);
        let expected: Vec<f32> = (0..200).map(|k| (k / cycles * cycles) as f32).collect();
        assert_eq!(count_through(mav, cycle_ms, 200, |b| (&mut b.input, b.out)), expected);
    }
}

#[test]
fn mav_averages_what_it_has_and_can_drop_the_extremes() {
    let out = |kind| {
        let mut mav = block!(Mav, run: true, r#type: kind, cycle: Time(100), num: 4);
        trace(&mut mav, [2.0, 4.0, 90.0, 4.0, 6.0], |b, x| b.input = x, |b| b.out)
    };
    assert_eq!(out(0), [2.0, 3.0, 32.0, 25.0, 26.0]);
    assert_eq!(out(1), [2.0, 3.0, 4.0, 4.0, 5.0]);
}

#[test]
fn mav_takes_a_new_num_while_it_runs_and_forgets_on_reset() {
    let mut mav = block!(Mav, cycle: Time(100));
    let rows = [(true, 1, 3.0), (true, 1, 6.0), (true, 3, 9.0), (false, 3, 1.0), (true, 3, 5.0)];
    let out = trace(&mut mav, rows, |b, row| (b.run, b.num, b.input) = row, |b| b.out);
    assert_eq!(out, [3.0, 6.0, 6.0, 1.0, 5.0]);
}

#[test]
fn mav_errors() {
    for block in [
        warned!("NUM"; Mav, run: true, input: 3.0, cycle: Time(100), num: 0),
        warned!("NUM"; Mav, run: true, input: 3.0, cycle: Time(100), num: 31),
        warned!("CYCLE"; Mav, run: true, input: 3.0, cycle: Time(0), num: 30),
        warned!("CYCLE"; Mav, run: true, input: 3.0, cycle: Time(99), num: 30),
        warned!("TYPE"; Mav, run: true, input: 3.0, cycle: Time(100), num: 30, r#type: 2),
        without_cycle_time(block!(Mav, run: true, input: 3.0, cycle: Time(100), num: 30)),
    ] {
        assert_eq!((block.e_ok, block.out), (false, 3.0));
    }
}

#[test]
fn one_for_a_second_integrates_to_1000() {
    for sampling in [0, 100, 500] {
        let mut integral = block!(Integral, run: true, xin: 1.0, cycle: Time(sampling));
        assert_eq!(trace(&mut integral, 0..=10, |_, _| {}, |b| b.xout)[10], 1000.0);
    }
}

#[test]
fn integral_holds_and_resets() {
    let mut integral = block!(Integral, xin: 2.0, x0: 7.0, cycle: Time(100));
    let rows = chart("_##_###").into_iter().zip(chart("_____#_"));
    let out = trace(&mut integral, rows, |b, row| (b.run, b.r1) = row, |b| (b.xout, b.q));
    assert!(out.iter().map(|row| row.0).eq([0.0, 200.0, 400.0, 400.0, 600.0, 7.0, 207.0]));
    assert!(out.iter().map(|row| row.1).eq(chart("#####_#")));
}

#[test]
fn derivate_is_per_millisecond_of_the_time_that_really_passed() {
    let mut derivate = block!(Derivate, cycle: Time(250));
    let feed = |b: &mut Derivate, k: u8| (b.run, b.xin) = (k != 7, 50.0 * f32::from(k + 9));
    let out = trace(&mut derivate, 0..10, feed, |b| b.xout);
    assert_eq!(out, [0.0, 0.0, 0.0, 0.5, 0.5, 0.5, 0.5, 0.0, 0.0, 0.0]);
}

fn psvc() -> Psvc {
    block!(Psvc, run: true, limit: 20.0, ac_in: 80.0, mv_in: 32.0)
}

#[test]
fn psvc_waits_three_seconds_each_time_the_voltage_comes_into_range() {
    let feed = |b: &mut Psvc, k| b.ac_in = if k == 40 { 79.0 } else { 80.0 };
    for (k, row) in trace(&mut psvc(), 0..80, feed, |b| (b.e_ok, b.mv)).into_iter().enumerate() {
        let compensates = (30..40).contains(&k) || k >= 71;
        assert_eq!(row, (compensates, if compensates { 50.0 } else { 32.0 }), "cycle {k}");
    }
}

#[test]
fn psvc_filters_only_while_it_compensates() {
    let mut block = psvc();
    block.filt = 0.9;
    let feed = |b: &mut Psvc, k| (b.ac_in, b.run) = (if k < 35 { 100.0 } else { 90.0 }, k < 45);
    let rows = trace(&mut block, 0..46, feed, |b| (b.ac, b.mv));
    let filtered = 90.0 + 10.0 * 0.9_f64.powi(10);
    assert_near(rows[44].0, filtered, 1e-4);
    assert_near(rows[44].1, 32.0 * (100.0 / filtered).powi(2), 1e-4);
    assert_eq!((rows[45], block.e_ok), ((90.0, 32.0), false));
}

#[test]
fn psvc_errors() {
    for (limit, filt) in [(-1.0, 0.0), (50.1, 0.0), (20.0, -1.0), (20.0, 2000.1)] {
        let mut block = psvc();
        trace(&mut block, 0..40, |_, _| {}, |_| ());
        (block.limit, block.filt) = (limit, filt);
        assert!(cycle(&mut block, &mut controller(100)).unwrap().starts_with("Execution error"));
        assert_eq!((block.e_ok, block.ac, block.mv), (false, 80.0, 32.0));
    }
    assert!(!without_cycle_time(psvc()).e_ok);
}

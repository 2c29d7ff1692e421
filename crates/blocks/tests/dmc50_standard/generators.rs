use loopwright_blocks::Time;
use loopwright_blocks::dmc50::*;

use crate::bench::{assert_near, chart, controller, cycle, trace, without_cycle_time};

fn blink(period: i32, run: &str) -> Vec<bool> {
    trace(&mut block!(Blink, cycle: Time(period)), chart(run), |b, run| b.run = run, |b| b.q)
}

#[test]
fn blink_starts_true_and_changes_every_half_period() {
    assert_eq!(blink(400, "_#####_###"), chart("_##__#_##_"));
    assert_eq!(blink(500, "##########"), chart("###__###__"));
    assert_eq!(blink(100, "####"), chart("#_#_"));
    assert_eq!(blink(0, "####"), chart("#_#_"));
}

fn pulses(period: i32, run: &str) -> Vec<bool> {
    trace(&mut block!(PlsGen, cycle: Time(period)), chart(run), |b, run| b.run = run, |b| b.out)
}

#[test]
fn pls_gen_waits_one_period_for_its_first_pulse() {
    assert_eq!(pulses(300, "_########_####"), chart("____#__#_____#"));
    assert_eq!(pulses(250, "###########"), chart("___#_#__#_#"));
    assert_eq!(pulses(100, "###"), chart("_##"));
}

#[test]
fn pls_gen_errors() {
    for block in [
        warned!("shorter"; PlsGen, run: true, cycle: Time(99)),
        warned!("shorter"; PlsGen, run: true, cycle: Time(0)),
        without_cycle_time(block!(PlsGen, run: true, cycle: Time(500))),
    ] {
        assert!(!block.e_ok && !block.out);
    }
    assert!(quiet!(PlsGen, cycle: Time(100)).e_ok);
}

#[test]
fn sig_gen_repeats_after_maximum_plus_one_periods() {
    let mut generator = block!(SigGen, period: Time(200), maximum: 3);
    let run = chart("###########_");
    let rows = trace(&mut generator, run, |b, run| b.run = run, SigGen::clone);
    assert!(rows.iter().map(|row| row.up).eq([0, 0, 1, 1, 2, 2, 3, 3, 0, 0, 1, 0]));
    assert!(rows.iter().map(|row| row.pulse).eq(chart("__##__##__#_")));
    assert!(rows.iter().map(|row| row.end).eq(chart("______##____")));
    for (row, sine) in [(0, 0.0), (2, 1.0), (4, 0.0), (6, -1.0), (11, 0.0)] {
        assert_near(rows[row].sine, sine, 1e-6);
    }
    assert!(!warned!("MAXIMUM"; SigGen, run: true, maximum: -1).end);
}

#[test]
fn rand_is_uniform_repeatable_and_differs_between_blocks() {
    let draw = || trace(&mut block!(Rand, base: 10), 0..10_000, |_, _| {}, |b| b.q);
    let draws = draw();
    assert_eq!(draws, draw());
    let counts: Vec<usize> = (0..10).map(|n| draws.iter().filter(|&&q| q == n).count()).collect();
    assert_eq!(counts.iter().sum::<usize>(), 10_000);
    // Four standard deviations of a binomial count.
    assert!(counts.iter().all(|count| (880..=1120).contains(count)), "{counts:?}");

    let mut cx = controller(100);
    let [first, second] = [(); 2].map(|()| {
        let mut rand = block!(Rand, base: i32::MAX);
        cycle(&mut rand, &mut cx);
        rand.q
    });
    assert_ne!(first, second);
    assert_eq!([1, 0, -5].map(|base| quiet!(Rand, base: base).q), [0; 3]);
}

fn ramp() -> RampGen {
    block!(RampGen, run: true, rmp_u: 10.0, rmp_d: 20.0, in1: 5.0, in2: 7.5)
}

#[test]
fn ramp_gen_starts_at_in1_and_follows_the_target_both_ways() {
    let targets = [7.5, 7.5, 7.5, 7.5, 7.5, 3.0, 3.0, 3.0, 4.5, 4.5];
    let out = trace(&mut ramp(), targets, |b, target| b.in2 = target, |b| b.out);
    assert_eq!(out, [5.0, 6.0, 7.0, 7.5, 7.5, 5.5, 3.5, 3.0, 4.0, 4.5]);
}

#[test]
fn ramp_gen_holds_and_resets() {
    let held = trace(&mut ramp(), chart("__##_"), |b, hold| b.hold = hold, |b| b.out);
    assert_eq!(held, [5.0, 6.0, 6.0, 6.0, 7.0]);
    let reset = trace(&mut ramp(), chart("##_##"), |b, run| b.run = run, |b| b.out);
    assert_eq!(reset, [5.0, 6.0, 5.0, 5.0, 6.0]);
}

#[test]
fn a_rate_of_zero_jumps_and_a_new_rate_goes_on_from_the_present_value() {
    let out = trace(&mut ramp(), [5.0, 5.0, 10.0, 0.0], |b, rate| b.rmp_u = rate, |b| b.out);
    assert_eq!(out, [5.0, 5.5, 6.5, 7.5]);
}

#[test]
fn a_step_too_small_for_a_real_still_adds_up() {
    for (unit, rate) in [(1, 0.01), (2, 0.6)] {
        let mut slow =
            block!(RampGen, run: true, rmp_u: rate, unit: unit, in1: 1000.0, in2: 2000.0);
        trace(&mut slow, 0..=36_000, |_, _| {}, |_| ());
        assert_near(slow.out, 1000.6, 1e-4);
    }
}

#[test]
fn ramp_gen_errors() {
    for block in [
        warned!("negative"; RampGen, run: true, in1: 5.0, rmp_u: -1.0),
        warned!("negative"; RampGen, run: true, in1: 5.0, rmp_d: -1.0),
        warned!("UNIT"; RampGen, run: true, in1: 5.0, unit: 3),
        without_cycle_time(ramp()),
    ] {
        assert_eq!((block.e_ok, block.out), (false, 5.0));
    }
}

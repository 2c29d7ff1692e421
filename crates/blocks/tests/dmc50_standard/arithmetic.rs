use std::f64::consts::{FRAC_PI_3, FRAC_PI_4, FRAC_PI_6, PI};

use loopwright_blocks::dmc50::*;
use loopwright_blocks::{Many, Time};

use crate::bench::{assert_near, text};

#[test]
fn add_and_mul_take_up_to_32_inputs() {
    let terms: Vec<i32> = (1..=32).collect();
    assert_eq!(quiet!(Add<i32>, inputs: Many::from_slice(&terms)).q, 528);
    assert_eq!(quiet!(Mul, inputs: Many::from_slice(&[2.0; 32])).q, 4_294_967_296.0);
    assert_eq!(quiet!(Mul<i32>, inputs: Many::from_slice(&[46_341, -46_340])).q, -2_147_441_940);
}

#[test]
fn each_partial_sum_is_rounded_to_a_real() {
    assert_eq!(quiet!(Add, inputs: Many::from_slice(&[16_777_216.0, 1.0, 1.0])).q, 16_777_216.0);
}

#[test]
fn subtraction_and_negation() {
    assert_eq!(quiet!(Sub, in1: 2.5, in2: 4.0).q, -1.5);
    assert_eq!(quiet!(Sub<i32>, in1: i32::MAX, in2: 1).q, i32::MAX - 1);
    assert_eq!(quiet!(Neg<i32>, input: -7).q, 7);
    assert!(quiet!(Neg, input: 0.0).q.is_sign_positive());
}

#[test]
fn a_dint_quotient_loses_its_fraction() {
    for (in1, in2, q) in
        [(7, 2, 3), (-7, 2, -3), (i32::MAX - 1, i32::MAX, 0), (i32::MIN, 1, i32::MIN)]
    {
        assert_eq!(quiet!(Div<i32>, in1: in1, in2: in2).q, q);
    }
    assert_eq!(quiet!(Div, in1: 7.0, in2: 2.0).q, 3.5);
}

#[test]
fn overflow_and_division_by_zero_give_zero_and_a_warning() {
    assert_eq!(warned!("fit"; Add<i32>, inputs: Many::from_slice(&[i32::MAX, 1])).q, 0);
    assert_eq!(warned!("fit"; Sub<i32>, in1: i32::MIN, in2: 1).q, 0);
    assert_eq!(warned!("fit"; Mul<i32>, inputs: Many::from_slice(&[46_341, 46_341])).q, 0);
    assert_eq!(warned!("fit"; Neg<i32>, input: i32::MIN).q, 0);
    assert_eq!(warned!("fit"; Div<i32>, in1: i32::MIN, in2: -1).q, 0);
    assert_eq!(warned!("divisor"; Div<i32>, in1: 5).q, 0);
    assert_eq!(warned!("divisor"; Div, in1: 5.0).q, 0.0);
    assert_eq!(warned!("finite"; Mul, inputs: Many::from_slice(&[1e30, 1e30])).q, 0.0);
}

#[test]
fn mod_keeps_the_sign_and_gives_minus_one_for_a_bad_base() {
    for (input, base, q) in [(10, 2, 0), (10, 3, 1), (-10, 3, -1), (10, 0, -1), (i32::MIN, -1, -1)]
    {
        assert_eq!(quiet!(Mod, input: input, base: base).q, q);
    }
}

#[test]
fn move_copies_any_type() {
    assert_eq!(quiet!(Move<Time>, input: Time(1046)).q, Time(1046));
    assert_eq!(quiet!(Move<_>, input: text("ABC")).q, text("ABC"));
}

#[test]
fn functions_of_one_real() {
    assert_eq!(quiet!(Abs, input: -3.5).q, 3.5);
    assert_eq!(quiet!(Sqrt, input: 6.25).q, 2.5);
    assert_eq!(quiet!(Trunc, input: 10.567).q, 10.0);
    assert_eq!(quiet!(Trunc, input: -10.567).q, -10.0);
    assert_near(quiet!(Log, input: 1000.0).q, 3.0, 1e-6);
}

#[test]
fn angles_are_in_radians() {
    assert_near(quiet!(Sin, input: FRAC_PI_6 as f32).q, 0.5, 1e-6);
    assert_near(quiet!(Cos, input: FRAC_PI_3 as f32).q, 0.5, 1e-6);
    assert_near(quiet!(Tan, input: FRAC_PI_3 as f32).q, 3_f64.sqrt(), 1e-6);
    assert_near(quiet!(Asin, input: 0.5).q, FRAC_PI_6, 1e-6);
    assert_near(quiet!(Acos, input: -1.0).q, PI, 1e-6);
    assert_near(quiet!(Atan, input: 1.0).q, FRAC_PI_4, 1e-6);
}

#[test]
fn inputs_outside_the_domain_give_zero() {
    assert_eq!(quiet!(Sqrt, input: -4.0).q, 0.0);
    assert_eq!(quiet!(Asin, input: 1.001).q, 0.0);
    assert_eq!(quiet!(Acos, input: -1.001).q, 0.0);
    assert_eq!(warned!("not above 0"; Log, input: 0.0).q, 0.0);
    assert_eq!(warned!("finite"; Sin, input: f32::INFINITY).q, 0.0);
}

#[test]
fn powers() {
    assert_eq!(quiet!(Pow, input: 9.0, exp: 1.5).q, 27.0);
    assert_eq!(quiet!(Pow, input: -2.0, exp: 3.0).q, -8.0);
    assert_eq!(warned!("whole EXP"; Pow, input: -2.0, exp: 0.5).q, 0.0);
    assert_eq!(quiet!(Expt, input: 2.0, exp: -2).q, 0.25);
    assert_eq!(quiet!(Expt, input: -1.0, exp: i32::MAX).q, -1.0);
    assert_eq!(warned!("finite"; Expt, input: 2.0, exp: i32::MAX).q, 0.0);
}

#[test]
fn limiters() {
    for (input, high, low, both) in
        [(-1.0, -1.0, 2.0, 2.0), (3.0, 3.0, 3.0, 3.0), (9.0, 5.0, 9.0, 5.0)]
    {
        assert_eq!(quiet!(LimHi, max: 5.0, input: input).q, high);
        assert_eq!(quiet!(LimLo, min: 2.0, input: input).q, low);
        assert_eq!(quiet!(LimHilo, min: 2.0, max: 5.0, input: input).q, both);
        assert_eq!(quiet!(LimHilo, min: 5.0, max: 2.0, input: input).q, both);
        assert_eq!(quiet!(Limit, min: 2, max: 5, input: input as i32).q, both as i32);
    }
    assert_eq!(warned!("does not swap"; Limit, min: 5, max: 2, input: 3).q, 5);
    assert_eq!(quiet!(Max, in1: -4, in2: 3).q, 3);
    assert_eq!(quiet!(Min, in1: -4, in2: 3).q, -4);
}

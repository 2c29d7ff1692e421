use loopwright_blocks::Time;
use loopwright_blocks::dmc50::*;

use crate::bench::text;

#[test]
fn ana() {
    assert_eq!([false, true].map(|input| quiet!(Ana<bool>, input: input).q), [0, 1]);
    assert_eq!(quiet!(Ana, input: 1234.56).q, 1234);
    assert_eq!(quiet!(Ana, input: -0.9).q, 0);
    assert_eq!(quiet!(Ana<Time>, input: Time(1046)).q, 1046);
    assert_eq!(quiet!(Ana<_>, input: text("1234")).q, 1234);
    assert_eq!(quiet!(Ana<_>, input: text(" -12 ")).q, -12);
    assert_eq!(warned!("digits"; Ana<_>, input: text("12a")).q, 0);
    assert_eq!(warned!("fit"; Ana, input: 2_147_483_648.0).q, 0);
    assert_eq!(warned!("fit"; Ana, input: f32::NAN).q, 0);
}

#[test]
fn ana_dp() {
    for (dp, input, out) in [
        (0, 123.456, 123),
        (1, 123.456, 1235),
        (10, 123.456e-10, 123),
        (-10, 123.456e10, 123),
        (-50, 123.456, 123),
        (2, 123.456e10, i32::MAX),
        (2, 123.456e-10, 0),
        (2, -123.456e10, -i32::MAX),
        (0, 2.5, 3),
        (0, -2.5, -3),
        (1, 0.35, 4),
    ] {
        assert_eq!(quiet!(AnaDp, dp: dp, input: input).out, out, "{input} with DP {dp}");
    }
}

#[test]
fn boo() {
    assert_eq!([0, -2].map(|input| quiet!(Boo<i32>, input: input).q), [false, true]);
    assert_eq!([0.0, 0.001].map(|input| quiet!(Boo, input: input).q), [false, true]);
    assert_eq!([0, 1].map(|ms| quiet!(Boo<Time>, input: Time(ms)).q), [false, true]);
    let words = ["TRUE", "FALSE", "true", "1"].map(|word| quiet!(Boo<_>, input: text(word)).q);
    assert_eq!(words, [true, false, false, false]);
}

#[test]
fn real() {
    assert_eq!([false, true].map(|input| quiet!(Real<bool>, input: input).q), [0.0, 1.0]);
    assert_eq!(quiet!(Real, input: 1234).q, 1234.0);
    assert_eq!(quiet!(Real<Time>, input: Time(1046)).q, 1046.0);
}

#[test]
fn tmr() {
    assert_eq!(quiet!(Tmr<i32>, input: 1234).q, Time(1234));
    assert_eq!(quiet!(Tmr, input: 1234.56).q, Time(1234));
    assert_eq!(warned!("negative"; Tmr<i32>, input: -1).q, Time(0));
    assert_eq!(warned!("negative"; Tmr, input: -0.5).q, Time(0));
    assert_eq!(warned!("T#23h"; Tmr<i32>, input: 86_400_000).q, Time(86_400_000));
}

#[test]
fn msg() {
    assert_eq!(quiet!(Msg<bool>, input: true).q, text("TRUE"));
    assert_eq!(quiet!(Msg<bool>, input: false).q, text("FALSE"));
    assert_eq!(quiet!(Msg<i32>, input: 123).q, text("123"));
    assert_eq!(quiet!(Msg, input: 123.45).q, text("123"));
    assert_eq!(quiet!(Msg, input: -0.5).q, text("0"));
    for (ms, written) in [(7200, "7s200"), (3_723_004, "1h2m3s4"), (60_000, "1m"), (0, "0")] {
        assert_eq!(quiet!(Msg<Time>, input: Time(ms)).q, text(written));
    }
}

#[test]
fn in1_is_the_lowest_binary_digit() {
    assert_eq!(quiet!(Bin3Dec, inputs: [true, true, false]).out, 3);
    for number in 0..=255 {
        let inputs = std::array::from_fn(|bit| number >> bit & 1 == 1);
        assert_eq!(quiet!(Bin8Dec, inputs: inputs).out, number);
    }
}

#[test]
fn scal_cnv_extrapolates_and_gives_zero_for_an_empty_range() {
    let scale =
        |input| quiet!(ScalCnv, in_l: 4.0, in_h: 20.0, out_l: -50.0, out_h: 150.0, input: input);
    assert_eq!([4.0, 12.0, 24.0].map(|input| scale(input).out), [-50.0, 50.0, 200.0]);
    assert_eq!(quiet!(ScalCnv, in_l: 4.0, in_h: 4.0, out_l: 9.0, input: 5.0).out, 0.0);
}

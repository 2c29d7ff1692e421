use loopwright_trend::{Extent, Scale, Window, text};

#[test]
fn a_scale_holds_still_under_noise_and_moves_seldom_under_a_ramp() {
    let mut random = fastrand::Rng::with_seed(3);
    let changes = |extents: &mut dyn Iterator<Item = Extent>| {
        let mut scale = None;
        let mut changes = |data: &Extent| {
            let next = Scale::fit(*data, scale);
            assert!(next.low <= data.low && data.high <= next.high);
            scale.replace(next) != Some(next)
        };
        extents.filter(|data| changes(data)).count()
    };
    let mut noisy =
        (0..1000).map(|_| Extent { low: 20.0 + random.f64(), high: 80.0 + random.f64() });
    assert_eq!(changes(&mut noisy), 1);
    let mut rising = (100..1000).map(|high| Extent { low: 0.0, high: high.into() });
    assert!(changes(&mut rising) < 25);
}

#[test]
fn a_scale_closes_in_once_a_peak_has_gone_and_always_has_a_span() {
    let wide = Scale::fit(Extent { low: 0.0, high: 1000.0 }, None);
    assert!(Scale::fit(Extent { low: 40.0, high: 60.0 }, Some(wide)).span() < 30.0);
    for value in [0.0, 5e-324, -3.0, 1e300, f64::MAX, f64::MIN, f64::NAN] {
        let span = Scale::fit(Extent::of(value), None).span();
        assert!(span > 0.0 && span.is_finite(), "{value}");
    }
}

#[test]
fn the_window_follows_the_run_until_it_is_panned_back() {
    let mut window = Window::default();
    assert_eq!(window.range(30.0, 100.0), 0.0..100.0);
    assert_eq!(window.range(250.0, 100.0), 150.0..250.0);
    window.pan(-0.5, 250.0, 100.0);
    assert_eq!(window.range(900.0, 100.0), 100.0..200.0);
    window.pan(-50.0, 900.0, 100.0);
    assert_eq!(window.range(900.0, 100.0), 0.0..100.0);
    window.pan(50.0, 900.0, 100.0);
    assert_eq!(window.range(1000.0, 100.0), 900.0..1000.0);
}

#[test]
fn zooming_keeps_the_time_under_the_pointer_and_stops_at_both_ends() {
    let mut window = Window::default();
    window.zoom(0.5, 0.4, 100.0, 100.0, 1.0);
    assert_eq!(window.range(100.0, 100.0), 20.0..70.0);
    window.zoom(1e-9, 0.0, 100.0, 100.0, 1.0);
    assert_eq!(window.range(100.0, 100.0), 20.0..28.0);
    window.zoom(1e9, 0.0, 100.0, 100.0, 1.0);
    assert_eq!(window.range(5000.0, 100.0), 0.0..5000.0);
}

#[test]
fn numbers_keep_their_whole_digits() {
    let texts =
        [123_456.7, 1.234_56, -0.001_234_56, 2.5e12, -0.0].map(|value| text::rounded(value, 4));
    assert_eq!(texts, ["123457", "1.235", "-0.001235", "2.50e12", "0"]);
}

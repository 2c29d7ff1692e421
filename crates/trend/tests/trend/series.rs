use loopwright_trend::{Extent, Series};

#[test]
fn an_extent_is_exact_on_kept_rows_and_never_misses_a_value_on_thinned_ones() {
    let mut random = fastrand::Rng::with_seed(7);
    let values: Vec<f64> = (0..20_011).map(|_| random.f64()).collect();
    let mut series = Series::new(100, 1024);
    values.iter().for_each(|&value| series.push(value));
    assert_eq!((series.rows(), series.exact_rows()), (100..20_111, 19_087..20_111));

    for _ in 0..2000 {
        let earliest = if random.bool() { 0 } else { 18_987 };
        let start = random.usize(earliest..values.len());
        let end = random.usize(start + 1..=values.len());
        let truth = values[start..end].iter().map(|&value| Extent::of(value)).reduce(Extent::union);
        let extent = series.extent(start as u64 + 100..end as u64 + 100);
        let truth = truth.unwrap();
        assert_eq!(extent.union(truth), extent);
        assert!(start < 18_987 || extent == truth);
    }
}

#[test]
fn a_one_row_peak_survives_a_long_run_in_little_memory() {
    let mut series = Series::new(0, 4096);
    for row in 0..3_000_000 {
        series.push(if row == 1234 { 99.0 } else { 1.0 });
    }
    assert_eq!(series.value(1234), None);
    assert_eq!(series.extent(1000..2000), Extent { low: 1.0, high: 99.0 });
    assert_eq!(series.extent(100_000..3_000_000), Extent::of(1.0));
    assert!(series.bytes() < 80_000, "{}", series.bytes());
}

#[test]
fn what_is_no_finite_number_has_no_extent() {
    let mut series = Series::new(0, 64);
    for value in [f64::NAN, f64::INFINITY].repeat(8).into_iter().chain([2.0]) {
        series.push(value);
    }
    assert!(series.extent(0..16).is_empty());
    assert_eq!(series.extent(0..u64::MAX), Extent::of(2.0));
}

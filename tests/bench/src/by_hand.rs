//! The reference job as one would write it with no engine, and with no feature that it does not use.

use std::hint::black_box;

use crate::ROWS;

/// The SV, PV and MV columns.
pub fn run() -> [Vec<f64>; 3] {
    let (sv, gain, ts, ti, td) = black_box((500.0, 2.0, 0.1, 60.0, 2.0));
    let rise: f64 = -f64::exp_m1(black_box(-0.1 / 60.0));
    let mut columns = [(); 3].map(|()| Vec::with_capacity(ROWS));
    let (mut delay, mut oldest) = ([0.0; 50], 0);
    let (mut y, mut mv, mut last_error, mut last_pv, mut pv_before) = (0.0, 0.0_f64, 0.0, 0.0, 0.0);
    for _ in 0..ROWS {
        let pv = f64::from((y + 0.5) as i16);
        let error = sv - pv;
        let derivative = td / ts * (2.0 * last_pv - pv - pv_before);
        mv = (mv + gain * (error - last_error + ts / ti * error + derivative)).clamp(0.0, 2000.0);
        (last_error, pv_before, last_pv) = (error, last_pv, pv);
        let output = f64::from((mv + 0.5) as i16);
        for (column, value) in columns.iter_mut().zip([sv, pv, output]) {
            column.push(value);
        }
        y += rise * (std::mem::replace(&mut delay[oldest], output) - y);
        oldest = if oldest + 1 == delay.len() { 0 } else { oldest + 1 };
    }
    columns
}

//! Numbers as the screen shows them.

use loopwright_blocks::{Field, Kind};
use loopwright_sim::{Probe, Simulation, format_number};

/// About five figures, with no trailing zeros.
pub fn brief(number: f64) -> String {
    let size = number.abs();
    if number.fract() == 0.0 && size < 1e10 || !number.is_finite() {
        return format_number(Kind::Float, number);
    }
    if !(1e-4..1e7).contains(&size) {
        return format!("{number:.2e}");
    }
    let decimals = (4.0 - size.log10().floor()).clamp(1.0, 6.0) as usize;
    format!("{number:.decimals$}").trim_end_matches('0').trim_end_matches('.').to_owned()
}

/// A live value, short enough for a pin.
pub fn readout(simulation: &Simulation, probe: &Probe) -> String {
    match probe.field().kind {
        Kind::Text | Kind::Device => simulation.value(probe).to_string(),
        _ => brief(simulation.number(probe)),
    }
}

/// What a stored value means: `30.0 s` for a TI of 300, a choice's name, the bits that are set.
pub fn engineering(field: &Field, number: f64) -> String {
    let choice = field.choices.iter().find(|(_, value)| f64::from(*value) == number);
    if let Some((name, _)) = choice {
        (*name).to_owned()
    } else if field.infinite_above.is_some_and(|limit| number > f64::from(limit)) {
        "∞".to_owned()
    } else if !field.bits.is_empty() {
        format!("{:04X}H", number as u32)
    } else if field.kind == Kind::Time {
        format!("{} s", brief(number / 1000.0))
    } else if field.scale != 1.0 {
        let decimals = (-field.scale.log10()).round().max(0.0) as usize;
        format!("{:.decimals$} {}", number * field.scale, field.unit).trim_end().to_owned()
    } else {
        format!("{} {}", brief(number), field.unit).trim_end().to_owned()
    }
}

/// Seconds with as many decimals as the scan time needs.
pub fn clock(seconds: f64, scan: f64) -> String {
    let decimals =
        format_number(Kind::Float, scan).split_once('.').map_or(0, |(_, digits)| digits.len());
    format!("{seconds:.decimals$}", decimals = decimals.min(6))
}

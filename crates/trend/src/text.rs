//! Numbers and times as an operator reads them.

use loopwright_blocks::{Field, Kind};

use crate::Extent;
use crate::axis::FINEST;

/// A number to about `figures` significant figures, with all its whole digits.
pub fn rounded(value: f64, figures: i32) -> String {
    let size = value.abs();
    match size {
        0.0 => "0".into(),
        _ if !size.is_finite() => value.to_string(),
        1e-5..1e9 => {
            let decimals = (figures - 1 - size.log10().floor() as i32).max(0) as usize;
            format!("{value:.decimals$}")
        }
        _ => format!("{value:.decimals$e}", decimals = (figures - 2).max(2) as usize),
    }
}

/// A value of a field: the name of a mode, the flags that are set, or a number.
pub fn reading(field: &Field, value: f64) -> String {
    reading_among(field, value, Extent::EMPTY)
}

/// As [`reading`], with enough figures to tell apart the values that lie within `swing`.
pub fn reading_among(field: &Field, value: f64, swing: Extent) -> String {
    let choice = field.choices.iter().find(|(_, number)| f64::from(*number) == value);
    let is_set = |(bit, name): &(usize, &&str)| (value as u32 >> bit) & 1 == 1 && !name.is_empty();
    let flags: Vec<&str> =
        field.bits.iter().enumerate().filter(is_set).map(|(_, name)| *name).collect();
    match (choice, field.kind) {
        (Some((name, _)), _) => (*name).into(),
        _ if !flags.is_empty() => flags.join(" | "),
        (_, Kind::Bool) => (if value == 0.0 { "OFF" } else { "ON" }).into(),
        (_, kind) if kind.whole_range().is_some() => value.to_string(),
        _ => rounded(value, figures(field.kind, swing)),
    }
}

/// Five, or as many as show a hundredth of a small swing.
fn figures(kind: Kind, swing: Extent) -> i32 {
    let size = swing.low.abs().max(swing.high.abs());
    if swing.is_empty() || swing.span() <= 0.1 * FINEST * size {
        return 5;
    }
    let most = if kind == Kind::Real { 7 } else { 9 };
    ((size.log10().floor() - swing.span().log10().floor()) as i32 + 3).clamp(5, most)
}

/// The unit of a field's raw value: `°C`, or `×0.1 s` where it is a count.
pub fn unit(field: &Field) -> String {
    match field.kind {
        Kind::Time => "ms".into(),
        _ if field.scale != 1.0 => format!("×{} {}", field.scale, field.unit).trim_end().into(),
        _ => field.unit.into(),
    }
}

/// A tick of an axis, with the decimals that its `step` needs.
pub(crate) fn tick(value: f64, step: f64) -> String {
    if value.abs() < step / 2.0 {
        return "0".into();
    }
    if value.abs() >= 1e7 && step >= 1e5 || step < 1e-5 {
        let decimals =
            (value.abs().log10().floor() - step.log10().floor()).clamp(0.0, 8.0) as usize;
        return format!("{value:.decimals$e}");
    }
    let decimals = (-(step.log10() + 1e-9).floor()).max(0.0) as usize;
    format!("{value:.decimals$}")
}

/// Seconds as `h:mm:ss`.
pub(crate) fn clock(seconds: f64) -> String {
    let whole = seconds.round() as u64;
    format!("{}:{:02}:{:02}", whole / 3600, whole / 60 % 60, whole % 60)
}

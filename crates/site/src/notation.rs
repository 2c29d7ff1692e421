//! The one-line notations of a lesson file: checks, controls and settings.

use loopwright_lessons::{Check, Input, Measure, Setting, Target};

use crate::source::{labelled, number, range};

/// `[MEASURE] ADDRESS [- ADDRESS] [to TARGET] [at T | in A..B] OP NUMBER [+- TOLERANCE] | label`
pub fn check(line: &str) -> Result<Check, String> {
    let (rule, label) = labelled(line);
    let words: Vec<&str> = rule.split_whitespace().collect();
    let label = label.ok_or("it needs a label after `|`")?.to_owned();
    let (measure, words) = match words.as_slice() {
        [name, rest @ ..] if measure(name).is_some() => (measure(name), rest),
        words => (None, words),
    };
    let (address, minus, words) = match words {
        [address, "-", minus, rest @ ..] => (address.to_string(), Some(minus.to_string()), rest),
        [address, rest @ ..] => (address.to_string(), None, rest),
        [] => return Err("the address is missing".into()),
    };
    let (target, words) = match (measure, words) {
        (Some(Measure::Overshoot), ["to", target, rest @ ..]) => (number(target)?, rest),
        (Some(Measure::Overshoot), _) => return Err("an overshoot needs `to TARGET`".into()),
        _ => (0.0, words),
    };
    let (window, words) = match words {
        ["at", time, rest @ ..] => (Some((number(time)?, number(time)?)), rest),
        ["in", times, rest @ ..] => (Some(range(times)?), rest),
        _ => (None, words),
    };
    let measure = measure.unwrap_or(if window.is_some() { Measure::Every } else { Measure::Last });
    let (low, high) = bounds(words)?;
    Ok(Check { label, measure, address, minus, target, window, low, high })
}

fn measure(name: &str) -> Option<Measure> {
    Some(match name {
        "min" => Measure::Min,
        "max" => Measure::Max,
        "mean" => Measure::Mean,
        "swing" => Measure::Swing,
        "jump" => Measure::Jump,
        "travel" => Measure::Travel,
        "rises" => Measure::Rises,
        "overshoot" => Measure::Overshoot,
        _ => return None,
    })
}

fn bounds(words: &[&str]) -> Result<(Option<f64>, Option<f64>), String> {
    let around = |centre: f64, margin: f64| (Some(centre - margin), Some(centre + margin));
    Ok(match words {
        ["<", limit] => (None, Some(number(limit)?.next_down())),
        ["<=", limit] => (None, Some(number(limit)?)),
        [">", limit] => (Some(number(limit)?.next_up()), None),
        [">=", limit] => (Some(number(limit)?), None),
        // A REAL holds 0.1 only to this precision.
        ["=", value] => around(number(value)?, number(value)?.abs() * f64::from(f32::EPSILON)),
        ["=", value, "+-", margin] => around(number(value)?, number(margin)?),
        _ => return Err(format!("`{}` is not a comparison such as `< 5`", words.join(" "))),
    })
}

/// `ADDRESS` or `ADDRESS@TIME`
pub fn target(text: &str) -> Result<Target, String> {
    let (address, time) = match text.trim().split_once('@') {
        Some((address, time)) => (address, Some(number(time)?)),
        None => (text.trim(), None),
    };
    Ok(Target { address: address.to_owned(), time })
}

/// `TARGET = VALUE`
pub fn setting(text: &str) -> Result<Setting, String> {
    let (name, value) = text.split_once('=').ok_or_else(|| format!("`{text}` needs `= VALUE`"))?;
    Ok(Setting { target: target(name)?, value: value.trim().trim_matches('"').to_owned() })
}

/// What follows the target of a control: `LOW..HIGH [step S]`, `VALUE=name ...`, or nothing.
pub fn input(words: &[&str], is_whole: bool) -> Result<Option<Input>, String> {
    Ok(Some(match words {
        [] => return Ok(None),
        [ends] if !ends.contains('=') => {
            let (min, max) = range(ends)?;
            Input::Slider { min, max, step: round_step(max - min, is_whole) }
        }
        [ends, "step", step] => {
            let (min, max) = range(ends)?;
            Input::Slider { min, max, step: number(step)? }
        }
        choices => Input::Choice(choices.iter().copied().map(choice).collect::<Result<_, _>>()?),
    }))
}

fn choice(word: &str) -> Result<(String, String), String> {
    let (value, name) = word.split_once('=').ok_or_else(|| format!("`{word}` is no VALUE=name"))?;
    Ok((value.to_owned(), name.replace('_', " ")))
}

/// The power of ten that gives a slider between 100 and 1,000 stops.
fn round_step(span: f64, is_whole: bool) -> f64 {
    let step = 10_f64.powf((span / 100.0).log10().floor());
    if is_whole { step.max(1.0) } else { step }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_check_reads_every_part() {
        let check = check("tic.PV - tic.SV in 55..69 = 2 +- 8 | Close").unwrap();
        assert_eq!((check.measure, check.minus.as_deref()), (Measure::Every, Some("tic.SV")));
        assert_eq!(
            (check.window, check.low, check.high),
            (Some((55.0, 69.0)), Some(-6.0), Some(10.0))
        );
    }

    #[test]
    fn a_strict_limit_excludes_itself() {
        let check = check("overshoot tic.PV to 800 < 5 | Calm").unwrap();
        assert_eq!(check.target, 800.0);
        assert!(check.high.is_some_and(|high| 4.999_999 < high && high < 5.0));
    }

    #[test]
    fn a_malformed_check_is_refused() {
        for line in ["a.Q = 1", "| x", "a.Q | x", "overshoot a.Q < 5 | x", "a.Q in 9..1 > 0 | x"] {
            assert!(check(line).is_err(), "{line}");
        }
    }
}

//! Reads numbers as vendors and people write them.

/// A number, with what its notation says about it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Written {
    /// `12.5`, `K100`, `E1.5`.
    Decimal(f64),
    /// `H10`, `4000H`, `16#0ABC`, `2#101`: a bit pattern, whose top bit may be a sign.
    Pattern(u32),
    /// `T#1s46ms`, in milliseconds.
    Duration(f64),
}

/// The text as a Western keyboard would have typed it.
pub(crate) fn normalize(text: &str) -> String {
    let narrow = |character: char| match character {
        '\u{ff01}'..='\u{ff5e}' => char::from((u32::from(character) - 0xfee0) as u8),
        '\u{2212}' | '\u{30fc}' => '-',
        '\u{3002}' => '.',
        other => other,
    };
    text.trim().chars().map(narrow).collect()
}

/// `Ok(None)` if normalized `text` is no number at all.
pub(crate) fn read(text: &str) -> Result<Option<Written>, String> {
    let text = text.to_ascii_uppercase();
    if let Some(parts) = text.strip_prefix("T#").or_else(|| text.strip_prefix("TIME#")) {
        let milliseconds = duration(parts).ok_or("a time is written like T#1m30s or T#250ms")?;
        return Ok(Some(Written::Duration(milliseconds)));
    }
    let digits = text.strip_prefix(['K', 'E']).unwrap_or(&text);
    match pattern(&text) {
        Some(bits) => Ok(Some(Written::Pattern(bits))),
        None => Ok(decimal(digits)?.map(Written::Decimal)),
    }
}

fn pattern(text: &str) -> Option<u32> {
    let prefixed = [("16#", 16), ("8#", 8), ("2#", 2), ("0X", 16), ("H", 16)]
        .into_iter()
        .find_map(|(prefix, radix)| Some((text.strip_prefix(prefix)?, radix)));
    let (digits, radix) = prefixed.or_else(|| Some((text.strip_suffix('H')?, 16)))?;
    u32::from_str_radix(&digits.replace('_', ""), radix).ok()
}

fn decimal(text: &str) -> Result<Option<f64>, String> {
    let number = text.replacen(',', ".", 1).parse::<f64>().ok().filter(|number| number.is_finite());
    if let (Some(_), Some((whole, fraction))) = (number, text.split_once(',')) {
        let digits = whole.trim_start_matches(['-', '+']);
        let could_be_thousands = fraction.len() == 3
            && fraction.bytes().all(|byte| byte.is_ascii_digit())
            && (1..=3).contains(&digits.len())
            && !digits.starts_with('0');
        if could_be_thousands {
            return Err(format!(
                "{text} is ambiguous: write {whole}{fraction} or {whole}.{fraction}"
            ));
        }
    }
    Ok(number)
}

fn duration(text: &str) -> Option<f64> {
    let text = text.replace('_', "");
    let (sign, mut rest) = text.strip_prefix('-').map_or((1.0, &*text), |rest| (-1.0, rest));
    let mut units = [("D", 864e5), ("H", 36e5), ("M", 6e4), ("S", 1e3), ("MS", 1.0)].into_iter();
    let mut total = None;
    while !rest.is_empty() {
        let (number, tail) = rest.split_at(rest.find(|c: char| c.is_ascii_alphabetic())?);
        let (unit, tail) =
            tail.split_at(tail.find(|c: char| c.is_ascii_digit()).unwrap_or(tail.len()));
        let (_, milliseconds) = units.find(|(name, _)| *name == unit)?;
        let count = number.parse::<f64>().ok().filter(|count| *count >= 0.0)?;
        total = Some(total.unwrap_or(0.0) + count * milliseconds);
        rest = tail;
    }
    total.map(|total| sign * total).filter(|total| total.is_finite())
}

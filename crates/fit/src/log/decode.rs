//! Bytes to text.

use encoding_rs::{Encoding, SHIFT_JIS, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::Remarks;
use crate::{Result, refuse};

const OLD_EXCEL: [u8; 4] = [0xD0, 0xCF, 0x11, 0xE0];

/// Decodes the file, with every line ending in a line feed.
pub(super) fn to_text(bytes: &[u8], remarks: &mut Remarks) -> Result<String> {
    if bytes.starts_with(&OLD_EXCEL) {
        refuse!("This is an xls or a password-protected workbook. Save it as xlsx or CSV.");
    }
    let (text, encoding, _) = detect(bytes).decode(bytes);
    // Loggers that reserve a file's space fill the rest with zeros; DOS ended a file with Ctrl-Z.
    let text = text.trim_end_matches(['\0', '\u{1a}']);
    let is_binary = |c: &char| c.is_control() && !c.is_whitespace();
    if 50 * text.chars().take(10_000).filter(is_binary).count() > text.len().min(10_000) {
        refuse!("This is not a text file or an xlsx workbook. Export the trend as CSV.");
    }
    if encoding != UTF_8 {
        remarks.note(format!("The text is read as {}.", encoding.name()));
    }
    let mut lines = String::with_capacity(text.len() + 1);
    for line in text.lines().flat_map(|line| line.trim_end_matches('\r').split('\r')) {
        lines.extend(line.split('\0'));
        lines.push('\n');
    }
    Ok(lines)
}

fn detect(bytes: &[u8]) -> &'static Encoding {
    if let Some((encoding, _)) = Encoding::for_bom(bytes) {
        return encoding;
    }
    let start = &bytes[..bytes.len().min(1000)];
    let zeros_from = |at| start.iter().skip(at).step_by(2).filter(|&&byte| byte == 0).count();
    match (zeros_from(0) > start.len() / 4, zeros_from(1) > start.len() / 4) {
        (false, true) => UTF_16LE,
        (true, false) => UTF_16BE,
        _ if std::str::from_utf8(bytes).is_ok() => UTF_8,
        _ if is_japanese(bytes) => SHIFT_JIS,
        _ => WINDOWS_1252,
    }
}

/// Western text often decodes as Shift JIS too, but then gives lone characters, not words.
fn is_japanese(bytes: &[u8]) -> bool {
    let Some(text) = SHIFT_JIS.decode_without_bom_handling_and_without_replacement(bytes) else {
        return false;
    };
    let private_use = text.chars().any(|c| ('\u{e000}'..='\u{f8ff}').contains(&c));
    let has_word = text.split(|c: char| c.is_ascii()).any(|run| run.chars().nth(1).is_some());
    // 0x81 starts signs such as ℃, and is unused in Windows-1252.
    !private_use && (has_word || bytes.contains(&0x81))
}

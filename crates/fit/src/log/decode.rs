//! Bytes to text.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};

use super::vocabulary::known_words;
use super::wording::quoted;
use crate::{Error, Remarks, Result, refuse};

/// The encodings to offer to a user. Any other label of the Encoding Standard works too.
pub(super) const ENCODINGS: [&str; 13] = [
    "UTF-8",
    "UTF-16LE",
    "UTF-16BE",
    "windows-1252",
    "Shift_JIS",
    "GBK",
    "Big5",
    "EUC-KR",
    "EUC-JP",
    "windows-1250",
    "windows-1251",
    "windows-1253",
    "windows-1254",
];

const OLD_EXCEL: [u8; 4] = [0xD0, 0xCF, 0x11, 0xE0];
const EVIDENCE_BYTES: usize = 20_000;

/// The encoding with this label, or else the likeliest for the bytes.
pub(super) fn encoding(bytes: &[u8], label: Option<&str>) -> Result<&'static Encoding> {
    let Some(label) = label else {
        return Ok(detect(bytes));
    };
    Encoding::for_label_no_replacement(label.as_bytes()).ok_or_else(|| {
        let known = ENCODINGS.join(", ");
        let message =
            format!("There is no encoding {}. The usual ones are {known}.", quoted(label));
        Error::new(message).settled_by("encoding")
    })
}

/// Decodes the file, with every line ending in a line feed.
pub(super) fn to_text(
    bytes: &[u8],
    encoding: &'static Encoding,
    remarks: &mut Remarks,
) -> Result<String> {
    if bytes.starts_with(&OLD_EXCEL) {
        refuse!("This is an xls or a password-protected workbook. Save it as xlsx or CSV.");
    }
    let (text, damaged) = encoding.decode_with_bom_removal(bytes);
    // Loggers that reserve a file's space fill the rest with zeros; DOS ended a file with Ctrl-Z.
    let text = text.trim_end_matches(['\0', '\u{1a}']);
    let is_binary = |c: &char| c.is_control() && !c.is_whitespace() && *c != '\u{1b}';
    if 50 * text.chars().take(10_000).filter(is_binary).count() > text.len().min(10_000) {
        refuse!("This is not a text file or a workbook. Export the trend as CSV.");
    }
    if encoding != UTF_8 {
        remarks.note(format!("The text is read as {}.", encoding.name()));
    }
    let mut lines = String::with_capacity(text.len() + 1);
    for line in text.lines().flat_map(|line| line.trim_end_matches('\r').split('\r')) {
        lines.extend(line.split('\0'));
        lines.push('\n');
    }
    if damaged && let Some(index) = lines.lines().position(|line| line.contains('\u{fffd}')) {
        remarks.warn(format!(
            "Line {} has bytes that are not {}. If the names look wrong, choose the encoding.",
            index + 1,
            encoding.name()
        ));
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
        _ => detect_from(&lines_outside_ascii(bytes)),
    }
}

fn lines_outside_ascii(bytes: &[u8]) -> Vec<u8> {
    let lines = bytes.split_inclusive(|byte| b"\r\n".contains(byte));
    lines.filter(|line| !line.is_ascii()).flatten().copied().take(EVIDENCE_BYTES).collect()
}

/// A header is often too short for the detector, and one damaged byte rules the right encoding
/// out. So an encoding that gives more of our known words overrules it.
fn detect_from(evidence: &[u8]) -> &'static Encoding {
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(evidence, false);
    let mut best = match is_damaged_utf8(evidence) {
        true => UTF_8,
        false => detector.guess(None, Utf8Detection::Deny),
    };
    let words = |encoding: &'static Encoding| {
        known_words(&encoding.decode_without_bom_handling(evidence).0)
    };
    let rivals = ENCODINGS.iter().filter_map(|label| Encoding::for_label(label.as_bytes()));
    for rival in rivals.filter(|rival| rival.is_ascii_compatible()) {
        if words(rival) > words(best) {
            best = rival;
        }
    }
    best
}

fn is_damaged_utf8(bytes: &[u8]) -> bool {
    let (mut good, mut bad) = (0, 0);
    for chunk in bytes.utf8_chunks() {
        good += chunk.valid().chars().filter(|c| !c.is_ascii()).count();
        bad += usize::from(!chunk.invalid().is_empty());
    }
    good >= 2 * bad
}

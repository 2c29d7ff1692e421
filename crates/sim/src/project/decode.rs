//! Turns a file's bytes into text, as editors on Windows and elsewhere save it.

use std::borrow::Cow;

use crate::{Problem, limits};

pub(super) fn decode(bytes: &[u8]) -> Result<Cow<'_, str>, Problem> {
    if bytes.len() > limits::PROJECT_BYTES {
        return Err(Problem::new("file", "the project is over the limit of 10 MB"));
    }
    // JSON starts with an ASCII character, so a zero byte beside it marks UTF-16 with no byte-order mark.
    match bytes {
        [0xff, 0xfe, rest @ ..] => utf16(rest, u16::from_le_bytes),
        [0xfe, 0xff, rest @ ..] => utf16(rest, u16::from_be_bytes),
        [1..=0x7f, 0, ..] => utf16(bytes, u16::from_le_bytes),
        [0, 1..=0x7f, ..] => utf16(bytes, u16::from_be_bytes),
        [0xef, 0xbb, 0xbf, rest @ ..] | rest => {
            str::from_utf8(rest).map(Cow::from).map_err(|error| {
                let line =
                    rest[..error.valid_up_to()].iter().filter(|&&byte| byte == b'\n').count() + 1;
                Problem::new(
                    format!("line {line}"),
                    "this is not UTF-8 or UTF-16 text; save the file as UTF-8",
                )
            })
        }
    }
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<Cow<'static, str>, Problem> {
    let (pairs, odd_byte) = bytes.as_chunks();
    let text: Result<String, _> = char::decode_utf16(pairs.iter().copied().map(unit)).collect();
    match text {
        Ok(text) if odd_byte.is_empty() => Ok(text.into()),
        _ => Err(Problem::new("file", "the UTF-16 text is damaged; save the file as UTF-8")),
    }
}

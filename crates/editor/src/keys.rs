//! Shortcuts on keyboards of other scripts.

/// The last letter of the Latin script, with its accented forms.
const LAST_LATIN: char = '\u{24f}';

/// The key that a shortcut is looked up by. `key` is what the layout types, and `code` names the
/// place of the key. A Latin layout keeps its own letters, wherever it puts them. On any other, a key
/// stands for what a US keyboard has in its place.
pub fn shortcut_key(key: &str, code: &str, with_shift: bool) -> String {
    let is_other_script = key.chars().any(|letter| letter > LAST_LATIN);
    match (code.strip_prefix("Key"), code, with_shift) {
        (Some(letter), ..) if is_other_script => letter.to_ascii_lowercase(),
        (_, "Comma", true) if is_other_script => "<".into(),
        (_, "Period", true) if is_other_script => ">".into(),
        // Russian and Hebrew layouts have their full stop where the slash is.
        (_, "Slash", false) if is_other_script || key == "." => "/".into(),
        (_, "Slash", true) if is_other_script || key == "," => "?".into(),
        _ => key.into(),
    }
}

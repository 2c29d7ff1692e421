//! Fits text to the diagram without measuring a font, so that it lays out alike everywhere.

/// The width of an ordinary letter in a pin's name or a note.
const LETTER: i32 = 7;

/// About how wide a text is drawn.
pub(crate) fn width(text: &str) -> i32 {
    text.chars().take(10_000).map(letter_width).sum()
}

fn letter_width(letter: char) -> i32 {
    match letter {
        ' ' | 'i' | 'j' | 'l' | 'I' | 'f' | 't' | 'r' | '.' | ',' | '\'' | ':' | ';' => LETTER - 2,
        'M' | 'W' | 'm' | 'w' | '@' | '%' => LETTER + 4,
        'A'..='Z' => LETTER + 1,
        '\u{2e80}'.. => LETTER * 2,
        _ => LETTER,
    }
}

/// The longest start of a text that fits, and the rest.
fn split_at_width(text: &str, room: i32) -> (&str, &str) {
    let mut used = 0;
    let overflow = text.char_indices().find(|&(index, letter)| {
        used += letter_width(letter);
        used > room && index > 0
    });
    text.split_at(overflow.map_or(text.len(), |(index, _)| index))
}

/// The text, ending in an ellipsis if it is too wide.
pub(crate) fn shortened(text: &str, room: i32) -> String {
    match split_at_width(text, room) {
        (whole, "") => whole.to_owned(),
        _ => format!("{}…", split_at_width(text, room - LETTER).0.trim_end()),
    }
}

/// The text in lines that fit, broken between words where it can be.
pub(crate) fn wrapped(text: &str, room: i32, most_lines: usize) -> Vec<String> {
    let mut lines = vec![];
    for mut rest in text.lines() {
        loop {
            if lines.len() == most_lines {
                lines.push("…".to_owned());
                return lines;
            }
            let (fitting, beyond) = split_at_width(rest, room);
            let breaks_a_word = !beyond.is_empty() && !beyond.starts_with(' ');
            let space = fitting.rfind(' ').filter(|&space| breaks_a_word && space > 0);
            let (line, following) = rest.split_at(space.unwrap_or(fitting.len()));
            lines.push(line.to_owned());
            rest = following.trim_start();
            if rest.is_empty() {
                break;
            }
        }
    }
    lines
}

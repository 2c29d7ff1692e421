//! Finding a lesson by name, symbol, purpose or error code.

use serde::{Deserialize, Serialize};

/// A line of the index.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Entry {
    /// `q4ar/S.PID` or `learn/windup`.
    pub id: String,
    pub title: String,
    pub summary: String,
    /// The name of its family.
    pub family: String,
    pub category: String,
    /// Keywords, error codes and symbols, in lower case between spaces.
    pub words: String,
    pub steps: usize,
}

impl Entry {
    /// Its name in a route, if it is a tutorial.
    pub fn tutorial(&self) -> Option<&str> {
        self.id.strip_prefix("learn/")
    }
}

/// The entries that match every word of the query, the best first.
pub fn search<'a>(index: &'a [Entry], query: &str) -> Vec<&'a Entry> {
    let query = query.chars().map(narrow).collect::<String>().to_lowercase();
    let total =
        |entry| query.split_whitespace().map(|term| score(entry, term)).sum::<Option<u32>>();
    let mut found: Vec<(u32, &Entry)> = Vec::new();
    for entry in index {
        if let Some(score) = total(entry) {
            let place = found.partition_point(|(better, _)| *better >= score);
            found.insert(place, (score, entry));
        }
    }
    found.into_iter().map(|(_, entry)| entry).collect()
}

/// An East Asian keyboard types full-width letters.
fn narrow(letter: char) -> char {
    match letter {
        '！'..='～' => char::from((u32::from(letter) - 0xfee0) as u8),
        '。' => '.',
        _ => letter,
    }
}

fn score(entry: &Entry, term: &str) -> Option<u32> {
    let id = entry.id.to_lowercase();
    let name = id.rsplit('/').next().unwrap_or_default();
    let title = entry.title.to_lowercase();
    let prose = format!("{title} {} {} {}", entry.summary, entry.family, entry.category);
    let prose = prose.to_lowercase();
    let has_word = |text: &str| words(text).any(|word| word == term);
    let has_start = |text: &str| words(text).any(|word| word.starts_with(term));
    let tests = [
        (100, [&*id, &*title, name, name.trim_start_matches("s.")].contains(&term)),
        (30, name.contains(term) || title.starts_with(term)),
        (20, has_word(&prose)),
        (15, has_word(&entry.words)),
        (8, has_start(&prose) || id.starts_with(term)),
        (5, has_start(&entry.words)),
    ];
    tests.into_iter().find(|(_, holds)| *holds).map(|(score, _)| score)
}

/// `dead-time,` counts as `dead-time`, `dead` and `time`.
fn words(text: &str) -> impl Iterator<Item = &str> {
    let whole =
        text.split_whitespace().map(|word| word.trim_matches(['.', ',', ':', ';', '(', ')']));
    whole.flat_map(|word| word.split(['-', '/']).chain([word]))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn found(query: &str) -> Vec<String> {
        let entry = |id: &str, summary: &str, words: &str| Entry {
            id: id.into(),
            title: id.rsplit('/').next().unwrap().into(),
            summary: summary.into(),
            family: "Family".into(),
            category: "Loops".into(),
            words: words.into(),
            steps: 1,
        };
        let index = [
            entry("melsec/PIDCONT", "Runs every PID loop.", "4103 sd0"),
            entry("q4ar/S.PID", "A velocity-form controller.", "4100 mtd"),
            entry("dmc50/TON", "An on-delay timer.", "pt et"),
        ];
        search(&index, query).iter().map(|entry| entry.title.clone()).collect()
    }

    #[test]
    fn the_block_of_that_very_name_comes_first() {
        assert_eq!(found("pid"), ["S.PID", "PIDCONT"]);
    }

    #[test]
    fn symbols_purposes_and_error_codes_are_found() {
        assert_eq!(found("4103"), ["PIDCONT"]);
        assert_eq!(found("MTD"), ["S.PID"]);
        assert_eq!(found("delay Tim"), ["TON"]);
    }

    #[test]
    fn full_width_letters_are_found() {
        assert_eq!(found("Ｓ。ＰＩＤ\u{3000}４１００"), ["S.PID"]);
    }

    #[test]
    fn every_word_must_match() {
        assert!(found("timer 4103").is_empty());
    }
}

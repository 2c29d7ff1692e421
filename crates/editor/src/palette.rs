//! The items that can be dropped on the diagram, and the search among them.

use loopwright_blocks::BlockType;
use loopwright_sim::catalogue;

use crate::kit;

/// The start of each family's names, and its heading.
pub const FAMILIES: [(&str, &str); 4] = [
    ("melsec", "MELSEC PID"),
    ("plant", "Plants and signals"),
    ("q4ar", "Q4AR process control"),
    ("dmc50", "DMC50"),
];

/// Something that can be dropped.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Entry {
    /// Its name for [`kit::place`].
    pub name: &'static str,
    /// The manual's short name for it. A whole loop or a table has none.
    pub symbol: &'static str,
    pub label: &'static str,
    pub doc: &'static str,
    pub category: &'static str,
}

impl Entry {
    pub fn family(&self) -> &'static str {
        self.name.split('/').next().unwrap_or_default()
    }

    /// The word or words that it goes by.
    pub fn title(&self) -> &'static str {
        if self.symbol.is_empty() { self.label } else { self.symbol }
    }

    fn of_block(block_type: &BlockType) -> Entry {
        let BlockType { name, label, doc, category, .. } = *block_type;
        Entry { name, symbol: name.rsplit('/').next().unwrap_or(name), label, doc, category }
    }
}

/// Every item, with the ready-made loops first.
pub fn entries() -> Vec<Entry> {
    let extras = kit::extras().map(|&kit::Extra { name, label, doc, category, .. }| Entry {
        name,
        symbol: "",
        label,
        doc,
        category,
    });
    let (loops, others): (Vec<Entry>, _) = extras
        .partition(|extra| ["/loop", "/program"].iter().any(|kind| extra.name.contains(kind)));
    loops.into_iter().chain(catalogue::block_types().map(Entry::of_block)).chain(others).collect()
}

/// The items that match every word of a query, best first.
pub fn search(query: &str) -> Vec<Entry> {
    ranked(entries(), query, &|entry| {
        [entry.title(), entry.label, entry.name, entry.category, entry.doc]
            .map(str::to_owned)
            .into()
    })
}

/// The items with every word of the query in one of their texts. Earlier texts count for more, and
/// so does matching a text from its start. Equal items keep their order.
pub fn ranked<T>(items: Vec<T>, query: &str, texts: &dyn Fn(&T) -> Vec<String>) -> Vec<T> {
    const WORST: usize = 24;
    let mut ranks: Vec<Vec<T>> = (0..=WORST).map(|_| vec![]).collect();
    let query = query.to_ascii_lowercase();
    for item in items {
        let texts = texts(&item);
        let distances = query.split_whitespace().map(|word| distance(&texts, word));
        if let Some(distance) = distances.sum::<Option<usize>>() {
            ranks[distance.min(WORST)].push(item);
        }
    }
    ranks.into_iter().flatten().collect()
}

fn distance(texts: &[String], word: &str) -> Option<usize> {
    let distances = texts.iter().enumerate().filter_map(|(place, text)| {
        let text = text.to_ascii_lowercase();
        let mut words = text.split([' ', '.', '_', '/', '-']);
        let closeness = match text.find(word)? {
            0 if text.len() == word.len() => 0,
            0 => 1,
            _ if words.any(|other| other.starts_with(word)) => 2,
            _ => 8,
        };
        Some(2 * place + closeness)
    });
    distances.min()
}

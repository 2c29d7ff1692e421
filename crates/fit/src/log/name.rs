//! What the name of a column says about it.

use super::vocabulary::{self as known, Hints, is_among};

/// The least [`Name::leaning`] of a symbol such as `PV`, which settles the matter.
pub(super) const BY_SYMBOL: i32 = 6;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Role {
    Mv,
    Pv,
}

impl Role {
    pub const BOTH: [Self; 2] = [Self::Mv, Self::Pv];

    pub fn other(self) -> Self {
        Self::BOTH[1 - self as usize]
    }

    pub fn label(self) -> &'static str {
        ["MV", "PV"][self as usize]
    }
}

/// A name in lower case, and its words.
#[derive(Clone, Debug, Default)]
pub(super) struct Name {
    text: String,
    /// Words and numbers, without the unit in brackets.
    words: Vec<String>,
}

/// Splits `Loop1.TempMs` into `loop`, `1`, `temp` and `ms`.
pub(super) fn words(text: &str) -> Vec<String> {
    let chars: Vec<char> = text.chars().collect();
    let same_word = |a: &char, b: &char| {
        let letters = a.is_alphabetic() && b.is_alphabetic();
        letters && !(a.is_lowercase() && b.is_uppercase()) || a.is_numeric() && b.is_numeric()
    };
    let runs = chars.chunk_by(same_word).filter(|run| run[0].is_alphanumeric());
    runs.map(|run| run.iter().collect::<String>().to_lowercase()).collect()
}

/// A name, and the unit in brackets after it. Brackets at its start hold the name of a device.
pub(super) fn split_unit(name: &str) -> (&str, &str) {
    let mut brackets = name.match_indices(['[', '(']).map(|(at, _)| at);
    match brackets.find(|&at| at > 0) {
        Some(at) => (name[..at].trim(), name[at..].trim_matches(['[', '(', ')', ']', ' '])),
        None => (name.trim(), ""),
    }
}

impl Name {
    pub fn new(text: &str) -> Self {
        // An index in brackets, as in `Loop[2].PV`, is no unit.
        let bare = if text.ends_with([']', ')']) { split_unit(text).0 } else { text };
        // Neither the hours of pH nor the controller output of CO2 are words of their own.
        let bare = bare.replace("pH", "ph").replace("CO2", "carbon").replace("co2", "carbon");
        Self { text: text.to_lowercase(), words: words(&bare) }
    }

    pub fn has(&self, hints: &Hints) -> bool {
        self.words.iter().any(|word| is_among(word, hints.words)) || self.has_part(hints)
    }

    pub fn has_part(&self, hints: &Hints) -> bool {
        hints.parts.split_whitespace().any(|part| self.text.contains(part))
    }

    pub fn is_time(&self) -> bool {
        self.has(&known::TIME) || self.words.iter().any(|word| known::time_unit(word).is_some())
    }

    /// Whether it says "time" and nothing else that might be a unit.
    pub fn is_only_time(&self) -> bool {
        let lists = [known::TIME.words, known::TIME.parts, known::BESIDE_TIME];
        let is_known = |word: &String| lists.iter().any(|list| is_among(word, list));
        !self.words.is_empty() && self.words.iter().all(is_known)
    }

    /// Whether it names a signal. `T` alone may as well be the time.
    pub fn is_signal(&self) -> bool {
        Role::BOTH.iter().any(|&role| self.strength(role) > 0) && !self.is_only_time()
    }

    pub fn is_only_output(&self) -> bool {
        self.strength(Role::Mv) == 1 && self.strength(Role::Pv) == 0
    }

    /// How strongly it speaks for a role, less how strongly it speaks against.
    pub fn leaning(&self, role: Role) -> i32 {
        let leaning = self.strength(role) - self.strength(role.other());
        if self.has(&known::SET_POINT_OR_ERROR) {
            return if leaning >= BY_SYMBOL { 1 } else { -4 };
        }
        if leaning == 0 && self.has(&known::STATE) {
            return -4;
        }
        let is_beside = self.has(&known::BESIDE_PV) && !self.has(&known::RATES);
        if is_beside { leaning.min(3) - 2 } else { leaning }
    }

    /// How many words two names share, as the signals of one loop do.
    pub fn kinship(&self, other: &Self) -> usize {
        self.words.iter().filter(|word| other.words.contains(word)).count()
    }

    fn strength(&self, role: Role) -> i32 {
        let by_tag = self.isa_role() == Some(role);
        match role {
            Role::Mv if self.has(&known::MV_SYMBOLS) => 9,
            Role::Mv if by_tag || self.has(&known::MV_QUANTITIES) => 3,
            Role::Mv if self.has(&known::MV_DEVICES) => 2,
            Role::Mv => i32::from(self.has(&known::OUTPUT)),
            Role::Pv if self.has(&known::PV_SYMBOLS) => 9,
            Role::Pv if by_tag || self.has(&known::PV_QUANTITIES) => 3,
            Role::Pv => 2 * i32::from(self.has(&known::PV_SIGNS)),
        }
    }

    /// In an ISA tag, the first letter is the quantity and the rest the device: `FT-101`, `FCV-101`.
    fn isa_role(&self) -> Option<Role> {
        let numbered = self.words.windows(2).filter(|pair| pair[1].starts_with(char::is_numeric));
        let mut devices = numbered.filter_map(|pair| {
            let letters = Some(&pair[0]).filter(|letters| *letters != "pv")?;
            letters.strip_prefix(['f', 't', 'l', 'p', 'a', 'w', 'h'])
        });
        devices.find_map(|device| match device {
            "t" | "it" | "i" | "e" | "dt" | "di" | "dit" | "r" => Some(Role::Pv),
            "v" | "cv" | "y" | "z" | "dv" => Some(Role::Mv),
            _ => None,
        })
    }
}

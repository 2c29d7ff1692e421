//! What is wrong with a project, and where.

use std::fmt;

/// One thing that is wrong.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Problem {
    /// Where it is: a path into the file such as `blocks[0].set.KP`, a line, or an address.
    pub place: String,
    /// Why it is wrong.
    pub message: String,
    /// The id of the block or table that it concerns.
    pub owner: Option<String>,
}

impl Problem {
    /// A problem that belongs to no block.
    #[doc(hidden)]
    pub fn new(place: impl Into<String>, message: impl Into<String>) -> Self {
        Problem { place: place.into(), message: message.into(), owner: None }
    }

    pub(crate) fn of(mut self, owner: &str) -> Self {
        self.owner = Some(owner.to_owned());
        self
    }
}

impl fmt::Display for Problem {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}", self.place, self.message)
    }
}

impl std::error::Error for Problem {}

/// Everything that is wrong with a project. It prints one problem a line.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Problems(Vec<Problem>);

impl Problems {
    const MOST: usize = 1000;

    pub(crate) fn push(&mut self, problem: Problem) {
        match self.0.len() {
            Self::MOST => {
                self.0.push(Problem::new("file", "only the first 1,000 problems are listed"))
            }
            count if count < Self::MOST => self.0.push(problem),
            _ => {}
        }
    }

    /// Looking for more would only cost time.
    pub(crate) fn is_full(&self) -> bool {
        self.0.len() > Self::MOST
    }

    pub(crate) fn or<T>(self, value: T) -> Result<T, Problems> {
        if self.is_empty() { Ok(value) } else { Err(self) }
    }
}

impl std::ops::Deref for Problems {
    type Target = [Problem];

    fn deref(&self) -> &[Problem] {
        &self.0
    }
}

impl From<Problem> for Problems {
    fn from(problem: Problem) -> Self {
        Problems(vec![problem])
    }
}

impl fmt::Display for Problems {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (index, problem) in self.iter().enumerate() {
            write!(f, "{}{problem}", if index == 0 { "" } else { "\n" })?;
        }
        Ok(())
    }
}

impl std::error::Error for Problems {}

/// A user's text in quotes, cut short and with control characters spelled out.
pub(crate) fn quoted(text: &str) -> String {
    format!("\"{}\"", shortened(text))
}

pub(crate) fn shortened(text: &str) -> String {
    let mut short = String::new();
    for (count, character) in text.chars().enumerate() {
        match character {
            _ if count == 80 => return short + "…",
            control if control.is_control() => short.extend(control.escape_default()),
            other => short.push(other),
        }
    }
    short
}

/// `; did you mean "TI"?` for the nearest of `known`, or nothing if there are none.
pub(crate) fn suggestion<S: AsRef<str>>(name: &str, known: impl Iterator<Item = S>) -> String {
    let name = shortened(name).to_ascii_lowercase();
    let distance = |candidate: &S| {
        let candidate = candidate.as_ref().to_ascii_lowercase();
        let lacks_family = candidate.split_once('/').is_some_and(|(_, short)| short == name);
        if lacks_family { 0 } else { strsim::osa_distance(&name, &candidate) }
    };
    let mut known: Vec<S> = known.collect();
    // The edit distance to thousands of long ids, for each of many problems, would take minutes.
    if known.len() > 300 {
        let fewest = known.iter().map(|other| unshared(&name, other.as_ref())).min();
        known.retain(|other| Some(unshared(&name, other.as_ref())) == fewest);
        known.truncate(8);
    }
    let nearest = known.into_iter().min_by_key(distance);
    nearest
        .map_or_else(String::new, |nearest| format!("; did you mean {}?", quoted(nearest.as_ref())))
}

/// The length of the longer name, less what the two share at their starts and ends.
fn unshared(a: &str, b: &str) -> usize {
    let is_same = |(a, b): &(u8, u8)| a.eq_ignore_ascii_case(b);
    let start = a.bytes().zip(b.bytes()).take_while(is_same).count();
    let end =
        a.bytes().skip(start).rev().zip(b.bytes().skip(start).rev()).take_while(is_same).count();
    a.len().max(b.len()) - start - end
}

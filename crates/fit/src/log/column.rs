//! What one column holds and how it behaves.

use csv::StringRecord;

use super::cell::{Cell, switch_state, tidy};
use super::mitsubishi;
use super::name::Name;
use super::number::{Mark, Number};
use super::stamp::{Clock, Stamp};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Kind {
    Numbers,
    Dates,
    Clocks,
    DatesWithClocks,
    Words,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Column {
    /// Its name as written, or else "column 3".
    pub label: String,
    pub name: Name,
    /// From the row of units.
    pub unit: String,
    /// Its place in a row.
    pub field: usize,
    /// In a log with one tag a row, the tag whose rows make this column.
    pub tag: Option<String>,
    pub course: Course,
    pub words: usize,
    /// How many cells showed each [`Mark`].
    marks: [usize; 5],
    /// The unit that most cells have, and by how many cells it leads.
    cell_unit: (String, usize),
    dates: usize,
    clocks: usize,
    /// Dates such as `12-43-04` that could be clock times, and those that end too late for a day.
    clock_like_dates: usize,
    late_endings: usize,
}

/// How the numbers of a column move from row to row.
#[derive(Clone, Debug, Default)]
pub(super) struct Course {
    pub count: usize,
    pub rises: usize,
    pub falls: usize,
    /// Rises of about the size of the one before, and rises of exactly 1.
    even_rises: usize,
    unit_rises: usize,
    travel: f64,
    range: [f64; 2],
    last: f64,
    last_step: f64,
}

impl Course {
    fn add(&mut self, value: f64) {
        if self.count == 0 {
            (self.last, self.range) = (value, [value; 2]);
        }
        let step = value - self.last;
        self.count += 1;
        self.rises += usize::from(step > 0.0);
        self.falls += usize::from(step < 0.0);
        self.even_rises += usize::from((step - self.last_step).abs() < 0.1 * step);
        self.unit_rises += usize::from(step == 1.0);
        self.travel += step.abs();
        self.range = [self.range[0].min(value), self.range[1].max(value)];
        (self.last, self.last_step) = (value, step);
    }

    pub fn changes(&self) -> usize {
        self.rises + self.falls
    }

    /// Whether it runs one way from row to row, as a time or a counter does.
    pub fn runs_one_way(&self) -> bool {
        let forward = self.rises.max(self.falls);
        10 * forward >= 9 * self.count.saturating_sub(1) && 50 * forward >= 49 * self.changes()
    }

    /// Whether it rises at a constant pace, which no measurement does for long.
    pub fn rises_steadily(&self) -> bool {
        let mean_step = self.travel / self.count as f64;
        let keeps_its_pace = (0.1 * mean_step..10.0 * mean_step).contains(&self.last_step);
        self.runs_one_way() && 5 * self.even_rises > 4 * self.count && keeps_its_pace
    }

    pub fn counts_rows(&self) -> bool {
        10 * self.unit_rises >= 9 * self.count.saturating_sub(1)
    }

    /// Whether it leaps across its range from row to row, which a process cannot do.
    pub fn leaps(&self) -> bool {
        self.travel > 0.15 * self.count as f64 * (self.range[1] - self.range[0])
    }
}

impl Column {
    pub fn new(field: usize, name: &str, unit: &str) -> Self {
        let label = if name.is_empty() { format!("column {}", field + 1) } else { name.to_owned() };
        Self { label, name: Name::new(name), unit: unit.to_owned(), field, ..Self::default() }
    }

    /// The column that the rows of one tag make of this column of values.
    pub fn for_tag(&self, tag: &str) -> Self {
        let mut column = Self::new(self.field, tag, &self.unit);
        column.tag = Some(tag.to_owned());
        column
    }

    pub fn kind(&self) -> Kind {
        let numbers = self.course.count;
        if self.dates.max(self.clocks) > numbers.max(self.words) {
            // A spreadsheet leaves the time off at midnight, and some loggers give the date once.
            match (self.dates > 0, self.clocks > 0) {
                (true, true) if 2 * self.dates > self.clocks => Kind::DatesWithClocks,
                (_, true) => Kind::Clocks,
                _ if self.has_clocks_without_colons() => Kind::Clocks,
                _ => Kind::Dates,
            }
        } else if numbers > 0 && 4 * numbers >= self.words {
            Kind::Numbers
        } else {
            Kind::Words
        }
    }

    fn has_clocks_without_colons(&self) -> bool {
        self.clock_like_dates == self.dates && self.late_endings > 0
    }

    pub fn shows(&self, mark: Mark) -> bool {
        self.marks[mark as usize] > 0
    }

    /// What follows most of its numbers.
    pub fn cell_unit(&self) -> &str {
        &self.cell_unit.0
    }

    /// Reads a tidy cell of this column.
    pub fn parse<'a>(&self, text: &'a str) -> Cell<'a> {
        match mitsubishi::hexadecimal(&self.unit, text).or_else(|| switch_state(text)) {
            Some(value) => Cell::Number(Number { value, mark: Mark::None, unit: "" }),
            None => Cell::parse(text),
        }
    }

    /// Reads a tidy cell of this column of dates or clock times.
    pub fn parse_stamp(&self, text: &str) -> Option<Stamp> {
        let stamp = Stamp::parse(text)?;
        if self.has_clocks_without_colons() { stamp.date?.as_clock() } else { Some(stamp) }
    }

    pub fn observe(&mut self, record: &StringRecord) {
        match self.parse(&tidy(record.get(self.field).unwrap_or_default())) {
            Cell::Number(number) => {
                self.course.add(number.value);
                self.marks[number.mark as usize] += 1;
                self.vote_for_unit(number.unit);
            }
            Cell::Stamp(stamp) => self.observe_stamp(stamp),
            Cell::Word => self.words += 1,
            Cell::Empty | Cell::Bad => {}
        }
    }

    /// Boyer and Moore's majority vote.
    fn vote_for_unit(&mut self, unit: &str) {
        match &mut self.cell_unit {
            (leader, lead) if leader == unit => *lead += 1,
            (_, 0) => self.cell_unit = (unit.to_owned(), 1),
            (_, lead) => *lead -= 1,
        }
    }

    fn observe_stamp(&mut self, stamp: Stamp) {
        // A column of dates often gives each of them the time 0:00.
        let is_bare_date = stamp.date.is_some() && stamp.seconds == 0.0;
        self.dates += usize::from(stamp.date.is_some());
        self.clocks += usize::from(!is_bare_date);
        if stamp.clock == Clock::Absent
            && let Some(clock) = stamp.date.and_then(|date| date.as_clock())
        {
            self.clock_like_dates += 1;
            self.late_endings += usize::from(clock.seconds % 60.0 > 31.0);
        }
    }
}

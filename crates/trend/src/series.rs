//! The history of one value, in bounded memory.
//!
//! Recent rows are kept as they were. Above them, each level keeps the lowest and highest of every
//! eight entries of the level below, and so reaches eight times as far back. A peak is therefore never
//! lost, and the extent of any stretch takes a few look-ups however long it is.

use std::ops::Range;

const FAN_BITS: u32 = 3;
pub(crate) const FAN: u64 = 1 << FAN_BITS;

/// The lowest and highest of some finite values.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Extent {
    pub low: f64,
    pub high: f64,
}

impl Extent {
    pub const EMPTY: Extent = Extent { low: f64::INFINITY, high: f64::NEG_INFINITY };

    #[inline]
    pub fn of(value: f64) -> Extent {
        if value.is_finite() { Extent { low: value, high: value } } else { Extent::EMPTY }
    }

    fn of_all(values: &[f64]) -> Extent {
        values.iter().map(|&value| Extent::of(value)).fold(Extent::EMPTY, Extent::union)
    }

    #[inline]
    pub fn union(self, other: Extent) -> Extent {
        // Plain comparisons: `f64::min` is a call in wasm.
        Extent {
            low: if other.low < self.low { other.low } else { self.low },
            high: if other.high > self.high { other.high } else { self.high },
        }
    }

    pub fn is_empty(self) -> bool {
        self.low > self.high
    }

    pub fn span(self) -> f64 {
        self.high - self.low
    }
}

/// The latest entries of a sequence. Its capacity is a power of two.
#[derive(Clone, Debug)]
struct Ring<T> {
    entries: Vec<T>,
    capacity: usize,
    count: u64,
}

impl<T: Copy> Ring<T> {
    fn new(capacity: usize) -> Self {
        Ring { entries: vec![], capacity, count: 0 }
    }

    #[inline]
    fn push(&mut self, entry: T) {
        match self.entries.get_mut(self.count as usize & (self.capacity - 1)) {
            Some(oldest) => *oldest = entry,
            None => self.entries.push(entry),
        }
        self.count += 1;
    }

    fn first(&self) -> u64 {
        self.count - self.entries.len() as u64
    }

    fn get(&self, index: u64) -> Option<T> {
        let is_kept = (self.first()..self.count).contains(&index);
        is_kept.then(|| self.entries[index as usize & (self.capacity - 1)])
    }

    /// The entries of the group that the last push completed, if it did.
    #[inline]
    fn completed(&self) -> Option<&[T]> {
        self.count.is_multiple_of(FAN).then(|| {
            let start = (self.count - FAN) as usize & (self.capacity - 1);
            &self.entries[start..][..FAN as usize]
        })
    }
}

/// One value, row by row.
#[derive(Clone, Debug)]
pub struct Series {
    first_row: u64,
    exact: Ring<f64>,
    levels: Vec<Ring<Extent>>,
}

impl Series {
    /// A series that starts at `first_row` and keeps at least its last `exact_rows` as they were.
    pub fn new(first_row: u64, exact_rows: usize) -> Self {
        let capacity = exact_rows.max((FAN * FAN) as usize).next_power_of_two();
        Series { first_row, exact: Ring::new(capacity), levels: vec![] }
    }

    #[inline]
    pub fn push(&mut self, value: f64) {
        self.exact.push(value);
        if let Some(extent) = self.exact.completed().map(Extent::of_all) {
            self.summarise(extent);
        }
    }

    fn summarise(&mut self, mut extent: Extent) {
        for level in 0.. {
            if level == self.levels.len() {
                self.levels.push(Ring::new(self.exact.capacity / FAN as usize));
            }
            self.levels[level].push(extent);
            let Some(extents) = self.levels[level].completed() else { return };
            extent = extents.iter().copied().fold(Extent::EMPTY, Extent::union);
        }
    }

    /// Every row that has been recorded.
    pub fn rows(&self) -> Range<u64> {
        self.first_row..self.first_row + self.exact.count
    }

    /// The rows that have not been thinned.
    pub fn exact_rows(&self) -> Range<u64> {
        self.first_row + self.exact.first()..self.rows().end
    }

    /// The value of a row, unless it has been thinned.
    pub fn value(&self, row: u64) -> Option<f64> {
        self.exact.get(row.checked_sub(self.first_row)?)
    }

    /// The extent of some rows. Where they have been thinned, it takes in their neighbours too.
    pub fn extent(&self, rows: Range<u64>) -> Extent {
        let mut index = rows.start.saturating_sub(self.first_row);
        let end = rows.end.saturating_sub(self.first_row).min(self.exact.count);
        let mut extent = Extent::EMPTY;
        while index < end {
            let widest_that_fits = index.trailing_zeros().min((end - index).ilog2()) / FAN_BITS;
            let mut levels = widest_that_fits..=self.levels.len() as u32;
            let kept = levels.find_map(|level| Some((level, self.entry(level, index)?)));
            let Some((level, entry)) = kept else { break };
            extent = extent.union(entry);
            index = (index | ((1 << (level * FAN_BITS)) - 1)) + 1;
        }
        extent
    }

    /// The entry of a level that covers `index`. Level 0 is the rows themselves.
    fn entry(&self, level: u32, index: u64) -> Option<Extent> {
        match level.checked_sub(1) {
            None => self.exact.get(index).map(Extent::of),
            Some(above) => self.levels[above as usize].get(index >> (level * FAN_BITS)),
        }
    }

    /// The memory that the history takes.
    pub fn bytes(&self) -> usize {
        let extents: usize = self.levels.iter().map(|level| level.entries.capacity()).sum();
        self.exact.entries.capacity() * size_of::<f64>() + extents * size_of::<Extent>()
    }
}

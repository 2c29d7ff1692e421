//! The sample buffer of DED, AVERAGE and MAV.

pub(super) const CAPACITY: usize = 128;

#[derive(Clone, Debug)]
pub(super) struct History {
    samples: [f32; CAPACITY],
    newest: usize,
    len: usize,
    /// Stands for every sample older than the first.
    filler: Option<f32>,
}

impl Default for History {
    fn default() -> Self {
        History { samples: [0.0; CAPACITY], newest: 0, len: 0, filler: None }
    }
}

impl History {
    /// Forgets the samples, as if the input had always been `value`.
    pub fn fill(&mut self, value: f32) {
        self.len = 0;
        self.filler = Some(value);
    }

    /// A history that was never filled starts full of its first sample.
    pub fn push(&mut self, value: f32) {
        self.filler.get_or_insert(value);
        self.newest = (self.newest + 1) % CAPACITY;
        self.samples[self.newest] = value;
        self.len = (self.len + 1).min(CAPACITY);
    }

    /// How many samples it holds from after the last fill.
    pub fn len(&self) -> usize {
        self.len
    }

    /// The newest sample has age 0.
    pub fn get(&self, age: usize) -> f32 {
        if age < self.len {
            self.samples[(self.newest + CAPACITY - age) % CAPACITY]
        } else {
            self.filler.unwrap_or_default()
        }
    }
}

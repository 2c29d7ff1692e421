//! The moving averages.

use super::generators::check_interval;
use super::history::{CAPACITY, History};
use crate::dmc50::runtime::{Outcome, cycle_micros, is_ok, micros, require, warn};
use crate::{Block, Context, Time};

/// The mean of the latest N cycles.
#[derive(Block, Clone, Debug)]
#[block(name = "dmc50/AVERAGE", category = "Filters and dynamics")]
#[non_exhaustive]
pub struct Average {
    /// True averages, false passes XIN through
    #[input]
    pub run: bool,
    /// Value
    #[input]
    pub xin: f32,
    /// Number of samples, read when RUN turns on
    #[input(range = 1..=128)]
    pub n: i32,
    /// Mean
    #[output(aliases = &["OUT"])]
    pub xout: f32,
    latched_n: Option<i32>,
    history: History,
}

impl Block for Average {
    fn step(&mut self, cx: &mut Context) {
        self.latched_n = self.run.then(|| self.latched_n.unwrap_or(self.n));
        match self.latched_n.map(usize::try_from) {
            Some(Ok(count @ 1..=CAPACITY)) => {
                self.history.push(self.xin);
                self.xout = mean(&self.history, count, false);
                return;
            }
            Some(_) => warn("N was not 1 to 128 when RUN turned on, so XIN passes through", cx),
            None => {}
        }
        self.history.fill(self.xin);
        self.xout = self.xin;
    }
}

/// The mean of the latest `count` samples, with or without the highest and the lowest.
fn mean(history: &History, count: usize, drops_extremes: bool) -> f32 {
    let by_value = |a: &usize, b: &usize| history.get(*a).total_cmp(&history.get(*b));
    // Among equal samples these are the first and the last, so they are never the same one.
    let dropped = if drops_extremes && count >= 3 {
        [(0..count).min_by(by_value), (0..count).max_by(by_value)]
    } else {
        [None, None]
    };
    let kept = (0..count).filter(|&age| !dropped.contains(&Some(age)));
    let (sum, count) =
        kept.fold((0.0, 0.0), |(sum, count), age| (sum + f64::from(history.get(age)), count + 1.0));
    (sum / count) as f32
}

/// A moving average with its own sampling time, which can leave out the highest and lowest sample.
#[derive(Block, Clone, Debug)]
#[block(name = "dmc50/MAV", category = "Filters and dynamics")]
#[non_exhaustive]
pub struct Mav {
    /// True averages, false passes IN through
    #[input]
    pub run: bool,
    /// Kind of average
    #[input(choices = &[("plain", 0), ("without extremes", 1)])]
    pub r#type: i32,
    /// Sampling time, rounded down to whole cycles
    #[input]
    pub cycle: Time,
    /// Number of samples
    #[input(range = 1..=30)]
    pub num: i32,
    /// Value
    #[input(name = "IN")]
    pub input: f32,
    /// False while TYPE, CYCLE or NUM is wrong
    #[output]
    pub e_ok: bool,
    /// Mean
    #[output]
    pub out: f32,
    cycles_since_sample: u64,
    history: History,
}

impl Mav {
    fn verdict(&self, cx: &Context) -> Outcome<()> {
        require((1..=30).contains(&self.num), "NUM is not 1 to 30")?;
        require((0..=1).contains(&self.r#type), "TYPE is neither 0 nor 1")?;
        check_interval(self.cycle, cx)
    }
}

impl Block for Mav {
    fn step(&mut self, cx: &mut Context) {
        self.e_ok = is_ok(self.verdict(cx), cx);
        if !(self.run && self.e_ok) {
            self.history.fill(self.input);
            self.out = self.input;
            return;
        }
        self.cycles_since_sample += 1;
        let cycles_per_sample = micros(self.cycle) / cycle_micros(cx);
        if self.history.len() == 0 || self.cycles_since_sample >= cycles_per_sample {
            self.cycles_since_sample = 0;
            self.history.push(self.input);
            let count = self.history.len().min(self.num as usize);
            self.out = mean(&self.history, count, self.r#type == 1);
        }
    }
}

//! The bench, on a clock that the tests move.

mod editing;
mod keeping;
mod pacing;
mod setting;

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use loopwright_sim::Project;
use loopwright_workbench::{Bench, Clock};

/// A lag of 10 s with a gain of 2, whose input steps to 1 at time 0.
const LAG: &str = r#"{
    "format": 1, "scan": 0.1, "duration": 60,
    "blocks": [{"id": "lag", "type": "plant/FOPDT", "set": {"K": 2, "TAU": 10, "THETA": 0}}],
    "events": [{"t": 0, "set": {"lag.U": 1}}],
    "trend": ["lag.Y"]
}"#;

/// The rows of [`LAG`], from 0 s to 60 s.
const ROWS: u64 = 601;

type Frame = Box<dyn FnOnce()>;

#[derive(Clone, Default)]
struct HandClock {
    time: Rc<Cell<f64>>,
    /// The milliseconds that pass with each reading, as on a slow machine.
    drift: Rc<Cell<f64>>,
    requests: Rc<RefCell<Vec<Frame>>>,
}

impl Clock for HandClock {
    fn now(&self) -> f64 {
        self.time.replace(self.time.get() + self.drift.get())
    }

    fn request_frame(&self, frame: Frame) {
        self.requests.borrow_mut().push(frame);
    }
}

impl HandClock {
    /// Lets `count` frames pass, `milliseconds` apart.
    fn frames(&self, count: usize, milliseconds: f64) {
        for _ in 0..count {
            self.time.set(self.time.get() + milliseconds);
            for frame in self.requests.take() {
                frame();
            }
        }
    }

    fn is_awaited(&self) -> bool {
        !self.requests.borrow().is_empty()
    }
}

fn stopped_after(rows: u64) -> (Bench, HandClock) {
    let clock = HandClock::default();
    let bench = Bench::new(Project::from_json(LAG).unwrap(), clock.clone());
    bench.run_to(rows);
    (bench, clock)
}

fn rows(bench: &Bench) -> u64 {
    bench.simulation().rows()
}

fn number(bench: &Bench, address: &str) -> f64 {
    let simulation = bench.simulation();
    simulation.number(&simulation.probe(address).unwrap())
}

/// How far the lag has come, some seconds after a step.
fn risen(seconds: f64) -> f64 {
    1.0 - (-seconds / 10.0).exp()
}

#[track_caller]
fn assert_near(actual: f64, expected: f64) {
    assert!((actual - expected).abs() < 1e-6, "{actual} is not {expected}");
}

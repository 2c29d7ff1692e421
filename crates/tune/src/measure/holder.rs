//! A PID of the measurement's own, which brings a process to rest and keeps an unstable one there.

use super::stand::Stand;
use crate::linear::{Law, Memory, Process, Spectrum, holding_law};

/// The most steps that are spent on reaching one level.
const LONGEST: usize = 100_000;
/// In percent: PV and MV are at rest once their means stay this near.
const NEAR: f64 = 0.05;

#[derive(Clone)]
pub(super) struct Holder {
    pub set_point: f64,
    law: Law,
    memory: Memory,
    /// PV and MV where the law has no error and no output.
    origin: [f64; 2],
    limits: [f64; 2],
    steps_a_sample: usize,
    steps: usize,
    mv: f64,
    /// The steps in which the loop answers an upset.
    pace: usize,
}

/// Why a level was not reached.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Miss {
    OutOfReach,
    Restless,
}

impl Holder {
    /// Takes over where `stand` is. `None` if no PID holds the process.
    pub fn new(stand: &Stand, process: &Process) -> Option<Self> {
        let law = holding_law(process, stand.period)?;
        let pace = (2.0 * law.pid.ti).max(8.0 * (process.dead_time() + stand.period));
        Some(Self {
            set_point: stand.pv,
            law,
            memory: Memory::default(),
            origin: [stand.pv, stand.mv],
            limits: stand.limits,
            steps_a_sample: stand.steps_in(stand.period).max(1),
            steps: 0,
            mv: stand.mv,
            pace: stand.steps_in(pace).max(40),
        })
    }

    pub fn would_hold(&self, process: &Process) -> bool {
        Spectrum::new(process, self.law.period).margins(&self.law).is_some()
    }

    pub fn control(&mut self, pv: f64) -> f64 {
        if self.steps.is_multiple_of(self.steps_a_sample) {
            let [from, bias] = self.origin;
            let wanted = bias + self.law.step(&mut self.memory, self.set_point - from, pv - from);
            self.mv = wanted.min(self.limits[1]).max(self.limits[0]);
            // What a limit cuts off is dropped, so the integral cannot wind up.
            self.origin[1] += self.mv - wanted;
        }
        self.steps += 1;
        self.mv
    }

    /// Ramps PV to `level`, and waits until the loop is at rest there.
    pub fn bring(&mut self, stand: &mut Stand, level: f64) -> Result<(), Miss> {
        let (start, ramp) = (self.set_point, 2 * self.pace);
        let (mut window, mut spent, mut before) = (self.pace, 0, [f64::MAX; 2]);
        while spent + window <= LONGEST {
            let steps = window.next_multiple_of(self.steps_a_sample);
            let (mut pv, mut mv, mut error) = (0.0, 0.0, 0.0);
            for _ in 0..steps {
                spent += 1;
                self.set_point = start + (level - start) * (spent as f64 / ramp as f64).min(1.0);
                let sample = stand.step(|pv| self.control(pv)).map_err(|_| Miss::Restless)?;
                pv += sample[0] / steps as f64;
                mv += sample[1] / steps as f64;
                error += (sample[0] - level).abs() / steps as f64;
            }
            let is_still = (pv - before[0]).abs() < NEAR && (mv - before[1]).abs() < NEAR;
            if is_still && error < 2.0 * NEAR {
                (stand.pv, stand.mv) = (pv, mv);
                return Ok(());
            }
            // A process that integrates runs away from a level that MV cannot hold.
            let is_leaving = (pv - level).abs() > (before[0] - level).abs();
            let is_at_limit = self.limits.iter().any(|limit| (mv - limit).abs() < 10.0 * NEAR);
            if spent > ramp && is_at_limit && (is_still || is_leaving) {
                return Err(Miss::OutOfReach);
            }
            (window, before) = (window * 4 / 3, [pv, mv]);
        }
        Err(Miss::Restless)
    }
}

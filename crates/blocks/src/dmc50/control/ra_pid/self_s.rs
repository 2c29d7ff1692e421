//! A model of CLAFT Self S: it fits a process model to the response to an SP step, and tunes by it.

use super::hunting::HuntingDetector;
use super::response_record::ResponseRecord;
use super::{Progress, read, write};
use crate::dmc50::control::pid::{Aim, Model, Settings, Signals, Tuning, lag};
use crate::dmc50::{RaPidConstants, RaPidOptions};
use crate::{Context, Fault};

const MERGE: i32 = 1;
const INITIALIZATION_A: i32 = 2;
const INITIALIZATION_B: i32 = 3;

/// Cautious constants for a process whose dead time is longer than its lag.
const FOR_DEAD_TIME: Tuning = Tuning { pb: 400.0, ti: 30.0, td: 0.0 };

/// A response that does not settle is cut off at this many times its half-way time.
const PATIENCE: f64 = 20.0;

#[derive(Clone, Debug, Default)]
pub(super) struct SelfS {
    pub progress: Progress,
    sp: Option<f64>,
    /// The averages of PV and MV before the step.
    rest: (f64, f64),
    /// How long the deviation has been within the settling bound.
    quiet_time: f64,
    step: f64,
    half_way_time: f64,
    record: ResponseRecord,
    trial: Option<Trial>,
}

/// The constants that were last written, and those with which the loop was at rest before.
#[derive(Clone, Copy, Debug)]
struct Trial {
    new: Tuning,
    old: Tuning,
    group: i32,
    detector: HuntingDetector,
}

impl SelfS {
    /// Follows the item that starts and stops it.
    pub fn switch(&mut self, options: &RaPidOptions, constants: &mut RaPidConstants) {
        if options.self_s == 0 {
            (self.progress, self.trial) = (Progress::Stopped, None);
        } else if self.progress == Progress::Stopped {
            (self.progress, self.sp) = (Progress::Waiting, None);
            match options.s_init {
                INITIALIZATION_A => write(read(&RaPidConstants::default()), constants),
                INITIALIZATION_B => write(FOR_DEAD_TIME, constants),
                _ => {}
            }
        }
    }

    pub fn interrupt(&mut self) {
        if self.progress != Progress::Stopped {
            (self.progress, self.sp) = (Progress::Waiting, None);
        }
    }

    /// No model fits every process, so constants with which the loop hunts are taken back.
    pub fn check_result(
        &mut self,
        signals: Signals,
        mv: f64,
        settings: &Settings,
        options: &RaPidOptions,
        constants: &mut RaPidConstants,
        cx: &mut Context,
    ) {
        self.trial.take_if(|trial| (trial.group, trial.new) != (settings.group, read(constants)));
        let Some(trial) = &mut self.trial else { return };
        if trial.detector.step(signals, mv, options.s_bound.into(), settings).is_some() {
            write(trial.old, constants);
            self.trial = None;
            self.interrupt();
            cx.report(Fault::warning(
                "The loop hunted with the constants from Self S, so the earlier ones are back",
            ));
        }
    }

    pub fn step(
        &mut self,
        Signals { sp, pv, .. }: Signals,
        mv: f64,
        settings: &Settings,
        options: &mut RaPidOptions,
        constants: &mut RaPidConstants,
    ) {
        if self.progress == Progress::Stopped {
            return;
        }
        let is_quiet = settings.percent(sp - pv).abs() <= options.s_bound.into();
        let Some(last_sp) = self.sp.replace(sp) else {
            // A loop that is found at SP is taken to have rested there.
            self.quiet_time = if is_quiet { settings.tuning.pace() } else { 0.0 };
            self.rest = (pv, mv);
            return;
        };
        self.quiet_time = if is_quiet { self.quiet_time + settings.dt } else { 0.0 };

        let step = settings.percent(sp - last_sp);
        let is_wanted =
            step.abs() as f32 >= options.s_step && (options.s_phase == 0 || sp > last_sp);
        self.progress = match self.progress {
            Progress::Ready if step != 0.0 && is_wanted => {
                (self.step, self.quiet_time) = (step, 0.0);
                self.record.begin(mv - self.rest.1);
                Progress::Observing
            }
            Progress::Observing | Progress::Settling if step == 0.0 => {
                let progress = self.observe(pv, mv, settings);
                if progress == Progress::Done {
                    self.rest = (pv, mv);
                    if let Some(model) = self.record.fit(settings.dt) {
                        let old = read(constants);
                        adopt(&model, options, constants);
                        let (new, detector) = (read(constants), HuntingDetector::default());
                        self.trial = Some(Trial { new, old, group: settings.group, detector });
                    }
                }
                progress
            }
            Progress::Done if is_quiet => {
                self.quiet_time = settings.tuning.pace();
                Progress::Ready
            }
            _ => self.wait(pv, mv, is_quiet, settings),
        };
    }

    fn wait(&mut self, pv: f64, mv: f64, is_quiet: bool, settings: &Settings) -> Progress {
        let pace = settings.tuning.pace();
        let average = |state, input| lag(state, input, pace / 10.0, settings.dt);
        self.rest = (average(self.rest.0, pv), average(self.rest.1, mv));
        if is_quiet && self.quiet_time >= pace / 2.0 { Progress::Ready } else { Progress::Waiting }
    }

    fn observe(&mut self, pv: f64, mv: f64, settings: &Settings) -> Progress {
        let moved = settings.percent(pv - self.rest.0);
        self.record.push(moved, mv - self.rest.1, settings.dt);
        let elapsed = self.record.duration(settings.dt);
        if self.progress == Progress::Observing {
            self.half_way_time = elapsed;
            return if moved / self.step < 0.5 { Progress::Observing } else { Progress::Settling };
        }
        let is_over = self.quiet_time > elapsed / 4.0 || elapsed > PATIENCE * self.half_way_time;
        if is_over { Progress::Done } else { Progress::Settling }
    }
}

fn adopt(model: &Model, options: &mut RaPidOptions, constants: &mut RaPidConstants) {
    let factors = Tuning::new(options.s_pb, options.s_ti, options.s_td);
    let mut tuning = model.tuning(Aim::LowOvershoot).scaled(factors);
    if options.s_init == MERGE {
        let merge = |old: f32, new: f64| match libm::sqrt(f64::from(old) * new) {
            0.0 => new,
            mean => mean,
        };
        tuning = Tuning {
            pb: merge(constants.pb, tuning.pb),
            ti: merge(constants.ti, tuning.ti),
            td: merge(constants.td, tuning.td),
        };
    }
    write(tuning, constants);
    options.s_init = MERGE;
}

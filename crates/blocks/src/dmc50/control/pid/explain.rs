//! Writes out a loop's latest cycle.

use alloc::format;

use super::control_loop::Action;
use super::{Loop, Mode, SpLag, Supervisor, limit};
use crate::Explanation;

impl Loop {
    pub fn explain(&self, supervisor: &Supervisor) -> Explanation {
        let mut text = Explanation::default();
        match (supervisor.error(), supervisor.mode(), self.action) {
            (Some(fault), ..) => text.note(format!("{fault}.")),
            (_, Mode::Off, _) => text.note("The block has not run yet."),
            (_, Mode::Manual, _) => text.note("MANUAL: MV is MV_IN, and no limit acts on it."),
            (_, Mode::Ready, _) => text.note("READY: MV is MV_READY, and there is no calculation."),
            (_, _, Action::Idle) => text.note("LOCAL: the master rests and follows S_LSP."),
            (_, _, Action::Tuned) => self.explain_tuning(&mut text),
            _ => {
                self.explain_error(&mut text);
                self.explain_terms(&mut text);
                self.explain_limits(&mut text);
            }
        }
        text
    }

    fn explain_tuning(&self, text: &mut Explanation) {
        let Some(relay) = &self.relay else {
            return text.note("Auto tuning has ended and written the constants.");
        };
        text.note(format!(
            "Auto tuning: MV stays at {} until PV crosses {}. Switchings so far: {}.",
            relay.output_symbol(),
            relay.point as f32,
            relay.switchings,
        ));
    }

    fn explain_error(&self, text: &mut Explanation) {
        let (settings, sp, pv) = (&self.settings, self.lagged_sp, self.signals.pv);
        let (formula, values) = if settings.is_direct {
            ("100 × (PV − SP) / range", [pv, sp, settings.span])
        } else {
            ("100 × (SP − PV) / range", [sp, pv, settings.span])
        };
        let deviation = settings.percent(sp - pv);
        text.line("e", formula, "100 × ({} − {}) / {}", &values, deviation);
        if settings.percent(self.signals.sp - sp).abs() > 0.001 {
            let is_brake = matches!(settings.sp_lag, SpLag::Brake(_));
            let cause = if is_brake { "The brake" } else { "The SP filter" };
            text.note(format!("{cause} is still bringing the set point to SP."));
        }
        if self.series.drive.error != deviation {
            text.note("The deviation is within the dead band, so e counts as 0.");
        }
        if settings.disturbance_tuning.is_some() {
            let percent = (100.0 * self.blend.weight) as i32;
            text.note(format!("The constants are {percent} % of the way to PB_D, TI_D and TD_D."));
        }
    }

    fn explain_terms(&self, text: &mut Explanation) {
        let (series, dt) = (&self.series, self.settings.dt);
        let (drive, tuning) = (series.drive, series.drive.tuning);
        let (gain, terms @ [p, i, d]) = (tuning.gain(), series.terms());
        text.line("K", "100 / PB", "100 / {}", &[tuning.pb], gain);
        if series.deferred == 0.0 {
            text.line("P", "K × e", "{} × {}", &[gain, drive.error], p);
        } else {
            text.line(
                "P",
                "K × (e − W)",
                "{} × ({} − {})",
                &[gain, drive.error, series.deferred],
                p,
            );
            text.note("W is the part of e that waits, so that MV does not jump. It fades with TI.");
        }
        if tuning.td > 0.0 {
            let (before, lag) = (series.before.0, self.settings.derivative_lag * tuning.td);
            let factors = [self.settings.derivative_lag, tuning.td];
            text.line("Tf", "lag factor × TD", "{} × {}", &factors, lag);
            text.line(
                "Dₙ",
                "(Tf × Dₙ₋₁ + K × (TD − Tf) × (eₙ − eₙ₋₁)) / (Tf + Δt)",
                "({} × {} + {} × ({} − {}) × ({} − {})) / ({} + {})",
                &[
                    lag,
                    gain * before.extra,
                    gain,
                    tuning.td,
                    lag,
                    drive.error,
                    before.input,
                    lag,
                    dt,
                ],
                d,
            );
        }
        self.explain_integral(text);
        if drive.feed_forward == 0.0 {
            text.line("MV", "P + I + D", "{} + {} + {}", &terms, series.demand());
        } else {
            let values = [p, i, d, drive.feed_forward];
            text.line("MV", "P + I + D + FF", "{} + {} + {} + {}", &values, series.demand());
        }
        text.shares = Some(terms);
    }

    fn explain_integral(&self, text: &mut Explanation) {
        let (series, dt) = (&self.series, self.settings.dt);
        let (tuning, [p, i, d]) = (series.drive.tuning, series.terms());
        if tuning.ti <= 0.0 {
            text.line("I", "MR", "{}", &[i], i);
            return text.note("TI is 0, so the manual reset stands in for the integral.");
        }
        if self.action == Action::Started {
            text.line("I", "starting MV", "{}", &[i], i);
            return text
                .note("Control starts on this cycle, so the integral holds the starting MV.");
        }
        let (before, withheld) = (series.before.1, tuning.gain() * series.drive.withheld);
        let free = before + dt / tuning.ti * (p + d - withheld);
        let (formula, numbers, count) = if withheld == 0.0 {
            ("Iₙ₋₁ + Δt / TI × (P + D)", "{} + {} / {} × ({} + {})", 5)
        } else {
            ("Iₙ₋₁ + Δt / TI × (P + D − K × J)", "{} + {} / {} × ({} + {} − {})", 6)
        };
        text.line("Iₙ", formula, numbers, &[before, dt, tuning.ti, p, d, withheld][..count], free);
        if withheld != 0.0 {
            text.note("Just-FiTTER keeps J, in %FS, from the integral.");
        }
        if series.is_held {
            text.note(format!("MV is at a limit for I-action, so I stops at {}.", i as f32));
        }
    }

    fn explain_limits(&self, text: &mut Explanation) {
        if self.action == Action::Initialized {
            text.note("SP or the PID group changed, and the derivative starts afresh.");
        }
        let demand = self.series.demand();
        let reached = limit(demand, self.series.drive.reach);
        let [low, high] = self.settings.output_limits;
        if reached > high {
            text.note(format!("OH holds MV at {} %.", self.mv()));
        } else if reached < low {
            text.note(format!("OL holds MV at {} %.", self.mv()));
        } else if reached != demand {
            text.note(format!("The rate limit lets MV go only as far as {} %.", self.mv()));
        }
    }
}

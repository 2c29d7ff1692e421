//! Writes out a loop's latest sample.

use alloc::format;

use super::operation::{Sample, WorkArea};
use crate::Explanation;

pub(super) fn explain(work: &WorkArea) -> Explanation {
    let mut text = Explanation::default();
    if !work.has_sampled() {
        text.note("The loop has not taken a sample yet.");
        return text;
    }
    let sample = &work.sample;
    let (control, io) = (&sample.control, &sample.given);
    let (pv, [pvf, last, _]) = (f64::from(sample.pv), sample.pvf);
    let alpha = f64::from(control.alpha) / 100.0;
    text.line("PVfₙ", "PV + α × (PVfₙ₋₁ − PV)", "{} + {} × ({} − {})", &[pv, alpha, last, pv], pvf);
    if io.manual {
        text.note("Manual: there is no PID operation, and MVMAN goes to the output.");
        return text;
    }
    deviation_and_derivative(&mut text, sample);

    let ([ev, previous_ev], change) = (sample.ev, sample.shares.iter().sum::<f64>());
    let (ts, ti) = (sample.ts / 100.0, control.integral_time() / 100.0);
    text.line(
        "ΔMV",
        "KP × ((EVₙ − EVₙ₋₁) + TS / TI × EVₙ + Dₙ)",
        "{} × (({} − {}) + {} / {} × {} + {})",
        &[control.gain(), ev, previous_ev, ts, ti, ev, sample.d[0]],
        change,
    );
    let sum = sample.sum();
    text.line("MVₙ", "MVₙ₋₁ + ΔMV", "{} + {}", &[sample.previous_mv, change], sum);
    text.shares = Some(sample.shares);

    if sum > f64::from(control.mvhl) {
        text.note(format!("MVHL holds MV at {}.", control.mvhl));
    } else if sum < f64::from(control.mvll) {
        text.note(format!("MVLL holds MV at {}.", control.mvll));
    }
    if sample.ts != f64::from(control.ts) {
        text.note(format!("The measured sampling time, {ts} s, takes the place of TS."));
    }
    if sample.sv != io.sv {
        text.note(format!("SV {} is out of range and counts as {}.", io.sv, sample.sv));
    }
    if sample.pv != io.pv {
        text.note(format!("PV {} is out of range and counts as {}.", io.pv, sample.pv));
    }
    text
}

fn deviation_and_derivative(text: &mut Explanation, sample: &Sample) {
    let control = &sample.control;
    let (sv, [pvf, last, before]) = (f64::from(sample.sv), sample.pvf);
    let curvature = sample.second_difference();
    if control.action == 0 {
        text.line("EVₙ", "PVfₙ − SV", "{} − {}", &[pvf, sv], sample.ev[0]);
        let formula = "PVfₙ − 2 PVfₙ₋₁ + PVfₙ₋₂";
        text.line("Δ²", formula, "{} − 2 × {} + {}", &[pvf, last, before], curvature);
    } else {
        text.line("EVₙ", "SV − PVfₙ", "{} − {}", &[sv, pvf], sample.ev[0]);
        let formula = "2 PVfₙ₋₁ − PVfₙ − PVfₙ₋₂";
        text.line("Δ²", formula, "2 × {} − {} − {}", &[last, pvf, before], curvature);
    }

    let (ts, td) = (sample.ts / 100.0, f64::from(control.td) / 100.0);
    let (lag, [d, previous_d]) = (control.derivative_lag() / 100.0, sample.d);
    if lag.is_infinite() {
        text.note("KD is 0, so there is no derivative action.");
    } else if lag == 0.0 {
        text.line("Dₙ", "TD / TS × Δ²", "{} / {} × {}", &[td, ts, curvature], d);
    } else {
        text.line(
            "Dₙ",
            "(TD × Δ² + TD / KD × Dₙ₋₁) / (TS + TD / KD)",
            "({} × {} + {} × {}) / ({} + {})",
            &[td, curvature, lag, previous_d, ts, lag],
            d,
        );
    }
}

//! Writes out a controller's latest calculation.

use alloc::format;

use super::calculation::{Calculation, Derivative, Deviation, Formula, Integral};
use crate::q4ar::{LoopTag, alarm};
use crate::{Area, Context, Device, Explanation, TableId};

pub(super) fn explain(latest: Option<&Calculation>, cx: &Context, id: TableId) -> Explanation {
    let mut text = Text(Explanation::default());
    match latest {
        Some(calculation) => text.calculation(calculation),
        None => text.0.note("The controller has not operated yet."),
    }
    if let Some(tag) = cx.tables.get(id) {
        let has_output_stage =
            !latest.is_some_and(|c| matches!(c.formula, Formula::Position { .. }));
        text.loop_state(tag, has_output_stage, cx.devices.bit(Device::new(Area::SM, 1501)));
    }
    text.0
}

struct Text(Explanation);

impl Text {
    fn line(&mut self, [symbol, formula, numbers]: [&'static str; 3], values: &[f32], result: f32) {
        let values: alloc::vec::Vec<f64> = values.iter().map(|&value| value.into()).collect();
        self.0.line(symbol, formula, numbers, &values, result.into());
    }

    fn calculation(&mut self, calculation: &Calculation) {
        let Calculation { formula, deviation, integral, derivative, shares, .. } = calculation;
        self.deviation(deviation);
        if let Some(derivative) = derivative {
            self.derivative(derivative, integral.period, formula);
        }
        self.integral(integral, deviation.dv, formula);
        self.result(calculation);
        self.0.shares = Some(shares.map(f64::from));
    }

    fn deviation(&mut self, deviation: &Deviation) {
        let Deviation { pv, sv, is_direct, dv, gw, gg, k, p, kp } = *deviation;
        if is_direct {
            self.line(["DVₙ", "E1 − SV′", "{} − {}"], &[pv, sv], dv);
        } else {
            self.line(["DVₙ", "SV′ − E1", "{} − {}"], &[sv, pv], dv);
        }
        if dv.abs() <= gw && gg != 1.0 {
            self.0.note(format!("The deviation is within the gap, so K is GG ({gg})."));
        } else if k != 1.0 {
            let line = ["K", "1 − (1 − GG) × GW / |DVₙ|", "1 − (1 − {}) × {} / {}"];
            self.line(line, &[gg, gw, dv.abs()], k);
        }
        self.line(["Kp", "K × P", "{} × {}"], &[k, p], kp);
    }

    fn derivative(&mut self, derivative: &Derivative, ct: f32, formula: &Formula) {
        let Derivative { gain, time, difference, previous, is_off, value } = *derivative;
        if is_off {
            if time != 0.0 {
                self.0.note("In this manual mode Bₙ is held at 0.");
            }
            return;
        }
        let symbols = match formula {
            Formula::Position { .. } => {
                "Bₙ₋₁ + MTD × D / (MTD × CT + D) × (±(PVₙ − PVₙ₋₁) − CT × Bₙ₋₁ / D)"
            }
            _ => "Bₙ₋₁ + MTD × D / (MTD × CT + D) × (±(PVₙ − 2 PVₙ₋₁ + PVₙ₋₂) − CT × Bₙ₋₁ / D)",
        };
        self.line(
            ["Bₙ", symbols, "{} + {} × {} / ({} × {} + {}) × ({} − {} × {} / {})"],
            &[previous, gain, time, gain, ct, time, difference, ct, previous, time],
            value,
        );
    }

    fn integral(&mut self, integral: &Integral, dv: f32, formula: &Formula) {
        let Integral { period, time, is_blocked, step } = *integral;
        if time == 0.0 {
            return self.0.note("I is 0, so nothing is integrated.");
        }
        if is_blocked {
            return self.0.note("The output was at a limit, so nothing was integrated.");
        }
        let numbers = "{} / {} × {}";
        match *formula {
            Formula::BlendPi { sum, term, .. } => {
                self.line(["Iₙ", "CT / I × ΣDV", numbers], &[period, time, sum], term);
            }
            Formula::SamplePi { .. } => {
                self.line(["ΔI", "ΔT / I × DVₙ", numbers], &[period, time, dv], step);
            }
            _ => self.line(["ΔI", "CT / I × DVₙ", numbers], &[period, time, dv], step),
        }
    }

    fn result(&mut self, calculation: &Calculation) {
        let Calculation { deviation: Deviation { dv, kp, .. }, result, .. } = *calculation;
        let step = calculation.integral.step;
        let b = calculation.derivative.map_or(0.0, |derivative| derivative.value);
        match calculation.formula {
            Formula::Pid { previous_dv } => self.line(
                ["ΔMV", "Kp × ((DVₙ − DVₙ₋₁) + ΔI + Bₙ)", "{} × (({} − {}) + {} + {})"],
                &[kp, dv, previous_dv, step, b],
                result,
            ),
            Formula::SamplePi { previous_dv } => self.line(
                ["ΔMV", "Kp × ((DVₙ − DVₙ₋₁) + ΔI)", "{} × (({} − {}) + {})"],
                &[kp, dv, previous_dv, step],
                result,
            ),
            Formula::IPd { pv_change } => self.line(
                ["ΔMV", "Kp × (±(PVₙ − PVₙ₋₁) + ΔI + Bₙ)", "{} × ({} + {} + {})"],
                &[kp, pv_change, step, b],
                result,
            ),
            Formula::BlendPi { dt, term, .. } => self.line(
                ["ΔMV", "Kp × ΔT × (DVₙ + Iₙ)", "{} × {} × ({} + {})"],
                &[kp, dt, dv, term],
                result,
            ),
            Formula::Position { previous_integral } => {
                let sum = previous_integral + step;
                self.line(["Iₙ", "Iₙ₋₁ + ΔI", "{} + {}"], &[previous_integral, step], sum);
                let line = ["T", "Kp × (DVₙ + Iₙ + Bₙ)", "{} × ({} + {} + {})"];
                self.line(line, &[kp, dv, sum, b], result);
            }
        }
    }

    /// What became of the result. Only an output stage heeds the sensor hold and TRKF.
    fn loop_state(&mut self, tag: &LoopTag, has_output_stage: bool, sm1501: bool) {
        let text = &mut self.0;
        if tag.has_alarm(alarm::SPA) {
            return text.note("SPA is set: the loop is stopped and its output holds.");
        }
        if tag.hold_count > 0 {
            text.note("Hold time: ΔMV is 0 until the next operation time.");
        } else if tag.count > 0 && tag.operation_count == 0 {
            text.note("CT has not elapsed, so this is the calculation of an earlier scan.");
        }
        if tag.is_manual() {
            return text.note("Manual: the result is not used, and the tag's MV is the output.");
        }
        if has_output_stage && sm1501 && tag.has_alarm(alarm::SEA) {
            return text.note("The sensor alarm and SM1501 hold the output.");
        }
        if has_output_stage && tag.inh & alarm::TRKF != 0 {
            text.note("TRKF is set: a lower loop is writing its set value into MV.");
        }
        if tag.has_alarm(alarm::DMLA) {
            text.note(format!("DML limits the change of MV to {} %.", tag.dml));
        }
        if tag.has_alarm(alarm::MHA) {
            text.note(format!("MH holds MV at {} %.", tag.mh));
        }
        if tag.has_alarm(alarm::MLA) {
            text.note(format!("ML holds MV at {} %.", tag.ml));
        }
    }
}

//! The result of a fit as JSON, the same for the command and for JavaScript.

use serde_json::{Map, Value, json};

use crate::figures::significant;
use crate::log::StepTest;
use crate::{Fit, Identification, ModelKind, Remarks};

impl Identification {
    /// Everything that is said of the log, and of the model of `kind` or else the recommended one.
    pub fn all_remarks(&self, test: &StepTest, kind: Option<ModelKind>) -> Remarks {
        let (chosen, mut all) = (self.chosen(kind), test.remarks.clone());
        for remarks in [&self.remarks, &chosen.remarks] {
            all.notes.extend_from_slice(&remarks.notes);
            all.warnings.extend_from_slice(&remarks.warnings);
        }
        all.warnings.extend(chosen.reasons.iter().chain(&chosen.next_test).cloned());
        all
    }

    /// What `loopwright fit --json` prints. `columns` are the names of those of time, MV and PV.
    pub fn report(
        &self,
        test: &StepTest,
        columns: [Option<&str>; 3],
        kind: Option<ModelKind>,
    ) -> Value {
        let [time, mv, pv] = columns;
        let Remarks { notes, warnings } = self.all_remarks(test, kind);
        let mut report = self.chosen(kind).report();
        report["columns"] = json!({"time": time, "mv": mv, "pv": pv});
        report["rows"] = test.pv.len().into();
        report["left_out"] = json!(self.left_out);
        report["notes"] = notes.into();
        report["warnings"] = warnings.into();
        report["models"] = self.fits.iter().map(Fit::report).collect();
        report
    }
}

impl Fit {
    fn report(&self) -> Value {
        let mut report = json!(self.model);
        if let Some([long, short]) = self.model.lags() {
            report["TAU1"] = significant(long, 6).into();
            report["TAU2"] = significant(short, 6).into();
        }
        let (type_name, set) = self.model.plant();
        let set: Map<_, _> =
            set.into_iter().map(|(name, value)| (name.into(), value.into())).collect();
        report["block"] = json!({"type": type_name, "set": set});
        report["rmse"] = self.rmse.into();
        report["recommended"] = self.recommended.into();
        report["confidence"] = json!(self.confidence);
        report["reasons"] = json!(self.reasons);
        report["next_test"] = json!(self.next_test);
        report
    }
}

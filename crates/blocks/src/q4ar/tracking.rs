//! The set value that comes in through E2, and the tracking that goes back the same way.

use super::error::{Outcome, Step};
use super::{LoopTag, alarm};
use crate::{Context, Fault, Source};

const SV_SETTING: Step = Step(2);
const TRACKING: Step = Step(3);

const NO_UPPER_MV: &str = "SVPTN says that the input is an upper loop's MV, but it is wired to \
                           another word. To make the upper loop follow, wire it from that tag's MV";

/// The way back from an input to the word that feeds it.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Upper {
    source: Option<Source>,
    /// The value to send, and whether SVPTN calls the input an upper loop's MV.
    pending: Option<(f32, bool)>,
    /// What the latest execution sent.
    pub sent: Option<f32>,
}

impl Upper {
    pub fn link(&mut self, source: Option<Source>) {
        self.source = source;
    }

    /// Whether the input is wired from a tag's MV.
    pub fn is_mv(&self) -> bool {
        matches!(self.source, Some(Source::Item(_, "MV")))
    }

    /// Notes a tracked value, to be delivered once the instruction has let go of its own tag.
    pub fn send(&mut self, value: f32, is_upper_mv: bool) {
        self.pending = Some((value, is_upper_mv));
    }

    /// Writes to an upper tag's MV. Only the engine can reach other words, and it takes `sent`.
    pub fn deliver(&mut self, cx: &mut Context) {
        self.sent = self.pending.map(|(value, _)| value);
        let Some((value, is_upper_mv)) = self.pending.take() else { return };
        let upper = match self.source {
            Some(Source::Item(id, "MV")) => cx.tables.get_mut::<LoopTag>(id),
            Some(_) => None,
            None => return,
        };
        match upper {
            Some(upper) if is_upper_mv => (upper.mv, upper.inh) = (value, upper.inh | alarm::TRKF),
            Some(upper) => upper.mv = value,
            None if is_upper_mv => cx.report(Fault::warning(NO_UPPER_MV)),
            None => {}
        }
    }
}

/// A controller's E2, with the constants that say how it is used.
pub(super) struct SetValue<'a> {
    pub e2: &'a mut f32,
    pub trk: i16,
    pub svptn: i16,
    pub upper: &'a mut Upper,
}

impl SetValue<'_> {
    fn uses_e2(&self) -> bool {
        self.svptn & 1 == 0
    }

    /// E2 scaled from percent to `low..high`, if the loop takes its set value from there.
    pub fn cascaded(&self, tag: &LoopTag, low: f32, high: f32) -> Outcome<Option<f32>> {
        if !(tag.is_cascaded() && self.uses_e2()) {
            return Ok(None);
        }
        SV_SETTING.numbers(&[("E2", *self.e2)])?;
        SV_SETTING.result("The set value", (high - low) * *self.e2 / 100.0 + low).map(Some)
    }

    pub fn is_tracking(&self, tag: &LoopTag) -> bool {
        self.trk == 1 && self.uses_e2() && !tag.is_cascaded()
    }

    pub fn send_back(&mut self, percent: f32) {
        *self.e2 = percent;
        self.upper.send(percent, self.svptn & 2 == 0);
    }

    /// SV setting processing.
    pub fn take(&self, tag: &mut LoopTag) -> Outcome {
        SV_SETTING.numbers(&[("RH", tag.rh), ("RL", tag.rl)])?;
        if let Some(sv) = self.cascaded(tag, tag.rl, tag.rh)? {
            tag.cascade_sv(sv);
        }
        Ok(())
    }

    /// Tracking processing. Gives SV in percent of the range, the manual's SV′.
    pub fn track(&mut self, tag: &LoopTag) -> Outcome<f32> {
        let sv = tag.to_percent(TRACKING, "SV", tag.sv)?;
        if self.is_tracking(tag) {
            self.send_back(sv);
        }
        Ok(sv)
    }
}

//! Where a value lies along an axis of a plot, and which values get a tick.

use crate::{Extent, Scale, round_step, ticks};

/// What is asked of an axis. Ends and values are in the axis's own unit, also on a logarithmic one.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Axis {
    /// Without them, the axis fits what is drawn.
    pub ends: Option<[f64; 2]>,
    /// The distance between the ticks of a linear axis. Without it, a round one is chosen.
    pub step: Option<f64>,
    pub is_log: bool,
}

impl Axis {
    pub fn between(low: f64, high: f64) -> Axis {
        Axis { ends: Some([low, high]), ..Axis::default() }
    }

    pub fn with_step(self, step: f64) -> Axis {
        Axis { step: Some(step), ..self }
    }

    pub fn logarithmic(self) -> Axis {
        Axis { is_log: true, ..self }
    }

    /// The ruler for a plot of these values.
    pub fn ruler(self, values: &[f64]) -> Ruler {
        let Axis { ends, step, is_log } = self;
        let asked = ends.map(|ends| ends.map(|end| position(end, is_log)));
        let is_usable = |[low, high]: &[f64; 2]| low < high && (high - low).is_finite();
        let [low, high] = asked.filter(is_usable).unwrap_or_else(|| around(values, is_log));
        Ruler { low, high, step, is_log }
    }
}

fn position(value: f64, is_log: bool) -> f64 {
    if is_log { value.log10() } else { value }
}

/// Round ends for the values that the axis can show. On a logarithmic one they are whole decades.
fn around(values: &[f64], is_log: bool) -> [f64; 2] {
    let extents = values.iter().map(|&value| Extent::of(position(value, is_log)));
    let extent = extents.fold(Extent::EMPTY, Extent::union);
    if is_log && !extent.is_empty() {
        let low = extent.low.floor();
        return [low, extent.high.ceil().max(low + 1.0)];
    }
    let scale = Scale::fit(extent, None);
    [scale.low, scale.high]
}

/// An axis whose ends are settled.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Ruler {
    /// The ends, or their logarithms.
    low: f64,
    high: f64,
    step: Option<f64>,
    is_log: bool,
}

impl Ruler {
    /// 0 at the low end and 1 at the high end. `None` for a value that has no place on the axis.
    pub fn share(self, value: f64) -> Option<f64> {
        let position = position(value, self.is_log);
        position.is_finite().then(|| (position - self.low) / (self.high - self.low))
    }

    /// The value at a share of the axis.
    pub fn value(self, share: f64) -> f64 {
        let position = self.low + share * (self.high - self.low);
        if self.is_log { 10_f64.powf(position) } else { position }
    }

    /// Round values that cut the axis into about `parts` parts, or fewer.
    pub fn ticks(self, parts: f64) -> Vec<f64> {
        let decades = self.high - self.low;
        if !self.is_log || decades < 1.0 {
            let (low, high) = (self.value(0.0), self.value(1.0));
            let step = self.step.unwrap_or_else(|| round_step((high - low) / parts));
            // Adding 0 turns -0 into 0.
            return ticks(low, high, step).map(|tick| tick + 0.0).collect();
        }
        let factors: &[f64] = if 3.0 * decades <= parts { &[1.0, 2.0, 5.0] } else { &[1.0] };
        let powers = ticks(self.low.floor(), self.high, (decades / parts).ceil());
        let values = powers
            .flat_map(|power| factors.iter().map(move |factor| factor * 10_f64.powi(power as i32)));
        let is_inside = |share: f64| (-1e-9..=1.0 + 1e-9).contains(&share);
        values.filter(|&value| self.share(value).is_some_and(is_inside)).collect()
    }
}

//! The range that an input or an output in the field wants, and whether another will do.

use loopwright_blocks::UsualInput;

use crate::controller::{Range, read};
use crate::scene::Scene;
use loopwright_fit::Result;

/// Two ranges suit each other if they have at least this share in common.
const LEAST_SHARE: f64 = 0.15;
/// How far a temperature is moved to each side, in K.
const TEMPERATURE_REACH: f64 = 50.0;

/// What one pin of a process or a valve wants of the range of a controller.
#[derive(Clone, Copy)]
pub(super) struct Want {
    /// The range that it gets if the present one will not do.
    pub range: Range,
    pub unit: &'static str,
    /// The value at the start.
    pub rest: f64,
    pub rule: Tolerance,
}

/// Which other ranges will do.
#[derive(Clone, Copy)]
pub(super) enum Tolerance {
    /// Any that holds the value at rest, this many percent away from its ends.
    HoldsRest(f64),
    /// One that covers a fair part of the range, and passes its ends by at most so many percent.
    Within(f64),
    /// One that holds the value at rest and has much in common with the values that can be reached.
    Shows(Range),
}

impl Range {
    pub(super) fn width(self) -> f64 {
        (self.1 - self.0).abs()
    }

    pub(super) fn rising(self) -> Self {
        Range(self.0.min(self.1), self.0.max(self.1))
    }

    /// Whether a value lies at least `margin` percent inside. A negative margin reaches outside.
    pub(super) fn holds(self, value: f64, margin: f64) -> bool {
        (margin..=100.0 - margin).contains(&self.percent(value))
    }

    fn covers_much_of(self, other: Self) -> bool {
        let (own, other) = (self.rising(), other.rising());
        own.1.min(other.1) - own.0.max(other.0) >= LEAST_SHARE * other.width()
    }
}

impl Want {
    /// Of the input of a process, a valve or a relay.
    pub fn of_input(scene: &Scene, address: &str) -> Result<Self> {
        let field = read(&scene.simulation, address)?.0;
        let (block, symbol) = address.split_once('.').unwrap_or_default();
        let (unit, rest) = (field.unit, field.default);
        if field.min.is_finite() && field.max.is_finite() {
            let range = Range(field.min, field.max);
            return Ok(Self { range, unit, rest, rule: Tolerance::Within(10.0) });
        }
        let usual = scene.simulation.usual_input(block, symbol).unwrap_or_else(|| match unit {
            "K" | "°C" => UsualInput::around(rest, TEMPERATURE_REACH),
            "%" => UsualInput { range: [0.0, 100.0], rest, needs_both_sides: false },
            _ => UsualInput::around(rest, if rest == 0.0 { 1.0 } else { rest.abs() }),
        });
        let rule = match unit {
            _ if usual.needs_both_sides => Tolerance::HoldsRest(2.0),
            "" if usual.range[0] == usual.rest => Tolerance::HoldsRest(-25.0),
            "" => Tolerance::HoldsRest(0.0),
            _ => Tolerance::Within(200.0),
        };
        Ok(Self { range: Range(usual.range[0], usual.range[1]), unit, rest: usual.rest, rule })
    }

    pub fn accepts(&self, range: Range) -> bool {
        match self.rule {
            Tolerance::HoldsRest(margin) => range.holds(self.rest, margin),
            Tolerance::Within(excess) => {
                range.covers_much_of(self.range)
                    && [range.0, range.1].iter().all(|&end| self.range.holds(end, -excess))
            }
            Tolerance::Shows(reach) => {
                range.holds(self.rest, -2.0)
                    && range.covers_much_of(reach)
                    && reach.covers_much_of(range)
            }
        }
    }
}

//! The ranges of a loop tag that depend on its other items.

use alloc::format;

use super::LoopTag;
use crate::{Refusal, Table};

/// An alarm limit. One left at its standard value is never refused, so that a user can change the
/// range of a loop without having to move four alarms with it.
#[derive(Clone, Copy)]
struct Limit {
    name: &'static str,
    value: f32,
    is_set: bool,
}

impl Table for LoopTag {
    fn check(&self) -> Result<(), Refusal> {
        if self.rh == self.rl {
            // There is no range to check against. The instructions answer this with error 4100.
            return Ok(());
        }
        if !self.sv_is_free && self.sv != self.cascaded_sv && self.sv != 0.0 {
            self.check_in_range("SV", self.sv, 0.05)?;
        }
        let limit = |name, value, standard| Limit { name, value, is_set: value != standard };
        let (ll, pl) = (limit("LL", self.ll, 0.0), limit("PL", self.pl, 0.0));
        let (ph, hh) = (limit("PH", self.ph, 100.0), limit("HH", self.hh, 100.0));
        for limit in [ll, pl, ph, hh].iter().filter(|limit| limit.is_set) {
            self.check_in_range(limit.name, limit.value, 0.0)?;
        }
        let in_order = |direction| {
            check_order(ll, pl, direction, true)?;
            check_order(pl, ph, direction, false)?;
            check_order(ph, hh, direction, true)
        };
        // With RH below RL, stored projects may also have their limits in the order from RL to RH.
        if self.rh < self.rl && in_order(-1.0).is_ok() { Ok(()) } else { in_order(1.0) }
    }
}

impl LoopTag {
    /// `margin` is the share of the range that the value may lie outside it.
    fn check_in_range(&self, name: &'static str, value: f32, margin: f32) -> Result<(), Refusal> {
        let (rl, rh) = (self.rl, self.rh);
        let slack = (rh - rl).abs() * margin;
        if (rl.min(rh) - slack..=rl.max(rh) + slack).contains(&value) {
            return Ok(());
        }
        let reason = format!("{name} ({value}) is outside the range from RL ({rl}) to RH ({rh})");
        Err(Refusal::new(name, reason))
    }
}

/// `direction` is 1 for rising limits and -1 for falling ones.
fn check_order(lower: Limit, upper: Limit, direction: f32, may_meet: bool) -> Result<(), Refusal> {
    let gap = (upper.value - lower.value) * direction;
    if !(lower.is_set && upper.is_set) || gap > 0.0 || (may_meet && gap == 0.0) {
        return Ok(());
    }
    let relation = if may_meet { "must not be below" } else { "must be above" };
    let reason =
        format!("{} ({}) {relation} {} ({})", upper.name, upper.value, lower.name, lower.value);
    Err(Refusal::new(upper.name, reason))
}

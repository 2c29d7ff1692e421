//! Makes the ranges of a controller meet those of its process, with modules or with parameters.

use super::route::Route;
use super::set_value::Before;
use super::survey::Survey;
use super::walk::{COUNTS, Finding, Misfit, Repair, Scaler, Side, scaler_type, walk};
use super::wants::Want;
use super::work::{amount, span};
use super::{Fitting, Work};
use crate::LoopId;
use crate::controller::Range;
use crate::scene::owner;
use loopwright_fit::{Result, refuse};

/// Each repair puts one stage of a side right.
const MOST_REPAIRS: usize = 8;

/// The values at one pin of the process that stand for 0 and 100 % of the controller's signal.
pub(super) struct Scale {
    pub range: Range,
    pub unit: &'static str,
    /// If not, blocks of the user's own lie on the way, and `range` is only the usual one.
    pub is_known: bool,
    pub is_new: bool,
}

impl Misfit {
    fn repair(self, work: &mut Work, side: Side) -> Result<()> {
        let Self { pin, gets, wants, unit, repair } = self;
        let (had, has) = (span(gets, ""), span(wants, unit));
        let why = match (side, gets.width().is_normal()) {
            (_, false) => "It had no range.".to_owned(),
            (Side::Output, _) => format!("MV gave {pin} values from {had}."),
            (Side::Input, _) => format!("The range of PV was {had}, which does not suit {pin}."),
        };
        let (scaler, what) = match repair {
            Repair::Counts(id) => {
                check_unshared(work, &id, side)?;
                work.set_range(&id, COUNTS, gets);
                work.say(format!("Set {id}.COUNTS to {}, the controller's full scale.", gets.1));
                return Ok(());
            }
            Repair::Adjust(scaler) => {
                check_unshared(work, &scaler.id, side)?;
                let symbols: Vec<&str> = scaler.far.iter().take(2).map(|pin| pin.0).collect();
                let what = format!("Set {} of {} for {has}.", symbols.join(" and "), scaler.id);
                (scaler, what)
            }
            Repair::Insert(wire, kind) => {
                let (stem, name) = match (kind.input == COUNTS, kind.output == COUNTS) {
                    (true, _) => ("da", "D/A module"),
                    (_, true) => ("ad", "A/D module"),
                    _ => ("scale", "scaling block"),
                };
                let id = work.insert(&wire, stem, kind.type_name, kind.ports);
                let what = format!("Added the {name} {id}, with a range of {has}.");
                (Scaler::new(&id, kind, side, gets), what)
            }
        };
        work.set_range(&scaler.id, scaler.near, scaler.arriving);
        work.set_range(&scaler.id, scaler.far, wants);
        work.say(format!("{what} {why}"));
        Ok(())
    }
}

/// Another reader of a scaled measurement would get other numbers without knowing it.
fn check_unshared(work: &Work, id: &str, side: Side) -> Result<()> {
    let kind = work.project.block(id).and_then(|block| scaler_type(&block.type_name));
    let readers = kind.map(|kind| work.wires_from(&format!("{id}.{}", kind.ports[1])));
    let mut readers: Vec<&str> = readers.iter().flatten().map(|wire| owner(&wire.to)).collect();
    readers.sort_unstable();
    readers.dedup();
    if side == Side::Input && readers.len() > 1 {
        refuse!(
            "The range of {id} does not suit this loop, and {} all depend on it. \
             Change it by hand, or give this loop a block of its own.",
            readers.join(" and ")
        );
    }
    Ok(())
}

fn fit(
    work: &mut Work,
    fitting: &dyn Fitting,
    id: &LoopId,
    side: Side,
    want: &Want,
) -> Result<Scale> {
    for repairs in 0..MOST_REPAIRS {
        let scene = work.scene()?;
        let ends = fitting.ends(&scene, id)?;
        let route = Route::find(&scene, id, &ends)?;
        let scale =
            |range, is_known| Scale { range, unit: want.unit, is_known, is_new: repairs > 0 };
        match walk(&scene, &ends, &route, side, Some(want))? {
            Finding::Fits(range) => return Ok(scale(range, true)),
            Finding::Misfit(misfit) => misfit.repair(work, side)?,
            Finding::Unknown(block) => {
                let signal = if side == Side::Output { "MV" } else { "PV" };
                work.say(format!(
                    "Left the scaling of {signal} as it is, because it passes through {block}."
                ));
                return Ok(scale(want.range, false));
            }
        }
    }
    refuse!("The ranges between {id} and its process cannot be set. A wire may be setting one.")
}

/// Also makes the controller start from the MV that keeps the process at rest.
pub(super) fn fit_output(work: &mut Work, fitting: &dyn Fitting, id: &LoopId) -> Result<Scale> {
    let scene = work.scene()?;
    let ends = fitting.ends(&scene, id)?;
    let route = Route::find(&scene, id, &ends)?;
    let want = Want::of_input(&scene, route.driven())?;
    let scale = fit(work, fitting, id, Side::Output, &want)?;
    let mv = libm::round(scale.range.percent(want.rest).clamp(0.0, 100.0));
    let Some(first) = ends.first_mv.first().filter(|_| scale.is_known && mv > 0.0) else {
        return Ok(scale);
    };
    if work.starting(first)? == 0.0 && work.wires_into(first).is_empty() {
        ends.first_mv.iter().for_each(|address| work.set(address, mv));
        work.say(format!(
            "Set {first} to {mv} %, so that {} starts near its value at rest, {}.",
            route.driven(),
            amount(want.rest, want.unit)
        ));
    }
    Ok(scale)
}

pub(super) fn fit_input(
    work: &mut Work,
    fitting: &dyn Fitting,
    id: &LoopId,
    survey: &Survey,
    before: &Before,
) -> Result<Scale> {
    let mut want = survey.want();
    // A range that the user typed for the display of SV is the one that they have in mind.
    let shown = before.signals.sv.range;
    if !before.is_in_counts && want.accepts(shown) {
        want.range = shown;
    }
    let scale = fit(work, fitting, id, Side::Input, &want)?;
    fitting.follow_range(work, id, scale.range, scale.is_new)?;
    Ok(scale)
}

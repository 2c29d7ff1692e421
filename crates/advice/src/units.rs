//! Wires between counts and engineering units.

use indexmap::IndexMap;
use loopwright_blocks::{Caution, Field};
use loopwright_sim::Wire;

use crate::diagram::spelling;
use crate::facts::{Facts, figure, name, quantity};
use crate::{Advice, Code, Fix};

/// A place that holds counts.
#[derive(Clone)]
struct Counts<'a> {
    /// The block that says so, and its name for the place.
    block: &'a str,
    name: String,
    full: f64,
}

pub fn check(facts: &Facts) -> Vec<Advice> {
    let counts = counts(facts);
    let changes = changes(facts);
    let check_wire = |wire: &Wire| {
        let [from, to] = [&wire.from, &wire.to].map(|end| spelling(&facts.trial.end, end));
        let advice = match (counts.get(&from), counts.get(&to)) {
            (Some(counts), None) => counts_into_units(facts, wire, counts),
            (None, Some(counts)) => units_into_counts(facts, wire, counts),
            _ => None,
        };
        let advice = change_into_plant(facts, wire, changes.get(&from)).or(advice)?;
        Some(Advice { wire: Some(wire.clone()), ..advice })
    };
    facts.project.wires.iter().filter_map(check_wire).collect()
}

/// The places that hold counts, by address. A copy of counts is counts too.
fn counts<'a>(facts: &Facts<'a>) -> IndexMap<String, Counts<'a>> {
    let mut counts = IndexMap::new();
    for &(block, ref caution) in &facts.cautions {
        if let Caution::Counts(place, full) = *caution {
            counts.insert(facts.address(block, place), Counts { block, name: name(place), full });
        }
    }
    for (block, caution) in &facts.cautions {
        if let Caution::Copies(from, to) = *caution {
            let [from, to] = [from, to].map(|place| facts.address(block, place));
            if let Some(known) = counts.get(&from).or(counts.get(&to)).cloned() {
                counts.extend([(from, known.clone()), (to, known)]);
            }
        }
    }
    counts
}

/// The outputs that are changes of MV: the block, and the instruction that adds them up.
fn changes<'a>(facts: &Facts<'a>) -> IndexMap<String, (&'a str, &'static str)> {
    let change = |&(block, ref caution): &(&'a str, Caution)| match *caution {
        Caution::Change(place, adder) => Some((facts.address(block, place), (block, adder))),
        _ => None,
    };
    facts.cautions.iter().filter_map(change).collect()
}

fn range(field: &Field) -> Option<[f64; 2]> {
    let declared = (field.max - field.min).is_finite().then_some([field.min, field.max]);
    declared.or((field.unit == "%").then_some([0.0, 100.0]))
}

fn counts_into_units(facts: &Facts, wire: &Wire, counts: &Counts) -> Option<Advice> {
    let field = facts.field(&wire.to).filter(|field| !field.unit.is_empty())?;
    let (from, to, unit, full) = (&wire.from, &wire.to, field.unit, figure(counts.full));
    let takes = match range(field) {
        Some([_, high]) if counts.full <= high => return None,
        Some([low, high]) => format!("{} to {}", figure(low), quantity(high, unit)),
        None => format!("a value in {unit}"),
    };
    let mut text = format!("{from} is in counts, from 0 to {full}, but {to} takes {takes}. ");
    text += &match facts.trial.excesses.get(to) {
        Some(excess) => {
            format!("{} it is asked for {}.", facts.in_trial(), quantity(excess.worst, unit))
        }
        None => format!("At full scale it is asked for {full} {unit}."),
    };
    let mut advice = facts.advise(Code::Units, counts.block, &counts.name, text);
    advice.text += " A D/A module converts the counts.";
    advice.lesson = "#/ref/plant/DA".into();
    advice.fix = range(field).map(|range| Fix::convert(wire.clone(), counts.full, range));
    Some(advice)
}

fn units_into_counts(facts: &Facts, wire: &Wire, counts: &Counts) -> Option<Advice> {
    let unit = Some(facts.field(&wire.from)?.unit).filter(|unit| !unit.is_empty())?;
    if unit == "%" && counts.full == 100.0 {
        return None;
    }
    let (from, to, full) = (&wire.from, &wire.to, figure(counts.full));
    let text = format!(
        "{from} is in {unit}, but {to} takes whole counts, from 0 to {full}. So one count is \
         1 {unit}, and full scale is {full} {unit}. An A/D module converts the signal's range to \
         counts."
    );
    let advice = facts.advise(Code::Units, counts.block, &counts.name, text);
    Some(Advice { lesson: "#/ref/plant/AD".into(), ..advice })
}

fn change_into_plant(facts: &Facts, wire: &Wire, change: Option<&(&str, &str)>) -> Option<Advice> {
    let &(block, adder) = change?;
    let (_, target) = facts.diagram.block(facts.diagram.node(&wire.to))?;
    if target.family() != "plant" {
        return None;
    }
    let (from, to) = (&wire.from, &wire.to);
    let text = format!(
        "{from} is the change of MV in one sample, not MV itself, and it is wired straight to \
         {to}. Put {adder} between them to add up the changes."
    );
    Some(facts.advise(Code::Units, block, "change", text))
}

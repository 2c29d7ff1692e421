//! How well a loop answered each step of its set value or load.

use std::ops::Range;

use loopwright_sim::Project;

use crate::{Loop, Recording, Series};

/// A set value that holds for fewer rows is a ramp or a cascade, and loads this close are one move.
const SHORTEST: u64 = 20;
/// A change of SV that no event made is a step if it is at least this share of SV's whole extent.
const SMALLEST: f64 = 0.02;
/// PV has settled within this share of the step, or of a load's largest deviation.
const BAND: f64 = 0.02;
const MOST: usize = 40;

/// What started a response.
#[derive(Clone, Debug, PartialEq)]
pub enum Cause {
    /// SV changed, or the run began away from it.
    SetValue { from: f64, to: f64 },
    /// This address of a plant changed.
    Load(String),
}

/// The figures of one step. Times are in seconds.
#[derive(Clone, Debug, PartialEq)]
pub struct StepResponse {
    pub cause: Cause,
    pub time: f64,
    /// How far PV passed SV, in percent of the step. After a load, of the largest deviation.
    pub overshoot: Option<f64>,
    /// From 10 % to 90 % of a step of SV.
    pub rise: Option<f64>,
    /// Until PV stayed within 2 %. `None` if it has not.
    pub settling: Option<f64>,
    /// The largest deviation, as PV − SV.
    pub peak: f64,
    /// The integral of the absolute deviation.
    pub iae: f64,
    /// The sum of MV's movements.
    pub travel: Option<f64>,
}

impl Recording {
    /// The latest steps of a loop that have not been thinned. Each lasts until the next.
    pub fn steps(&self, project: &Project, of: &Loop) -> Vec<StepResponse> {
        let series = |address: &Option<String>| self.series(address.as_ref()?);
        let (Some(sv), Some(pv)) = (series(&of.sv), series(&of.pv)) else { return vec![] };
        let (sv_rows, pv_rows) = (sv.exact_rows(), pv.exact_rows());
        let rows = sv_rows.start.max(pv_rows.start)..sv_rows.end;
        let history = History { sv, pv, mv: series(&of.mv), rows, scan: self.time_of(1) };

        let mut event_rows: Vec<u64> =
            project.events.iter().map(|event| self.row_of_event(event.t)).collect();
        event_rows.sort_unstable();
        let mut starts = history.set_value_steps(&event_rows);
        let loads = self.loads(project).into_iter().filter(|(row, _)| history.rows.contains(row));
        starts.extend(loads.map(|(row, address)| (row..history.rows.end, Cause::Load(address))));
        starts.sort_by_key(|(rows, _)| rows.start);
        starts.dedup_by(|later, earlier| later.0.start == earlier.0.start);

        let respond = |index: usize| {
            let (rows, cause) = starts[index].clone();
            let next = starts.get(index + 1).map_or(rows.end, |(next, _)| next.start);
            history.response(rows.start..rows.end.min(next), cause, self.time_of(rows.start))
        };
        (starts.len().saturating_sub(MOST)..starts.len()).map(respond).collect()
    }

    /// The rows in which an event or a step source disturbs a plant, with the address.
    fn loads(&self, project: &Project) -> Vec<(u64, String)> {
        let plants: Vec<_> =
            project.blocks.iter().filter(|block| block.type_name.starts_with("plant/")).collect();
        let is_load = |address: &&str| {
            address.split_once('.').is_some_and(|(id, _)| plants.iter().any(|plant| plant.id == id))
        };
        let by_events = project.events.iter().filter_map(|event| {
            Some((event.t, event.set.iter().map(|(address, _)| address).find(is_load)?.to_owned()))
        });
        let by_sources =
            plants.iter().filter(|block| block.type_name == "plant/STEP").filter_map(|step| {
                let field = project.port(&step.id, "AT")?.field;
                let time =
                    step.set.get("AT").map_or(Ok(field.default), |value| value.number_for(field));
                Some((time.ok()?, format!("{}.Y", step.id)))
            });
        let mut loads: Vec<_> = by_events
            .chain(by_sources)
            .map(|(time, address)| (self.row_of_event(time), address))
            .collect();
        loads.sort_by_key(|(row, _)| *row);
        let mut previous = None;
        loads.retain(|&(row, _)| {
            previous.replace(row).is_none_or(|previous| row >= previous + SHORTEST)
        });
        loads
    }
}

struct History<'a> {
    sv: &'a Series,
    pv: &'a Series,
    mv: Option<&'a Series>,
    rows: Range<u64>,
    scan: f64,
}

fn at(series: &Series, row: u64) -> f64 {
    series.value(row).unwrap_or(f64::NAN)
}

impl History<'_> {
    /// Each stretch of steady SV that begins with a step.
    fn set_value_steps(&self, event_rows: &[u64]) -> Vec<(Range<u64>, Cause)> {
        let smallest = SMALLEST * self.sv.extent(self.rows.clone()).span();
        let (mut steps, mut start) = (vec![], self.rows.start);
        // Where SV last held still, so that several quick changes count as one step.
        let mut from = at(self.pv, start);
        while start < self.rows.end {
            let to = at(self.sv, start);
            let end = (start + 1..self.rows.end).find(|&row| at(self.sv, row) != to);
            let end = end.unwrap_or(self.rows.end);
            let is_event = event_rows.binary_search(&start).is_ok();
            let is_step = match start {
                0 => (to - from).abs() > smallest.max(SMALLEST * to.abs()),
                _ if start == self.rows.start => false,
                _ => is_event || (to - at(self.sv, start - 1)).abs() >= smallest,
            };
            if end - start >= SHORTEST {
                if is_step {
                    steps.push((start..end, Cause::SetValue { from, to }));
                }
                from = to;
            }
            start = end;
        }
        steps
    }

    fn response(&self, rows: Range<u64>, cause: Cause, time: f64) -> StepResponse {
        let errors: Vec<f64> =
            rows.clone().map(|row| at(self.pv, row) - at(self.sv, row)).collect();
        let larger = |a: usize, b: usize| if errors[b].abs() > errors[a].abs() { b } else { a };
        let peak_index = (0..errors.len()).fold(0, larger);
        let is_load = matches!(cause, Cause::Load(_));
        let origin = if is_load { peak_index } else { 0 };
        // What is left of the deviation: 1 at first, 0 on the set value, and negative beyond it.
        let left: Vec<f64> = errors.iter().map(|error| error / errors[origin]).collect();
        let has_size = errors[origin].is_normal();

        let beyond = left[origin..].iter().fold(0.0, |most: f64, left| most.max(-left));
        let rise = || Some((falls_to(&left, 0.1)? - falls_to(&left, 0.9)?) * self.scan);
        let areas = errors.windows(2).map(|pair| (pair[0].abs() + pair[1].abs()) / 2.0 * self.scan);
        let travel = |mv| {
            rows.clone()
                .map(|row| (at(mv, row) - at(mv, row.max(1) - 1)).abs())
                .filter(|change| change.is_finite())
                .sum()
        };
        StepResponse {
            cause,
            time,
            overshoot: has_size.then_some(100.0 * beyond),
            rise: if has_size && !is_load { rise() } else { None },
            settling: settles_at(&left).filter(|_| has_size).map(|index| index * self.scan),
            peak: errors[peak_index],
            iae: areas.sum(),
            travel: self.mv.map(travel),
        }
    }
}

/// Where, between two rows, a line from one value to the next meets `level`.
fn crossing(values: &[f64], before: usize, level: f64) -> f64 {
    before as f64 + (values[before] - level) / (values[before] - values[before + 1])
}

fn falls_to(left: &[f64], level: f64) -> Option<f64> {
    let after = left.iter().position(|&left| left <= level)?;
    Some(crossing(left, after.checked_sub(1)?, level))
}

/// A response that has only just come into the band may be passing through it, so it must have
/// stayed there for a tenth of the time that it took.
fn settles_at(left: &[f64]) -> Option<f64> {
    let last_outside = left.iter().rposition(|left| left.is_nan() || left.abs() > BAND)?;
    let has_stayed = left.len() - 1 - last_outside > last_outside / 10;
    has_stayed.then(|| crossing(left, last_outside, BAND.copysign(left[last_outside])))
}

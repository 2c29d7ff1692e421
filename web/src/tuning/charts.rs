//! Candidates side by side, in time and in frequency.

use loopwright_messages::Outline;
use loopwright_tune::{BodePoint, Transient, Tuning};
use yew::prelude::*;

use super::candidates::Candidate;
use crate::widgets::plot::{Axis, Band, Level, Line, Plot, Size};

/// The other rules faintly, then the chosen constants as `class`, then the present ones.
fn lines(
    candidates: &[Candidate],
    chosen: usize,
    class: &'static str,
    points: &dyn Fn(&Tuning) -> Vec<[f64; 2]>,
) -> Vec<Line> {
    let others = (1..candidates.len()).map(|index| (index, "other"));
    let line = |(index, class): (usize, _)| {
        Some(Line { class, points: points(candidates[index].tuning()?) })
    };
    others.chain([(chosen, class), (0, "now")]).filter_map(line).collect()
}

/// When a transient last leaves a band of 2 % of its largest movement.
fn settling_time(transient: &Transient) -> f64 {
    let end = transient.pv.last().copied().unwrap_or(0.0);
    let distances = || transient.pv.iter().map(|pv| (pv - end).abs());
    let band = 0.02 * distances().fold(0.0, f64::max);
    transient.step * distances().rposition(|distance| distance > band).unwrap_or(1) as f64
}

pub fn transients(candidates: &[Candidate], chosen: usize, is_load: bool) -> Html {
    fn pick(tuning: &Tuning, is_load: bool) -> Option<&Transient> {
        if is_load { tuning.load.as_ref() } else { tuning.set_point.as_ref() }
    }
    let settling = |index: usize| Some(settling_time(pick(candidates[index].tuning()?, is_load)?));
    let end =
        1.5 * settling(chosen).or_else(|| (0..candidates.len()).find_map(settling)).unwrap_or(1.0);
    let timed = |transient: &Transient, values: &[f64]| {
        let point = |(index, &value)| [index as f64 * transient.step, value];
        let points = values.iter().enumerate().map(point);
        Outline::of(&points.take_while(|point| point[0] <= end).collect::<Vec<_>>())
    };
    let band = candidates[chosen].tuning().and_then(|tuning| {
        let transient = pick(tuning, is_load)?;
        let [low, high] = transient.band.as_ref()?.each_ref().map(|edge| timed(transient, edge));
        Some(Band { class: "pv band", low, high })
    });
    let plot = |title: &str, class, values: fn(&Transient) -> &[f64]| {
        let points = |tuning: &Tuning| {
            pick(tuning, is_load).map(|each| timed(each, values(each))).unwrap_or_default()
        };
        Plot {
            title: title.into(),
            x: Axis::between(0.0, end),
            lines: lines(candidates, chosen, class, &points),
            ..Plot::default()
        }
    };
    let title = if is_load {
        "PV after a unit load, without limits"
    } else {
        "PV after a unit step of the set point, without limits"
    };
    let levels = vec![Level::at(f64::from(!is_load))];
    let pv = Plot {
        levels,
        bands: Vec::from_iter(band),
        ..plot(title, "pv", |transient| &transient.pv)
    };
    let mv =
        Plot { x_title: "seconds", size: Size::Low, ..plot("MV", "mv", |transient| &transient.mv) };
    html! {
        <>
            { pv.view() }
            { mv.view() }
        </>
    }
}

pub fn bode(candidates: &[Candidate], chosen: usize) -> Html {
    let Some(tuning) = candidates[chosen].tuning().or(candidates[0].tuning()) else {
        return Html::default();
    };
    // Three decades that end a little after the phase has passed -180° for good.
    let highest = tuning.bode.last().map_or(1.0, |point| point.omega);
    let turn =
        tuning.bode.iter().rfind(|point| point.phase > -180.0).map_or(highest, |point| point.omega);
    let high = (5.0 * turn).min(highest);
    let x = Axis::between(high / 1000.0, high).logarithmic();
    let plot = |title: &str, level, y, value: fn(&BodePoint) -> f64| {
        let points =
            |tuning: &Tuning| tuning.bode.iter().map(|point| [point.omega, value(point)]).collect();
        let lines = lines(candidates, chosen, "pv", &points);
        Plot { title: title.into(), x, y, levels: vec![Level::at(level)], lines, ..Plot::default() }
    };
    let gain = plot("Gain of the open loop (dB)", 0.0, Axis::between(-40.0, 40.0), |point| {
        20.0 * point.gain.log10()
    });
    let phase =
        plot("Phase (°)", -180.0, Axis::between(-270.0, 0.0).with_step(90.0), |point| point.phase);
    let phase = Plot { x_title: "rad/s", size: Size::Low, ..phase };
    html! {
        <>
            { gain.view() }
            { phase.view() }
        </>
    }
}

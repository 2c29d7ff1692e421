//! The tuning rules.

use loopwright_blocks::control_loop::{Structure, Terms};
use serde::{Deserialize, Serialize};

use super::reduce::Simple;
use super::search::Search;
use super::{Bounds, Law, Pid, Plants, Process, Reduced, Spectrum};
use crate::Remarks;
use loopwright_fit::figures::brief;
use loopwright_fit::{Result, refuse};

/// A way to choose the constants.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Rule {
    /// Skogestad's rule, with the closed-loop time constant equal to the dead time.
    Simc,
    /// Åström and Hägglund's rule, for a peak sensitivity of about 1.4.
    Amigo,
    /// PV follows its set point with this time constant, in seconds.
    Lambda(f64),
    /// Ziegler and Nichols' rule, from the ultimate gain and period.
    ZieglerNichols,
    /// The least IAE after a load step, at this peak sensitivity.
    Optimal(f64),
}

/// The constants of `rule` in the form of `law`. The processes need a positive gain.
pub(crate) fn design(
    rule: Rule,
    plants: &Plants,
    law: &Law,
    bounds: Bounds,
    remarks: &mut Remarks,
    progress: &mut dyn FnMut(f64),
) -> Result<Pid> {
    if let Rule::Optimal(ms) = rule {
        return optimal(plants, law, bounds, ms, remarks, progress);
    }
    let (hardest, reduced) = Reduced::most_demanding(plants.processes, law);
    if plants.processes.iter().any(|process| process.unstable_poles() > 0) {
        refuse!(
            "The process is unstable without control, so this rule does not apply. Use the rule optimal."
        );
    } else if reduced.integrators > 1 {
        refuse!(
            "The process integrates more than once, so this rule does not apply. Use the rule optimal."
        );
    } else if plants.processes.len() > 1 {
        remarks.note("The rule is applied to the most demanding plant within the doubt.");
    }
    let spectrum = &plants.spectra[hardest];
    // A derivative can only cancel a lag that outlasts a sample.
    let derivative = bounds.td > 0.0 && reduced.simple(false).lag > law.period;
    let plant = reduced.simple(derivative && rule == Rule::Simc);
    let ideal = match rule {
        Rule::Simc => simc(plant).series_to_ideal(),
        Rule::Amigo => amigo(plant, derivative),
        Rule::Lambda(time) if time > 0.0 && time <= 1e9 => lambda(plant, time, derivative),
        Rule::ZieglerNichols => ziegler_nichols(spectrum, law, derivative, remarks)?,
        _ => refuse!("Lambda must be a positive number of seconds."),
    };
    if rule != Rule::ZieglerNichols {
        describe(plant, reduced.is_rough, remarks);
    }
    if rule == Rule::Simc && derivative && ideal.td == 0.0 {
        remarks.note("SIMC uses the derivative only for a second lag longer than the dead time.");
    }
    if !law.is_series() {
        return Ok(ideal);
    }
    if !ideal.has_series_form() {
        remarks.warn("The series form cannot give as much derivative action as the rule asks for.");
    }
    Ok(ideal.ideal_to_series())
}

/// A search that starts from Skogestad's rule.
fn search<'a>(plants: &'a Plants, law: &Law, bounds: Bounds, ms: f64) -> Search<'a> {
    let plant = Reduced::most_demanding(plants.processes, law).1.simple(false);
    let law = law.with(simc(plant));
    Search { spectra: &plants.spectra, law, dead_time: plant.dead_time, bounds, ms }
}

fn optimal(
    plants: &Plants,
    law: &Law,
    bounds: Bounds,
    ms: f64,
    remarks: &mut Remarks,
    progress: &mut dyn FnMut(f64),
) -> Result<Pid> {
    if !(1.05..=5.0).contains(&ms) {
        refuse!("The peak sensitivity must be from 1.05 to 5. 1.4 to 2 is usual.");
    }
    if plants.processes.len() > 1 {
        remarks.note("The peak sensitivity is kept on every plant within the doubt.");
    }
    // An unstable process has a least peak sensitivity, which no constants can go below.
    let is_unstable = plants.processes.iter().any(|process| process.unstable_poles() > 0);
    let targets = std::iter::successors(Some(ms), |ms| Some(ms * 1.2).filter(|_| is_unstable));
    for target in targets.take_while(|&target| target < 20.0) {
        let search = search(plants, law, bounds, target);
        let Some(pid) = search.least_load_iae(&plants.processes[0], progress) else { continue };
        if target > ms {
            remarks.warn(format!(
                "No constants were found that give this unstable process a peak sensitivity of {ms}. \
                 These are for {}.",
                brief(target)
            ));
        }
        return Ok(pid);
    }
    refuse!("No constants that this controller can store give a peak sensitivity of {ms}.")
}

/// A robust law that holds a process of either sign while it is measured: a PI if that will do.
pub(crate) fn holding_law(process: &Process, period: f64) -> Option<Law> {
    let positive = [process.times(process.sign())];
    let plants = Plants::new(&positive, period);
    let structure = Structure { terms: Terms::Ideal, period, derivative_lag: 0.1, smoothing: 0.0 };
    let law = Law::new(structure, Pid { gain: 1.0, ti: 1.0, td: 0.0 });
    let attempts = [(1.4, 0.0), (2.0, 0.0), (2.0, 1e9), (4.0, 1e9), (12.0, 1e9)];
    let pid = attempts.into_iter().find_map(|(ms, td)| {
        let bounds = Bounds { gain: [1e-15, 1e15], ti: [period / 4.0, 1e12], td };
        search(&plants, &law, bounds, ms).most_integral_action()
    })?;
    Some(law.with(Pid { gain: pid.gain * process.sign(), ..pid }))
}

fn describe(plant: Simple, is_rough: bool, remarks: &mut Remarks) {
    let (gain, dead_time) = (brief(plant.gain), brief(plant.dead_time));
    let mut shape = match plant.lag.is_finite() {
        true => format!("a gain of {gain}, a lag of {} s", brief(plant.lag)),
        false => format!("an integrator of {gain} a second"),
    };
    if plant.second_lag > 0.0 {
        shape += &format!(", a further lag of {} s", brief(plant.second_lag));
    }
    remarks.note(format!(
        "The rule sees {shape} and a dead time of {dead_time} s, in the controller's units."
    ));
    if is_rough {
        remarks.note("That is only a rough likeness of this process. The optimal rule needs none.");
    }
}

/// In series form.
fn simc(plant: Simple) -> Pid {
    let closed = 2.0 * plant.dead_time;
    Pid {
        gain: 1.0 / (plant.slope() * closed),
        ti: plant.lag.min(4.0 * closed),
        td: plant.second_lag,
    }
}

fn amigo(plant: Simple, derivative: bool) -> Pid {
    let Simple { gain: k, lag: t, dead_time: l, .. } = plant;
    match (t.is_finite(), derivative) {
        (true, false) => Pid {
            gain: 0.15 / k + (0.35 - l * t / ((l + t) * (l + t))) * t / (k * l),
            ti: 0.35 * l + 13.0 * l * t * t / (t * t + 12.0 * l * t + 7.0 * l * l),
            td: 0.0,
        },
        (true, true) => Pid {
            gain: (0.2 + 0.45 * t / l) / k,
            ti: l * (0.4 * l + 0.8 * t) / (l + 0.1 * t),
            td: 0.5 * l * t / (0.3 * l + t),
        },
        (false, false) => Pid { gain: 0.35 / (k * l), ti: 13.35 * l, td: 0.0 },
        (false, true) => Pid { gain: 0.45 / (k * l), ti: 8.0 * l, td: 0.5 * l },
    }
}

/// Internal model control. With a derivative, half of the dead time is cancelled as a lag.
fn lambda(plant: Simple, time: f64, derivative: bool) -> Pid {
    let td = if derivative { plant.dead_time / 2.0 } else { 0.0 };
    let closed = time + plant.dead_time - td;
    let series = if plant.lag.is_finite() {
        Pid { gain: plant.lag / (plant.gain * closed), ti: plant.lag, td }
    } else {
        let ti = time + closed;
        Pid { gain: ti / (plant.gain * closed * closed), ti, td }
    };
    series.series_to_ideal()
}

fn ziegler_nichols(
    spectrum: &Spectrum,
    law: &Law,
    derivative: bool,
    remarks: &mut Remarks,
) -> Result<Pid> {
    let proportional = law.with(Pid { gain: 1.0, ti: f64::INFINITY, td: 0.0 });
    let Some([gain, period]) = spectrum.ultimate(&proportional) else {
        refuse!("No gain makes this loop swing, so Ziegler and Nichols' rule does not apply.");
    };
    remarks.note(format!(
        "The ultimate gain is {} and the ultimate period {} s.",
        brief(gain),
        brief(period)
    ));
    Ok(match derivative {
        true => Pid { gain: 0.6 * gain, ti: period / 2.0, td: period / 8.0 },
        false => Pid { gain: 0.45 * gain, ti: period / 1.2, td: 0.0 },
    })
}

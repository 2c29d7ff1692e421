//! Runs a test on a plant, with one kind of trouble, and logs it.

use fastrand::Rng;
use loopwright_fit::log::StepTest;

use crate::plant::{Plant, Running, log_uniform, normal, sign, uniform};

/// MV and PV at rest.
pub const REST: [f64; 2] = [40.0, 200.0];

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Trouble {
    Clean,
    /// MV is on from the first row, and the log does not say what it was before.
    ColdStart,
    /// The log begins at its only step, and the user gives MV before it.
    BeginsAtStep,
    NotAtRest,
    Drift,
    Load,
    /// A load that wanders all the time.
    Wander,
    Integrating,
    ClosedLoop,
    CoarsePv,
    Relay,
    FalseReadings,
    FrozenOrClipped,
    CutShort,
}

impl Trouble {
    pub const ALL: [Self; 14] = [
        Self::Clean,
        Self::ColdStart,
        Self::BeginsAtStep,
        Self::NotAtRest,
        Self::Drift,
        Self::Load,
        Self::Wander,
        Self::Integrating,
        Self::ClosedLoop,
        Self::CoarsePv,
        Self::Relay,
        Self::FalseReadings,
        Self::FrozenOrClipped,
        Self::CutShort,
    ];
}

/// The plan of a test: one step, or a step and a step back.
struct Plan {
    period: f64,
    rows: usize,
    step: f64,
    /// When the step is made, and when it is taken back to `second_level` times its size.
    times: [f64; 2],
    second_level: f64,
}

impl Plan {
    fn random(random: &mut Rng, plant: &Plant, trouble: Trouble) -> Self {
        let hold = plant.residence_time() * uniform(random, 3.0, 5.0);
        let (lead_in, hold, steps) = match trouble {
            Trouble::ColdStart => (0.0, hold, 2.0),
            Trouble::BeginsAtStep => (0.0, hold, 1.0),
            Trouble::CutShort => {
                let watched =
                    plant.apparent_dead_time() * 2.0 + plant.lags[0] * uniform(random, 0.4, 1.0);
                (0.2 * watched, watched, 1.0)
            }
            Trouble::Clean | Trouble::CoarsePv | Trouble::FalseReadings if random.bool() => {
                (0.15 * hold, hold, 1.0)
            }
            _ => (hold * uniform(random, 0.1, 0.3), hold, 2.0),
        };
        let rows = log_uniform(random, 300.0, 1500.0) as usize
            * if trouble == Trouble::Relay { 4 } else { 1 };
        Self {
            period: (lead_in + steps * hold) / rows as f64,
            rows,
            step: if trouble == Trouble::ColdStart { 1.0 } else { sign(random) }
                * uniform(random, 10.0, 30.0),
            times: [lead_in, lead_in + hold],
            second_level: if trouble == Trouble::Integrating {
                -1.0
            } else {
                uniform(random, 0.0, 0.5)
            },
        }
    }

    fn level(&self, time: f64) -> f64 {
        match self.times.iter().filter(|&&start| time >= start).count() {
            0 => 0.0,
            1 => self.step,
            _ => self.step * self.second_level,
        }
    }

    fn span(&self) -> f64 {
        self.period * self.rows as f64
    }
}

pub fn step_test(random: &mut Rng, plant: &Plant, trouble: Trouble) -> StepTest {
    let plan = Plan::random(random, plant, trouble);
    let swing = (plant.gain * plan.step).abs();
    let noise = swing * log_uniform(random, 0.001, 0.01);
    let mut running = Running::new(*plant, plan.period);
    if trouble == Trouble::NotAtRest {
        let earlier = sign(random) * plan.step * uniform(random, 0.5, 1.5);
        (0..(2.0 * plant.residence_time() / plan.period) as usize)
            .for_each(|_| running.hold(earlier));
    }
    let drift = if trouble == Trouble::Drift {
        sign(random) * swing * uniform(random, 0.2, 0.8)
    } else {
        0.0
    };
    let load_time = plan.span() * uniform(random, 0.15, 0.85);
    let load_size = sign(random) * plan.step * uniform(random, 0.2, 0.6);
    let relay_rows = random.usize(10..=25);
    // A PI by Skogestad's rule, at half its gain.
    let delay = plant.apparent_dead_time() + plan.period;
    let (gain, reset) =
        (plant.lags[0] / (4.0 * plant.gain * delay), plant.lags[0].min(12.0 * delay));

    let (mut mv, mut pv, mut load, mut integral) = (Vec::new(), Vec::new(), 0.0, 0.0);
    for row in 0..plan.rows {
        let time = row as f64 * plan.period;
        let reading = running.output() + drift * time / plan.span() + noise * normal(random);
        let mut input = plan.level(time);
        match trouble {
            Trouble::Load if time >= load_time => load = load_size,
            Trouble::Wander => {
                load += 0.15 * plan.step * normal(random) / (plan.rows as f64).sqrt()
            }
            Trouble::ClosedLoop => {
                let error = 0.5 * plant.gain * input - reading;
                integral += gain * error * plan.period / reset;
                input = (gain * error + integral).clamp(-REST[0], 100.0 - REST[0]);
            }
            Trouble::Relay => {
                let on_rows = ((REST[0] + input) / 100.0 * relay_rows as f64).round() as usize;
                input = if row % relay_rows < on_rows { 100.0 } else { 0.0 } - REST[0];
            }
            _ => {}
        }
        mv.push([time, REST[0] + input]);
        pv.push([time, REST[1] + reading]);
        running.hold(input + load);
    }
    spoil(random, &mut pv, trouble, swing);
    let mut test = StepTest::new(mv, pv);
    test.mv_before = (trouble == Trouble::BeginsAtStep).then_some(REST[0]);
    test
}

/// The troubles of the sensor.
fn spoil(random: &mut Rng, pv: &mut [[f64; 2]], trouble: Trouble, swing: f64) {
    let rows = pv.len();
    match trouble {
        Trouble::CoarsePv => {
            let digit = swing / uniform(random, 15.0, 50.0);
            pv.iter_mut().for_each(|point| point[1] = (point[1] / digit).round() * digit);
        }
        Trouble::FalseReadings => {
            for _ in 0..random.usize(1..6) {
                pv[random.usize(..rows)][1] += sign(random) * swing * uniform(random, 0.3, 3.0);
            }
            let (start, value) =
                (random.usize(..rows - 12), [-127.0, 0.0, 9999.0][random.usize(..3)]);
            pv[start..start + random.usize(1..12)].iter_mut().for_each(|point| point[1] = value);
        }
        Trouble::FrozenOrClipped if random.bool() => {
            let start = random.usize(rows / 5..rows * 4 / 5);
            let frozen = pv[start][1];
            pv[start..start + rows / 10].iter_mut().for_each(|point| point[1] = frozen);
        }
        Trouble::FrozenOrClipped => {
            let reach = swing * uniform(random, 0.65, 0.9);
            pv.iter_mut()
                .for_each(|point| point[1] = point[1].clamp(REST[1] - reach, REST[1] + reach));
        }
        _ => {}
    }
}

/// A test in which PV ignores MV: it is noise, filtered noise, a random walk, a wave or a load step.
pub fn unrelated_test(random: &mut Rng) -> StepTest {
    let plant = Plant::random(random, false);
    let plan = Plan::random(random, &plant, Trouble::Clean);
    let (kind, noise) = (random.usize(..5), log_uniform(random, 0.001, 0.1));
    let (turns, phase) = (log_uniform(random, 0.3, 6.0), uniform(random, 0.0, 6.3));
    let mut running = Running::new(plant, plan.period);
    let (mut mv, mut pv, mut walk) = (Vec::new(), Vec::new(), 0.0);
    for row in 0..plan.rows {
        let (time, share) = (row as f64 * plan.period, row as f64 / plan.rows as f64);
        walk += 0.05 * normal(random);
        running.hold(if kind == 4 { f64::from(share > 0.8) } else { 5.0 * normal(random) });
        let value = match kind {
            0 => 0.0,
            1 => walk,
            2 => (std::f64::consts::TAU * turns * share + phase).sin(),
            _ => running.output(),
        };
        mv.push([time, REST[0] + plan.level(time)]);
        pv.push([time, REST[1] + value + noise * normal(random)]);
    }
    StepTest::new(mv, pv)
}

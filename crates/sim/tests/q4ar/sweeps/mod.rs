//! Every controller on random plants, with random settings and an operator who acts at random.

mod combined;
mod devices;
mod operator;
mod single;

use fastrand::Rng;

use crate::rig::{Builder, Rig};
use crate::sweep::{Kind, Plant, between, seeds};

/// The instructions that hand a change of MV to S.OUT1.
const VELOCITY: [&str; 4] = ["PID", "IPD", "SPI", "BPI"];
const ON_OFF: [&str; 2] = ["ONF2", "ONF3"];
const CONTROLLERS: [&str; 8] = ["PID", "IPD", "SPI", "BPI", "PIDP", "ONF2", "ONF3", "R"];

/// One loop. Its tag has the id `id`, and its plant `{id}_plant`.
#[derive(Clone, Copy, Debug)]
struct Loop {
    id: &'static str,
    instruction: &'static str,
    plant: Plant,
    scan: f64,
    rl: f64,
    rh: f64,
}

/// A case for each seed and each of `instructions` that can control the seed's plant.
fn cases(count: u64, instructions: &'static [&'static str]) -> impl Iterator<Item = (Loop, Rng)> {
    let all = seeds(count).flat_map(move |seed| {
        instructions.iter().map(move |instruction| {
            let mut rng = Rng::with_seed(seed.wrapping_mul(31));
            let scan = [0.1, 0.5, 2.0][rng.usize(..3)];
            let plant = Plant::random(seed, scan * f64::from(rng.u8(1..=3)));
            let (rl, rh) = [(0.0, 100.0), (0.0, 1.44), (-50.0, 350.0), (14.0, 2.0)][rng.usize(..4)];
            (Loop { id: "T", instruction, plant, scan, rl, rh }, plant.rng())
        })
    });
    // S.BPI integrates twice, so no constants make it stable on an integrating plant.
    all.filter(|(case, _)| case.instruction != "BPI" || case.plant.kind != Kind::Integrating)
}

impl Loop {
    /// A project with this loop at rest in MAN, with PV, SV and MV at 50 %.
    fn alone(&self, rng: &mut Rng) -> Builder {
        let mut builder = Builder::new();
        builder.0.scan = self.scan;
        self.wired_to_plant(self.add_to(builder, rng, ""))
    }

    /// Adds the plant and the instructions, with no wires between the two.
    fn add_to(&self, mut builder: Builder, rng: &mut Rng, constants: &str) -> Builder {
        let Loop { id, instruction, rl, rh, .. } = *self;
        self.plant.add_to(&mut builder.0, &format!("{id}_plant"), 100.0, 100.0);
        let mut chain = vec![("IN", ""), ("PHPL", ""), (instruction, constants)];
        if self.output() != instruction {
            chain.push((self.output(), ""));
        }
        let alpha = between(rng, 0.0, 0.2);
        let items = format!("ALM=0 MV=50 RL={rl} RH={rh} ALPHA={alpha} {}", self.tuning(rng));
        builder.tag(id, &format!("S{instruction}"), &items, &chain)
    }

    fn wired_to_plant(&self, builder: Builder) -> Builder {
        let id = self.id;
        builder
            .wire(&format!("{id}_plant_sensor.Y"), &format!("{id}_IN.E1"))
            .wire(&format!("{id}_{}.BW", self.output()), &format!("{id}_plant.U"))
    }

    /// The instruction whose BW goes to the plant.
    fn output(&self) -> &'static str {
        match self.instruction {
            "R" => "OUT2",
            velocity if VELOCITY.contains(&velocity) => "OUT1",
            other => other,
        }
    }

    fn tuning(&self, rng: &mut Rng) -> String {
        let (pi, period) = (self.plant.safe_pi(), self.plant.period);
        let (p, i, sv) = (pi.gain, pi.ti, self.in_units(50.0));
        match self.instruction {
            "SPI" => {
                let st = self.scan * f64::from(rng.u8(1..=self.scans(period) as u8));
                format!("SV={sv} ST={st} STHT={period} P={p} I={}", i * st / period)
            }
            "BPI" => {
                let p = period / self.scan / (4.0 * self.plant.gain * self.delay());
                format!("SV={sv} CT={period} P={p} I={}", 16.0 * self.delay())
            }
            "ONF2" => format!("SV={sv} CT={period} HS0=1"),
            "ONF3" => format!("SV={sv} CT={period} HS0=1 HS1=3"),
            "R" => format!("SPR=50 Rn=50 CT={period} BIAS=25 DR=5"),
            _ => {
                let d = if rng.bool() { self.plant.dead_time.min(i) / 4.0 } else { 0.0 };
                format!("SV={sv} CT={period} P={p} I={i} D={d}")
            }
        }
    }

    /// The plant's lag and dead time, and one sampling period.
    fn delay(&self) -> f64 {
        self.plant.lag + self.plant.dead_time + self.plant.period
    }

    fn settling_time(&self) -> f64 {
        if self.instruction == "BPI" { 80.0 * self.delay() } else { self.plant.settling_time() }
    }

    fn scans(&self, seconds: f64) -> u64 {
        (seconds / self.scan).round() as u64
    }

    fn in_units(&self, percent: f64) -> f64 {
        self.rl + (self.rh - self.rl) * percent / 100.0
    }

    fn item(&self, name: &str) -> String {
        format!("{}.{name}", self.id)
    }

    /// The change that puts the set value at a percentage of its range.
    fn set_value(&self, percent: f64) -> String {
        match self.instruction {
            "R" => format!("{}.SPR={percent}", self.id),
            _ => format!("{}.SV={}", self.id, self.in_units(percent)),
        }
    }

    /// Runs until PV has stayed at a percentage for a while, which must happen in good time.
    #[track_caller]
    fn settles_at(&self, rig: &mut Rig, percent: f64) {
        let (stretch, pv) =
            (self.scans(self.settling_time() / 4.0), format!("{}_plant.Y", self.id));
        let is_at_rest = |_| {
            let [pvs] = rig.record(stretch, [&pv]);
            largest_distance(&pvs, percent) < 0.5 + 2.0 * self.plant.noise
        };
        // As in the manual, the integral of S.PIDP runs on in MAN, and takes long to come back.
        let stretches = if self.instruction == "PIDP" { 200 } else { 16 };
        assert!((0..stretches).any(is_at_rest), "PV is {}: {self:?}", rig.get(&pv));
    }
}

fn largest_distance(values: &[f64], from: f64) -> f64 {
    values.iter().map(|value| (value - from).abs()).fold(0.0, f64::max)
}

//! One random loop with its operator's actions, built with pins or with devices.

use fastrand::Rng;
use loopwright_blocks::melsec::Derivative;
use loopwright_sim::{BlockEntry, Event, Project, Settings, Wire};

use crate::sweep::{Kind, Plant, between};

/// How the loop is joined to its plant.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Build {
    Pins,
    DeviceWires,
    ReadAndWrite,
}

/// Each symbol of a loop block with the device that holds it for the instructions.
const DEVICES: [(&str, &str); 15] = [
    ("ACTION", "D502"),
    ("TS", "D503"),
    ("KP", "D504"),
    ("TI", "D505"),
    ("TD", "D506"),
    ("ALPHA", "D507"),
    ("MVLL", "D508"),
    ("MVHL", "D509"),
    ("DMVL", "D510"),
    ("DPVL", "D511"),
    ("KD", "D513"),
    ("SV", "D610"),
    ("PVF", "D613"),
    ("MVMAN", "D614"),
    ("MAN", "D615"),
];

pub struct Case {
    pub plant: Plant,
    pub derivative: Derivative,
    pub scans_a_sample: usize,
    pub keeps_sv: bool,
    pub is_reverse: bool,
    /// The words of the control data, by symbol.
    constants: Vec<(&'static str, f64)>,
    /// The row, the symbol and the value. `LOAD` is the plant's.
    actions: Vec<(usize, &'static str, f64)>,
    /// The row on which SV comes back from the end of its range.
    pub release: usize,
    rows: usize,
}

impl Case {
    pub fn random(seed: u64, derivative: Derivative) -> Self {
        let period = [0.1, 0.5, 1.0, 2.0][(seed / 5 % 4) as usize];
        let plant = Plant::random(seed, period);
        let rng = &mut plant.rng();
        let (scans_a_sample, is_reverse) = ([1, 2, 5][rng.usize(..3)], rng.bool());
        let mut case = Case {
            plant,
            derivative,
            scans_a_sample,
            keeps_sv: rng.u8(..3) == 0,
            is_reverse,
            constants: random_constants(rng, &plant, is_reverse),
            actions: vec![],
            release: 0,
            rows: 0,
        };
        if derivative == Derivative::Incomplete {
            case.constants.push(("KD", rng.i16(0..2000).into()));
        }
        case.add_actions(rng);
        case
    }

    pub fn constant(&self, symbol: &str) -> f64 {
        self.constants.iter().find(|(name, _)| *name == symbol).unwrap().1
    }

    /// Random actions, then SV at the end that drives MV to MVHL, then time to recover.
    fn add_actions(&mut self, rng: &mut Rng) {
        let mut row = 0;
        for _ in 0..30 {
            row += rng.usize(1..12 * self.scans_a_sample);
            let (symbol, value) = match rng.u8(..7) {
                0 => ("SV", rng.i16(-100..2100)),
                1 => ("LOAD", rng.i16(-200..200)),
                2 => ("MVMAN", rng.i16(-50..=2050)),
                3 | 4 => ("MAN", 1),
                _ => ("MAN", 0),
            };
            self.actions.push((row, symbol, value.into()));
        }
        let settling = (self.plant.settling_time() / self.plant.period) as usize;
        let saturation = row + 1;
        self.release = (saturation / self.scans_a_sample + settling / 2) * self.scans_a_sample;
        self.rows = self.release + 2 * settling * self.scans_a_sample;
        self.actions.extend([
            (saturation, "MAN", 0.0),
            (saturation, "LOAD", 0.0),
            (saturation, "SV", if self.is_reverse { 2000.0 } else { 0.0 }),
            (self.release, "SV", 1000.0),
        ]);
    }

    /// The project, which trends the output, MAN, SV, PVF and the true PV.
    pub fn project(&self, build: Build) -> Project {
        let address = |symbol: &str| match DEVICES.iter().find(|(name, _)| *name == symbol) {
            None => "oven.D".to_owned(),
            Some(_) if build == Build::Pins => format!("tic.{symbol}"),
            Some((_, device)) => (*device).to_owned(),
        };
        let mut project = Project::default();
        project.scan = self.plant.period / self.scans_a_sample as f64;
        project.duration = Some(self.rows as f64 * project.scan);
        let sign = if self.is_reverse { 1.0 } else { -1.0 };
        Plant { gain: sign * self.plant.gain, ..self.plant }.add_to(
            &mut project,
            "oven",
            2000.0,
            2000.0,
        );
        self.add_controller(&mut project, build);

        for &(symbol, value) in self.constants.iter().chain(&[("SV", 1000.0)]) {
            project.set_start(&address(symbol), value.into());
        }
        project.set_start(&self.derivative.bumpless_flag().to_string(), self.keeps_sv.into());
        for &(row, symbol, value) in &self.actions {
            let time = (row as f64 - 0.5) * project.scan;
            project.events.push(Event::new(time, Settings::from_iter([(address(symbol), value)])));
        }
        project.trend =
            ["oven.U".into(), address("MAN"), address("SV"), address("PVF"), "oven.Y".into()]
                .into();
        project
    }

    fn add_controller(&self, project: &mut Project, build: Build) {
        let pid = |name: &str| format!("melsec/{}{name}", self.derivative.prefix());
        let mut blocks = vec![("dac", "plant/DA".to_owned())];
        let mut wires = vec![("dac.Y", "oven.U")];
        if build == Build::Pins {
            blocks.push(("tic", pid("PID_LOOP")));
            wires.extend([("oven_sensor.Y", "tic.PV"), ("tic.MV", "dac.N")]);
        } else {
            let program = [("init", pid("PIDINIT")), ("cont", pid("PIDCONT"))];
            blocks.push(("output", "dmc50/SEL".into()));
            wires.extend([("D615", "output.SEL"), ("D614", "output.IN2"), ("output.Q", "dac.N")]);
            wires.push(("SM402", "init.EN"));
            if build == Build::DeviceWires {
                blocks.extend(program);
                wires.extend([("oven_sensor.Y", "D611"), ("D612", "output.IN1")]);
            } else {
                blocks.push(("pv", "melsec/WRITE".into()));
                blocks.extend(program);
                blocks.push(("mv", "melsec/READ".into()));
                wires.extend([("oven_sensor.Y", "pv.IN"), ("mv.OUT", "output.IN1")]);
            }
        }
        project.blocks.extend(blocks.into_iter().map(|(id, name)| BlockEntry::new(id, name)));
        project.wires.extend(wires.into_iter().map(|(from, to)| Wire::new(from, to)));
        for (address, value) in [("dac.HIGH", 2000), ("D500", 1), ("D501", 1)] {
            project.set_start(address, value.into());
        }
    }
}

/// A safe PI tuning, with as much filter and derivative as leaves it safe.
fn random_constants(rng: &mut Rng, plant: &Plant, is_reverse: bool) -> Vec<(&'static str, f64)> {
    let pi = plant.safe_pi();
    let has_lag = matches!(plant.kind, Kind::Slow | Kind::Noisy);
    let td = if has_lag && rng.bool() { between(rng, 0.0, plant.dead_time / 3.0) } else { 0.0 };
    let filter_lag = between(rng, 0.0, plant.dead_time / 2.0);
    let words = [
        ("ACTION", f64::from(is_reverse)),
        ("TS", plant.period * 100.0),
        ("KP", pi.gain * 100.0),
        ("TI", (pi.ti * 10.0).clamp(1.0, 30_000.0)),
        ("TD", td * 100.0),
        ("ALPHA", 100.0 * filter_lag / (filter_lag + plant.period)),
        ("MVLL", between(rng, -50.0, 500.0)),
        ("MVHL", between(rng, 1400.0, 2050.0)),
        ("DMVL", 2000.0),
        ("DPVL", 2000.0),
    ];
    words.map(|(symbol, word)| (symbol, word.round())).into()
}

/// Adds the blocks and wires in another order. The rungs keep theirs, as it is the program's.
pub fn shuffle(project: &mut Project, rng: &mut Rng) {
    let is_rung = |block: &BlockEntry| block.type_name.starts_with("melsec/");
    let rungs: Vec<BlockEntry> = project.blocks.iter().filter(|it| is_rung(it)).cloned().collect();
    rng.shuffle(&mut project.blocks);
    rng.shuffle(&mut project.wires);
    for (place, rung) in project.blocks.iter_mut().filter(|it| is_rung(it)).zip(rungs) {
        *place = rung;
    }
}

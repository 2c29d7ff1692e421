//! Tunes one loop of a project.

use loopwright_blocks::melsec::{Cpu, Derivative};
use loopwright_blocks::{Area, Device};
use loopwright_sim::{Project, Value};

use crate::controller::{Controller, Words};
use crate::linear::{Form, Law, Pid, Process, Reduced, Spectrum, Upset, design, transient};
use crate::path::Network;
use crate::scene::{Scene, canonical};
use crate::{BodePoint, Error, LoopId, Margins, Remarks, Rule, Setting, Transient};
use loopwright_fit::figures::{brief, significant};
use loopwright_fit::{Result, refuse};

/// Above this peak sensitivity a loop rings, and a small change in the plant upsets it.
const FRAGILE: f64 = 2.2;
/// Counts of MV for one count of PV, above which the derivative shakes the output.
const NOISY: f64 = 100.0;

/// One PID loop with the linear plant in it, ready to be tuned.
#[derive(Clone, Debug)]
pub struct Tuner {
    controller: Controller,
    /// With its gain made positive.
    process: Process,
    spectrum: Spectrum,
    needs_direct: bool,
    current: Vec<Setting>,
    control_data: Option<ControlData>,
    remarks: Remarks,
}

/// The words of a MELSEC loop as they are now.
#[derive(Clone, Debug)]
struct ControlData {
    derivative: Derivative,
    cpu: Cpu,
    /// Where the control data start, and which loop this is, if it runs on devices.
    place: Option<(Device, u32)>,
    words: Vec<(&'static str, f64)>,
}

/// A set of constants, and how the loop does with them.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Tuning {
    /// The values, as the controller stores them.
    pub settings: Vec<Setting>,
    /// `None` if the loop is unstable.
    pub margins: Option<Margins>,
    /// The answer to a unit step added to MV, if the loop is stable.
    pub load: Option<Transient>,
    /// The answer to a unit step of the set point, if the loop is stable.
    pub set_point: Option<Transient>,
    /// The open loop, from low frequencies to half the sampling rate.
    pub bode: Vec<BodePoint>,
    /// What to know before using it.
    pub remarks: Remarks,
}

impl Tuning {
    /// Makes the settings the project's starting values.
    pub fn apply(&self, project: &mut Project) {
        for setting in &self.settings {
            project.set_start(&setting.address, Value::Number(setting.value));
        }
    }
}

impl Tuner {
    /// Analyses a loop, or says why that cannot be done.
    pub fn new(project: &Project, id: &LoopId) -> Result<Self> {
        let scene = Scene::new(project)?;
        let controller = Controller::new(&scene, id)?;
        let mut remarks = controller.remarks.clone();
        let mut process = Network::new(&scene).process(&controller, 0, &mut remarks)?;
        let reduced = Reduced::new(&process, &controller.law);
        if !(0..=1).contains(&reduced.integrators) || !reduced.gain.is_normal() {
            refuse!(
                "The process of {id} integrates more than once or has no gain at rest, so the tuning rules do not apply."
            );
        }
        process.gain *= reduced.gain.signum();
        report_overrides(&scene, &controller, &mut remarks);

        let registers = controller.registers.all();
        let control_data = Words::new(&scene, &controller.id).map(|words| ControlData {
            derivative: words.derivative,
            cpu: scene.simulation.context().devices.cpu,
            place: words.devices.map(|(start, _, index)| (start, index)),
            words: words
                .all()
                .iter()
                .map(|(address, field)| (field.name, scene.at(address)))
                .collect(),
        });
        Ok(Self {
            current: registers
                .map(|register| register.setting(scene.at(&register.address)))
                .collect(),
            spectrum: Spectrum::new(&process, controller.law.period),
            needs_direct: reduced.gain < 0.0,
            controller,
            process,
            control_data,
            remarks,
        })
    }

    /// The constants that the controller has now.
    pub fn current(&self) -> Tuning {
        let (mut law, mut remarks) = (self.controller.law, self.remarks.clone());
        if self.controller.is_direct != self.needs_direct {
            law.pid.gain = -law.pid.gain;
            remarks.warn("The action is the wrong way round for this plant.");
        }
        self.assess(&law, self.current.clone(), remarks)
    }

    /// The constants of a rule, rounded and limited as the controller stores them.
    ///
    /// Without `derivative`, or on an instruction that has none, the result is a PI.
    pub fn tune(&self, rule: Rule, derivative: bool) -> Result<Tuning> {
        let Controller { law, registers, .. } = &self.controller;
        let mut remarks = self.remarks.clone();
        let bounds = registers.bounds(derivative);
        let mut wanted = design(rule, &self.process, &self.spectrum, law, &bounds, &mut remarks)?;
        if !(wanted.gain.is_normal() && wanted.ti.is_normal() && wanted.td.is_finite()) {
            refuse!("The rule gives no finite constants for this loop.");
        }
        if let Rule::Optimal(ms) = rule {
            wanted = self.rounded_within(wanted, ms);
        }
        let (settings, pid) = registers.store(wanted, self.needs_direct, &mut remarks);
        if self.controller.is_direct != self.needs_direct {
            remarks
                .warn("The action changes: the present one is the wrong way round for this plant.");
        }
        Ok(self.assess(&law.with(pid), settings, remarks))
    }

    /// Rounding must not carry the loop past the peak sensitivity that was asked for.
    fn rounded_within(&self, wanted: Pid, ms: f64) -> Pid {
        let Controller { law, registers, .. } = &self.controller;
        let stored = |pid| registers.store(pid, false, &mut Remarks::default()).1;
        let lower = |pid: &Pid| {
            Some(stored(Pid { gain: registers.gain_below(pid.gain).max(1e-12), ..*pid }))
        };
        let is_within = |pid: &Pid| {
            self.spectrum.margins(&law.with(*pid)).is_some_and(|margins| margins.ms <= ms)
        };
        std::iter::successors(Some(stored(wanted)), lower)
            .take(10)
            .find(is_within)
            .unwrap_or(wanted)
    }

    fn assess(&self, law: &Law, settings: Vec<Setting>, mut remarks: Remarks) -> Tuning {
        let margins = self.spectrum.margins(law);
        match margins {
            None => remarks.warn("With these constants the loop is unstable."),
            Some(Margins { ms, .. }) if ms > FRAGILE => remarks.warn(format!(
                "A peak sensitivity of {} leaves little room for error in the model.",
                brief(ms)
            )),
            Some(_) => {}
        }
        let Pid { gain, td, .. } = law.pid;
        let kick = gain * (1.0 - law.smoothing) * td / (law.period + law.derivative_lag * td);
        if self.control_data.is_some() && kick > NOISY {
            remarks.warn(format!(
                "One count of PV moves MV by {kick:.0} counts through the derivative. \
                 Lengthen TS, raise ALPHA or use a PI."
            ));
        }
        let answer = |upset| {
            let mut transient = transient(&self.process, law, margins?.crossover, upset);
            // The analysis made the gain of the plant positive.
            let reversed = if upset == Upset::Load { &mut transient.pv } else { &mut transient.mv };
            reversed.iter_mut().filter(|_| self.needs_direct).for_each(|value| *value = -*value);
            Some(transient)
        };
        let (load, set_point) = (answer(Upset::Load), answer(Upset::SetPoint));
        Tuning { settings, margins, load, set_point, bode: self.spectrum.bode(law), remarks }
    }

    /// A cautious time for [`Rule::Lambda`]: the lag of the process, or three dead times if longer.
    pub fn usual_lambda(&self) -> f64 {
        let plant = Reduced::new(&self.process, &self.controller.law).simple(false);
        let lag = if plant.lag.is_finite() { plant.lag } else { 0.0 };
        significant(lag.max(3.0 * plant.dead_time), 3)
    }

    /// What the instruction's law is, in a few words.
    pub fn form(&self) -> String {
        let form = match self.controller.law.form {
            Form::Ideal => "ideal form",
            Form::IntegralOnError => "ideal form with P and D on PV",
            Form::Series { .. } => "series form",
            Form::Blend => "PI on the summed deviation",
        };
        let period = significant(self.controller.law.period, 6);
        format!("{}, {form}, sampled every {period} s", self.controller.type_name)
    }

    /// The addresses of the set point, PV and MV, each with the factor that gives the law's units.
    pub fn signals(&self) -> [(&str, f64); 3] {
        let Controller { set_points, pv, outputs, .. } = &self.controller;
        [
            (&set_points[0].address, set_points[0].gain),
            (&pv.address, pv.gain),
            (&outputs[0].address, outputs[0].gain.recip()),
        ]
    }

    /// For a MELSEC loop, the program that stores its control data with `tuning` in them.
    ///
    /// A loop block has no devices of its own, so its data go to `start`, or else to D500.
    pub fn mov_list(&self, tuning: &Tuning, start: Option<&str>) -> Option<Result<String>> {
        let data = self.control_data.as_ref()?;
        let value = |name: &str| {
            let tuned = tuning
                .settings
                .iter()
                .find(|setting| setting.name == name)
                .map(|setting| setting.value);
            tuned
                .or_else(|| data.words.iter().find(|word| word.0 == name).map(|word| word.1))
                .filter(|value| value.is_finite())
        };
        if let Some((start, index)) = data.place {
            // The other loops' data, and the count of loops, stay as they are.
            let offsets =
                data.derivative.control_length(index)..data.derivative.control_length(index + 1);
            let line = |offset| {
                let name = data.derivative.control_word(offset).field.name;
                format!("MOV K{} {} ; {name}\n", value(name).unwrap_or(0.0), start.offset(offset))
            };
            let moves: String = offsets.map(line).collect();
            return Some(Ok(format!("{moves}{}PIDINIT {start}\n", data.derivative.prefix())));
        }
        let start =
            start.map_or(Some(Device::new(Area::D, 500)), |name| Device::parse(name.trim()));
        let start =
            start.ok_or_else(|| Error::new("The first device must be a name such as D500."));
        Some(start.and_then(|start| {
            data.derivative.mov_list(start, data.cpu, value).map_err(Error::from_cause)
        }))
    }
}

/// A starting value has no lasting effect on a register that a wire or an event sets.
fn report_overrides(scene: &Scene, controller: &Controller, remarks: &mut Remarks) {
    let addresses: Vec<&str> =
        controller.registers.all().map(|register| &*register.address).collect();
    for address in addresses.iter().filter(|address| scene.source(address).is_some()) {
        remarks.warn(format!("{address} is wired, so it will not keep a new value."));
    }
    let mut unseen = addresses;
    for event in &scene.project.events {
        for (address, _) in event.set.iter() {
            let address = canonical(scene.project, address);
            if let Some(index) = unseen.iter().position(|register| *register == address) {
                unseen.swap_remove(index);
                remarks.warn(format!(
                    "An event at {} s sets {address}, over any new starting value.",
                    event.t
                ));
            }
        }
    }
}

//! Constants as a controller stores them.

use loopwright_blocks::{Field, Kind};
use loopwright_sim::format_number;

use crate::Remarks;
use crate::linear::{Bounds, Pid};
use crate::scene::Scene;
use loopwright_fit::figures::{brief, significant};

/// A change by rounding or limiting above this share is worth a warning.
const NOTICEABLE: f64 = 0.02;

/// A value to type into a controller.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Setting {
    /// Where it goes: `tic.KP`, `D504`.
    pub address: String,
    /// The manual's symbol.
    pub name: &'static str,
    /// The value, in the register's own units.
    pub value: f64,
    /// What that value means: `40 s`, `reverse`.
    pub meaning: String,
}

#[derive(Clone, Debug)]
pub(crate) struct Register {
    pub address: String,
    pub field: &'static Field,
    /// What the law gets for one engineering unit of the register.
    pub factor: f64,
}

/// A register, and its values for reverse and for direct action.
#[derive(Clone, Debug)]
pub(crate) struct Action {
    pub register: Register,
    pub values: [f64; 2],
}

#[derive(Clone, Debug)]
pub(crate) struct Registers {
    pub action: Action,
    pub gain: Register,
    pub ti: Register,
    /// `None` if the instruction has no derivative, or has it switched off.
    pub td: Option<Register>,
    /// A second set of gain, integral time and derivative time, which is kept equal to the first.
    pub twins: Option<[Register; 3]>,
}

impl Register {
    pub fn new(scene: &Scene, id: &str, name: &str) -> Self {
        static UNKNOWN: Field = Field::new("?");
        let field = scene.project.port(id, name).map_or(&UNKNOWN, |port| port.field);
        Self { address: format!("{id}.{name}"), field, factor: 1.0 }
    }

    pub fn times(self, factor: f64) -> Self {
        Self { factor, ..self }
    }

    fn is_band(&self) -> bool {
        self.field.name.starts_with("PB")
    }

    fn is_integral_time(&self) -> bool {
        matches!(self.field.name, "I" | "TI" | "TI_D")
    }

    /// The value that switches the integral off.
    fn without_integral(&self) -> f64 {
        if self.field.infinite_above.is_some() { self.field.max } else { 0.0 }
    }

    fn highest(&self) -> f64 {
        self.field.infinite_above.map_or(self.field.max, f64::from)
    }

    fn decode(&self, stored: f64) -> f64 {
        if self.is_integral_time() && (stored == 0.0 || stored > self.highest()) {
            f64::INFINITY
        } else if self.is_band() {
            100.0 / stored * self.factor
        } else {
            stored * self.field.scale * self.factor
        }
    }

    pub fn read(&self, scene: &Scene) -> f64 {
        self.decode(scene.at(&self.address))
    }

    /// The least and the most that the law can get, short of switching a term off.
    fn reach(&self) -> [f64; 2] {
        let [a, b] =
            [self.field.min.max(self.least_step()), self.highest()].map(|end| self.decode(end));
        [a.min(b), a.max(b)]
    }

    fn least_step(&self) -> f64 {
        match self.field.kind {
            Kind::Word => 1.0,
            _ if self.is_integral_time() => 0.01,
            _ => 1e-9,
        }
    }

    /// The nearest value that the register holds.
    fn encode(&self, wanted: f64, remarks: &mut Remarks) -> f64 {
        if wanted == f64::INFINITY {
            return self.without_integral();
        } else if wanted == 0.0 && !self.is_band() {
            return self.field.min.max(0.0);
        }
        let exact = if self.is_band() {
            100.0 * self.factor / wanted
        } else {
            wanted / self.field.scale / self.factor
        };
        let rounded =
            if self.field.kind == Kind::Word { libm::round(exact) } else { significant(exact, 4) };
        let lowest = if self.is_integral_time() { self.least_step() } else { 0.0 };
        let stored = rounded.max(self.field.min).max(lowest).min(self.highest());
        if (stored - exact).abs() > NOTICEABLE * exact {
            let how = if stored == rounded { "rounded" } else { "limited" };
            remarks.warn(format!(
                "{} should be {}, but is {how} to {stored}.",
                self.field.name,
                brief(exact)
            ));
        }
        stored
    }

    pub fn setting(&self, stored: f64) -> Setting {
        let field = self.field;
        let value = format_number(field.kind, stored).parse().unwrap_or(stored);
        let choice = field.choices.iter().find(|choice| f64::from(choice.1) == value);
        let meaning = match choice {
            Some((name, _)) => name.to_lowercase(),
            None if self.decode(value) == f64::INFINITY => "no integral action".into(),
            None if self.is_band() => {
                format!("{value} %, a gain of {}", significant(100.0 / value, 4))
            }
            None if field.unit.is_empty() => {
                format!("a gain of {}", significant(value * field.scale, 6))
            }
            None => format!("{} {}", significant(value * field.scale, 6), field.unit),
        };
        Setting { address: self.address.clone(), name: field.name, value, meaning }
    }
}

impl Registers {
    fn constants(&self) -> impl Iterator<Item = &Register> {
        [&self.gain, &self.ti].into_iter().chain(&self.td)
    }

    pub fn all(&self) -> impl Iterator<Item = &Register> {
        let twins = self.twins.iter().flatten();
        std::iter::once(&self.action.register).chain(self.constants()).chain(twins)
    }

    /// The constants that answer a disturbance.
    pub fn read(&self, scene: &Scene) -> Pid {
        let own = Pid {
            gain: self.gain.read(scene),
            ti: self.ti.read(scene),
            td: self.td.as_ref().map_or(0.0, |td| td.read(scene)),
        };
        match &self.twins {
            Some([gain, ti, td]) => {
                let ti = if own.ti.is_finite() { ti.read(scene) } else { own.ti };
                Pid { gain: gain.read(scene), ti, td: td.read(scene) }
            }
            None => own,
        }
    }

    pub fn is_direct(&self, scene: &Scene) -> bool {
        scene.at(&self.action.register.address) == self.action.values[1]
    }

    pub fn bounds(&self, derivative: bool) -> Bounds {
        let td = self.td.as_ref().filter(|_| derivative).map_or(0.0, |td| td.reach()[1]);
        let mut ti = self.ti.reach();
        if let Some([_, twin, _]) = &self.twins {
            ti[0] = ti[0].max(twin.reach()[0]);
        }
        Bounds { gain: self.gain.reach(), ti, td }
    }

    /// The settings for `wanted`, and the constants that they really give.
    pub fn store(
        &self,
        wanted: Pid,
        is_direct: bool,
        remarks: &mut Remarks,
    ) -> (Vec<Setting>, Pid) {
        let mut settings =
            vec![self.action.register.setting(self.action.values[usize::from(is_direct)])];
        let mut given = [0.0; 3];
        let twins = self.twins.iter().flatten().zip(0..);
        for (register, index) in self.constants().zip(0..).chain(twins) {
            let stored = register.encode([wanted.gain, wanted.ti, wanted.td][index], remarks);
            given[index] = register.decode(stored);
            settings.push(register.setting(stored));
        }
        let [gain, ti, td] = given;
        (settings, Pid { gain, ti, td })
    }

    /// The next lower gain that can be stored.
    pub fn gain_below(&self, gain: f64) -> f64 {
        if self.gain.field.kind == Kind::Word { gain - self.gain.field.scale } else { gain * 0.999 }
    }
}

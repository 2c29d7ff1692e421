//! Setting up a Q4AR controller, with the instructions that belong before and after it.

use loopwright_blocks::q4ar::{alarm, mode};
use loopwright_sim::{Project, Wire};

use super::Q4ar;
use crate::LoopId;
use crate::controller::Range;
use crate::scene::{Scene, owner};
use crate::setup::{Ends, Fitting, Pins, ScalerType, Work, is_field};
use loopwright_fit::figures::significant;
use loopwright_fit::{Result, refuse};

const INPUT: &str = "q4ar/S.IN";
const ALARMS: &str = "q4ar/S.PHPL";
const OUTPUT: &str = "q4ar/S.OUT1";
const POSITION: &str = "q4ar/S.PIDP";
const SAMPLE_PI: &str = "q4ar/S.SPI";

const PORTS: [&str; 2] = ["E1", "BW"];
const RAW: Pins = &[("NMIN", 0.0), ("NMAX", 100.0)];
const CHECKED_RAW: Pins =
    &[("NMIN", 0.0), ("NMAX", 100.0), ("LL", -10.0), ("L", 0.0), ("H", 100.0), ("HH", 110.0)];
const SCALED: Pins = &[("EMIN", 0.0), ("EMAX", 100.0)];
/// The engineering range with the alarm limits at its ends, and an SV that lies within it.
const ENGINEERING: Pins = &[
    ("RL", 0.0),
    ("RH", 100.0),
    ("LL", 0.0),
    ("PL", 0.0),
    ("PH", 100.0),
    ("HH", 100.0),
    ("SV", 50.0),
];

/// The type and the tag of an instruction.
fn instruction<'a>(project: &'a Project, id: &LoopId) -> Result<(&'a str, &'a str)> {
    match project
        .block(&id.block)
        .and_then(|block| Some((&*block.type_name, block.tag.as_deref()?)))
    {
        Some(found) => Ok(found),
        None => refuse!("{id} has no loop tag."),
    }
}

fn is_on_off(type_name: &str) -> bool {
    matches!(type_name, "q4ar/S.ONF2" | "q4ar/S.ONF3")
}

/// The instructions that work on one loop tag.
struct Chain<'a> {
    work: &'a mut Work,
    tag: String,
}

impl Chain<'_> {
    fn find(&self, type_name: &str) -> Option<String> {
        let mut blocks = self.work.project.blocks.iter();
        let found =
            blocks.find(|it| it.type_name == type_name && it.tag.as_ref() == Some(&self.tag));
        found.map(|block| block.id.clone())
    }

    fn is_in_field(&self, address: &str) -> bool {
        self.work.project.block(owner(address)).is_some_and(is_field)
    }

    fn add(&mut self, wire: &Wire, stem: &str, type_name: &str, why: &str) -> String {
        let id = self.work.insert(wire, stem, type_name, PORTS);
        for block in self.work.project.blocks.iter_mut().filter(|block| block.id == id) {
            block.tag = Some(self.tag.clone());
        }
        let label = type_name.trim_start_matches("q4ar/");
        self.work.say(format!("Added the {label} {id} on the tag {}. {why}", self.tag));
        id
    }

    /// Makes the field's wires start at `to` in place of `from`.
    fn move_output(&mut self, from: &str, to: &str, why: &str) {
        for wire in self.work.wires_from(from) {
            if self.is_in_field(&wire.to) {
                self.work.connect(to, &wire.to);
                self.work.say(format!("Wired {} to {to} in place of {from}. {why}", wire.to));
            }
        }
    }

    fn complete_input(&mut self, controller: &str) {
        let head = self.find(INPUT).or(self.find(ALARMS)).unwrap_or(controller.to_owned());
        let (head, stored) = (format!("{head}.E1"), format!("{}.PV", self.tag));
        if self.work.wires_into(&head).is_empty()
            && let Some(wire) = self.work.cut(&stored).pop()
        {
            self.work.connect(&wire.from, &head);
            self.work.say(format!(
                "Wired {} to {head} in place of {stored}. The controller does not read the tag's PV.",
                wire.from
            ));
        }
        if self.find(INPUT).is_none()
            && let Some(wire) = self.work.wires_into(&head).pop()
            && self.is_in_field(&wire.from)
        {
            self.add(
                &wire,
                "in",
                INPUT,
                "It turns the measurement into the percent that the controller takes.",
            );
        }
        if self.find(ALARMS).is_none()
            && let Some(wire) = self.work.wires_into(&format!("{controller}.E1")).pop()
        {
            self.add(
                &wire,
                "phpl",
                ALARMS,
                "It stores PV in the tag, and watches the alarm limits.",
            );
        }
    }

    /// Gives the id of the instruction whose BW is MV.
    fn complete_velocity_output(&mut self, controller: &str) -> String {
        if let Some(output) = self.find(OUTPUT) {
            return output;
        }
        let result = format!("{controller}.BW");
        let mut wires = self.work.wires_from(&result);
        wires.extend(self.work.wires_from(&format!("{}.MV", self.tag)));
        let Some(first) = wires.first() else { return controller.to_owned() };
        let why = format!("{result} is only a change of MV, and S.OUT1 adds the changes up.");
        self.add(&Wire::new(&result, &first.to), "out", OUTPUT, &why)
    }
}

impl Fitting for Q4ar {
    fn complete(&self, work: &mut Work, id: &LoopId) -> Result<Vec<LoopId>> {
        let (type_name, tag) = instruction(&work.project, id)?;
        let (type_name, tag, own) = (type_name.to_owned(), tag.to_owned(), id.block.as_str());
        if work.project.port(own, "PN").is_none() {
            refuse!(
                "{id} multiplies a flow by a ratio. It does not compare PV with an SV, so it closes no loop."
            );
        }
        let mut chain = Chain { work, tag };
        chain.complete_input(own);
        let mut last = own.to_owned();
        if is_on_off(&type_name) {
            let why = "The contact gives 0 or 1, and BW gives the same in percent.";
            chain.move_output(&format!("{own}.BB1"), &format!("{own}.BW"), why);
        } else if type_name != POSITION {
            last = chain.complete_velocity_output(own);
        }
        let output = format!("{last}.BW");
        if last != own {
            chain.move_output(&format!("{own}.BW"), &output, "Only S.OUT1 gives the whole MV.");
        }
        chain.move_output(&format!("{}.MV", chain.tag), &output, "That output can be scaled.");
        Ok(vec![LoopId::new(own, None)])
    }

    fn ends(&self, scene: &Scene, id: &LoopId) -> Result<Ends> {
        let ((type_name, tag), own) = (instruction(scene.project, id)?, &id.block);
        let mut ends =
            Ends::new(format!("{own}.E1"), vec![format!("{own}.BW"), format!("{tag}.MV")]);
        if is_on_off(type_name) {
            ends.action = Some(format!("{own}.PN"));
        } else if type_name == POSITION {
            ends.mv_range = Some((own.clone(), RAW));
        } else {
            ends.first_mv = vec![format!("{tag}.MV"), format!("{tag}.MVP")];
        }
        Ok(ends)
    }

    /// The on/off controllers declare no mode.
    fn running(&self, scene: &Scene, id: &LoopId) -> Result<Vec<(String, f64)>> {
        let (type_name, tag) = instruction(scene.project, id)?;
        if !is_on_off(type_name) {
            return Ok(Vec::new());
        }
        let (modes, alarms) = (format!("{tag}.MODE"), format!("{tag}.ALM"));
        let (is_cascaded, raised) =
            (scene.at(&modes)? == f64::from(mode::CAS), scene.at(&alarms)? as u16);
        let automatic = (!is_cascaded).then_some((modes, f64::from(mode::AUT)));
        let started =
            (raised & alarm::SPA != 0).then_some((alarms, f64::from(raised & !alarm::SPA)));
        Ok(automatic.into_iter().chain(started).collect())
    }

    fn on_own_sv(&self, project: &Project, id: &LoopId) -> Vec<(String, f64)> {
        let automatic = |(_, tag)| (format!("{tag}.MODE"), f64::from(mode::AUT));
        Vec::from_iter(instruction(project, id).map(automatic))
    }

    fn sampling(&self, scene: &Scene, id: &LoopId, period: f64) -> Result<Vec<(String, f64)>> {
        let (type_name, tag) = instruction(scene.project, id)?;
        Ok(match type_name {
            SAMPLE_PI => {
                vec![(format!("{tag}.ST"), scene.project.scan), (format!("{tag}.STHT"), period)]
            }
            _ => vec![(format!("{tag}.CT"), period)],
        })
    }

    fn period(&self, scene: &Scene, id: &LoopId) -> Result<f64> {
        let (type_name, tag) = instruction(scene.project, id)?;
        let item = if type_name == SAMPLE_PI { "STHT" } else { "CT" };
        Ok(scene.at(&format!("{tag}.{item}"))?.max(scene.project.scan))
    }

    fn follow_range(&self, work: &mut Work, id: &LoopId, range: Range, is_new: bool) -> Result<()> {
        let tag = instruction(&work.project, id)?.1.to_owned();
        if is_new && work.scene()?.range(&tag, ["RL", "RH"])? != range {
            work.set_range(&tag, ENGINEERING, range);
            work.say(format!(
                "Set RL and RH of {tag} to {} and {}, so that SV and PV are in the units of the \
                 process. The alarm limits are at those ends.",
                significant(range.0, 6),
                significant(range.1, 6)
            ));
        }
        Ok(())
    }

    fn scalers(&self) -> &'static [ScalerType] {
        &[
            ScalerType { type_name: INPUT, ports: PORTS, input: CHECKED_RAW, output: SCALED },
            ScalerType { type_name: OUTPUT, ports: PORTS, input: &[], output: RAW },
        ]
    }

    fn passes(&self, type_name: &str) -> bool {
        type_name == ALARMS
    }
}

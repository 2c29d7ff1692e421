//! Adds a controller of any family to a project, with whatever scaling it needs.

use loopwright_sim::{BlockEntry, Event, Project, Settings, TableEntry, Value, Wire};

use super::{Portable, Terminals};
use crate::controller::Controller;
use crate::linear::Pid;
use crate::scene::Scene;
use crate::vendors::Family;
use crate::{LoopId, Remarks, Setting, targets, vendors};
use loopwright_fit::figures::{brief, significant};
use loopwright_fit::{Result, refuse};

pub(crate) struct Installed {
    pub family: &'static dyn Family,
    pub terminals: Terminals,
    pub settings: Vec<Setting>,
}

/// The instruction gets the id `id`. No other new block gets an id in use or among `reserved`.
pub(crate) fn install(
    project: &mut Project,
    id: &str,
    type_name: &str,
    portable: &Portable,
    reserved: &[&str],
    remarks: &mut Remarks,
) -> Result<Installed> {
    let Some(family) = vendors::convertible(type_name) else {
        refuse!("There is no conversion to {type_name}. The types are: {}.", targets().join(", "));
    };
    let old = [project.blocks.len(), project.tables.len()];
    let mut site = Site { project, id, portable, reserved, remarks };
    let (terminals, pid) = family.build(&mut site, type_name)?;
    let settings = site.store_constants(pid, old)?;
    Ok(Installed { family, terminals, settings })
}

/// Where a family builds its controller.
pub(crate) struct Site<'a> {
    pub project: &'a mut Project,
    id: &'a str,
    pub portable: &'a Portable,
    reserved: &'a [&'a str],
    pub remarks: &'a mut Remarks,
}

impl Site<'_> {
    /// The instruction's own id for an empty `role`; otherwise a free one made from it.
    fn fresh_id(&self, role: &str) -> String {
        if role.is_empty() {
            return self.id.to_owned();
        }
        let stem: String = self.id.chars().take(24).collect();
        let is_free = |id: &String| {
            self.project.block(id).is_none()
                && self.project.table(id).is_none()
                && !self.reserved.contains(&id.as_str())
        };
        let numbered = (2..).map(|number| format!("{stem}_{role}{number}"));
        std::iter::once(format!("{stem}_{role}")).chain(numbered).find(is_free).unwrap_or_default()
    }

    pub fn block(
        &mut self,
        role: &str,
        type_name: &str,
        tag: Option<&str>,
        set: &[(&str, f64)],
    ) -> String {
        let mut block = BlockEntry::new(self.fresh_id(role), type_name);
        (block.tag, block.set) = (tag.map(String::from), settings(set));
        let id = block.id.clone();
        self.project.blocks.push(block);
        id
    }

    pub fn table(
        &mut self,
        role: &str,
        type_name: &str,
        group: Option<i32>,
        set: &[(&str, f64)],
    ) -> String {
        let mut table = TableEntry::new(self.fresh_id(role), type_name);
        (table.group, table.set) = (group, settings(set));
        let id = table.id.clone();
        self.project.tables.push(table);
        id
    }

    pub fn wire(&mut self, from: impl Into<String>, to: impl Into<String>) {
        self.project.wires.push(Wire::new(from, to));
    }

    /// Limits a value to what the new controller takes, and says so.
    pub fn limited(&mut self, what: &str, value: f64, [low, high]: [f64; 2]) -> f64 {
        let held = value.clamp(low, high);
        if held != value {
            self.remarks
                .warn(format!("{what} should be {}, but is limited to {held}.", brief(value)));
        }
        held
    }

    /// Sets the mode, the set point and MV. To start from `mv` without a bump, a controller in
    /// velocity form stays in manual until `handover`.
    pub fn start(&mut self, terminals: &Terminals, mv: f64, handover: Option<f64>) {
        let Portable { start, is_set_point_wired, is_mode_wired, tracks_pv, .. } = *self.portable;
        let handover = handover.filter(|_| !start.is_manual && !is_mode_wired);
        let mode = |is_manual| {
            (terminals.mode.as_str(), Value::from(terminals.modes[usize::from(is_manual)]))
        };
        let set_point = (!is_set_point_wired).then(|| {
            (terminals.set_point.address.as_str(), terminals.set_point.value(start.set_point))
        });
        let manual_mv = (terminals.manual_mv.address.as_str(), terminals.manual_mv.value(mv));
        let values = [mode(start.is_manual || handover.is_some()), manual_mv];
        for (address, value) in values.into_iter().chain(set_point.clone()) {
            self.project.set_start(address, value);
        }
        if let Some(time) = handover.map(|time| significant(time, 9)) {
            let set = [mode(false)].into_iter().chain(set_point.filter(|_| tracks_pv));
            self.project.events.push(Event::new(time, set.collect()));
            self.remarks.note(format!(
                "It starts in manual at the same MV. An event at {time} s makes it automatic."
            ));
        }
    }

    /// The registers know their own units and limits, once the controller exists.
    /// The rest of the project, which is the first so many blocks and tables, is not whole yet.
    fn store_constants(&mut self, pid: Pid, [blocks, tables]: [usize; 2]) -> Result<Vec<Setting>> {
        let mut alone = self.project.clone();
        alone.blocks.drain(..blocks);
        alone.tables.drain(..tables);
        alone.set.retain(|address, _| !address.contains('.'));
        alone.trend.clear();
        let scene = Scene::new(&alone)?;
        let registers =
            Controller::new(&alone, &scene.simulation, &LoopId::new(self.id, None))?.registers;
        let (settings, _) = registers.store(pid, self.portable.is_direct, self.remarks);
        for setting in &settings {
            self.project.set_start(&setting.address, setting.value.into());
        }
        Ok(settings)
    }
}

fn settings(values: &[(&str, f64)]) -> Settings {
    values.iter().map(|&(name, value)| (name, significant(value, 7))).collect()
}

//! Setting up PID_A, Ra_PID, UP_PID and the two loops of PID_CAS.

use loopwright_sim::Project;

use super::{Dmc50, group};
use crate::LoopId;
use crate::controller::{Controller, Range};
use crate::scene::Scene;
use crate::setup::{Ends, Fitting, Pins, ScalerType, Work};
use loopwright_fit::figures::significant;
use loopwright_fit::{Result, refuse};

pub(crate) const SCALER: ScalerType = ScalerType {
    type_name: "dmc50/SCAL_CNV",
    ports: ["IN", "OUT"],
    input: &[("IN_L", 0.0), ("IN_H", 100.0)],
    output: &[("OUT_L", 0.0), ("OUT_H", 100.0)],
};
const SLAVE: &str = "slave";
const MASTER: &str = "master";

impl Fitting for Dmc50 {
    fn complete(&self, work: &mut Work, id: &LoopId) -> Result<Vec<LoopId>> {
        let loops = LoopId::of_block(&work.scene()?.simulation, &id.block);
        let [master, slave] = ["M_PV", "S_PV"].map(|pin| format!("{}.{pin}", id.block));
        if work.wires_into(&slave).is_empty()
            && let Some(wire) = work.wires_into(&master).pop()
        {
            work.connect(&wire.from, &slave);
            work.say(format!(
                "Wired {} to {slave} too, because the slave needs a measurement. A cascade does \
                 better if a quicker measurement, such as a flow, goes there.",
                wire.from
            ));
        }
        Ok(loops)
    }

    fn ends(&self, scene: &Scene, id: &LoopId) -> Result<Ends> {
        let input = Controller::new(scene.project, &scene.simulation, id)?.pv.address;
        let Some(options) = group(scene, &id.block, "PARA") else {
            refuse!("{id} has no group of options.");
        };
        let (range, first_mv): (Pins, &[&str]) = match id.part.as_deref() {
            Some(SLAVE) => (&[("S_PV_MIN", 0.0), ("S_PV_MAX", 100.0)], &["S_MV_INIT"]),
            Some(MASTER) => (&[("M_PV_MIN", 0.0), ("M_PV_MAX", 100.0)], &[]),
            _ => (&[("PV_MIN", 0.0), ("PV_MAX", 100.0)], &["MV_INIT"]),
        };
        Ok(Ends {
            pv_range: Some((options.to_owned(), range)),
            first_mv: first_mv.iter().map(|item| format!("{options}.{item}")).collect(),
            ..Ends::new(input, vec![format!("{}.MV", id.block)])
        })
    }

    /// A slave without a master runs on its local set point.
    fn running(&self, scene: &Scene, id: &LoopId) -> Result<Vec<(String, f64)>> {
        let has_master = scene.source(&format!("{}.M_PV", id.block)).is_some();
        Ok(if has_master { Vec::new() } else { self.on_own_sv(scene.project, id) })
    }

    fn on_own_sv(&self, _: &Project, id: &LoopId) -> Vec<(String, f64)> {
        let is_slave = id.part.as_deref() == Some(SLAVE);
        Vec::from_iter(is_slave.then(|| (format!("{}.LOCAL", id.block), 1.0)))
    }

    fn sampling(&self, _: &Scene, _: &LoopId, _: f64) -> Result<Vec<(String, f64)>> {
        Ok(Vec::new())
    }

    /// The master's output must ask for what the slave can measure.
    fn follow_range(&self, work: &mut Work, id: &LoopId, _: Range, is_new: bool) -> Result<()> {
        let block = &id.block;
        if id.part.as_deref() != Some(SLAVE) || work.wires_into(&format!("{block}.M_PV")).is_empty()
        {
            return Ok(());
        }
        let scene = work.scene()?;
        let range = Controller::new(&work.project, &scene.simulation, id)?.pv.range;
        let remote = scene.range(block, ["RSP_L", "RSP_H"])?;
        if remote != range && (is_new || remote == Range::PERCENT) {
            work.set_range(block, &[("RSP_L", 0.0), ("RSP_H", 100.0)], range);
            work.say(format!(
                "Set RSP_L and RSP_H of {block} to {} and {}, so that the master can ask for the \
                 slave's whole range.",
                significant(range.0, 6),
                significant(range.1, 6)
            ));
        }
        Ok(())
    }

    fn scalers(&self) -> &'static [ScalerType] {
        &[SCALER]
    }

    fn passes(&self, type_name: &str) -> bool {
        matches!(type_name, "dmc50/SEL" | "dmc50/MOVE" | "dmc50/REAL" | "dmc50/ANA")
    }
}

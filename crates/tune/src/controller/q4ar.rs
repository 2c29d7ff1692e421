//! The Q4AR's PID instructions, each with its loop tag and its output instruction.

use loopwright_sim::BlockEntry;

use super::{Action, Controller, LoopId, Register, Registers, Tap};
use crate::Remarks;
use crate::linear::{Form, Law};
use crate::scene::Scene;
use loopwright_fit::{Result, refuse};

/// The instruction that turns a controller's result into MV. S.PIDP does so itself.
pub(crate) fn output_stage<'a>(scene: &Scene<'a>, block: &'a BlockEntry) -> Result<&'a BlockEntry> {
    if block.type_name == "q4ar/S.PIDP" {
        return Ok(block);
    }
    let result = format!("{}.BW", block.id);
    let is_output =
        |block: &&BlockEntry| matches!(&*block.type_name, "q4ar/S.OUT1" | "q4ar/S.OUT2");
    match scene.sinks(&result).filter_map(|input| scene.block_at(input)).find(is_output) {
        Some(output) => Ok(output),
        None => refuse!("{result} is a change of MV. Wire it to an S.OUT1 that adds it up."),
    }
}

/// Seconds between samples, and what one second of I or D is really worth at that pace.
fn pace(scene: &Scene, block: &BlockEntry, tag: &str, remarks: &mut Remarks) -> Result<[f64; 2]> {
    let scan = scene.project.scan;
    if block.type_name != "q4ar/S.SPI" {
        let control_time = scene.of(tag, "CT");
        if control_time <= 0.0 {
            refuse!(
                "{tag}.CT is 0, so the instruction has no integral action. Set the control time."
            );
        }
        let period = libm::round(control_time / scan + 1e-6).max(1.0) * scan;
        if (period / control_time - 1.0).abs() > 0.01 {
            remarks.note("CT is no multiple of the scan. I and D make up for the difference.");
        }
        return Ok([period, period / control_time]);
    }
    let [operating, cycle] =
        ["ST", "STHT"].map(|name| libm::floor(scene.of(tag, name) / scan + 1e-4));
    if operating < 1.0 || cycle < 1.0 {
        refuse!("{tag}.ST and {tag}.STHT must each be a scan or more, or S.SPI never operates.");
    }
    if operating >= cycle {
        return Ok([scan, 1.0]);
    }
    if operating > 1.0 {
        remarks.warn(
            "S.SPI is analysed as if all of its operation time fell on one scan. \
             That holds while ST is short beside the response of the process.",
        );
    }
    Ok([cycle * scan, cycle / operating])
}

pub(super) fn controller<'a>(
    scene: &Scene<'a>,
    block: &'a BlockEntry,
    id: LoopId,
) -> Result<Controller> {
    let (name, tag) = (block.id.as_str(), block.tag.as_deref().unwrap_or_default());
    let output = output_stage(scene, block)?;
    let mut remarks = Remarks::default();
    let [period, time_factor] = pace(scene, block, tag, &mut remarks)?;
    let (form, gain_factor) = match block.type_name.as_str() {
        "q4ar/S.IPD" => (Form::IntegralOnError, 1.0),
        // Once a control time, it adds the deviation times one scan.
        "q4ar/S.BPI" => (Form::Blend, scene.project.scan / period),
        _ => (Form::Ideal, 1.0),
    };
    let derivative_gain = scene.of(name, "MTD");
    if derivative_gain == 0.0 {
        remarks.note("MTD is 0, which switches the derivative off.");
    }
    if scene.of(tag, "GW") > 0.0 && scene.of(tag, "GG") != 1.0 {
        remarks
            .warn("The figures hold well outside the gap GW. Within it, the gain is GG times P.");
    }
    let registers = Registers {
        action: Action { register: Register::new(scene, name, "PN"), values: [0.0, 1.0] },
        gain: Register::new(scene, tag, "P").times(gain_factor),
        ti: Register::new(scene, tag, "I").times(time_factor),
        td: (derivative_gain > 0.0).then(|| Register::new(scene, tag, "D").times(time_factor)),
        twins: None,
    };
    let span = |id: &str, high, low| scene.of(id, high) - scene.of(id, low);
    let set_points =
        vec![Tap::new(tag, "SV", 100.0 / span(tag, "RH", "RL")), Tap::new(name, "E2", 1.0)];
    Ok(Controller {
        id,
        type_name: block.type_name.clone(),
        law: Law {
            form,
            pid: registers.read(scene),
            period,
            derivative_lag: if derivative_gain > 0.0 { 1.0 / derivative_gain } else { 0.0 },
            smoothing: 0.0,
        },
        is_direct: registers.is_direct(scene),
        pv: Tap::new(name, "E1", 1.0),
        side_inputs: set_points.iter().map(|tap| tap.address.clone()).collect(),
        set_points,
        outputs: vec![
            Tap::new(&output.id, "BW", span(&output.id, "NMAX", "NMIN") / 100.0),
            Tap::new(output.tag.as_deref().unwrap_or(tag), "MV", 1.0),
        ],
        writer: output.id.clone(),
        registers,
        remarks,
    })
}

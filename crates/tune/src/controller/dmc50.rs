//! The DMC50's series PIDs.

use loopwright_blocks::dmc50::{RA_PID_CONSTANTS, RaPidConstants};
use loopwright_sim::BlockEntry;

use super::{Action, Controller, LoopId, Register, Registers, Tap};
use crate::Remarks;
use crate::linear::{Form, Law};
use crate::scene::Scene;
use loopwright_fit::{Result, refuse};

const DERIVATIVE_LAG: f64 = 0.125;

/// How a block names the pins and the options of one loop.
struct Names {
    set_point: &'static str,
    pv: &'static str,
    constants: &'static str,
    prefix: &'static str,
    /// The loop's bit in the options that PID_CAS shares between its loops.
    bit: i32,
}

fn names(block: &BlockEntry, id: &LoopId) -> Names {
    let (set_point, pv, constants, prefix, bit) =
        match (block.type_name.as_str(), id.part.as_deref()) {
            (_, Some("master")) => ("M_SP", "M_PV", "M_PID", "M_", 1),
            (_, Some(_)) => ("S_RSP", "S_PV", "S_PID", "S_", 2),
            ("dmc50/UP_PID", _) => ("U_SP", "U_PV", "PID", "", 1),
            _ => ("SP", "PV", "PID", "", 1),
        };
    Names { set_point, pv, constants, prefix, bit }
}

pub(super) fn controller(scene: &Scene, block: &BlockEntry, id: LoopId) -> Result<Controller> {
    let (name, names) = (block.id.as_str(), names(block, &id));
    let table = |pin| match scene.group(name, pin) {
        Some(table) => Ok(table),
        None => {
            refuse!("{name}.{pin} selects group {}, which the project lacks.", scene.of(name, pin))
        }
    };
    let (options, constants) = (table("PARA")?, table(names.constants)?);
    let option = |symbol| scene.of(options, &format!("{}{symbol}", names.prefix));
    let constant = |symbol| Register::new(scene, constants, symbol);

    let is_rational = block.type_name == "dmc50/Ra_PID";
    let tables = &scene.simulation.context().tables;
    let group = scene.of(name, names.constants) as i32;
    let (derivative_lag, caution) = match tables.group::<RaPidConstants>(&RA_PID_CONSTANTS, group) {
        Some(constants) if is_rational => (constants.delta_d.into(), constants.caution()),
        _ => (DERIVATIVE_LAG, 1.0),
    };

    let action = scene.of(options, "ACTION") as i32;
    let has_twins = scene.of(options, "TWO_DOF") as i32 & names.bit != 0;
    let registers = Registers {
        action: Action {
            register: Register::new(scene, options, "ACTION"),
            values: [action & !names.bit, action | names.bit].map(f64::from),
        },
        gain: constant("PB").times(caution.recip()),
        ti: constant("TI").times(caution),
        td: Some(constant("TD")),
        twins: has_twins.then(|| ["PB_D", "TI_D", "TD_D"].map(constant)),
    };

    let mut remarks = Remarks::default();
    if has_twins {
        remarks.note("Two degrees of freedom are on. Both sets of constants get the same values.");
    }
    if option("DEAD_BAND") > 0.0 {
        remarks.note("The figures hold outside the dead band.");
    }
    if scene.source(&format!("{name}.{}", names.constants)).is_some() {
        remarks.warn(format!(
            "A wire selects the constants. Only {constants}, used at the start, is tuned."
        ));
    }
    if is_rational && scene.of(options, "METHOD") != 1.0 && scene.of(constants, "JF_RAMP") > 0.0 {
        remarks.note("The figures leave out Just-FiTTER.");
    }
    if option("SMART") > 0.0 || scene.of(constants, "SP_FILTER") > 0.0 {
        remarks.note("The figures for a set point leave out its filter or brake.");
    }
    let is_master = id.part.as_deref() == Some("master");
    if is_master && scene.of(name, "LOCAL") == 1.0 {
        remarks.note("The master acts only once LOCAL is off.");
    }

    let percent = 100.0 / (option("PV_MAX") - option("PV_MIN"));
    let remote_span = scene.of(name, "RSP_H") - scene.of(name, "RSP_L");
    let mut side_inputs = vec![format!("{name}.{}", names.set_point)];
    if block.type_name == "dmc50/UP_PID" && scene.of(options, "METHOD") != 2.0 {
        side_inputs.push(format!("{name}.S_PV"));
    }
    Ok(Controller {
        type_name: block.type_name.clone(),
        law: Law {
            form: Form::Series {
                kicks: option("SP_INIT") == 2.0 || id.part.as_deref() == Some("slave"),
            },
            pid: registers.read(scene),
            period: scene.simulation.context().cycle().as_secs_f64().max(scene.project.scan),
            derivative_lag,
            smoothing: 0.0,
        },
        is_direct: registers.is_direct(scene),
        pv: Tap::new(name, names.pv, percent),
        set_points: vec![Tap::new(name, names.set_point, percent)],
        outputs: vec![match is_master {
            true => Tap::new(name, "S_RSP", remote_span / 100.0),
            false => Tap::new(name, "MV", 1.0),
        }],
        writer: block.id.clone(),
        id,
        side_inputs,
        registers,
        remarks,
    })
}

//! What does not carry over.

use loopwright_blocks::Role;
use loopwright_sim::{Port, Shape, catalogue};

use super::source::Source;
use crate::Remarks;
use crate::controller::{Controller, Words};
use crate::scene::Scene;
use loopwright_fit::figures::{brief, significant};

/// The settings that a conversion carries, or reports in its own words.
const CARRIED: [&str; 46] = [
    "ACTION", "TS", "KP", "TI", "TD", "KD", "ALPHA", "MVLL", "MVHL", "S", "PULSE", "PN", "MTD",
    "CT", "P", "I", "D", "MODE", "ALM", "INH", "SV", "PV", "MV", "MVP", "DV", "MH", "ML", "DML",
    "RH", "RL", "NMAX", "NMIN", "EMAX", "EMIN", "PB", "OL", "OH", "MR", "PV_MIN", "PV_MAX",
    "MV_INIT", "MV_RATE", "PB_D", "TI_D", "TD_D", "SVPTN",
];

pub(super) fn list(
    scene: &Scene,
    old: &Controller,
    source: &Source,
    to: &str,
    remarks: &mut Remarks,
) {
    let family = |type_name: &str| {
        ["melsec", "q4ar", "dmc50"].into_iter().find(|family| type_name.starts_with(family))
    };
    let (from, into) = (family(&old.type_name), family(to));
    let (portable, law) = (&source.portable, source.portable.law);
    let (_, lag) = portable.ideal();

    if law.pid.td > 0.0 {
        if from == Some("dmc50") {
            remarks.warn(
                "The derivative now acts on PV alone, so it no longer answers a moving set point.",
            );
        } else if into == Some("dmc50") {
            remarks.warn(
                "The derivative now acts on the error, so it also answers a moving set point.",
            );
            remarks.warn(format!(
                "The derivative's lag was {} s. In PID_A it is always TD / 8.",
                brief(lag)
            ));
        }
        if lag > 0.0 && to.starts_with("melsec/PID") {
            remarks.warn(format!(
                "PIDCONT's derivative is complete: the lag of {} s is lost, so it passes on {} times the noise. \
                 S.PIDCONT keeps the lag.",
                brief(lag),
                brief(1.0 + lag / law.period)
            ));
        }
    }
    if into == Some("dmc50") {
        if law.period > 1.5 * scene.project.scan {
            let period = significant(law.period, 6);
            remarks.warn(format!(
                "PID_A runs every cycle, where the old controller sampled every {period} s."
            ));
        }
        if law.smoothing > 0.0 {
            remarks.warn(format!(
                "PID_A has no PV filter. The lag of {} s is lost.",
                brief(law.filter_lag())
            ));
        }
    }
    if into == Some("melsec") && from != into {
        remarks.warn("SV, PV and MV become whole counts, 2000 to the range.");
        if portable.mv_rate.is_some() {
            remarks.warn("The limit on the rate of MV is lost: DMVL only raises an alarm.");
        }
        if portable.bias() < -0.05 && !portable.start.is_manual {
            remarks.warn("The first sample in automatic now jumps by the proportional action.");
        }
    }
    if from != into {
        remarks.warn(format!(
            "At a limit of MV the responses differ: the old controller {}, and the new one {}.",
            at_a_limit(from),
            at_a_limit(into)
        ));
    }
    if portable.tracks_pv && from != into && !portable.is_set_point_wired {
        remarks.warn("In manual, the set point no longer follows PV.");
    }
    if from == Some("q4ar") {
        remarks.warn("The alarms, the sensor check and all modes but MAN and AUT are lost.");
    }
    if old.registers.twins.is_some() {
        remarks.warn(
            "Of the two degrees of freedom, only the constants for disturbances are carried over.",
        );
    }
    let lost = lost_settings(scene, old, source);
    if !lost.is_empty() {
        remarks.warn(format!("These settings are not carried over: {}.", lost.join(", ")));
    }
}

fn at_a_limit(family: Option<&str>) -> &'static str {
    match family {
        Some("melsec") => "drops whatever exceeds it",
        Some("q4ar") => "lets the excess run down over the integral time",
        _ => "holds its integral",
    }
}

/// Every other parameter that is not at its standard value.
fn lost_settings(scene: &Scene, old: &Controller, source: &Source) -> Vec<String> {
    let mut settings = Words::new(scene, &old.id).map_or(Vec::new(), |words| words.all());
    let mut add = |id: &str, ports: Vec<Port>| {
        settings
            .extend(ports.into_iter().map(|port| (format!("{id}.{}", port.name()), port.field)));
    };
    for block in source.parts.iter().filter_map(|id| scene.project.block(id)) {
        if !block.type_name.starts_with("melsec/") {
            add(&block.id, Shape::of(block).map_or(Vec::new(), |shape| shape.ports().collect()));
        }
    }
    for table in source.tables.iter().filter_map(|id| scene.project.table(id)) {
        add(&table.id, catalogue::table_type(&table.type_name).map_or(Vec::new(), Port::of_table));
    }
    // A block or a tag keeps its working values among its parameters, so ask a project that has not run.
    let unrun = loopwright_sim::Simulation::lenient(scene.project).0;
    let lost = settings.into_iter().filter_map(|(address, field)| {
        let value = unrun.number(&unrun.probe(&address).ok()?);
        let follows_limit =
            matches!(field.name, "IL" | "IH") && source.portable.mv_limits.contains(&value);
        let is_lost = field.role == Role::Param && !CARRIED.contains(&field.name) && !follows_limit;
        (is_lost && value as f32 != field.default as f32 && field.name != "WORK")
            .then(|| format!("{address} = {}", significant(value, 6)))
    });
    lost.collect()
}

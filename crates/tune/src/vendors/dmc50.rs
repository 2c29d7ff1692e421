//! The DMC50's PID_A with its parameter tables.

mod setup;

pub(super) use setup::SCALER;

use super::Family;
use crate::Remarks;
use crate::controller::{Controller, Range};
use crate::convert::{Change, Reading, Site, Terminal, Terminals};
use crate::linear::Pid;
use crate::scene::Scene;
use loopwright_fit::Result;
use loopwright_fit::figures::{brief, significant};

/// The settings that a conversion carries, or reports in its own words.
const CARRIED: [&str; 14] = [
    "ACTION", "PB", "TI", "TD", "OL", "OH", "MR", "PV_MIN", "PV_MAX", "MV_INIT", "MV_RATE", "PB_D",
    "TI_D", "TD_D",
];

pub(super) const FAMILY: &dyn Family = &Dmc50;

struct Dmc50;

impl Family for Dmc50 {
    fn prefix(&self) -> &'static str {
        "dmc50/"
    }

    fn targets(&self) -> &'static [&'static str] {
        &["dmc50/PID_A"]
    }

    fn fitting(&self) -> &dyn crate::setup::Fitting {
        self
    }

    fn read(&self, scene: &Scene, controller: &Controller) -> Result<Reading> {
        let id = controller.id.block.as_str();
        let groups = |id: &str| ["PARA", "PID", "MONI"].map(|pin| group(scene, id, pin));
        let others = scene.blocks_of_type("dmc50/PID_A").filter(|block| block.id != id);
        let shared: Vec<&str> = others.flat_map(|block| groups(&block.id)).flatten().collect();
        let own = groups(id).into_iter().flatten().filter(|table| !shared.contains(table));

        let [options, constants, _] = groups(id);
        let holders = [Some(id), options, constants].into_iter().flatten();
        let mut left_behind: Vec<_> = holders.flat_map(|id| scene.fields(id)).collect();
        left_behind.retain(|(address, field)| {
            let follows_limit = matches!(field.name, "IL" | "IH")
                && scene.at(address).is_ok_and(|value| controller.declared.limits.contains(&value));
            !CARRIED.contains(&field.name) && !follows_limit
        });
        Ok(Reading {
            terminals: terminals(id, controller.pv.range),
            parts: own.chain([id]).map(String::from).collect(),
            devices: Vec::new(),
            left_behind,
            mv_range: Range::PERCENT,
            smoothing: 0.0,
            tracks_pv: false,
        })
    }

    fn build(&self, site: &mut Site, _: &str) -> Result<(Terminals, Pid)> {
        let portable = site.portable;
        // The set point needs no scaling when it is in the units of the range, but PV may.
        let range = portable.set_point_range;
        let groups =
            site.project.tables.iter().filter(|table| table.type_name.starts_with("dmc50/PID_A_"));
        let group = groups.map(|table| table.group.unwrap_or(1)).max().unwrap_or(0) + 1;
        let scaler = |site: &mut Site, role, from: Range, to: Range| {
            let ends = [("IN_L", from.0), ("IN_H", from.1), ("OUT_L", to.0), ("OUT_H", to.1)];
            (from != to).then(|| site.block(role, "dmc50/SCAL_CNV", None, &ends))
        };

        let input = scaler(site, "in", portable.pv_range, range);
        let id =
            site.block("", "dmc50/PID_A", None, &[("PID", group.into()), ("PARA", group.into())]);
        let mut terminals = terminals(&id, range);
        if let Some(input) = input {
            site.wire(format!("{input}.OUT"), &terminals.pv_in);
            terminals.pv_in = format!("{input}.IN");
            terminals.pv_set = Terminal::new(terminals.pv_in.clone(), portable.pv_range);
        }
        if let Some(output) = scaler(site, "out", Range::PERCENT, portable.mv_range) {
            site.wire(&terminals.mv_out, format!("{output}.IN"));
            terminals.mv_out = format!("{output}.OUT");
        }

        let cycle = site.project.scan;
        let rate = portable.mv_rate.map_or(0.0, |rate| (rate * cycle).min(100.0));
        let mv = portable.start.mv.clamp(-10.0, 110.0);
        let options =
            [("PV_MIN", range.0), ("PV_MAX", range.1), ("MV_INIT", mv), ("MV_RATE", rate)];
        site.table("options", "dmc50/PID_A_OPTIONS", Some(group), &options);
        let [low, high] = portable.mv_limits;
        let mut constants = vec![("IL", low), ("IH", high), ("OL", low), ("OH", high)];
        if portable.law.pid.ti.is_infinite() {
            constants.push(("MR", site.limited("MR", portable.bias(), [0.0, 100.0])));
        }
        site.table("constants", "dmc50/PID_A_CONSTANTS", Some(group), &constants);
        site.start(&terminals, mv, None);

        let (pid, is_exact) = portable.series(0.125);
        if !is_exact {
            site.remarks.warn(
                "The derivative time is too long beside the integral time for the series form. \
             PID_A gets as much derivative action as it can give.",
            );
        }
        Ok((terminals, pid))
    }

    fn at_a_limit(&self) -> &'static str {
        "holds its integral"
    }

    fn warn_of_leaving(&self, change: &Change, remarks: &mut Remarks) {
        if change.portable.law.pid.td > 0.0 {
            remarks.warn(
                "The derivative now acts on PV alone, so it no longer answers a moving set point.",
            );
        }
    }

    fn warn_of_arriving(&self, change: &Change, remarks: &mut Remarks) {
        let law = change.portable.law;
        if law.pid.td > 0.0 {
            remarks.warn(
                "The derivative now acts on the error, so it also answers a moving set point.",
            );
            let lag = brief(change.portable.ideal().1);
            remarks
                .warn(format!("The derivative's lag was {lag} s. In PID_A it is always TD / 8."));
        }
        if law.period > 1.5 * change.scan {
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
}

/// The id of the table whose group ID is on the pin `pin` of a block.
fn group<'a>(scene: &'a Scene, id: &str, pin: &str) -> Option<&'a str> {
    let type_number = scene.project.port(id, pin)?.field.group_of?;
    let group = scene.at(&format!("{id}.{pin}")).ok()? as i32;
    scene.simulation.table_name(scene.simulation.context().tables.find(type_number.into(), group)?)
}

fn terminals(id: &str, range: Range) -> Terminals {
    let pins = [("SP", range), ("PV", range), ("MV", Range::PERCENT), ("MV_IN", Range::PERCENT)];
    Terminals::direct(
        pins.map(|(pin, range)| Terminal::new(format!("{id}.{pin}"), range)),
        format!("{id}.MODE"),
    )
}

//! The Q4AR's S.PID with its loop tag and the instructions before and after it.

mod setup;

use loopwright_blocks::q4ar::mode;
use loopwright_sim::BlockEntry;

use super::Family;
use crate::Remarks;
use crate::controller::{Controller, Range};
use crate::convert::{Change, Reading, Site, Terminal, Terminals};
use crate::linear::Pid;
use crate::scene::Scene;
use loopwright_fit::{Result, refuse};

/// The settings that a conversion carries, or reports in its own words.
const CARRIED: [&str; 26] = [
    "PN", "MTD", "CT", "P", "I", "D", "MODE", "ALM", "INH", "SV", "PV", "MV", "MVP", "DV", "MH",
    "ML", "DML", "RH", "RL", "NMAX", "NMIN", "EMAX", "EMIN", "ALPHA", "SVPTN", "WORK",
];

pub(super) const FAMILY: &dyn Family = &Q4ar;

struct Q4ar;

impl Family for Q4ar {
    fn prefix(&self) -> &'static str {
        "q4ar/"
    }

    fn targets(&self) -> &'static [&'static str] {
        &["q4ar/S.PID"]
    }

    fn fitting(&self) -> &dyn crate::setup::Fitting {
        self
    }

    fn read(&self, scene: &Scene, controller: &Controller) -> Result<Reading> {
        let (id, project) = (controller.id.block.as_str(), scene.project);
        let Some((block, tag)) =
            project.block(id).and_then(|block| Some((block, block.tag.as_deref()?)))
        else {
            refuse!("{id} has no loop tag.");
        };
        if scene.source(&format!("{id}.E2")).is_some() {
            refuse!("{id} takes its set value from an upper loop. Cascades are not converted.");
        }
        let output = &output_stage(scene, block)?.id;
        let feeder = |id: &str, type_name: &str| {
            let source =
                scene.source(&format!("{id}.E1")).filter(|source| source.ends_with(".BW"))?;
            scene
                .block_at(source)
                .filter(|block| block.type_name == type_name)
                .map(|block| block.id.as_str())
        };
        let alarms = feeder(id, "q4ar/S.PHPL");
        let input = feeder(alarms.unwrap_or(id), "q4ar/S.IN");
        let pv_range = match input {
            Some(input) => {
                let raw = scene.range(input, ["NMIN", "NMAX"])?;
                let scaled = scene.range(input, ["EMIN", "EMAX"])?;
                Range(raw.value(scaled.percent(0.0)), raw.value(scaled.percent(100.0)))
            }
            None => Range::PERCENT,
        };

        let mut parts: Vec<String> = [input, alarms, Some(id), Some(output)]
            .into_iter()
            .flatten()
            .map(String::from)
            .collect();
        if let Some(other) = project
            .blocks
            .iter()
            .find(|block| block.tag.as_deref() == Some(tag) && !parts.contains(&block.id))
        {
            refuse!(
                "{} also works on the tag {tag}, and has no counterpart. Remove it first.",
                other.id
            );
        }
        let mut terminals = terminals(tag, &parts[0], output, pv_range, controller.sv.range);
        if alarms.is_none() {
            terminals.pv = Terminal::new(controller.pv.address.clone(), Range::PERCENT);
        }
        let mut mv_range = scene.range(output, ["NMIN", "NMAX"])?;
        if scene.sinks(&terminals.mv_out).next().is_none()
            && scene.sinks(&terminals.mv.address).next().is_some()
        {
            (terminals.mv_out, mv_range) = (terminals.mv.address.clone(), Range::PERCENT);
        }
        parts.push(tag.to_owned());
        let kept = if input.is_some() { scene.at(&format!("{tag}.ALPHA"))? } else { 0.0 };
        let fields = parts.iter().flat_map(|id| scene.fields(id));
        Ok(Reading {
            terminals,
            left_behind: fields.filter(|(_, field)| !CARRIED.contains(&field.name)).collect(),
            parts,
            devices: Vec::new(),
            mv_range,
            smoothing: libm::pow(kept, controller.declared.structure.period / project.scan),
            tracks_pv: false,
        })
    }

    fn build(&self, site: &mut Site, _: &str) -> Result<(Terminals, Pid)> {
        let (portable, scan) = (site.portable, site.project.scan);
        let (pid, lag) = portable.ideal();
        let (engineering, raw, law) = (portable.set_point_range, portable.pv_range, portable.law);
        let [low, high] =
            portable.mv_limits.map(|limit| site.limited("A limit of MV", limit, [-10.0, 110.0]));
        let items = [
            ("ALM", 0.0),
            ("INH", 0.0),
            ("RL", engineering.0),
            ("RH", engineering.1),
            ("LL", engineering.0),
            ("PL", engineering.0),
            ("PH", engineering.1),
            ("HH", engineering.1),
            ("ML", low),
            ("MH", high),
            ("DML", portable.mv_rate.map_or(100.0, |rate| (rate * scan).min(100.0))),
            ("CT", law.period),
            ("ALPHA", law.every(scan).smoothing),
        ];
        let tag = site.table("tag", "q4ar/SPID", None, &items);
        let ends = [
            ("NMIN", 0.0),
            ("NMAX", 100.0),
            ("LL", -10.0),
            ("L", 0.0),
            ("H", 100.0),
            ("HH", 110.0),
        ];
        let derivative_gain = if pid.td == 0.0 { 8.0 } else { (pid.td / lag).min(999_999.0) };
        let output = [("NMIN", portable.mv_range.0), ("NMAX", portable.mv_range.1)];
        let chain = [
            site.block(
                "in",
                "q4ar/S.IN",
                Some(&tag),
                &ends.map(|(name, percent)| (name, raw.value(percent))),
            ),
            site.block("alarms", "q4ar/S.PHPL", Some(&tag), &[]),
            site.block("", "q4ar/S.PID", Some(&tag), &[("MTD", derivative_gain)]),
            site.block("out", "q4ar/S.OUT1", Some(&tag), &output),
        ];
        for pair in chain.windows(2) {
            site.wire(format!("{}.BW", pair[0]), format!("{}.E1", pair[1]));
        }
        let terminals = terminals(&tag, &chain[0], &chain[3], raw, engineering);

        // The past values start at 0. The filter must fill, and the derivative needs two samples.
        let filling = if portable.start.pv == 0.0 { 0.0 } else { 7.0 * law.filter_lag() };
        let samples = libm::ceil(filling / law.period) + if pid.td > 0.0 { 1.0 } else { 0.0 };
        site.start(
            &terminals,
            portable.start.mv.clamp(-10.0, 110.0),
            Some(samples * law.period + scan),
        );
        Ok((terminals, pid))
    }

    fn at_a_limit(&self) -> &'static str {
        "lets the excess run down over the integral time"
    }

    fn warn_of_leaving(&self, _: &Change, remarks: &mut Remarks) {
        remarks.warn("The alarms, the sensor check and all modes but MAN and AUT are lost.");
    }

    fn check(&self, scene: &Scene, controller: &Controller) -> Result<()> {
        let block = scene.project.block(&controller.id.block);
        block.map_or(Ok(()), |block| output_stage(scene, block).map(drop))
    }
}

/// The instruction that turns a controller's result into MV. S.PIDP does so itself.
fn output_stage<'a>(scene: &Scene<'a>, block: &'a BlockEntry) -> Result<&'a BlockEntry> {
    if block.type_name == "q4ar/S.PIDP" {
        return Ok(block);
    }
    let result = format!("{}.BW", block.id);
    let is_output = |other: &&BlockEntry| other.type_name == "q4ar/S.OUT1";
    match scene.sinks(&result).filter_map(|input| scene.block_at(input)).find(is_output) {
        Some(output) => Ok(output),
        None => refuse!("{result} is a change of MV. Wire it to an S.OUT1 that adds it up."),
    }
}

/// `first` and `last` are the ids of the first and the last instruction of the chain.
fn terminals(tag: &str, first: &str, last: &str, input: Range, engineering: Range) -> Terminals {
    let items =
        [("SV", engineering), ("PV", engineering), ("MV", Range::PERCENT), ("MV", Range::PERCENT)];
    let items = items.map(|(item, range)| Terminal::new(format!("{tag}.{item}"), range));
    Terminals {
        pv_in: format!("{first}.E1"),
        pv_set: Terminal::new(format!("{first}.E1"), input),
        mv_out: format!("{last}.BW"),
        modes: [mode::AUT, mode::MAN].map(f64::from),
        manual_bits: mode::MAN | mode::CMB | mode::CMV | mode::LCM,
        ..Terminals::direct(items, format!("{tag}.MODE"))
    }
}

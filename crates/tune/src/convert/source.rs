//! Reads the controller that is to be replaced.

use loopwright_sim::BlockEntry;

use super::build::{Terminal, Terminals};
use super::portable::{Portable, Range, Start};
use crate::controller::{Controller, Words, output_stage};
use crate::scene::{Scene, owner};
use loopwright_fit::{Result, refuse};

pub(super) struct Source {
    pub portable: Portable,
    pub terminals: Terminals,
    /// The ids of the blocks and tables that make up the controller, and go with it.
    pub parts: Vec<String>,
    /// The tables that it reads, whether they go or stay.
    pub tables: Vec<String>,
    /// The devices of a loop that runs on devices.
    pub devices: Vec<String>,
}

/// What differs from family to family.
struct Reading {
    terminals: Terminals,
    parts: Vec<String>,
    tables: Vec<String>,
    devices: Vec<String>,
    mv_range: Range,
    mv_limits: [f64; 2],
    mv_rate: Option<f64>,
    smoothing: f64,
}

impl Source {
    pub fn new(scene: &Scene, controller: &Controller) -> Result<Self> {
        let id = &controller.id;
        let reading = match (controller.type_name.as_str(), Words::new(scene, id)) {
            (_, Some(words)) => melsec(scene, controller, &words)?,
            ("q4ar/S.PID", _) => q4ar(scene, controller)?,
            ("dmc50/PID_A", _) => dmc50(scene, controller),
            (other, _) => refuse!(
                "{id} is a {other}. Only PID_A, S.PID, PIDCONT and S.PIDCONT are converted."
            ),
        };
        let Reading { terminals, parts, tables, devices, mv_range, mv_limits, mv_rate, smoothing } =
            reading;
        let (pv_range, set_point_range) = (terminals.pv_set.range, terminals.set_point.range);
        if ![pv_range, mv_range, set_point_range].iter().all(|range| range.1 > range.0) {
            refuse!(
                "A range of {id} is empty or runs backwards, which the other families cannot do."
            );
        }
        let percent = |terminal: &Terminal| terminal.range.percent(scene.at(&terminal.address));
        let is_manual = terminals.is_manual(scene.at(&terminals.mode));
        let portable = Portable {
            law: crate::linear::Law { smoothing, ..controller.law },
            is_direct: controller.is_direct,
            pv_range,
            mv_range,
            set_point_range,
            is_set_point_wired: scene.source(&terminals.set_point_in).is_some(),
            is_mode_wired: scene.source(&terminals.mode).is_some(),
            tracks_pv: Words::new(scene, id).is_some_and(|words| {
                scene.at(&words.derivative.bumpless_flag().to_string()) == 0.0
            }),
            mv_limits,
            mv_rate,
            start: Start {
                is_manual,
                set_point: percent(&terminals.set_point),
                pv: percent(&terminals.pv_set),
                mv: percent(if is_manual { &terminals.manual_mv } else { &terminals.mv }),
            },
        };
        Ok(Self { portable, terminals, parts, tables, devices })
    }

    pub fn removes(&self, id: &str) -> bool {
        self.parts.iter().any(|part| part == id)
    }

    /// Whether an address goes with the controller.
    pub fn owns(&self, address: &str) -> bool {
        self.removes(owner(address)) || self.devices.iter().any(|device| device == address)
    }
}

fn melsec(scene: &Scene, controller: &Controller, words: &Words) -> Result<Reading> {
    let mut terminals = Terminals::melsec(|symbol| words.address(symbol));
    let mut parts = vec![controller.id.block.clone()];
    let mut devices = Vec::new();
    if let Some((start, ..)) = words.devices {
        if scene.at(&start.to_string()) > 1.0 {
            refuse!(
                "{} runs several loops, so it cannot give way to one controller.",
                controller.id.block
            );
        }
        let prefix = format!("melsec/{}PID", words.derivative.prefix());
        let companions = scene.project.blocks.iter().filter(|block| {
            block.type_name.starts_with(&prefix) && !block.type_name.ends_with("_LOOP")
        });
        parts = companions.map(|block| block.id.clone()).collect();
        devices = words.all().into_iter().map(|(address, _)| address).collect();
        devices.extend([start, start.offset(1)].map(|device| device.to_string()));

        let writes_mv = |block: &&BlockEntry| {
            scene
                .device(&block.id, "D")
                .is_some_and(|device| device.to_string() == terminals.mv.address)
        };
        parts.extend(
            scene.blocks_of_type("melsec/WRITE").filter(writes_mv).map(|block| block.id.clone()),
        );

        // A READ or a WRITE of the loop's words gives way to a plain wire.
        let transfers = [
            ("melsec/WRITE", "D", "IN", &mut terminals.pv_in),
            ("melsec/WRITE", "D", "IN", &mut terminals.set_point_in),
            ("melsec/READ", "S", "OUT", &mut terminals.mv_out),
        ];
        for (type_name, operand, pin, address) in transfers {
            let reaches = |block: &&BlockEntry| {
                scene
                    .device(&block.id, operand)
                    .is_some_and(|device| device.to_string() == *address)
            };
            if let Some(block) = scene.blocks_of_type(type_name).find(reaches) {
                parts.push(block.id.clone());
                *address = format!("{}.{pin}", block.id);
            }
        }
    }
    Ok(Reading {
        terminals,
        parts,
        tables: Vec::new(),
        devices,
        mv_range: Range::COUNTS,
        mv_limits: ["MVLL", "MVHL"]
            .map(|symbol| Range::COUNTS.percent(scene.at(&words.address(symbol)))),
        mv_rate: None,
        smoothing: controller.law.smoothing,
    })
}

fn q4ar(scene: &Scene, controller: &Controller) -> Result<Reading> {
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
        let source = scene.source(&format!("{id}.E1")).filter(|source| source.ends_with(".BW"))?;
        scene
            .block_at(source)
            .filter(|block| block.type_name == type_name)
            .map(|block| block.id.as_str())
    };
    let alarms = feeder(id, "q4ar/S.PHPL");
    let input = feeder(alarms.unwrap_or(id), "q4ar/S.IN");
    let range = |id: &str, low, high| Range(scene.of(id, low), scene.of(id, high));
    let pv_range = input.map_or(Range::PERCENT, |input| {
        let (raw, scaled) = (range(input, "NMIN", "NMAX"), range(input, "EMIN", "EMAX"));
        Range(raw.value(scaled.percent(0.0)), raw.value(scaled.percent(100.0)))
    });

    let mut parts: Vec<String> =
        [input, alarms, Some(id), Some(output)].into_iter().flatten().map(String::from).collect();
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
    let mut terminals = Terminals::q4ar(tag, &parts[0], output, pv_range, range(tag, "RL", "RH"));
    if alarms.is_none() {
        terminals.pv = Terminal::new(controller.pv.address.clone(), Range::PERCENT);
    }
    let mut mv_range = range(output, "NMIN", "NMAX");
    if scene.sinks(&terminals.mv_out).next().is_none()
        && scene.sinks(&terminals.mv.address).next().is_some()
    {
        (terminals.mv_out, mv_range) = (terminals.mv.address.clone(), Range::PERCENT);
    }
    parts.push(tag.to_owned());
    let kept = input.map_or(0.0, |_| scene.of(tag, "ALPHA"));
    Ok(Reading {
        terminals,
        parts,
        tables: vec![tag.to_owned()],
        devices: Vec::new(),
        mv_range,
        mv_limits: ["ML", "MH"].map(|item| scene.of(tag, item)),
        mv_rate: Some(scene.of(tag, "DML"))
            .filter(|&step| step < 100.0)
            .map(|step| step / project.scan),
        smoothing: libm::pow(kept, controller.law.period / project.scan),
    })
}

fn dmc50(scene: &Scene, controller: &Controller) -> Reading {
    let id = controller.id.block.as_str();
    let groups =
        |id: &str| ["PARA", "PID", "MONI"].map(|pin| scene.group(id, pin).unwrap_or_default());
    let [options, constants, _] = groups(id);
    let others = scene.blocks_of_type("dmc50/PID_A").filter(|block| block.id != id);
    let shared: Vec<&str> = others.flat_map(|block| groups(&block.id)).collect();
    let own = groups(id).into_iter().filter(|table| !table.is_empty() && !shared.contains(table));
    Reading {
        terminals: Terminals::dmc50(
            id,
            Range(scene.of(options, "PV_MIN"), scene.of(options, "PV_MAX")),
        ),
        parts: own.chain([id]).map(String::from).collect(),
        tables: vec![options.to_owned(), constants.to_owned()],
        devices: Vec::new(),
        mv_range: Range::PERCENT,
        mv_limits: ["OL", "OH"].map(|item| scene.of(constants, item)),
        mv_rate: Some(scene.of(options, "MV_RATE") / controller.law.period)
            .filter(|&rate| rate > 0.0),
        smoothing: 0.0,
    }
}

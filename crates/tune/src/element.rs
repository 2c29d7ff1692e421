//! What each kind of block does to a signal on its way round a loop.

use loopwright_sim::{BlockEntry, Shape};

use crate::Remarks;
use crate::linear::{Plant, Stage};
use crate::scene::Scene;
use loopwright_fit::{Result, refuse};

/// A block as a gain and, if it has any, its dynamics.
pub(crate) type Element = (f64, Option<Stage>);

/// From the pin `input` of a block to its pin or item `output`.
pub(crate) fn element(
    scene: &Scene,
    block: &BlockEntry,
    [input, output]: [&str; 2],
    remarks: &mut Remarks,
) -> Result<Element> {
    let id = block.id.as_str();
    let value = |name: &str| scene.of(id, name);
    let span = |high, low| value(high) - value(low);
    let tag_span =
        || block.tag.as_deref().map_or(f64::NAN, |tag| scene.of(tag, "RH") - scene.of(tag, "RL"));
    let filter = |lag: f64| (lag > 0.0).then_some(Stage::Filter(lag));
    let other_factors = || {
        let inputs = Shape::of(block)
            .into_iter()
            .flat_map(|shape| shape.ports_in(loopwright_blocks::Role::Input));
        inputs
            .map(|port| port.name())
            .filter(|name| name != input)
            .map(|name| value(&name))
            .product()
    };
    if let Some(plant) = plant(scene, block)? {
        return Ok((1.0, Some(Stage::Plant(plant))));
    }
    Ok(match (block.type_name.as_str(), input, output) {
        ("plant/AD", ..) => (value("COUNTS") / span("HIGH", "LOW"), None),
        ("plant/DA", ..) => (span("HIGH", "LOW") / value("COUNTS"), None),
        ("plant/SENSOR", "X", _) => (1.0, filter(value("TAU"))),
        ("plant/VALVE", ..) if value("CURVE") == 0.0 || output == "POS" => {
            if value("TRAVEL") + value("BACKLASH") + value("STICTION") > 0.0 {
                remarks.warn(format!(
                    "The figures leave out the travel time, backlash and stiction of {id}."
                ));
            }
            (1.0, None)
        }
        ("plant/TPO", "U", _) => {
            remarks.note(format!("{id} counts as its mean output, half a period late."));
            (if output == "ON" { 0.01 } else { 1.0 }, Some(Stage::Delay(value("PERIOD") / 2.0)))
        }
        ("q4ar/S.IN", _, "BW") => {
            let kept = block.tag.as_deref().map_or(0.0, |tag| scene.of(tag, "ALPHA"));
            if kept >= 1.0 {
                refuse!("The ALPHA of {id} is 1, so its output never changes.");
            }
            (
                span("EMAX", "EMIN") / span("NMAX", "NMIN"),
                filter(-scene.project.scan / libm::log(kept)),
            )
        }
        ("q4ar/S.PHPL", _, "BW") | ("melsec/READ", ..) | ("melsec/WRITE", "IN", _) => (1.0, None),
        ("q4ar/S.PHPL", _, "PV") => (tag_span() / 100.0, None),
        ("q4ar/S.ADD", _, "BW") => (value(&input.replace('E', "K")), None),
        ("q4ar/S.SUB", _, "BW") => {
            (value(&input.replace('E', "K")) * if input == "E1" { 1.0 } else { -1.0 }, None)
        }
        ("q4ar/S.LIMIT", _, "BW")
        | ("dmc50/LIMIT" | "dmc50/LIM_HI" | "dmc50/LIM_LO" | "dmc50/LIM_HILO", "IN", _) => {
            remarks.note(format!("The figures hold while {id} is not limiting."));
            (1.0, None)
        }
        ("dmc50/ADD" | "dmc50/MOVE" | "dmc50/REAL" | "dmc50/ANA", ..) => (1.0, None),
        ("dmc50/SEL", "IN1" | "IN2", _) => {
            remarks.note(format!("The figures hold while {id} selects {input}."));
            (1.0, None)
        }
        ("dmc50/SUB", ..) => (if input == "IN1" { 1.0 } else { -1.0 }, None),
        ("dmc50/NEG", ..) => (-1.0, None),
        ("dmc50/MUL", ..) => (other_factors(), None),
        ("dmc50/DIV", "IN1", _) => (value("IN2").recip(), None),
        ("dmc50/SCAL_CNV", "IN", _) => (span("OUT_H", "OUT_L") / span("IN_H", "IN_L"), None),
        ("dmc50/LEAD_LAG" | "dmc50/DED", "IN", "OUT") if value("RUN") == 0.0 => (1.0, None),
        ("dmc50/LEAD_LAG", "IN", "OUT") if value("LEAD") == 0.0 => (1.0, filter(value("LAG"))),
        ("dmc50/DED", "IN", "OUT") => (1.0, Some(Stage::Delay(value("DEDTM") / 1000.0))),
        (type_name, ..) if is_process(block) => refuse!(
            "{id} ({type_name}) is not one of the linear plants. Step its input, fit a model to the \
             trend, and tune on that."
        ),
        (type_name, ..) => refuse!(
            "The loop runs through {id} ({type_name}), which cannot be analysed as a linear element."
        ),
    })
}

pub(crate) fn is_process(block: &BlockEntry) -> bool {
    Shape::of(block).is_ok_and(|shape| shape.block_type.process)
}

fn plant(scene: &Scene, block: &BlockEntry) -> Result<Option<Plant>> {
    let value = |name: &str| scene.of(&block.id, name);
    let terms = |letter| (0..=6).map(|power| value(&format!("{letter}{power}"))).collect();
    let (numerator, denominator): (Vec<f64>, Vec<f64>) = match block.type_name.as_str() {
        "plant/FOPDT" => (vec![value("K")], vec![1.0, value("TAU")]),
        "plant/IPDT" => (vec![value("K")], vec![0.0, 1.0]),
        "plant/SOPDT" => {
            let (first, second) = (value("TAU1"), value("TAU2"));
            (vec![value("K")], vec![1.0, value("ZETA") * (first + second), first * second])
        }
        "plant/TF" => (terms('B'), terms('A')),
        _ => return Ok(None),
    };
    match Plant::new(&numerator, &denominator, value("THETA")) {
        Ok(plant) => Ok(Some(plant)),
        Err(reason) => refuse!("{} {reason}, so the tuning rules do not apply to it.", block.id),
    }
}

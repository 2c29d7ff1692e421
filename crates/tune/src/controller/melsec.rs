//! PIDCONT and S.PIDCONT, as loop blocks and on devices.

use loopwright_blocks::melsec::Derivative;
use loopwright_blocks::{Device, Field};
use loopwright_sim::{BlockEntry, catalogue};

use super::{Action, Controller, LoopId, Register, Registers, Tap};
use crate::Remarks;
use crate::linear::{Form, Law};
use crate::scene::Scene;
use loopwright_fit::{Result, refuse};

/// Where the words of one loop are.
#[derive(Clone, Debug)]
pub(crate) struct Words {
    pub derivative: Derivative,
    id: String,
    /// The first devices of the control data and of the I/O data, and the loop's index.
    pub devices: Option<(Device, Device, u32)>,
}

fn derivative(block: &BlockEntry) -> Option<Derivative> {
    Derivative::of(catalogue::block_type(&block.type_name)?)
}

fn control_data(scene: &Scene, block: &BlockEntry) -> Option<Device> {
    let init = format!("melsec/{}PIDINIT", derivative(block)?.prefix());
    scene.device(&scene.blocks_of_type(&init).last()?.id, "S")
}

pub(super) fn loop_count(scene: &Scene, block: &BlockEntry) -> u32 {
    control_data(scene, block).map_or(1, |start| (scene.at(&start.to_string()) as u32).clamp(1, 32))
}

impl Words {
    /// `None` for a block of another family, and for a PIDCONT without its PIDINIT.
    pub fn new(scene: &Scene, id: &LoopId) -> Option<Self> {
        let block = scene.project.block(&id.block)?;
        let devices = match &id.part {
            Some(number) => {
                let index = number.parse::<u32>().ok()?.checked_sub(1)?;
                Some((control_data(scene, block)?, scene.device(&block.id, "S")?, index))
            }
            None => None,
        };
        Some(Self { derivative: derivative(block)?, id: block.id.clone(), devices })
    }

    /// The address and the description of each word of the control data and the I/O data.
    pub fn all(&self) -> Vec<(String, &'static Field)> {
        let (derivative, index) = (self.derivative, self.devices.map_or(0, |devices| devices.2));
        let control = (derivative.control_length(index)..derivative.control_length(index + 1)).map(
            |offset| (self.devices.map(|at| at.0.offset(offset)), derivative.control_word(offset)),
        );
        let io = (derivative.io_length(index)..derivative.io_length(index + 1))
            .map(|offset| (self.devices.map(|at| at.1.offset(offset)), derivative.io_word(offset)));
        let address = |device: Option<Device>, field: &Field| match device {
            Some(device) => device.to_string(),
            None => format!("{}.{}", self.id, field.name),
        };
        control.chain(io).map(|(device, word)| (address(device, word.field), word.field)).collect()
    }

    pub fn register(&self, symbol: &str) -> Register {
        static ABSENT: Field = Field::new("?");
        let word = self.all().into_iter().find(|(_, field)| field.name == symbol);
        let (address, field) = word.unwrap_or((String::new(), &ABSENT));
        Register { address, field, factor: 1.0 }
    }

    pub fn address(&self, symbol: &str) -> String {
        self.register(symbol).address
    }
}

pub(super) fn controller(scene: &Scene, block: &BlockEntry, id: LoopId) -> Result<Controller> {
    let Some(words) = Words::new(scene, &id) else {
        refuse!("{} has no PIDINIT that loads its control data.", block.id);
    };
    let word = |symbol| scene.at(&words.address(symbol));
    for symbol in ["ACTION", "TS", "KP", "TI", "TD", "ALPHA"] {
        let Register { address, field, .. } = words.register(symbol);
        if let Err(reason) = loopwright_sim::Value::from(word(symbol)).number_for(field) {
            refuse!("{symbol} of {id} ({address}) stops the loop: {reason}.");
        }
    }
    if word("ALPHA") == 100.0 {
        refuse!("ALPHA of {id} is 100, so its filtered PV never changes.");
    }

    let mut remarks = Remarks::default();
    let kd = Some(word("KD")).filter(|&kd| kd <= 30_000.0).unwrap_or(f64::INFINITY);
    if kd == 0.0 {
        remarks.note("KD is 0, which switches the derivative off.");
    }
    if words.devices.is_some() {
        remarks.note("New control data take effect when PIDINIT or PIDPRMW next runs.");
    }
    let registers = Registers {
        action: Action { register: words.register("ACTION"), values: [1.0, 0.0] },
        gain: words.register("KP"),
        ti: words.register("TI"),
        td: (kd > 0.0).then(|| words.register("TD")),
        twins: None,
    };
    // A sample is due once the measured time reaches TS.
    let scan = scene.project.scan;
    let period = libm::ceil(word("TS") / 100.0 / scan - 1e-9).max(1.0) * scan;
    let tap = |symbol| Tap { address: words.address(symbol), gain: 1.0 };
    Ok(Controller {
        type_name: block.type_name.clone(),
        law: Law {
            form: Form::Ideal,
            pid: registers.read(scene),
            period,
            derivative_lag: if kd > 0.0 { 100.0 / kd } else { 0.0 },
            smoothing: word("ALPHA") / 100.0,
        },
        is_direct: registers.is_direct(scene),
        pv: tap("PV"),
        set_points: vec![tap("SV")],
        outputs: vec![tap("MV")],
        writer: block.id.clone(),
        side_inputs: vec![words.address("SV")],
        id,
        registers,
        remarks,
    })
}

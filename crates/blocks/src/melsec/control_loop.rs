//! The declaration of one loop of PIDCONT or S.PIDCONT.

use alloc::string::{String, ToString};
use alloc::vec::Vec;
use alloc::{format, vec};
use core::ops::RangeInclusive;

use super::Derivative;
use super::control_data::ControlData;
use super::layout::io_offset;
use super::loops::Site;
use crate::control_loop::{Coding, Gauges, Mode, Register, Registers, Structure, Takeover, Terms};
use crate::{Caveat, Context, ControlLoop, DeclaredLoop, Device, Field, Fields, Gauge, Place};

pub(super) const COUNTS: RangeInclusive<i16> = 0..=2000;

/// `io` finds an I/O word by its symbol.
pub(super) fn gauges(io: impl Fn(&'static str) -> Place, range: RangeInclusive<i16>) -> Gauges {
    let gauge = |symbol| Gauge::new(io(symbol), *range.start(), *range.end());
    Gauges { sv: gauge("SV"), pv: gauge("PV"), mv: gauge("MV") }
}

/// `io` finds an I/O word by its symbol, and `constant` a word of the control data.
pub(super) fn control_loop(
    io: impl Fn(&'static str) -> Place,
    constant: impl Fn(&'static Field) -> Place,
    control: ControlData,
    is_manual: bool,
    cx: &Context,
) -> Result<ControlLoop, String> {
    if control.alpha == 100 {
        return Err("ALPHA is 100, so the filtered PV never changes.".into());
    }
    let Gauges { sv, pv, mv } = gauges(&io, COUNTS);
    let register = |field: Field, coding| {
        let field = &ControlData::FIELDS[usize::from(field.index)];
        Register { field: Some(field), ..Register::new(constant(field), coding) }
    };
    let has_derivative = control.kd > 0;
    let mut caveats = Vec::new();
    if !has_derivative {
        caveats.push(Caveat::Note("KD is 0, which switches the derivative off."));
    }
    // A sample is due once the measured time reaches TS.
    let scan = cx.scan().as_secs_f64();
    let period = libm::ceil(f64::from(control.ts) / 100.0 / scan - 1e-9).max(1.0) * scan;
    let one_second = ControlData { td: 100, ..control };
    let automatic = vec![(io("MAN"), 0.0)];
    Ok(ControlLoop {
        sv,
        pv,
        mv,
        full_scale: f64::from(*COUNTS.end()),
        limits: [control.mvll.into(), control.mvhl.into()],
        rate_limit: None,
        mode: Mode { is_automatic: !is_manual, to_automatic: automatic.clone() },
        takeover: Takeover { drive: mv, held: automatic },
        side_inputs: Vec::new(),
        structure: Structure {
            terms: Terms::Ideal,
            period,
            derivative_lag: if has_derivative { one_second.derivative_lag() / 100.0 } else { 0.0 },
            smoothing: f64::from(control.alpha) / 100.0,
        },
        registers: Registers {
            action: register(const { ControlData::BY_NAME.get("ACTION") }, Coding::Plain),
            actions: [1.0, 0.0],
            gain: register(const { ControlData::BY_NAME.get("KP") }, Coding::Plain),
            ti: register(const { ControlData::BY_NAME.get("TI") }, Coding::IntegralTime),
            td: has_derivative
                .then(|| register(const { ControlData::BY_NAME.get("TD") }, Coding::Plain)),
            twins: None,
            selector: None,
        },
        caveats,
    })
}

/// The first `count` loops of an instruction whose I/O data begin at `start`.
pub(super) fn on_devices(
    derivative: Derivative,
    start: Device,
    count: usize,
    cx: &Context,
) -> Vec<DeclaredLoop> {
    let declare = |index: usize| DeclaredLoop {
        part: (index + 1).to_string(),
        control: one_on_devices(derivative, start, index, cx),
    };
    (0..count).map(declare).collect()
}

fn one_on_devices(
    derivative: Derivative,
    start: Device,
    index: usize,
    cx: &Context,
) -> Result<ControlLoop, String> {
    let devices = &cx.devices;
    derivative.loop_count(devices).map_err(|fault| format!("{fault}."))?;
    let source = derivative.registered(devices).entries[index].source;
    let control = ControlData::fetch(devices, source, derivative.control_stride());
    control.verify(index as i32 + 1, source).map_err(|fault| format!("{fault}."))?;

    let site = Site::new(derivative, start, index);
    let io = |symbol| Place::Device(site.first.offset(io_offset(symbol)));
    let constant = |field: &Field| Place::Device(source.offset(field.number.map_or(0, u32::from)));
    let mut declared = control_loop(io, constant, control, site.fetch(devices).manual, cx)?;
    declared.mode.is_automatic &= site.is_running(devices) == Ok(true);
    let note = "New control data take effect when PIDINIT or PIDPRMW next runs.";
    declared.caveats.push(Caveat::Note(note));
    Ok(declared)
}

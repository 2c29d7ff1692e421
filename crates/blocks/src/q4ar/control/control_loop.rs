//! The declaration of the loop of a PID instruction and its loop tag.

use alloc::string::String;
use alloc::vec;
use alloc::vec::Vec;

use crate::control_loop::{Coding, Gauges, Mode, Register, Registers, Structure, Takeover, Terms};
use crate::q4ar::faceplate::gauges;
use crate::q4ar::scan::Scan;
use crate::q4ar::{LoopTag, alarm, mode};
use crate::{Caveat, Context, ControlLoop, Gauge, Place, TableId};

/// What sets one instruction's law apart.
#[derive(Clone, Copy)]
pub(super) enum Algorithm {
    /// This and the next two have the derivative gain MTD.
    Pid(f32),
    Position(f32),
    IPd(f32),
    BlendPi,
    SamplePi,
}

/// Seconds between samples, and what one second of I or D is really worth at that pace.
struct Sampling {
    period: f64,
    time_factor: f64,
    caveat: Option<Caveat>,
}

fn by_control_time(tag: &LoopTag, scan: Scan) -> Result<Sampling, String> {
    if tag.ct <= 0.0 {
        return Err(
            "CT is 0, so the instruction has no integral action. Set the control time.".into()
        );
    }
    let period = f64::from(scan.nearest_scans(tag.ct).max(1)) * scan.time.as_secs_f64();
    let time_factor = period / f64::from(tag.ct);
    let note = "CT is no multiple of the scan. I and D make up for the difference.";
    let caveat = ((time_factor - 1.0).abs() > 0.01).then_some(Caveat::Note(note));
    Ok(Sampling { period, time_factor, caveat })
}

fn by_sample_time(tag: &LoopTag, scan: Scan) -> Result<Sampling, String> {
    let [operating, cycle] = [tag.st, tag.stht].map(|time| f64::from(scan.whole_scans(time)));
    let scan = scan.time.as_secs_f64();
    if operating < 1.0 || cycle < 1.0 {
        return Err("ST and STHT must each be a scan or more, or S.SPI never operates.".into());
    }
    if operating >= cycle {
        return Ok(Sampling { period: scan, time_factor: 1.0, caveat: None });
    }
    let warning = "S.SPI is analysed as if all of its operation time fell on one scan. \
                   That holds while ST is short beside the response of the process.";
    let caveat = (operating > 1.0).then_some(Caveat::Warning(warning));
    Ok(Sampling { period: cycle * scan, time_factor: cycle / operating, caveat })
}

/// `is_remote` tells whether SVPTN lets E2 give the set value.
pub(super) fn control_loop(
    algorithm: Algorithm,
    id: TableId,
    is_remote: bool,
    cx: &Context,
) -> Result<ControlLoop, String> {
    let tag: &LoopTag = cx.tables.get(id).ok_or("The instruction has no loop tag.")?;
    let scan = Scan::of(cx);
    let Sampling { period, time_factor, caveat } = match algorithm {
        Algorithm::SamplePi => by_sample_time(tag, scan)?,
        _ => by_control_time(tag, scan)?,
    };
    let seconds = scan.time.as_secs_f64();
    let (terms, gain_factor, derivative_gain) = match algorithm {
        Algorithm::Pid(mtd) | Algorithm::Position(mtd) => (Terms::Ideal, 1.0, Some(mtd)),
        Algorithm::IPd(mtd) => (Terms::IntegralOnError, 1.0, Some(mtd)),
        // Once a control time, it adds the deviation times one scan.
        Algorithm::BlendPi => (Terms::Blend, seconds / period, None),
        Algorithm::SamplePi => (Terms::Ideal, 1.0, None),
    };
    // S.OUT1 applies DML on every scan, and S.PIDP only at a control time.
    let limiter_period = if matches!(algorithm, Algorithm::Position(_)) { period } else { seconds };
    let mut caveats = Vec::from_iter(caveat);
    if derivative_gain == Some(0.0) {
        caveats.push(Caveat::Note("MTD is 0, which switches the derivative off."));
    }
    if tag.gw > 0.0 && tag.gg != 1.0 {
        let warning =
            "The figures hold well outside the gap GW. Within it, the gain is GG times P.";
        caveats.push(Caveat::Warning(warning));
    }
    let derivative_gain = derivative_gain.filter(|&gain| gain > 0.0).map(f64::from);

    let item = |symbol| Place::Item(id, symbol);
    let running_in = |mode: u16| {
        vec![(item("MODE"), f64::from(mode)), (item("ALM"), f64::from(tag.alm & !alarm::SPA))]
    };
    let Gauges { sv, mv, .. } = gauges(id, tag);
    Ok(ControlLoop {
        sv,
        // The tag's PV is a copy that S.PHPL makes for the operator. The law reads its own input.
        pv: Gauge::new(Place::Own("E1"), 0, 100),
        mv,
        full_scale: 100.0,
        limits: [tag.ml.into(), tag.mh.into()],
        rate_limit: (tag.dml < 100.0).then(|| f64::from(tag.dml) / limiter_period),
        mode: Mode {
            is_automatic: !tag.is_manual() && !tag.has_alarm(alarm::SPA),
            to_automatic: running_in(if is_remote { mode::CAS } else { mode::AUT }),
        },
        // In manual, the output instruction passes on the tag's MV.
        takeover: Takeover { drive: mv, held: running_in(mode::MAN) },
        side_inputs: Vec::new(),
        structure: Structure {
            terms,
            period,
            derivative_lag: derivative_gain.map_or(0.0, f64::recip),
            smoothing: 0.0,
        },
        registers: Registers {
            action: Register::new(Place::Own("PN"), Coding::Plain),
            actions: [0.0, 1.0],
            gain: Register::new(item("P"), Coding::Plain).times(gain_factor),
            ti: Register::new(item("I"), Coding::IntegralTime).times(time_factor),
            td: derivative_gain.map(|_| Register::new(item("D"), Coding::Plain).times(time_factor)),
            twins: None,
            selector: None,
        },
        caveats,
    })
}

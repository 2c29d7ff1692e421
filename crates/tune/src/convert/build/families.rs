//! What each family needs around its PID. Each returns the constants in its own form.

use loopwright_blocks::melsec::Derivative;
use loopwright_blocks::{Area, Device};

use super::{Site, Terminal, Terminals};
use crate::convert::Range;
use crate::linear::Pid;
use loopwright_fit::figures::brief;
use loopwright_fit::{Result, refuse};

const CONTROL_DATA: Device = Device::new(Area::D, 500);
const IO_DATA: Device = Device::new(Area::D, 600);

/// Limits a value to what the new controller takes, and says so.
fn limited(site: &mut Site, what: &str, value: f64, [low, high]: [f64; 2]) -> f64 {
    let held = value.clamp(low, high);
    if held != value {
        site.remarks.warn(format!("{what} should be {}, but is limited to {held}.", brief(value)));
    }
    held
}

pub(super) fn dmc50(site: &mut Site) -> (Terminals, Pid) {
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
    let id = site.block("", "dmc50/PID_A", None, &[("PID", group.into()), ("PARA", group.into())]);
    let mut terminals = Terminals::dmc50(&id, range);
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
    let options = [("PV_MIN", range.0), ("PV_MAX", range.1), ("MV_INIT", mv), ("MV_RATE", rate)];
    site.table("options", "dmc50/PID_A_OPTIONS", Some(group), &options);
    let [low, high] = portable.mv_limits;
    let mut constants = vec![("IL", low), ("IH", high), ("OL", low), ("OH", high)];
    if portable.law.pid.ti.is_infinite() {
        constants.push(("MR", limited(site, "MR", portable.bias(), [0.0, 100.0])));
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
    (terminals, pid)
}

pub(super) fn q4ar(site: &mut Site) -> (Terminals, Pid) {
    let (portable, scan) = (site.portable, site.project.scan);
    let (pid, lag) = portable.ideal();
    let (engineering, raw, law) = (portable.set_point_range, portable.pv_range, portable.law);
    let [low, high] =
        portable.mv_limits.map(|limit| limited(site, "A limit of MV", limit, [-10.0, 110.0]));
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
    let ends =
        [("NMIN", 0.0), ("NMAX", 100.0), ("LL", -10.0), ("L", 0.0), ("H", 100.0), ("HH", 110.0)];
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
    let terminals = Terminals::q4ar(&tag, &chain[0], &chain[3], raw, engineering);

    // The past values start at 0. The filter must fill, and the derivative needs two samples.
    let filling = if portable.start.pv == 0.0 { 0.0 } else { 7.0 * law.filter_lag() };
    let samples = libm::ceil(filling / law.period) + if pid.td > 0.0 { 1.0 } else { 0.0 };
    site.start(
        &terminals,
        portable.start.mv.clamp(-10.0, 110.0),
        Some(samples * law.period + scan),
    );
    (terminals, pid)
}

pub(super) fn melsec(site: &mut Site, type_name: &str) -> Result<(Terminals, Pid)> {
    let portable = site.portable;
    let (pid, lag) = portable.ideal();
    let derivative =
        if type_name.contains("/S.") { Derivative::Incomplete } else { Derivative::Complete };
    let ts = limited(site, "TS", libm::round(portable.law.period * 100.0), [1.0, 6000.0]);
    let smoothing = portable.law.every(portable.law.period.max(ts / 100.0)).smoothing;
    let [low, high] = portable.mv_limits.map(|limit| {
        limited(site, "A limit of MV", libm::round(Range::COUNTS.value(limit)), [-50.0, 2050.0])
    });
    let mut words = vec![
        ("TS", ts),
        ("ALPHA", libm::round(100.0 * smoothing).min(99.0)),
        ("MVLL", low),
        ("MVHL", high),
    ];
    if derivative == Derivative::Incomplete && pid.td > 0.0 {
        words.push(("KD", libm::round(100.0 * pid.td / lag).clamp(1.0, 32_767.0)));
    }
    let module = |site: &mut Site, role, type_name, range: Range| {
        (range != Range::COUNTS)
            .then(|| site.block(role, type_name, None, &[("LOW", range.0), ("HIGH", range.1)]))
    };

    let input = module(site, "ad", "plant/AD", portable.pv_range);
    let remote = portable
        .is_set_point_wired
        .then(|| module(site, "sv", "plant/AD", portable.set_point_range));
    let mut terminals = if type_name.ends_with("_LOOP") {
        let id = site.block("", type_name, None, &words);
        Terminals::melsec(|symbol| format!("{id}.{symbol}"))
    } else {
        on_devices(site, derivative, &words)?
    };
    if let Some(input) = input {
        site.wire(format!("{input}.N"), &terminals.pv_in);
        terminals.pv_in = format!("{input}.X");
        terminals.pv_set = Terminal::new(terminals.pv_in.clone(), portable.pv_range);
    }
    if let Some(remote) = remote.flatten() {
        site.wire(format!("{remote}.N"), &terminals.set_point_in);
        terminals.set_point_in = format!("{remote}.X");
    }
    if let Some(output) = module(site, "da", "plant/DA", portable.mv_range) {
        site.wire(&terminals.mv_out, format!("{output}.N"));
        terminals.mv_out = format!("{output}.Y");
    }

    // The first sample in automatic adds the whole proportional action to the MV before it.
    let mv = if portable.start.is_manual {
        portable.start.mv
    } else {
        portable.bias().clamp(0.0, 100.0)
    };
    let first_integral = (portable.start.mv - mv).abs() * portable.law.period / pid.ti;
    site.start(&terminals, mv, (mv > first_integral + 0.05).then_some(site.project.scan));

    if !portable.tracks_pv && !portable.is_set_point_wired {
        let flag = derivative.bumpless_flag();
        site.project.set_start(&flag.to_string(), true.into());
        site.remarks.note(format!(
            "{flag} is on, so that SV stays as it is in manual. It holds for all such loops."
        ));
    }
    Ok((terminals, pid))
}

fn on_devices(site: &mut Site, derivative: Derivative, words: &[(&str, f64)]) -> Result<Terminals> {
    let prefix = format!("melsec/{}PID", derivative.prefix());
    let is_in_the_way = |address: &str| {
        Device::parse(address)
            .is_some_and(|device| device.area == Area::D && (500..650).contains(&device.number))
    };
    if site.project.set.iter().any(|(address, _)| is_in_the_way(address)) {
        refuse!("D500 to D649 are in use. Convert to {prefix}_LOOP, which needs no devices.");
    }
    for offset in 0..derivative.control_length(1) {
        let field = derivative.control_word(offset).field;
        let value =
            words.iter().find(|word| word.0 == field.name).map_or(field.default, |word| word.1);
        site.project.set_start(&CONTROL_DATA.offset(offset).to_string(), value.into());
    }
    site.block("init", &format!("{prefix}INIT"), None, &[]);
    site.block("", &format!("{prefix}CONT"), None, &[]);
    let terminals = Terminals::melsec(|symbol| {
        let mut offsets = 0..derivative.io_length(1);
        let offset = offsets.find(|&offset| derivative.io_word(offset).field.name == symbol);
        IO_DATA.offset(offset.unwrap_or(0)).to_string()
    });
    // The instruction leaves it to the program to send the manual MV to the output.
    let manual = site.block("manual", "melsec/WRITE", None, &[]);
    site.project.set_start(&format!("{manual}.D"), terminals.mv.address.as_str().into());
    site.wire(&terminals.mode, format!("{manual}.EN"));
    site.wire(&terminals.manual_mv.address, format!("{manual}.IN"));
    Ok(terminals)
}

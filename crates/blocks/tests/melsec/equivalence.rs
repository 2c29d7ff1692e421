//! The loop blocks and the instructions must give the same words.

use fastrand::Rng;
use loopwright_blocks::melsec::{Cpu, Derivative, PidLoop, SPidLoop};
use loopwright_blocks::{Block, Fields, Record};

use crate::plc::{Plc, Program};

const INPUTS: [(&str, &str); 5] =
    [("SV", "D610"), ("PV", "D611"), ("MVMAN", "D614"), ("MAN", "D615"), ("ALARM", "D616")];

fn index<B: Fields>(name: &str) -> usize {
    B::FIELDS.iter().position(|field| field.name == name).unwrap()
}

fn random_constants(rng: &mut Rng) -> [(&'static str, &'static str, i16); 11] {
    let mut wide = |low: i16, usual: i16, high: i16| {
        let high = if rng.u8(..4) == 0 { high } else { usual };
        rng.i16(low..=high)
    };
    [
        ("ACTION", "D502", wide(0, 1, 1)),
        ("TS", "D503", wide(1, 40, 600)),
        ("KP", "D504", wide(1, 300, 10_000)),
        ("TI", "D505", wide(1, 500, 32_767)),
        ("TD", "D506", wide(0, 200, 30_000)),
        ("ALPHA", "D507", wide(0, 60, 100)),
        ("MVLL", "D508", wide(-50, 100, 900)),
        ("MVHL", "D509", wide(900, 2050, 2050)),
        ("DMVL", "D510", wide(0, 200, 2000)),
        ("DPVL", "D511", wide(0, 40, 2000)),
        ("KD", "D513", wide(0, 1000, 32_767)),
    ]
}

/// Gives the number of scans on which MV changed.
fn compare<B: Block + Record + Fields + Default>(derivative: Derivative, seed: u64) -> usize {
    let rng = &mut Rng::with_seed(seed);
    let mut plc = Plc::new(rng.u64(1..400)).on(Cpu::Universal).with_loops(derivative, 1);
    plc.cx.devices.set_bit(derivative.bumpless_flag(), rng.bool());
    let (mut pid, mut program) = (B::default(), Program::new(derivative));
    let (mut pv, mut last_mv, mut changes) = (1000, 0, 0);

    for scan in 0..400 {
        let mut writes = vec![];
        if scan % 150 == 0 {
            writes.extend(random_constants(rng));
        }
        pv += rng.i16(-20..=20);
        let values =
            [rng.i16(-200..2300), pv, rng.i16(-200..2300), [0, 0, 0, 1, 1, 2][rng.usize(..6)], 0];
        for ((name, device), value) in INPUTS.into_iter().zip(values) {
            if name == "PV" || rng.u8(..25) == 0 {
                writes.push((name, device, value));
            }
        }
        for (name, device, value) in writes {
            if name != "KD" || derivative == Derivative::Incomplete {
                pid.write(index::<B>(name), 0, value.into());
                plc.set(device, value);
            }
        }
        plc.scan(&mut [&mut pid, &mut *program.init, &mut *program.cont]);

        let word = |name| pid.read(index::<B>(name), 0) as i16;
        for (name, device) in INPUTS.into_iter().chain([("PVF", "D613")]) {
            assert_eq!(word(name), plc.get(device), "{name}, seed {seed}, scan {scan}");
        }
        let output = match plc.get("D615") {
            0 => plc.get("D612"),
            1 => plc.get("D614").clamp(-50, 2050),
            _ => last_mv,
        };
        assert_eq!(word("MV"), output, "seed {seed}, scan {scan}");
        changes += usize::from(output != last_mv);
        last_mv = output;
    }
    changes
}

#[test]
fn pid_loop_equals_pidinit_and_pidcont() {
    let changes: usize = (0..150).map(|seed| compare::<PidLoop>(Derivative::Complete, seed)).sum();
    assert!(changes > 5000, "MV hardly moved: {changes}");
}

#[test]
fn s_pid_loop_equals_s_pidinit_and_s_pidcont() {
    let changes: usize =
        (0..150).map(|seed| compare::<SPidLoop>(Derivative::Incomplete, seed)).sum();
    assert!(changes > 5000, "MV hardly moved: {changes}");
}

use loopwright_blocks::melsec::Derivative::{Complete, Incomplete};
use loopwright_blocks::melsec::{Cpu, PidInit, Word};
use loopwright_blocks::{Block, Device};

use crate::plc::device;

fn label(word: Word) -> (Option<u32>, &'static str) {
    (word.loop_number, word.field.name)
}

#[test]
fn the_areas_are_those_of_the_program_examples() {
    assert_eq!([Complete.control_length(2), Complete.io_length(2)], [22, 46]);
    assert_eq!([Incomplete.control_length(2), Incomplete.io_length(2)], [30, 56]);
    assert_eq!(label(Complete.control_word(1)), (None, "loops in one scan"));
    assert_eq!(label(Complete.control_word(13)), (Some(2), "TS"));
    assert_eq!(label(Incomplete.control_word(13)), (Some(1), "KD"));
    assert_eq!(label(Incomplete.control_word(29)), (Some(2), "reserved"));
    assert_eq!(label(Complete.io_word(33)), (Some(2), "MAN"));
    assert_eq!(label(Incomplete.io_word(33)), (Some(2), "SV"));
    assert!(Complete.io_word(9).is_work_area() && Complete.io_word(17).is_work_area());
}

#[test]
fn the_standard_values_export_as_the_first_loop_of_the_program_example() {
    let list = Incomplete.mov_list(device("D500"), Cpu::Universal, |_| None).unwrap();
    let words = [1, 1, 0, 100, 100, 30_000, 0, 0, 0, 2000, 2000, 2000, 0, 800, 0, 0];
    for ((line, word), number) in list.lines().zip(words).zip(500..) {
        assert!(line.starts_with(&format!("MOV K{word} D{number} ")), "{line}");
    }
    assert_eq!(Vec::from_iter(list.lines().skip(16)), ["S.PIDINIT D500"]);
}

#[test]
fn a_list_counts_link_registers_in_hexadecimal_and_must_fit() {
    let list = |start, cpu| {
        let value = |name: &str| (name == "MVLL").then_some(-50.0);
        Complete.mov_list(device(start), cpu, value).map_err(|fault| fault.to_string())
    };
    assert!(list("W8", Cpu::L).unwrap().contains("MOV K-50 W10 ; MVLL"));
    assert!(list("D6133", Cpu::A).unwrap_err().ends_with("ends at D6143"));
    assert!(list("M0", Cpu::L).is_err());
}

#[test]
fn device_names_are_read_as_the_plc_writes_them() {
    for (typed, shown) in [("d500", "D500"), ("W1a", "W1A"), ("SM774", "SM774"), ("X0A0", "XA0")] {
        assert_eq!(device(typed).to_string(), shown);
    }
    for name in ["", "D", "D-1", "D+1", "D1A", "Q5", "D99999999999", "Ｄ1"] {
        assert_eq!(Device::parse(name), None, "{name}");
    }
}

#[test]
fn the_a_series_has_the_devices_that_its_manual_lists() {
    for (last, next) in [("D6143", "D6144"), ("WFFF", "W1000"), ("R8191", "R8192")] {
        assert!(Cpu::A.has(device(last)) && !Cpu::A.has(device(next)), "{last}");
        assert!(Cpu::Universal.has(device(next)));
    }
    assert!(Cpu::A.has(device("D9008")) && Cpu::A.has(device("M9011")));
}

#[test]
fn a_bit_device_is_no_operand() {
    let mut init = PidInit::default();
    init.s = device("M0");
    assert_eq!(
        init.check().unwrap_err().reason,
        "M0 cannot hold PID data; use a D, W, R or ZR device"
    );
}

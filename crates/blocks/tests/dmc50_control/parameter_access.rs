//! PAR_* and PAW_*.

use std::time::Duration;

use loopwright_blocks::dmc50::*;
use loopwright_blocks::{Block, Context};

const REAL: [i32; 3] = [0x900, 1, 1];
const DINT: [i32; 3] = [0x900, 1, 2];
const DWORD: [i32; 3] = [0x900, 1, 3];
const BOOL: [i32; 3] = [0x900, 1, 4];

fn memory() -> Context {
    let mut cx = Context::new(Duration::from_secs(1));
    for table_type in [&PID_A_OPTIONS, &PID_A_CONSTANTS, &PID_A_MONITOR, &TBL_SETUP] {
        cx.tables.add(table_type, 1);
    }
    cx.tables.add(&USER, 1);
    let id = cx.tables.add(&USER, 1);
    let user = cx.tables.get_mut::<UserParameters>(id).unwrap();
    (user.typ, user.items) = (0x900, 4);
    user.types[..4].copy_from_slice(&[0, 1, 2, 3]);
    cx
}

macro_rules! access {
    ($read:ident, $reader:ident, $write:ident, $writer:ident, $type:ty) => {
        fn $read(cx: &mut Context, [typ, id, no]: [i32; 3]) -> ($type, bool) {
            let mut block = $reader::default();
            (block.typ, block.id, block.no) = (typ, id, no);
            block.step(cx);
            (block.r_val, block.e_ok)
        }

        fn $write(cx: &mut Context, [typ, id, no]: [i32; 3], w_val: $type) -> bool {
            let mut block = $writer::default();
            (block.typ, block.id, block.no, block.w_val) = (typ, id, no, w_val);
            block.step(cx);
            block.e_ok
        }
    };
}

access!(par_bool, ParBool, paw_bool, PawBool, bool);
access!(par_int, ParInt, paw_int, PawInt, i32);
access!(par_real, ParReal, paw_real, PawReal, f32);

#[test]
fn a_real_item_reads_as_a_truncated_dint_and_as_a_bool() {
    let cx = &mut memory();
    for (real, dint, bit) in [(-2.9, -2, true), (0.4, 0, true), (0.0, 0, false)] {
        assert!(paw_real(cx, REAL, real));
        assert_eq!(par_real(cx, REAL), (real, true));
        assert_eq!((par_int(cx, REAL).0, par_bool(cx, REAL).0), (dint, bit));
    }
    for (real, dint) in [(1e20, 2_147_483_647), (-1e20, -2_147_483_647)] {
        paw_real(cx, REAL, real);
        assert_eq!(par_int(cx, REAL), (dint, true));
    }
}

#[test]
fn a_bool_writes_zero_or_one_to_every_type() {
    let cx = &mut memory();
    for item in [REAL, DINT, DWORD, BOOL] {
        for bit in [true, false] {
            assert!(paw_bool(cx, item, bit));
            assert_eq!((par_int(cx, item).0, par_bool(cx, item).0), (bit.into(), bit));
        }
    }
}

#[test]
fn numbers_are_converted_to_the_items_type() {
    let cx = &mut memory();
    assert!(paw_real(cx, DINT, -7.9) && paw_int(cx, REAL, 12));
    assert_eq!([par_real(cx, DINT).0, par_real(cx, REAL).0], [-7.0, 12.0]);
    assert!(paw_int(cx, BOOL, -5));
    assert_eq!(par_real(cx, BOOL).0, 1.0);
    assert!(paw_real(cx, BOOL, 0.0) && !par_bool(cx, BOOL).0);
    assert!(paw_real(cx, BOOL, 0.2) && par_bool(cx, BOOL).0);
}

#[test]
fn a_dword_keeps_its_bits_as_a_dint_and_is_no_real() {
    let cx = &mut memory();
    assert!(paw_int(cx, DWORD, i32::MIN + 5));
    assert!(!paw_real(cx, DWORD, 1.0));
    assert_eq!(par_int(cx, DWORD), (i32::MIN + 5, true));
    assert_eq!(par_real(cx, DWORD), (0.0, false));
}

#[test]
fn item_ids_reach_the_calculation_parameters() {
    let cx = &mut memory();
    assert_eq!(par_real(cx, [0x202, 1, 11]), (120.0, true));
    assert!(paw_real(cx, [0x301, 1, 39], 3.0) && paw_real(cx, [0x301, 1, 40], 4.0));
    let setup = cx.tables.group::<TblSetup>(&TBL_SETUP, 1).unwrap();
    assert_eq!((setup.x[19], setup.y[19]), (3.0, 4.0));
}

#[test]
fn a_missing_element_is_an_error() {
    let cx = &mut memory();
    let missing =
        [[0x204, 1, 1], [0x202, 2, 1], [0x202, 1, 13], [0x301, 1, 0], [0x900, 1, 5], [0x901, 1, 1]];
    for address in missing.into_iter().chain([[i32::MIN; 3], [0x301, 1, i32::MAX]]) {
        assert_eq!(par_bool(cx, address), (false, false));
        assert_eq!(par_int(cx, address), (0, false));
        assert_eq!(par_real(cx, address), (0.0, false));
        assert!(!paw_bool(cx, address, true) && !paw_int(cx, address, 1));
        assert!(!paw_real(cx, address, 1.0));
    }
    assert_eq!(cx.take_fault().unwrap().to_string(), "Type 204h, group 1 has no item 1");
}

#[test]
fn nothing_is_written_to_a_monitor_or_outside_the_range() {
    let cx = &mut memory();
    assert!(!paw_real(cx, [0x203, 1, 1], 5.0));
    assert_eq!(par_real(cx, [0x203, 1, 1]), (0.0, true));

    let band = [0x202, 1, 1];
    for value in [0.09, 1000.1, f32::NAN] {
        assert!(!paw_real(cx, band, value));
    }
    assert!(!paw_bool(cx, band, false) && !paw_int(cx, [0x201, 1, 1], 2));
    assert!(!paw_real(cx, DINT, 3e9) && !paw_int(cx, DINT, i32::MIN));
    assert!(!paw_real(cx, BOOL, f32::NAN) && !par_bool(cx, BOOL).0);
    assert_eq!(par_real(cx, band).0, 100.0);
    assert!(paw_real(cx, band, 0.1) && paw_real(cx, [0x201, 1, 2], -99999.9));
}

#[test]
fn user_tables_with_one_group_id_are_told_apart_by_their_type_id() {
    let cx = &mut memory();
    assert!(paw_real(cx, [0x801, 1, 1], 1.5) && paw_real(cx, REAL, 2.5));
    assert_eq!([par_real(cx, [0x801, 1, 1]).0, par_real(cx, REAL).0], [1.5, 2.5]);
}

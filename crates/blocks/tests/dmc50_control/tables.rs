//! Every table of the manual's first chapter: type ID, item IDs, ranges and factory settings.

use loopwright_blocks::{Field, Role, TableType, table_types};

/// Lowest value, highest value and factory setting.
type Item = (f64, f64, f64);

const PV_MIN: Item = (-99999.9, 99999.9, 0.0);
const PV_MAX: Item = (-99999.9, 99999.9, 1000.0);
const MV: Item = (-10.0, 110.0, 0.0);
const RATE: Item = (0.0, 100.0, 0.0);
const BAND: Item = (0.0, 10.0, 0.0);
const FINE: Item = (0.0, 10.0, 1.0);
const PB: Item = (0.1, 1000.0, 100.0);
const TIME: Item = (0.0, 6000.0, 0.0);
const LOW: Item = (-1000.0, 1000.0, 0.0);
const HIGH: Item = (-1000.0, 1000.0, 100.0);
const RESET: Item = (0.0, 100.0, 50.0);
const TI_D: Item = (1.0, 6000.0, 120.0);
const TO_1: Item = (0.0, 1.0, 0.0);
const TO_2: Item = (0.0, 2.0, 0.0);
const TO_3: Item = (0.0, 3.0, 0.0);

fn table_type(number: u16) -> &'static TableType {
    table_types().find(|table_type| table_type.type_number == Some(number)).unwrap()
}

/// The table's fields in the order of their item IDs, which must run from 1 without a gap.
fn items(number: u16) -> Vec<&'static Field> {
    let mut items: Vec<(usize, &Field)> = table_type(number)
        .fields
        .iter()
        .flat_map(|field| (0..field.capacity).map(move |index| (index, field)))
        .filter_map(|(index, field)| Some((field.number_of(index.into())?, field)))
        .collect();
    items.sort_by_key(|(id, _)| *id);
    assert!(items.iter().map(|(id, _)| *id).eq(1..=items.len()), "type {number:X}h");
    items.into_iter().map(|(_, field)| field).collect()
}

#[track_caller]
fn assert_settings(number: u16, expected: &[Item]) {
    let describe = |field: &Field| {
        assert_eq!(field.role, Role::Param);
        let (min, max) = match field.choices {
            [first, .., last] => (first.1.into(), last.1.into()),
            _ => field.kind.whole_range().unwrap_or((field.min, field.max)),
        };
        (min, max, field.default)
    };
    assert_eq!(items(number).into_iter().map(describe).collect::<Vec<_>>(), expected);
}

#[test]
fn options() {
    assert_settings(
        0x201,
        &[TO_1, PV_MIN, PV_MAX, TO_2, MV, RATE, TO_1, MV, TO_2, TO_3, TO_1, BAND],
    );
    assert_settings(
        0x211,
        &[
            TO_3, PV_MIN, PV_MAX, PV_MIN, PV_MAX, TO_3, TO_3, MV, MV, RATE, RATE, TO_1, MV, MV,
            TO_3, TO_3, TO_3, BAND, BAND,
        ],
    );
    let bounds = [0.1, 10.0, 1.0, 1.0].map(|factory| (0.0, 100.0, factory));
    let first = [TO_1, TO_1, TO_1, TO_1, TO_3, PV_MIN, PV_MAX, MV, RATE, TO_1, MV, BAND];
    assert_settings(0x234, &[&[(1.0, 3.0, 2.0)], &first[..], &[FINE; 6], &bounds].concat());
    assert_settings(0x241, &[TO_1, TO_2, PV_MIN, PV_MAX, TO_2, MV, RATE, TO_1, MV, TO_2]);
}

#[test]
fn constants() {
    let common = [PB, TIME, TIME, LOW, HIGH, LOW, HIGH, RESET];
    assert_settings(0x202, &[&common[..], &[(0.0, 30.0, 0.0), PB, TI_D, TIME]].concat());
    assert_settings(0x212, &[&common[..], &[PB, TI_D, TIME]].concat());
    assert_settings(0x213, &[&common[..], &[PB, TI_D, TIME]].concat());
    assert_settings(0x242, &common);
    let (pb, time) = ((0.1, 1000.0, 5.0), (0.0, 6000.0, 30.0));
    let (delta_d, delta_s, reset) = ((0.125, 1.0, 0.125), (1.0, 5.0, 1.0), (0.0, 10.0, 0.5));
    assert_settings(
        0x235,
        &[pb, time, time, delta_d, BAND, delta_s, LOW, HIGH, RESET, TO_1, reset],
    );
    assert_settings(0x301, &[PV_MIN; 40]);
}

#[test]
fn monitors() {
    let cascade = "M_SP M_PV S_SP S_PV MV STATUS MAN RUN LOCAL S_LSP RSP_H RSP_L M_PID S_PID PARA \
                   MONI AT MV_IN AT_MD S_RSP E_OK";
    for (number, names) in [
        (0x203, "SP PV MV STATUS MODE PID PARA MONI AT MV_IN E_OK"),
        (0x214, cascade),
        (0x236, "SP PV MV STATUS MODE PID PARA MONI AT MV_IN JF_IN E_OK JF"),
        (0x243, "U_SP U_PV S_PV MV STATUS MODE PID PARA MONI AT MV_IN E_OK"),
    ] {
        let items = items(number);
        assert!(items.iter().all(|field| field.role == Role::Monitor));
        assert_eq!(items.iter().map(|field| field.name).collect::<Vec<_>>().join(" "), names);
    }
}

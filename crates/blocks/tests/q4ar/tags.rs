use loopwright_blocks::q4ar::*;
use loopwright_blocks::{Block, Place, Table, TableType, table_types};

use crate::rig::Rig;

/// A symbol with its offset and standard value.
type Item = (&'static str, u16, f64);

fn item(loop_type: &TableType, name: &str) -> (Option<u16>, f64) {
    let field = loop_type.fields.iter().find(|field| field.name == name).unwrap();
    (field.number, field.default)
}

#[test]
fn items_have_the_offsets_and_standard_values_of_appendix_2() {
    #[rustfmt::skip]
    let rows: &[(&TableType, &[Item])] = &[
        (&SPID, &[
            ("MODE", 1, 8.0), ("MDIH", 2, 0.0), ("ALM", 3, 16384.0), ("INH", 4, 16384.0),
            ("PV", 10, 0.0), ("MV", 12, 0.0), ("SV", 14, 0.0), ("DV", 16, 0.0), ("MH", 18, 100.0),
            ("ML", 20, 0.0), ("RH", 22, 100.0), ("RL", 24, 0.0), ("PH", 26, 100.0), ("PL", 28, 0.0),
            ("HH", 30, 100.0), ("LL", 32, 0.0), ("ALPHA", 38, 0.2), ("HS", 40, 0.0),
            ("CTIM", 42, 0.0), ("DPL", 44, 100.0), ("CT", 46, 1.0), ("DML", 48, 100.0),
            ("DVL", 50, 100.0), ("P", 52, 1.0), ("I", 54, 10.0), ("D", 56, 0.0), ("GW", 58, 0.0),
            ("GG", 60, 1.0), ("MVP", 62, 0.0), ("Bn_1", 102, 0.0), ("PVn_2", 108, 0.0),
        ]),
        (&SSPI, &[("ST", 46, 0.0), ("STHT", 56, 0.0), ("DVn_1", 100, 0.0)]),
        (&SBPI, &[("SDV", 56, 0.0)]),
        (&SR, &[
            ("SPR", 14, 0.0), ("BIAS", 16, 0.0), ("DR", 50, 100.0), ("RMAX", 52, 100.0),
            ("RMIN", 54, 0.0), ("Rn", 56, 0.0),
        ]),
        (&SONF3, &[("HS0", 18, 0.0), ("HS1", 20, 0.0)]),
        (&SPGS, &[
            ("PTNO", 10, 0.0), ("TYPE", 16, 0.0), ("MH", 18, 100.0), ("SV#", 22, 0.0),
            ("MV#", 54, 0.0),
        ]),
        (&SSEL, &[("PV1", 14, 0.0), ("PV2", 16, 0.0), ("SLNO", 26, 0.0), ("DML", 48, 100.0)]),
    ];
    for (loop_type, items) in rows {
        for &(name, offset, standard) in *items {
            assert_eq!(
                item(loop_type, name),
                (Some(offset), standard),
                "{}.{name}",
                loop_type.name
            );
        }
    }
}

#[test]
fn no_two_items_of_a_loop_type_share_an_offset() {
    let loop_types: Vec<_> = table_types().filter(|kind| kind.name.starts_with("q4ar/")).collect();
    assert_eq!(loop_types.len(), 13);
    for loop_type in loop_types {
        assert!(loop_type.fields.is_sorted_by(|a, b| a.number < b.number), "{}", loop_type.name);
    }
}

fn refused(loop_type: &'static TableType, change: fn(&mut LoopTag)) -> Option<&'static str> {
    let mut rig = Rig::<Pid>::on(loop_type);
    change(rig.tag());
    rig.tag().check().err().map(|refusal| refusal.name)
}

#[test]
fn sv_may_lie_five_percent_outside_the_range_and_anywhere_in_an_on_off_loop() {
    assert_eq!(refused(&SPID, |tag| tag.sv = 105.0), None);
    assert_eq!(refused(&SPID, |tag| tag.sv = 106.0), Some("SV"));
    assert_eq!(refused(&SPID, |tag| (tag.sv, tag.rl, tag.rh) = (300.0, 400.0, 0.0)), None);
    assert_eq!(refused(&SONF3, |tag| tag.sv = -60.0), None);
}

#[test]
fn alarm_limits_that_the_user_set_must_be_in_range_and_in_order() {
    assert_eq!(refused(&SMONI, |tag| (tag.rl, tag.rh) = (2.0, 10.0)), None);
    assert_eq!(refused(&SMONI, |tag| tag.ph = 101.0), Some("PH"));
    assert_eq!(refused(&SMONI, |tag| (tag.pl, tag.ph) = (40.0, 40.0)), Some("PH"));
    assert_eq!(refused(&SMONI, |tag| (tag.ph, tag.hh) = (80.0, 80.0)), None);
    assert_eq!(refused(&SMONI, |tag| (tag.ph, tag.hh) = (80.0, 79.0)), Some("HH"));
    assert_eq!(refused(&SMONI, |tag| (tag.ll, tag.pl) = (21.0, 20.0)), Some("PL"));
}

#[test]
fn an_sv_from_the_upper_loop_does_not_block_other_changes() {
    let mut pid = Rig::<Pid>::on(&SPID);
    pid.tag().mode = mode::CAS;
    pid.after(|pid| (pid.svptn, pid.e2) = (2, 110.0));
    assert_eq!((pid.tag().sv, pid.tag().check()), (110.0, Ok(())));
}

#[test]
fn the_faceplate_follows_the_tag() {
    let mut pid = Rig::<Pid>::on(&SPID);
    (pid.tag().rh, pid.tag().mode, pid.tag().mdih) = (400.0, mode::CMV, mode::CAS);
    let plate = &pid.faceplates(&pid.cx)[0];
    let modes: Vec<_> = plate.modes.iter().map(|mode| mode.label).collect();
    assert_eq!(modes, ["MAN", "AUT", "CMV"]);
    assert_eq!(plate.pv.unwrap().high, 400.0);
    assert_eq!(plate.manual_mv, Some(Place::Item(pid.tag, "MV")));
}

#[test]
fn the_alarm_instruction_has_a_faceplate_only_where_it_is_the_whole_loop() {
    for (loop_type, count) in [(&SMONI, 1), (&SPID, 0), (&SMWM, 0)] {
        let alarms = Rig::<ProcessAlarms>::on(loop_type);
        assert_eq!(alarms.faceplates(&alarms.cx).len(), count);
    }
}

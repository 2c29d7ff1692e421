//! Tracking stores its value in whatever word feeds the input.

use loopwright_blocks::q4ar::alarm::TRKF;

use crate::rig::{Builder, Rig};

/// Each controller with its loop type, the item that E2 sets, and its other items.
const CONTROLLERS: [(&str, &str, &str, &str); 8] = [
    ("PID", "SPID", "SV", ""),
    ("PIDP", "SPIDP", "SV", ""),
    ("SPI", "SSPI", "SV", "ST=1 STHT=2"),
    ("IPD", "SIPD", "SV", ""),
    ("BPI", "SBPI", "SV", ""),
    ("ONF2", "SONF2", "SV", ""),
    ("ONF3", "SONF3", "SV", ""),
    ("R", "SR", "SPR", ""),
];

/// Words that hold 20, or that a block sets to 20 on each scan.
fn sources() -> Builder {
    let mut builder = Builder::new()
        .block("memory", "q4ar/S.AMR", "e1=1 d1=100 d2=0")
        .block("field", "plant/FOPDT", "Y0=20")
        .tag("U", "SR", "MODE=AUT ALM=0 INH=0 SPR=50 MV=20 PV=20", &[("R", "E1=40")]);
    builder.0.set.insert("D100", 20);
    builder
}

fn lower(source: &str, constants: &str) -> Rig {
    let builder = sources().tag("T", "SPID", "MODE=AUT ALM=0 CT=0.5 SV=60", &[("PID", constants)]);
    builder.wire(source, "T_PID.E2").start()
}

#[test]
fn every_controller_keeps_its_set_value_on_the_change_to_cascade() {
    for (instruction, loop_type, set_value, items) in CONTROLLERS {
        for source in ["D100", "memory.BW", "U.PV", "U.MV"] {
            let items = format!("MODE=AUT ALM=0 {set_value}=60 {items}");
            let builder = sources().tag("T", loop_type, &items, &[(instruction, "TRK=1 SVPTN=2")]);
            let mut rig = builder.wire(source, &format!("T_{instruction}.E2")).start();
            assert_eq!(rig.run(3, source), [60.0; 6], "{instruction} from {source}");
            rig.set("T.MODE=CAS");
            assert_eq!(rig.run(3, &format!("T.{set_value}")), [60.0; 6], "{instruction}");
        }
    }
}

#[test]
fn nothing_is_written_without_trk_in_cascade_or_into_a_plant() {
    assert_eq!(lower("D100", "SVPTN=2").run(1, "D100"), [20.0; 2]);
    assert_eq!(lower("D100", "TRK=1").run(1, "D100"), [20.0; 2]);
    assert_eq!(lower("field.Y", "TRK=1 SVPTN=2").run(1, "field.Y"), [20.0; 2]);

    let mut rig = lower("D100", "TRK=1 SVPTN=2");
    rig.run(1, "D100");
    rig.set("T.MODE=CAS D100=35");
    assert_eq!((rig.run(1, "D100"), rig.get("T.SV")), (vec![35.0; 2], 35.0));
}

#[test]
fn trkf_is_set_only_where_the_word_is_a_tags_mv() {
    for (source, mv, inh, warnings) in [("U_R.BW", 20.0, 0, 1), ("U.MV", 60.0, TRKF, 0)] {
        let mut rig = lower(source, "TRK=1 SVPTN=0");
        assert_eq!(rig.run(1, source), [60.0; 2]);
        assert_eq!((rig.get("U.MV"), rig.get("U.INH")), (mv, inh.into()));
        assert_eq!(rig.0.faults().count(), warnings);
    }
}

#[test]
fn the_loop_selector_writes_its_mv_to_both_words() {
    let builder = sources().tag("S", "SSEL", "ALM=0 MV=45", &[("SEL", "TRK=1 SVPTN=H18")]);
    let mut rig = builder.wire("D100", "S_SEL.E1").wire("memory.BW", "S_SEL.E2").start();
    assert_eq!((rig.run(1, "D100"), rig.get("memory.BW")), (vec![45.0; 2], 45.0));
    rig.set("S.MODE=AUT S_SEL.e1=1");
    assert_eq!(rig.run(1, "S_SEL.BW"), [45.0; 2]);
}

//! The thirteen loop types, each a selection of the loop tag's items.

use alloc::boxed::Box;

use super::LoopTag;
use crate::{Field, Fields, Table, TableType};

const fn item(name: &str) -> Field {
    LoopTag::BY_NAME.get(name)
}

macro_rules! items {
    ($($name:literal),*) => { &[$(item($name)),*] };
}

const COMMON: &[Field] = items!["MODE", "MDIH", "ALM", "INH"];
/// What S.IN and S.PHPL work on.
const MEASUREMENT: &[Field] =
    items!["PV", "RH", "RL", "PH", "PL", "HH", "LL", "ALPHA", "HS", "CTIM", "DPL"];
const OUTPUT: &[Field] = items!["MV", "MH", "ML", "DML"];
const PI: &[Field] = items!["SV", "DV", "DVL", "P", "I", "GW", "GG"];
const CONTROL_TIME: &[Field] = items!["CT", "STARTED", "COUNT"];
const DERIVATIVE: &[Field] = items!["D", "Bn_1", "PVn", "PVn_1"];
const ON_OFF: &[Field] =
    &[item("MV"), item("SV"), item("DV").range(f64::NEG_INFINITY, f64::INFINITY), item("HS0")];

/// Joins groups of items in the order of their offsets.
const fn by_offset<const N: usize>(groups: &[&[Field]]) -> [Field; N] {
    let mut fields = [Field::new(""); N];
    let (mut group, mut len) = (0, 0);
    while group < groups.len() {
        let mut rest = groups[group];
        while let [field, others @ ..] = rest {
            let mut place = len;
            while place > 0 && fields[place - 1].number.unwrap() > field.number.unwrap() {
                fields[place] = fields[place - 1];
                place -= 1;
            }
            fields[place] = *field;
            (rest, len) = (others, len + 1);
        }
        group += 1;
    }
    fields
}

fn with_free_sv() -> Box<dyn Table> {
    Box::new(LoopTag { sv_is_free: true, ..LoopTag::default() })
}

macro_rules! loop_types {
    ($(#[doc = $doc:literal] $name:ident $(($create:ident))? = $($group:expr),*;)*) => {$(
        #[doc = $doc]
        pub const $name: TableType = {
            const GROUPS: &[&[Field]] = &[COMMON, $($group),*];
            const FIELDS: [Field; COMMON.len() $(+ <[Field]>::len($group))*] = by_offset(GROUPS);
            let name = concat!("q4ar/", stringify!($name));
            TableType::new::<LoopTag>(name, stringify!($name), $doc.trim_ascii())
                .fields(&FIELDS)
                $(.create($create))?
        };
    )*};
}

loop_types! {
    /// Loop tag for velocity-form PID control: S.IN, S.PHPL, S.PID and S.OUT1.
    SPID = MEASUREMENT, OUTPUT, PI, CONTROL_TIME, DERIVATIVE, items!["MVP", "DVn_1", "PVn_2"];
    /// Loop tag for position-form PID control: S.IN, S.PHPL and S.PIDP.
    SPIDP = MEASUREMENT, OUTPUT, PI, CONTROL_TIME, DERIVATIVE, items!["In_1"];
    /// Loop tag for sample PI control: S.IN, S.PHPL, S.SPI and S.OUT1.
    SSPI = MEASUREMENT, OUTPUT, PI,
        items!["ST", "STHT", "MVP", "STARTED", "COUNT", "ST_COUNT", "HT_COUNT", "DVn_1"];
    /// Loop tag for I-PD control: S.IN, S.PHPL, S.IPD and S.OUT1.
    SIPD = MEASUREMENT, OUTPUT, PI, CONTROL_TIME, DERIVATIVE, items!["MVP", "PVn_2"];
    /// Loop tag for blend PI control: S.IN, S.PHPL, S.BPI and S.OUT1.
    SBPI = MEASUREMENT, OUTPUT, PI, CONTROL_TIME, items!["SDV", "MVP", "SDV_TERM"];
    /// Loop tag for ratio control: S.IN, S.PHPL, S.R and S.OUT2.
    SR = MEASUREMENT, OUTPUT, CONTROL_TIME,
        items!["SPR", "BIAS", "DR", "RMAX", "RMIN", "Rn", "Rn_1"];
    /// Loop tag for two-position on/off control: S.IN, S.PHPL and S.ONF2.
    SONF2(with_free_sv) = MEASUREMENT, ON_OFF, CONTROL_TIME;
    /// Loop tag for three-position on/off control: S.IN, S.PHPL and S.ONF3.
    SONF3(with_free_sv) = MEASUREMENT, ON_OFF, CONTROL_TIME, items!["HS1"];
    /// Loop tag for the program setter S.PGS.
    SPGS(with_free_sv) = items!["PTNO", "MV", "TYPE", "ML", "SV#", "MV#"], &[
        item("SV").doc("Time reached in the program").unit("s").range(0.0, 999_999.0),
        item("MH").max(999_999.0),
    ];
    /// Loop tag for the manual output S.MOUT.
    SMOUT = items!["MV"];
    /// Loop tag for a monitor: S.IN and S.PHPL.
    SMONI = MEASUREMENT;
    /// Loop tag for a manual output with a monitor: S.IN, S.PHPL and S.MOUT.
    SMWM = MEASUREMENT, items!["MV", "MH", "ML"];
    /// Loop tag for the loop selector S.SEL.
    SSEL = OUTPUT, items!["PV1", "PV2", "RH", "RL", "SLNO"],
        &[item("PV").doc("The selected input, in engineering units")];
}

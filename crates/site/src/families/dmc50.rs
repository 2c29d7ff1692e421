//! The Yamatake DMC50 in the reference.

use super::Family;

pub const FAMILY: Family = Family {
    prefix: "dmc50",
    title: "Yamatake DMC50",
    full_lessons: "PID_A PID_CAS Ra_PID UP_PID TON TOF TP BLINK PLS_GEN AVERAGE MAV LEAD_LAG DED \
        DERIVATE INTEGRAL RAMP_GEN TBL TBR PSVC ZONE7 PTN_EVR PTN_MAIN PTN_MODE PTN_SUB PTN_TEV",
};

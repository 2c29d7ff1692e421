//! The Mitsubishi Q4AR in the reference.

use super::Family;

pub const FAMILY: Family = Family {
    prefix: "q4ar",
    title: "Mitsubishi Q4AR",
    full_lessons: "S.IN S.OUT1 S.OUT2 S.MOUT S.PHPL S.R S.PID S.PIDP S.SPI S.IPD S.BPI S.ONF2 \
        S.ONF3 S.PGS S.SEL S.BUMP S.LIMIT S.VLMT1 S.VLMT2 S.DBND S.AMR S.SUM ONTMR OFTMR STTMR",
};

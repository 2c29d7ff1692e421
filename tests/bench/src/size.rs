//! The size of a first visit against its budget.

use loopwright_tests::{FIRST_VISIT_BUDGET, first_visit_bytes};

use crate::report;

pub fn measure() {
    let bytes = first_visit_bytes();
    report(
        "HTML, CSS, JavaScript and wasm on first load, gzipped",
        &format!("at most {} KB", FIRST_VISIT_BUDGET / 1000),
        format!("{} KB", bytes.div_ceil(1000)),
        bytes <= FIRST_VISIT_BUDGET,
    );
}

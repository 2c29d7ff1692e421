//! Linear processes, exact for an input that is held over each scan.

mod fopdt;
mod held_response;
mod ipdt;
mod sopdt;
mod transfer_function;

pub use fopdt::Fopdt;
pub use ipdt::Ipdt;
pub use sopdt::Sopdt;
pub use transfer_function::TransferFunction;

use loopwright_blocks::{BlockType, Field, Fields, UsualInput, catalogue};

pub(crate) const BLOCKS: &[&BlockType] = catalogue![Fopdt, Sopdt, Ipdt, TransferFunction];

/// The description of a pin or parameter that means the same as on FOPDT.
const fn common(name: &str) -> Field {
    Fopdt::BY_NAME.get(name)
}

/// U is taken as a percentage where U0 allows that, and D as a change to either side.
fn usual_input(symbol: &str, u0: f64, settles: bool) -> UsualInput {
    let rest = if symbol == "U" { u0 } else { 0.0 };
    let room = if settles { 0.0 } else { 10.0 };
    let range = if symbol == "U" && (room..=100.0 - room).contains(&rest) {
        [0.0, 100.0]
    } else if rest > 100.0 {
        [0.0, 2.0 * rest]
    } else {
        [rest - 50.0, rest + 50.0]
    };
    UsualInput { range, rest, needs_both_sides: !settles }
}

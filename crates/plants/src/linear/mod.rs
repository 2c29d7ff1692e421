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

use loopwright_blocks::{BlockType, Field, Fields, catalogue};

pub(crate) const BLOCKS: &[&BlockType] = catalogue![Fopdt, Sopdt, Ipdt, TransferFunction];

/// The description of a pin or parameter that means the same as on FOPDT.
const fn common(name: &str) -> Field {
    Fopdt::BY_NAME.get(name)
}

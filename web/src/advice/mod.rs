//! Advice in the workbench. What it says is decided in `loopwright_advice`.

mod adviser;
mod list;
mod marks;
mod set_up;

pub use adviser::{Adviser, vouch_for};
pub use set_up::{SetUpOffer, SetUpReport};

//! A control loop as linear mathematics: no project, no registers, no limits.

mod law;
mod margins;
mod plant;
mod process;
mod reduce;
mod rules;
mod search;
mod transient;

pub(crate) use law::{Form, Law, Pid};
pub(crate) use margins::Spectrum;
pub use margins::{BodePoint, Margins};
pub(crate) use plant::Plant;
pub(crate) use process::{Process, Stage};
pub(crate) use reduce::Reduced;
pub use rules::Rule;
pub(crate) use rules::design;
pub(crate) use search::Bounds;
pub use transient::Transient;
pub(crate) use transient::{Upset, transient};

type Complex = num_complex::Complex64;

/// The delay of `seconds` at the angular frequency `omega`.
fn delayed(omega: f64, seconds: f64) -> Complex {
    Complex::cis(-omega * seconds)
}

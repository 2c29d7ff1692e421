//! What must know a vendor: how its controller is built into a project, and taken out of one.
//!
//! Tuning needs nothing from here. A controller that declares its loop can be tuned.

mod dmc50;
mod melsec;
mod q4ar;

use serde::{Deserialize, Serialize};

use crate::Remarks;
use crate::controller::Controller;
use crate::convert::{Change, Reading, Site, Terminals};
use crate::linear::Pid;
use crate::scene::Scene;
use crate::setup::{Fitting, ScalerType};
use loopwright_fit::Result;

/// Each type that is converted from and to, with its family.
const CONVERTIBLE: &[(&str, &dyn Family)] = &[
    ("melsec/PID_LOOP", &melsec::Melsec),
    ("melsec/S.PID_LOOP", &melsec::Melsec),
    ("q4ar/S.PID", &q4ar::Q4ar),
    ("dmc50/PID_A", &dmc50::Dmc50),
    ("melsec/PIDCONT", &melsec::Melsec),
    ("melsec/S.PIDCONT", &melsec::Melsec),
];

/// How each family, by the start of its type names, is set up.
pub(crate) const FITTINGS: &[(&str, &dyn Fitting)] =
    &[("melsec/", &melsec::Melsec), ("q4ar/", &q4ar::Q4ar), ("dmc50/", &dmc50::Dmc50)];

/// The block that maps any range onto any other, where no module or parameter does.
pub(crate) const GENERAL_SCALER: &ScalerType = &dmc50::SCALER;

/// The block types that a controller can be converted to, or that a new loop can be built with.
pub const TARGETS: [&str; CONVERTIBLE.len()] = {
    let mut names = [""; CONVERTIBLE.len()];
    let mut index = 0;
    while index < names.len() {
        names[index] = CONVERTIBLE[index].0;
        index += 1;
    }
    names
};

/// The words that a program stores for one loop, as they are now.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Listing {
    /// The CPU's name in a project file.
    pub cpu: String,
    /// Where the words of all loops start, and the index of this loop, if it runs on devices.
    pub place: Option<(String, u32)>,
    pub words: Vec<(String, f64)>,
}

pub(crate) trait Family {
    /// Whether a controller of this type is one of its own, convertible or not.
    fn has(&self, type_name: &str) -> bool;

    /// Finds the blocks, tables and devices that make up the controller.
    fn read(&self, scene: &Scene, controller: &Controller) -> Result<Reading>;

    /// Adds a controller, and gives the constants in its own form.
    fn build(&self, site: &mut Site, type_name: &str) -> Result<(Terminals, Pid)>;

    /// What its controllers do at a limit of MV, as the end of a sentence.
    fn at_a_limit(&self) -> &'static str;

    /// Warns of what is lost when one of its controllers is replaced.
    fn warn_of_leaving(&self, _change: &Change, _remarks: &mut Remarks) {}

    /// Warns of what is lost when one of its controllers replaces another.
    fn warn_of_arriving(&self, _change: &Change, _remarks: &mut Remarks) {}

    /// Refuses a controller that lacks a companion which its declaration takes for granted.
    fn check(&self, _scene: &Scene, _controller: &Controller) -> Result<()> {
        Ok(())
    }

    /// The words for [`mov_list`](Self::mov_list), if a program stores the constants.
    fn listing(&self, _scene: &Scene, _controller: &Controller) -> Result<Option<Listing>> {
        Ok(None)
    }

    /// The program that stores `listing`. Words with no place of their own go to `start`.
    fn mov_list(&self, _type: &str, _: &Listing, _start: Option<&str>) -> Option<Result<String>> {
        None
    }
}

pub(crate) fn family(type_name: &str) -> Option<&'static dyn Family> {
    convertible(type_name)
        .or_else(|| CONVERTIBLE.iter().map(|entry| entry.1).find(|family| family.has(type_name)))
}

pub(crate) fn convertible(type_name: &str) -> Option<&'static dyn Family> {
    CONVERTIBLE.iter().find(|entry| entry.0 == type_name).map(|entry| entry.1)
}

pub(crate) fn fitting(type_name: &str) -> Option<&'static dyn Fitting> {
    FITTINGS.iter().find(|entry| type_name.starts_with(entry.0)).map(|entry| entry.1)
}

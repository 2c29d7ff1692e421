//! The DMC50 pattern blocks in whole projects. Every expected value is read off the profile in `rig`.

mod advances;
mod linked;
mod modes;
mod rig;
mod soaks;

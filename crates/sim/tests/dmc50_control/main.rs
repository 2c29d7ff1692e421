//! The DMC50 controllers in closed loop.

mod auto_tuning;
mod features;
mod rig;
mod rough_use;
mod self_tuning;
#[path = "../sweep/mod.rs"]
mod sweep;
mod sweeps;
mod tables;

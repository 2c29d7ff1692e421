//! The DMC50 controllers in closed loop.

mod auto_tuning;
mod features;
mod rig;
mod self_tuning;
#[path = "../sweep/mod.rs"]
mod sweep;
mod sweep_plants;
mod tables;

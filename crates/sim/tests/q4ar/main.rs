//! Whole Q4AR loops in the engine. The gallery's tests cover the ratio and override loops.

mod alarms;
mod appendix_3;
mod closed_loop;
mod rig;
#[path = "../sweep/mod.rs"]
mod sweep;
mod sweeps;
mod tracking;
mod transfer;
mod wiring;

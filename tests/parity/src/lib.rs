//! The trace of every case, example and lesson as the build machine computes it.
//!
//! A build script runs natively whatever the target is, so a WebAssembly test can compare with it.

mod digest;

pub use digest::digest;

/// Each project's path, its text, and the digest of its trend's columns.
pub const NATIVE: &[(&str, &str, u64)] = &include!(concat!(env!("OUT_DIR"), "/native.rs"));

//! The editor, with no browser.

mod bits;
mod clipboard;
mod diagram;
mod dmc50_control;
mod document;
mod edit;
mod keeping;
mod keys;
mod melsec;
mod order;
mod palette;
mod pattern;
mod q4ar;
mod samples;
mod surface;

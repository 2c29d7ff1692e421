//! The editor, with no browser.

mod bits;
mod clipboard;
mod diagram;
mod dmc50_control;
mod document;
mod edit;
mod keeping;
mod melsec;
mod pattern;
mod q4ar;
mod samples;
mod surface;

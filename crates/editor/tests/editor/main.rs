//! The editor, with no browser.

mod clipboard;
mod diagram;
mod document;
mod edit;
mod keeping;
mod samples;
mod surface;

//! Runs Loopwright projects from JavaScript.

//! Checks a Loopwright project and runs it scan by scan.

//! Runs, checks and tunes Loopwright control loops from the command line.

fn main() {}

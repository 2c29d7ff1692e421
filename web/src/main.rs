//! The Loopwright browser app.

fn main() {}

//! Every plant against a closed form or a published figure.

mod field;
mod linear;
mod physical;
mod sources;

use std::time::Duration;

use loopwright_blocks::{Block, Context};

/// A block with its standard values, changed by `change`.
fn block<B: Default>(change: impl FnOnce(&mut B)) -> B {
    let mut block = B::default();
    change(&mut block);
    block
}

/// Runs a block as the engine does. `each` sees it after its outputs are presented and before each
/// step, with the time, and may set its inputs.
fn drive<B: Block>(block: &mut B, scan: f64, duration: f64, mut each: impl FnMut(&mut B, f64)) {
    let mut cx = Context::new(Duration::from_secs_f64(scan));
    assert_eq!(block.check(), Ok(()));
    block.configure(cx.scan());
    for row in 0..=(duration / scan).round() as u64 {
        assert!(block.present(&cx), "diverged in row {row}");
        each(block, row as f64 * scan);
        block.step(&mut cx);
        cx.next_scan();
    }
}

/// What an ordinary block gives on each scan. `feed` sets its inputs for a row.
fn outputs<B: Block, T>(
    mut block: B,
    scan: f64,
    rows: usize,
    feed: impl Fn(&mut B, usize),
    read: impl Fn(&B) -> T,
) -> Vec<T> {
    let mut cx = Context::new(Duration::from_secs_f64(scan));
    let mut scan_once = |row| {
        feed(&mut block, row);
        block.step(&mut cx);
        cx.next_scan();
        read(&block)
    };
    (0..rows).map(&mut scan_once).collect()
}

#[track_caller]
fn assert_near(actual: f64, expected: f64, tolerance: f64) {
    assert!((actual - expected).abs() <= tolerance, "{actual} is not {expected} ± {tolerance}");
}

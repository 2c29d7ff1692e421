use std::time::Duration;

use loopwright_blocks::{Block, Context, Text};

pub fn controller(cycle_ms: u64) -> Context {
    Context::new(Duration::from_millis(cycle_ms))
}

/// Runs one cycle, and gives what the block reported.
pub fn cycle(block: &mut impl Block, cx: &mut Context) -> Option<String> {
    block.step(cx);
    cx.next_scan();
    cx.take_fault().map(|fault| fault.to_string())
}

pub fn once<B: Block>(mut block: B) -> (B, Option<String>) {
    let fault = cycle(&mut block, &mut controller(100));
    (block, fault)
}

/// The block after one cycle of a controller whose cycle time is set to 0.
pub fn without_cycle_time<B: Block>(mut block: B) -> B {
    let mut cx = controller(100);
    cx.set_cycle(Duration::ZERO);
    assert_eq!(cycle(&mut block, &mut cx).unwrap(), "Execution error: the cycle time setting is 0");
    block
}

/// Runs one cycle of 100 ms for each input.
pub fn trace<B: Block, I, O>(
    block: &mut B,
    inputs: impl IntoIterator<Item = I>,
    feed: impl Fn(&mut B, I),
    read: impl Fn(&B) -> O,
) -> Vec<O> {
    let mut cx = controller(100);
    let step = |input| {
        feed(block, input);
        cycle(block, &mut cx);
        read(block)
    };
    inputs.into_iter().map(step).collect()
}

/// A timing chart with one character a cycle: `#` is true and `_` is false.
pub fn chart(levels: &str) -> Vec<bool> {
    levels.chars().map(|level| level == '#').collect()
}

pub fn text(characters: &str) -> Text {
    Text::new(characters).unwrap()
}

#[track_caller]
pub fn assert_near(actual: f32, expected: f64, tolerance: f64) {
    assert!((f64::from(actual) - expected).abs() <= tolerance, "{actual} is not {expected}");
}

//! How a block behaves while a loop is measured with a small signal.

/// Something that the figures of a loop leave out. In the sentence, `{}` stands for the block's id.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Caveat {
    /// Worth knowing.
    Note(&'static str),
    /// The real loop may differ much from the figures.
    Warning(&'static str),
}

/// How a block runs after [`Block::quieten`](crate::Block::quieten).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Pace {
    /// By [`Block::step`](crate::Block::step).
    #[default]
    AsUsual,
    /// Not at all, so that its outputs stand still.
    Frozen,
    /// By [`Block::step_unrounded`](crate::Block::step_unrounded).
    Unrounded,
}

/// What [`Block::quieten`](crate::Block::quieten) did.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Quiet {
    /// How the block runs from now on.
    pub pace: Pace,
    /// What to tell the user if the block is in the loop.
    pub caveat: Option<Caveat>,
}

impl Quiet {
    /// For a source of signals.
    pub const FROZEN: Self = Quiet { pace: Pace::Frozen, caveat: None };
    /// For a block with pins that hold whole numbers.
    pub const UNROUNDED: Self = Quiet { pace: Pace::Unrounded, caveat: None };
}

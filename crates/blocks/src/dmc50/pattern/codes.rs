//! The numbers that the pattern blocks exchange.

type Choices = &'static [(&'static str, i32)];

pub(super) const MODE_REQUESTS: Choices = &[
    ("no request", 0),
    ("READY", 1),
    ("RUN", 2),
    ("HOLD", 3),
    ("FAST", 4),
    ("END", 5),
    ("SPHOLD", 6),
];

pub(super) const MODES: Choices =
    &[("ERR", 0), ("READY", 1), ("RUN", 2), ("HOLD", 3), ("FAST", 4), ("END", 5), ("SPHOLD", 6)];

pub(super) const PV_STARTS: Choices = &[
    ("none", 0),
    ("SP1 rising", 1),
    ("SP1 falling", 2),
    ("SP1 either way", 3),
    ("SP2 rising", 4),
    ("SP2 falling", 5),
    ("SP2 either way", 6),
];

pub(super) const STARTS: Choices = &[
    ("none", 0),
    ("plain start", 1),
    ("PV start", 2),
    ("plain link", 3),
    ("link with PV start", 4),
];

pub(super) const ADVANCES: Choices = &[
    ("none", 0),
    ("next segment", 1),
    ("to SEG_", 2),
    ("to PTN_, SEG_", 3),
    ("to PTN_, SEG_, TIM_", 4),
    ("on by TIM_", 5),
    ("to TIM_ from the start", 6),
    ("SP1 search", 7),
    ("SP2 search", 8),
];

/// Bit 0 is SP1 and bit 1 is SP2.
pub(super) const CHANNELS: Choices = &[("none", 0), ("SP1", 1), ("SP2", 2), ("both", 3)];

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Mode {
    Error = 0,
    #[default]
    Ready = 1,
    Run = 2,
    Hold = 3,
    Fast = 4,
    End = 5,
    SpHold = 6,
}

impl Mode {
    pub fn requested(code: i32) -> Option<Mode> {
        let modes = [Mode::Ready, Mode::Run, Mode::Hold, Mode::Fast, Mode::End, Mode::SpHold];
        modes.into_iter().find(|&mode| mode as i32 == code)
    }

    /// Whether the clock runs.
    pub fn moves(self) -> bool {
        matches!(self, Mode::Run | Mode::Fast | Mode::SpHold)
    }

    /// Whether the pattern has started and not yet ended.
    pub fn is_under_way(self) -> bool {
        self.moves() || self == Mode::Hold
    }
}

/// How a pattern began, as the PVS output tells it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Start {
    Plain = 1,
    FromPv = 2,
    Linked = 3,
    LinkedFromPv = 4,
}

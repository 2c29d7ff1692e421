//! What a project may ask for. Past a limit the answer is a refusal that names it.

/// The size of a project file, also after unpacking a link.
pub const PROJECT_BYTES: usize = 10_000_000;
/// Blocks in a project. The same limit holds for tables, comments and trend addresses.
pub const BLOCKS: usize = 5000;
/// Events in a project.
pub const EVENTS: usize = 200_000;
/// The shortest and the longest scan, in seconds.
pub const SCAN: std::ops::RangeInclusive<f64> = 0.001..=60.0;
/// The longest run and the latest event, in seconds: about 31 years.
pub const SECONDS: f64 = 1e9;
/// Samples that all the dead times of a project store together.
pub const DEAD_TIME_SAMPLES: u64 = 10_000_000;
/// Characters in the id of a block or table.
pub const ID_LENGTH: usize = 64;

//! The Tune page without its views: what it knows of a log, and the long jobs of its worker.
//!
//! The app posts `[job, file]` and gets each [`Reply`] back, both as JSON. Only [`Job::Fit`] has a file.

mod job;
mod new_loop;
mod outline;
mod reading;
mod study;

pub use job::{Desk, Failure, Job, Reply};
pub use new_loop::NewLoop;
pub use outline::Outline;
pub use reading::{Findings, Preview, Request, columns_are_cells};
pub use study::{Study, Subject, Work};

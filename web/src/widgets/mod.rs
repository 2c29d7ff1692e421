//! Pieces that several views use.

mod dialog;
mod icon;
mod live;
mod notice;
mod number;
mod pending;
pub mod plot;

pub use dialog::Dialog;
pub use icon::{Icon, icon, icon_button};
pub use live::{Live, set_text};
pub use notice::{Notices, alert, inform};
pub use number::{brief, clock, engineering, readout};
pub use pending::{loading, unavailable, why_unavailable};

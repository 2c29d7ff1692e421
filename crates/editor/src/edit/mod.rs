//! Changes to a project that keep its references whole. Run them through [`Document`](crate::Document).

mod nodes;
mod places;
mod wires;

pub use nodes::{delete, fresh_id, rename, set_inputs, set_of, set_tag, toggle_trend};
pub(crate) use nodes::{next_free, rename_all};
pub use places::{drop_item, move_by, write_note};
pub(crate) use wires::insertion;
pub use wires::{Fit, connect, connect_through, ends, fit, insert, is_trended};

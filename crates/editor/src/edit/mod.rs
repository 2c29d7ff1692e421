//! Changes to a project that keep its references whole. Run them through [`Document`](crate::Document).

mod dropping;
mod nodes;
mod order;
mod places;
mod wires;

pub use crate::entries::fresh_id;
pub use dropping::drop_item;
pub(crate) use nodes::rename_all;
pub use nodes::{delete, rename, set_inputs, set_of, set_tag, toggle_trend};
pub use order::{Shift, shift_in_order};
pub use places::{move_by, write_note};
pub(crate) use wires::insertion;
pub use wires::{Fit, connect, connect_through, ends, fit, insert, is_trended};

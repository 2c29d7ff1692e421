//! Changes to a project that keep its references whole. Run them through [`Document`](crate::Document).

mod nodes;

pub use nodes::{delete, fresh_id, rename, set_inputs, set_of, set_tag, toggle_trend};

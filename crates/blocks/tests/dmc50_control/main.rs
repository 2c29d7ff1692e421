//! The DMC50 controllers and parameter blocks against the manual, as plain structs.

mod auto_tuning;
mod bench;
mod cascade;
mod linearization;
mod modes;
mod parameter_access;
mod series;
mod tables;
mod variants;

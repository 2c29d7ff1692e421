//! The condition tables of the Q4AR manual, row by row. Expected values are worked from its formulas.

mod arithmetic;
mod errors;
mod input;
mod limiters;
mod loop_selector;
mod on_off;
mod output;
mod pid;
mod pid_family;
mod position_pid;
mod program;
mod rig;
mod routines;
mod set_value;
mod tags;
mod variants;

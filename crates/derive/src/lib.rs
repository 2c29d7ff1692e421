//! The macros that declare a Loopwright block or table.

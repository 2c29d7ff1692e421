//! The rules of `docs/architecture.md` that the source code can be checked against.

mod imports;
mod source;
mod vendors;

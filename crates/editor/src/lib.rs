//! Edits, undo, selection and wire geometry of the Loopwright diagram.

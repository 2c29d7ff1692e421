//! Whole-product tests of Loopwright.

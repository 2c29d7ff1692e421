use std::hash::{DefaultHasher, Hasher};

/// A hash of every bit of these numbers.
pub fn digest(numbers: impl Iterator<Item = f64>) -> u64 {
    let mut hasher = DefaultHasher::new();
    numbers.for_each(|number| hasher.write(&number.to_le_bytes()));
    hasher.finish()
}

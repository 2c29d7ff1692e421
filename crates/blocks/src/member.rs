//! The shapes that a declared member can have: one value, a fixed row, or one value an input.

use core::ops::{Deref, DerefMut};

use crate::signal::{Signal, Slot};

/// One value for each input of a block that takes several, up to `N`. It reads as a slice.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Many<T, const N: usize> {
    len: usize,
    values: [T; N],
}

impl<T: Signal, const N: usize> Many<T, N> {
    /// The first `N` of `values`.
    pub fn from_slice(values: &[T]) -> Self {
        let mut many = Many { len: values.len().min(N), values: [T::default(); N] };
        many.values[..many.len].copy_from_slice(&values[..many.len]);
        many
    }

    /// Changes how many values are in use, to at most `N`.
    pub(crate) fn set_len(&mut self, len: usize) {
        self.len = len.min(N);
    }
}

impl<T, const N: usize> Deref for Many<T, N> {
    type Target = [T];

    fn deref(&self) -> &[T] {
        &self.values[..self.len]
    }
}

impl<T, const N: usize> DerefMut for Many<T, N> {
    fn deref_mut(&mut self) -> &mut [T] {
        &mut self.values[..self.len]
    }
}

/// A struct member that can be declared as a field.
#[doc(hidden)]
pub trait Member {
    type Value: Signal;
    const CAPACITY: usize;
    const FOLLOWS_INPUTS: bool = false;
    const SLOTS: usize = Self::CAPACITY * Self::Value::KIND.slots();

    fn filled(value: f64) -> Self;
    fn values(&self) -> &[Self::Value];
    fn values_mut(&mut self) -> &mut [Self::Value];

    fn resize(&mut self, _inputs: usize) {}

    fn read(&self, element: usize) -> f64 {
        self.values().get(element).map_or(0.0, |value| value.to_number())
    }

    fn write(&mut self, element: usize, number: f64) {
        if let Some(value) = self.values_mut().get_mut(element) {
            *value = Signal::from_number(number);
        }
    }

    #[inline]
    fn load(&mut self, slots: &[Slot], at: usize) {
        for (index, value) in self.values_mut().iter_mut().enumerate() {
            *value = Signal::load(slots, at + index * Self::Value::KIND.slots());
        }
    }

    #[inline]
    fn store(&self, slots: &mut [Slot], at: usize) {
        for (index, value) in self.values().iter().enumerate() {
            Signal::store(value, slots, at + index * Self::Value::KIND.slots());
        }
    }
}

impl<T: Signal> Member for T {
    type Value = T;
    const CAPACITY: usize = 1;

    fn filled(value: f64) -> Self {
        T::from_number(value)
    }

    #[inline]
    fn values(&self) -> &[T] {
        core::slice::from_ref(self)
    }

    #[inline]
    fn values_mut(&mut self) -> &mut [T] {
        core::slice::from_mut(self)
    }

    #[inline]
    fn read(&self, _: usize) -> f64 {
        self.to_number()
    }

    #[inline]
    fn write(&mut self, _: usize, number: f64) {
        *self = T::from_number(number);
    }

    #[inline(always)]
    fn load(&mut self, slots: &[Slot], at: usize) {
        *self = Signal::load(slots, at);
    }

    #[inline(always)]
    fn store(&self, slots: &mut [Slot], at: usize) {
        Signal::store(self, slots, at);
    }
}

impl<T: Signal, const N: usize> Member for [T; N] {
    type Value = T;
    const CAPACITY: usize = N;

    fn filled(value: f64) -> Self {
        [T::from_number(value); N]
    }

    fn values(&self) -> &[T] {
        self
    }

    fn values_mut(&mut self) -> &mut [T] {
        self
    }
}

impl<T: Signal, const N: usize> Member for Many<T, N> {
    type Value = T;
    const CAPACITY: usize = N;
    const FOLLOWS_INPUTS: bool = true;

    fn filled(value: f64) -> Self {
        Many { len: N.min(2), values: Member::filled(value) }
    }

    fn values(&self) -> &[T] {
        self
    }

    fn values_mut(&mut self) -> &mut [T] {
        self
    }

    fn resize(&mut self, inputs: usize) {
        self.set_len(inputs);
    }
}

//! Cuts the work of a review into slices. Work is counted in steps of one block, not by a clock.

use std::future::poll_fn;
use std::task::Poll;

const SLICE: u64 = 2000;

#[derive(Default)]
pub struct Pace {
    spent: u64,
}

impl Pace {
    pub fn spent(&self) -> u64 {
        self.spent
    }

    /// Counts work, and returns to the caller of the review when a slice is full.
    pub async fn spend(&mut self, work: u64) {
        let mut is_full = (self.spent + work) / SLICE > self.spent / SLICE;
        self.spent += work;
        poll_fn(|_| if std::mem::take(&mut is_full) { Poll::Pending } else { Poll::Ready(()) })
            .await;
    }
}

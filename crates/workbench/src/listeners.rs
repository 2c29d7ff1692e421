//! Who wants to hear of which changes.

use std::cell::RefCell;
use std::rc::{Rc, Weak};

/// A kind of change.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Topic {
    /// The project was edited or replaced, or its problems changed.
    Project,
    Selection,
    /// The run started or stopped, or its speed changed.
    Transport,
    /// Values or the recording changed. While running, this comes once a display frame.
    Frame,
    /// There is a [remark](crate::Bench::take_remark) for the user.
    Remark,
}

/// Keeps a listener alive.
pub type Subscription = Rc<dyn Fn()>;

type Listener = (&'static [Topic], Weak<dyn Fn()>);

#[derive(Default)]
pub struct Listeners(RefCell<Vec<Listener>>);

impl Listeners {
    pub fn add(&self, topics: &'static [Topic], listener: &Subscription) {
        self.0.borrow_mut().push((topics, Rc::downgrade(listener)));
    }

    pub fn notify(&self, changed: &[Topic]) {
        // A listener may subscribe or edit, so the list is not held while they run.
        let mut due = vec![];
        self.0.borrow_mut().retain(|(topics, listener)| {
            if topics.iter().any(|topic| changed.contains(topic)) {
                due.push(listener.clone());
            }
            listener.strong_count() > 0
        });
        for listener in due.iter().filter_map(Weak::upgrade) {
            listener();
        }
    }
}

//! The tuner that the steps of the page share.

use std::rc::Rc;

use loopwright_tune::Tuner;

/// A tuner that equals only itself, so that work is redone just when the loop changes.
#[derive(Clone)]
pub struct Analysis(pub Rc<Tuner>);

impl PartialEq for Analysis {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }
}

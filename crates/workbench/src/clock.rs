//! Real time, as the bench's host keeps it.

/// The browser's clock in the app, and one that is moved by hand in a test.
pub trait Clock {
    /// Milliseconds since any fixed moment.
    fn now(&self) -> f64;

    /// Calls `frame` once, before the display's next frame and never before this call returns.
    fn request_frame(&self, frame: Box<dyn FnOnce()>);
}

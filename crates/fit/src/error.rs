use std::fmt;

/// Why a log cannot be read or fitted, or a loop cannot be tuned or converted.
#[derive(Clone, Debug, PartialEq)]
pub struct Error {
    message: String,
    setting: Option<&'static str>,
}

/// A value, or the reason why there is none.
pub type Result<T> = std::result::Result<T, Error>;

impl Error {
    /// An error with this message for the user.
    pub fn new(message: impl Into<String>) -> Self {
        Self { message: message.into(), setting: None }
    }

    /// An error with the message of another.
    pub fn from_cause(cause: impl fmt::Display) -> Self {
        Self::new(cause.to_string())
    }

    /// Names the choice that would settle the matter.
    pub fn settled_by(self, setting: &'static str) -> Self {
        Self { setting: Some(setting), ..self }
    }

    /// The choice that would settle the matter, named as on the command line: `period`, `mv`, ...
    pub fn setting(&self) -> Option<&'static str> {
        self.setting
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl std::error::Error for Error {}

/// Returns early with a formatted [`Error`].
#[macro_export]
macro_rules! refuse {
    ($($message:tt)*) => {
        return Err($crate::Error::new(format!($($message)*)))
    };
}

use std::fmt;

/// Why a log cannot be read or fitted, or a loop cannot be tuned or converted.
#[derive(Clone, Debug, PartialEq)]
pub struct Error {
    message: String,
    setting: Option<&'static str>,
}

pub(crate) type Result<T> = std::result::Result<T, Error>;

impl Error {
    pub(crate) fn new(message: impl Into<String>) -> Self {
        Self { message: message.into(), setting: None }
    }

    pub(crate) fn from_cause(cause: impl fmt::Display) -> Self {
        Self::new(cause.to_string())
    }

    pub(crate) fn settled_by(self, setting: &'static str) -> Self {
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
macro_rules! refuse {
    ($($message:tt)*) => {
        return Err($crate::Error::new(format!($($message)*)))
    };
}
pub(crate) use refuse;

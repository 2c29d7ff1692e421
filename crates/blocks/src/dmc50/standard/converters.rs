//! The conversions between data types. `of` is the type of the input.

use core::fmt::{self, Write};

use super::Number;
use crate::dmc50::runtime::{Outcome, defined, require, warn};
use crate::{Block, Context, Signal, Text, Time};

/// T#23h59m59s999ms.
const LONGEST_TIME: i32 = 86_399_999;

/// A type that the converters take. Not for implementing outside Loopwright.
pub trait Convertible: Signal {
    #[doc(hidden)]
    fn to_bool(self) -> bool {
        self.to_number() != 0.0
    }

    #[doc(hidden)]
    fn to_dint(self) -> Outcome<i32> {
        i32::fit(self.to_number())
    }

    #[doc(hidden)]
    fn to_text(self) -> Outcome<Text> {
        let mut text = Text::default();
        append(&mut text, self.to_dint()?, "");
        Ok(text)
    }
}

impl Convertible for f32 {}

impl Convertible for i32 {}

impl Convertible for bool {
    fn to_text(self) -> Outcome<Text> {
        Ok(Text::from_bytes(if self { b"TRUE" } else { b"FALSE" }))
    }
}

impl Convertible for Time {
    /// The literal without its `T#` and its `ms`: `7s200`.
    fn to_text(self) -> Outcome<Text> {
        require(self.0 >= 0, "IN is negative")?;
        let mut text = Text::default();
        let mut rest = self.0;
        for (size, unit) in [(3_600_000, "h"), (60_000, "m"), (1000, "s")] {
            if rest >= size {
                append(&mut text, rest / size, unit);
                rest %= size;
            }
        }
        if rest > 0 || self.0 == 0 {
            append(&mut text, rest, "");
        }
        Ok(text)
    }
}

impl Convertible for Text {
    fn to_bool(self) -> bool {
        self.as_bytes() == b"TRUE"
    }

    fn to_dint(self) -> Outcome<i32> {
        let digits = str::from_utf8(self.as_bytes().trim_ascii()).unwrap_or_default();
        digits.parse().map_err(|_| "IN is not a DINT in decimal digits")
    }

    fn to_text(self) -> Outcome<Text> {
        Ok(self)
    }
}

fn append(text: &mut Text, number: i32, unit: &str) {
    struct Appender<'a>(&'a mut Text);

    impl Write for Appender<'_> {
        fn write_str(&mut self, part: &str) -> fmt::Result {
            self.0.push(part.as_bytes());
            Ok(())
        }
    }

    // The appender never fails.
    let _ = write!(Appender(text), "{number}{unit}");
}

macro_rules! converters {
    ($(
        #[doc = $doc:literal]
        $block:ident<$default:ty> = $name:literal, of $types:tt -> $result:ty, $convert:ident;
    )*) => {$(
        #[doc = $doc]
        #[derive(Block, Clone, Debug)]
        #[block(name = $name, category = "Conversion", of $types)]
        #[non_exhaustive]
        pub struct $block<T: Convertible = $default> {
            /// Value to convert
            #[input(name = "IN")]
            pub input: T,
            /// Converted value
            #[output]
            pub q: $result,
        }

        impl<T: Convertible> Block for $block<T> {
            fn step(&mut self, cx: &mut Context) {
                self.q = $convert(self.input, cx);
            }
        }
    )*};
}

converters! {
    /// Converts to a DINT. A REAL loses its fraction and a TIME gives milliseconds.
    Ana<f32> = "dmc50/ANA", of(f32, Time, bool, Text) -> i32, ana;
    /// Converts to a REAL. A TIME gives milliseconds.
    Real<i32> = "dmc50/REAL", of(i32, Time, bool) -> f32, real;
    /// Converts to a BOOL: true for any number but 0, and for the string TRUE.
    Boo<f32> = "dmc50/BOO", of(f32, i32, Time, Text) -> bool, boo;
    /// Converts a number of milliseconds to a TIME.
    Tmr<f32> = "dmc50/TMR", of(f32, i32) -> Time, tmr;
    /// Converts to a STRING. A REAL loses its fraction.
    Msg<f32> = "dmc50/MSG", of(f32, i32, Time, bool) -> Text, msg;
}

fn ana(input: impl Convertible, cx: &mut Context) -> i32 {
    defined(input.to_dint(), cx)
}

fn real(input: impl Convertible, _: &mut Context) -> f32 {
    input.to_number() as f32
}

fn boo(input: impl Convertible, _: &mut Context) -> bool {
    input.to_bool()
}

fn tmr(input: impl Convertible, cx: &mut Context) -> Time {
    let millis = if input.to_number() < 0.0 { Err("IN is negative") } else { input.to_dint() };
    let millis = defined(millis, cx);
    if millis > LONGEST_TIME {
        warn("A TIME on the controller ends at T#23h59m59s999ms", cx);
    }
    Time(millis)
}

fn msg(input: impl Convertible, cx: &mut Context) -> Text {
    defined(input.to_text(), cx)
}

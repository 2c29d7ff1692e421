//! The mathematical and trigonometric functions.

use crate::dmc50::runtime::{Outcome, defined, finite, require};
use crate::{Block, Context};

macro_rules! real_functions {
    ($(
        #[doc = $doc:literal]
        $block:ident = $name:literal, $input:literal => $output:literal, $function:expr;
    )*) => {$(
        #[doc = $doc]
        #[derive(Block, Clone, Debug)]
        #[block(name = $name, category = "Mathematics")]
        #[non_exhaustive]
        pub struct $block {
            #[doc = $input]
            #[input(name = "IN")]
            pub input: f32,
            #[doc = $output]
            #[output]
            pub q: f32,
        }

        impl Block for $block {
            fn step(&mut self, cx: &mut Context) {
                self.q = apply($function, self.input, cx);
            }
        }
    )*};
}

real_functions! {
    /// The absolute value.
    Abs = "dmc50/ABS", "Value" => "IN without its sign", f64::abs;
    /// The square root, or 0 for a negative input.
    Sqrt = "dmc50/SQRT", "Value, 0 or more" => "Square root",
        |x| if x < 0.0 { 0.0 } else { libm::sqrt(x) };
    /// Drops the fraction and stays a REAL.
    Trunc = "dmc50/TRUNC", "Value" => "Whole part of IN", |x| libm::trunc(x) + 0.0;
    /// The sine of an angle in radians.
    Sin = "dmc50/SIN", "Angle in radians" => "Sine", libm::sin;
    /// The cosine of an angle in radians.
    Cos = "dmc50/COS", "Angle in radians" => "Cosine", libm::cos;
    /// The tangent of an angle in radians.
    Tan = "dmc50/TAN", "Angle in radians" => "Tangent", |x| libm::sin(x) / libm::cos(x);
    /// The arc sine, or 0 for an input outside -1 to 1.
    Asin = "dmc50/ASIN", "Sine, -1 to 1" => "Angle in radians, -π/2 to π/2",
        |x| if x.abs() > 1.0 { 0.0 } else { libm::asinf(x as f32).into() };
    /// The arc cosine, or 0 for an input outside -1 to 1.
    Acos = "dmc50/ACOS", "Cosine, -1 to 1" => "Angle in radians, 0 to π",
        |x| if x.abs() > 1.0 { 0.0 } else { libm::acosf(x as f32).into() };
    /// The arc tangent.
    Atan = "dmc50/ATAN", "Tangent" => "Angle in radians, -π/2 to π/2",
        |x| libm::atanf(x as f32).into();
}

#[inline(never)]
fn apply(function: fn(f64) -> f64, input: f32, cx: &mut Context) -> f32 {
    defined(finite(function(input.into()) as f32), cx)
}

/// The logarithm to base 10.
#[derive(Block, Clone, Debug)]
#[block(name = "dmc50/LOG", category = "Mathematics")]
#[non_exhaustive]
pub struct Log {
    /// Value above 0
    #[input(name = "IN")]
    pub input: f32,
    /// Common logarithm
    #[output]
    pub q: f32,
}

impl Block for Log {
    fn step(&mut self, cx: &mut Context) {
        let logarithm = require(self.input > 0.0, "IN is not above 0")
            .and_then(|()| finite(libm::log10f(self.input)));
        self.q = defined(logarithm, cx);
    }
}

fn power(base: f32, exponent: f64) -> Outcome<f32> {
    let has_real_result = base >= 0.0 || libm::trunc(exponent) == exponent;
    require(has_real_result, "A negative IN needs a whole EXP")?;
    finite(libm::pow(base.into(), exponent) as f32)
}

/// Raises IN to a REAL power.
#[derive(Block, Clone, Debug)]
#[block(name = "dmc50/POW", category = "Mathematics")]
#[non_exhaustive]
pub struct Pow {
    /// Base
    #[input(name = "IN")]
    pub input: f32,
    /// Exponent
    #[input]
    pub exp: f32,
    /// IN to the power EXP
    #[output]
    pub q: f32,
}

impl Block for Pow {
    fn step(&mut self, cx: &mut Context) {
        self.q = defined(power(self.input, self.exp.into()), cx);
    }
}

/// Raises IN to a DINT power.
#[derive(Block, Clone, Debug)]
#[block(name = "dmc50/EXPT", category = "Mathematics")]
#[non_exhaustive]
pub struct Expt {
    /// Base
    #[input(name = "IN")]
    pub input: f32,
    /// Whole exponent
    #[input]
    pub exp: i32,
    /// IN to the power EXP
    #[output]
    pub q: f32,
}

impl Block for Expt {
    fn step(&mut self, cx: &mut Context) {
        self.q = defined(power(self.input, self.exp.into()), cx);
    }
}

//! A sensor and its faults.

use core::f64::consts::TAU;
use core::time::Duration;

use loopwright_blocks::{Block, Caveat, Context, Fidelity, Quiet};

const FREEZE: i32 = 1;
const BREAK: i32 = 2;

/// A sensor with lag, noise, bias and drift, which can freeze or lose its wire.
#[derive(Block, Clone, Debug)]
#[block(name = "plant/SENSOR", label = "Sensor", category = "Field devices")]
#[block(fidelity = Fidelity::Modelled)]
#[non_exhaustive]
pub struct Sensor {
    /// True value
    #[input]
    pub x: f64,
    /// FREEZE holds the last reading; BREAK reads BURNOUT
    #[input(choices = &[("OK", 0), ("FREEZE", FREEZE), ("BREAK", BREAK)])]
    pub fault: i32,
    /// Reading
    #[output]
    pub y: f64,
    /// Lag; 0 is none
    #[param(range = 0..=1e6, unit = "s")]
    pub tau: f64,
    /// Standard deviation of the noise
    #[param(range = 0..=1e9)]
    pub noise: f64,
    /// The same seed gives the same noise
    #[param(range = 0..=1_000_000, default = 1)]
    pub seed: i32,
    /// Fixed error
    #[param(range = -1e9..=1e9)]
    pub bias: f64,
    /// Error gained each hour
    #[param(range = -1e9..=1e9, unit = "1/h")]
    pub drift: f64,
    /// Reading with a broken wire
    #[param(range = -1e9..=1e9, default = -25)]
    pub burnout: f64,
    lagged: Option<f64>,
    drifted: f64,
}

/// A number in (0, 1) from the SplitMix64 sequence. It is written out here because saved projects
/// must keep their noise, which no random number crate promises across versions.
fn uniform(seed: i32, index: u64) -> f64 {
    let position = (u64::from(seed.cast_unsigned()) << 40).wrapping_add(index);
    let mut bits = position.wrapping_add(1).wrapping_mul(0x9E37_79B9_7F4A_7C15);
    bits = (bits ^ (bits >> 30)).wrapping_mul(0xBF58_476D_1CE4_E5B9);
    bits = (bits ^ (bits >> 27)).wrapping_mul(0x94D0_49BB_1331_11EB);
    bits ^= bits >> 31;
    ((bits >> 12) as f64 + 0.5) / (1_u64 << 52) as f64
}

/// The standard normal number of one scan, by the Box-Muller method.
fn normal(seed: i32, scan: u64) -> f64 {
    let radius = libm::sqrt(-2.0 * libm::log(uniform(seed, 2 * scan)));
    radius * libm::cos(TAU * uniform(seed, 2 * scan + 1))
}

impl Block for Sensor {
    fn quieten(&mut self, _: Duration) -> Quiet {
        let note = "The figures leave out the noise of {}, which a derivative passes on to MV.";
        let caveat = (self.noise > 0.0).then_some(Caveat::Note(note));
        (self.noise, self.drift) = (0.0, 0.0);
        Quiet { caveat, ..Quiet::default() }
    }

    fn step(&mut self, cx: &mut Context) {
        let time = cx.scan().as_secs_f64();
        let is_first = self.lagged.is_none();
        let lagged = match self.lagged {
            Some(last) if self.tau > 0.0 && last.is_finite() => {
                last + (self.x - last) * crate::rise(time, self.tau)
            }
            _ => self.x,
        };
        self.lagged = Some(lagged);
        let noise = if self.noise > 0.0 { normal(self.seed, cx.scans_done()) } else { 0.0 };
        self.y = match self.fault {
            FREEZE if !is_first => self.y,
            BREAK => self.burnout,
            _ => lagged + self.bias + self.drifted + self.noise * noise,
        };
        self.drifted += self.drift * time / 3600.0;
    }
}

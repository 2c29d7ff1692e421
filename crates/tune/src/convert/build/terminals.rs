//! Where the outside world meets a controller.

use loopwright_blocks::q4ar::mode;
use loopwright_sim::Value;

use crate::convert::Range;
use loopwright_fit::figures::significant;

#[derive(Clone, Debug)]
pub(crate) struct Terminal {
    pub address: String,
    pub range: Range,
    is_word: bool,
}

impl Terminal {
    pub fn new(address: String, range: Range) -> Self {
        Self { address, range, is_word: false }
    }

    /// What to write here for a percentage of the range.
    pub fn value(&self, percent: f64) -> Value {
        let value = self.range.value(percent);
        Value::Number(match self.is_word {
            true => libm::round(value).clamp(i16::MIN.into(), i16::MAX.into()) + 0.0,
            false => significant(value, 6),
        })
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Terminals {
    /// The ends of the wires that come and go, outside any scaling blocks.
    pub pv_in: String,
    pub set_point_in: String,
    pub mv_out: String,
    /// Where PV is set while nothing is wired to it.
    pub pv_set: Terminal,
    /// What the operator sees and sets.
    pub set_point: Terminal,
    pub pv: Terminal,
    pub mv: Terminal,
    pub manual_mv: Terminal,
    pub mode: String,
    /// The values of `mode` for automatic and for manual.
    pub modes: [f64; 2],
}

impl Terminals {
    fn direct([set_point, pv, mv, manual_mv]: [Terminal; 4], mode: String) -> Self {
        Self {
            pv_in: pv.address.clone(),
            set_point_in: set_point.address.clone(),
            mv_out: mv.address.clone(),
            pv_set: pv.clone(),
            set_point,
            pv,
            mv,
            manual_mv,
            mode,
            modes: [0.0, 1.0],
        }
    }

    pub fn melsec(address: impl Fn(&str) -> String) -> Self {
        let word =
            |symbol| Terminal { address: address(symbol), range: Range::COUNTS, is_word: true };
        Self::direct(["SV", "PV", "MV", "MVMAN"].map(word), address("MAN"))
    }

    pub fn dmc50(id: &str, range: Range) -> Self {
        let pins =
            [("SP", range), ("PV", range), ("MV", Range::PERCENT), ("MV_IN", Range::PERCENT)];
        Self::direct(
            pins.map(|(pin, range)| Terminal::new(format!("{id}.{pin}"), range)),
            format!("{id}.MODE"),
        )
    }

    /// `first` and `last` are the ids of the first and the last instruction of the chain.
    pub fn q4ar(tag: &str, first: &str, last: &str, input: Range, engineering: Range) -> Self {
        let items = [
            ("SV", engineering),
            ("PV", engineering),
            ("MV", Range::PERCENT),
            ("MV", Range::PERCENT),
        ];
        let items = items.map(|(item, range)| Terminal::new(format!("{tag}.{item}"), range));
        Self {
            pv_in: format!("{first}.E1"),
            pv_set: Terminal::new(format!("{first}.E1"), input),
            mv_out: format!("{last}.BW"),
            modes: [mode::AUT, mode::MAN].map(f64::from),
            ..Self::direct(items, format!("{tag}.MODE"))
        }
    }

    pub fn is_manual(&self, value: f64) -> bool {
        match self.modes {
            [0.0, _] => value != 0.0,
            _ => value as u16 & (mode::MAN | mode::CMB | mode::CMV | mode::LCM) != 0,
        }
    }

    pub fn signals(&self) -> [(String, [f64; 2]); 3] {
        [&self.set_point, &self.pv, &self.mv]
            .map(|terminal| (terminal.address.clone(), [terminal.range.0, terminal.range.1]))
    }
}

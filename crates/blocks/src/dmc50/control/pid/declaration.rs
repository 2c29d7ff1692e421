//! The declaration of one series PID loop.

use alloc::string::String;
use alloc::vec::Vec;
use alloc::{format, vec};

use super::{Failure, Pins, Settings, SpChange, SpLag};
use crate::control_loop::{Coding, Gauges, Mode, Register, Registers, Structure, Takeover, Terms};
use crate::{Caveat, Context, ControlLoop, Fault, Place, TableId, TableType};

/// Where one loop's pins and tables are.
pub(crate) struct Layout {
    pub pins: Pins,
    /// The symbol of the group ID of the constants.
    pub selector: &'static str,
    pub is_manual: bool,
    pub options: TableId,
    pub constants: TableId,
}

impl From<Failure> for String {
    fn from(failure: Failure) -> Self {
        format!("{}.", Fault::from(failure))
    }
}

/// The table of the group that a pin names.
pub(crate) fn table(cx: &Context, table_type: &TableType, group: i32) -> Result<TableId, Failure> {
    let found = table_type.type_number.and_then(|number| cx.tables.find(number.into(), group));
    found.ok_or(Failure::NoGroup(table_type.label, group))
}

/// The loop of a PID_A. The other controllers change what differs.
pub(crate) fn control_loop(layout: Layout, settings: &Settings) -> ControlLoop {
    let Pins { mode, gauges: Gauges { sv, pv, mv } } = layout.pins;
    let constant = |symbol, coding| Register::new(Place::Item(layout.constants, symbol), coding);
    let constants = |[band, ti, td]: [&'static str; 3]| {
        [
            constant(band, Coding::Band),
            constant(ti, Coding::IntegralTime),
            constant(td, Coding::Plain),
        ]
    };
    let [gain, ti, td] = constants(["PB", "TI", "TD"]);
    let twins = settings.disturbance_tuning.map(|_| constants(["PB_D", "TI_D", "TD_D"]));
    let kicks = settings.sp_change == SpChange::Never && !settings.derivative_on_pv;
    ControlLoop {
        sv,
        pv,
        mv,
        full_scale: 100.0,
        limits: settings.output_limits,
        rate_limit: (settings.rate_limit > 0.0).then(|| settings.rate_limit / settings.dt),
        mode: Mode { is_automatic: !layout.is_manual, to_automatic: vec![(Place::Own(mode), 0.0)] },
        takeover: Takeover { drive: mv, held: Vec::new() },
        side_inputs: Vec::new(),
        structure: Structure {
            terms: Terms::Series { kicks },
            period: settings.dt,
            derivative_lag: settings.derivative_lag,
            smoothing: 0.0,
        },
        registers: Registers {
            action: Register::new(Place::Item(layout.options, "ACTION"), Coding::Plain),
            actions: [0.0, 1.0],
            gain,
            ti,
            td: Some(td),
            twins,
            selector: Some(Place::Own(layout.selector)),
        },
        caveats: caveats(settings),
    }
}

fn caveats(settings: &Settings) -> Vec<Caveat> {
    let lags_sp = match settings.sp_lag {
        SpLag::None => false,
        SpLag::Brake(_) => true,
        SpLag::Filter(factor) => factor > 0.0,
    };
    let notes = [
        (
            settings.disturbance_tuning.is_some(),
            "Two degrees of freedom are on. Both sets of constants get the same values.",
        ),
        (settings.dead_band > 0.0, "The figures hold outside the dead band."),
        (lags_sp, "The figures for a set point leave out its filter or brake."),
    ];
    notes.into_iter().filter(|note| note.0).map(|note| Caveat::Note(note.1)).collect()
}

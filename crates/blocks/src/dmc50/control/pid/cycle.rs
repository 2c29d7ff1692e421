//! The steps of a cycle that every controller takes on its own pins.

/// Runs the block's `operate`. On an execution error MV is MV_IN, E_OK is off and the block idles.
macro_rules! operate_or_fail {
    ($block:ident, $cx:ident) => {
        let outcome = $block.operate($cx);
        if let Err(failure) = outcome {
            $block.mv = $block.supervisor.fail(failure, $block.at, $block.mv_in, $cx);
            $block.idle();
        }
        if $block.status & status::TUNING != 0 {
            $block.supervisor.report_interruption($cx);
        }
        $block.e_ok = outcome.is_ok();
    };
}

/// Copies the pins that all single-loop controllers have to their monitor.
macro_rules! show_common_pins {
    ($block:ident, $monitor:ident) => {
        let Self { mv, status, mode, pid, para, moni, at, mv_in, e_ok, .. } = *$block;
        *$monitor = PidMonitor { mv, status, mode, pid, para, moni, at, mv_in, e_ok, ..*$monitor };
    };
}

pub(crate) use {operate_or_fail, show_common_pins};

//! PTN_MODE.

use core::mem::replace;

use super::codes::{ADVANCES, CHANNELS, MODE_REQUESTS, Mode, PV_STARTS};
use crate::dmc50::runtime::{is_ok, require};
use crate::{Block, Context, Fidelity};

/// Turns push buttons into the request codes of PTN_MAIN, each for one cycle.
#[derive(Block, Clone, Debug)]
#[block(name = "dmc50/PTN_MODE", category = "Patterns", fidelity = Fidelity::Modelled)]
#[non_exhaustive]
pub struct PtnMode {
    /// Requests READY when it rises
    #[input]
    pub rdy_: bool,
    /// Requests RUN when it rises
    #[input]
    pub run_: bool,
    /// Requests HOLD when it rises
    #[input]
    pub hld_: bool,
    /// Requests FAST when it rises
    #[input]
    pub fst_: bool,
    /// Requests END when it rises
    #[input]
    pub end_: bool,
    /// Requests SPHOLD when it rises
    #[input]
    pub sph_: bool,
    /// Requests the PV start PS_T when it rises
    #[input]
    pub pvs_: bool,
    /// Requests the advance AD_T when it rises
    #[input]
    pub adv_: bool,
    /// Ends the guaranteed-soak wait of GS_T when it rises
    #[input]
    pub gsk_: bool,
    /// Kind of PV start
    #[input(choices = PV_STARTS)]
    pub ps_t: i32,
    /// Kind of advance
    #[input(choices = ADVANCES)]
    pub ad_t: i32,
    /// Channels to release
    #[input(choices = CHANNELS)]
    pub gs_t: i32,
    /// False while PS_T, AD_T or GS_T is out of range
    #[output]
    pub e_ok: bool,
    /// For MOD_ of PTN_MAIN
    #[output(choices = MODE_REQUESTS)]
    pub mode: i32,
    /// For PVS_ of PTN_MAIN
    #[output(choices = PV_STARTS)]
    pub pvs: i32,
    /// For ADV_ of PTN_MAIN
    #[output(choices = ADVANCES)]
    pub adv: i32,
    /// For GSK_ of PTN_MAIN or PTN_SUB
    #[output(choices = CHANNELS)]
    pub gsk: i32,
    previous_modes: [bool; 6],
    previous_actions: [bool; 3],
}

impl Block for PtnMode {
    fn step(&mut self, cx: &mut Context) {
        // Of buttons pressed together the last one here wins, so stopping beats going.
        let buttons = [
            (self.fst_, Mode::Fast),
            (self.run_, Mode::Run),
            (self.sph_, Mode::SpHold),
            (self.hld_, Mode::Hold),
            (self.end_, Mode::End),
            (self.rdy_, Mode::Ready),
        ];
        self.mode = 0;
        for ((is_pressed, mode), previous) in buttons.into_iter().zip(&mut self.previous_modes) {
            if !replace(previous, is_pressed) && is_pressed {
                self.mode = mode as i32;
            }
        }

        let actions = [
            (self.pvs_, self.ps_t, 6, &mut self.pvs, "PS_T is not 0 to 6"),
            (self.adv_, self.ad_t, 8, &mut self.adv, "AD_T is not 0 to 8"),
            (self.gsk_, self.gs_t, 3, &mut self.gsk, "GS_T is not 0 to 3"),
        ];
        self.e_ok = true;
        for (action, previous) in actions.into_iter().zip(&mut self.previous_actions) {
            let (is_pressed, code, highest, output, complaint) = action;
            let is_valid = is_ok(require((0..=highest).contains(&code), complaint), cx);
            *output =
                if !replace(previous, is_pressed) && is_pressed && is_valid { code } else { 0 };
            self.e_ok &= is_valid;
        }
    }
}

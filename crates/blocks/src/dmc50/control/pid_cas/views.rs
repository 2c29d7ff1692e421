//! What PID_CAS shows of itself: its monitor, its two faceplates and its calculations.

use alloc::vec;
use alloc::vec::Vec;

use super::PidCas;
use crate::dmc50::control::pid::{Mode, faceplate, load};
use crate::dmc50::control::tables::{PID_CAS_OPTIONS, PidCasMonitor, PidCasOptions, status};
use crate::{Choice, Context, Explanation, Faceplate, Place};

impl PidCas {
    pub(super) fn monitor(&self) -> PidCasMonitor {
        PidCasMonitor {
            m_sp: self.m_sp,
            m_pv: self.m_pv,
            s_sp: self.slave_sp(),
            s_pv: self.s_pv,
            mv: self.mv,
            status: self.status,
            man: self.man,
            run: self.run,
            local: self.local,
            s_lsp: self.s_lsp,
            rsp_h: self.rsp_h,
            rsp_l: self.rsp_l,
            m_pid: self.m_pid,
            s_pid: self.s_pid,
            para: self.para,
            moni: self.moni,
            at: self.at,
            mv_in: self.mv_in,
            at_md: self.at_md,
            s_rsp: self.s_rsp,
            e_ok: self.e_ok,
        }
    }

    pub(super) fn panels(&self, cx: &Context) -> Vec<Faceplate> {
        let options: PidCasOptions = load(cx, &PID_CAS_OPTIONS, self.para).unwrap_or_default();
        let choice = |label, pin, value| Choice::new(label, Place::Own(pin), value);

        let word = if self.local { 0 } else { self.status & status::TUNING };
        let master = Faceplate {
            title: "master".into(),
            modes: vec![choice("REMOTE", "LOCAL", 0), choice("LOCAL", "LOCAL", 1)],
            lamps: Vec::new(),
            ..faceplate(Self::master_pins(&options), false, word)
        };

        let mut slave = faceplate(self.slave_pins(&options), self.man, self.status & !word);
        slave.title = "slave".into();
        slave.modes.extend([choice("RUN", "RUN", 1), choice("READY", "RUN", 0)]);

        // AT tunes the slave in LOCAL and the master in REMOTE.
        let mut faceplates = vec![master, slave];
        faceplates[usize::from(!self.local)].auto_tune = None;
        faceplates
    }

    pub(super) fn calculations(&self) -> Vec<Explanation> {
        let mut master = self.master.explain(&self.supervisor);
        master.title = "master".into();
        if !self.local && self.supervisor.mode() == Mode::Auto {
            master.line(
                "S_RSP",
                "RSP_L + (RSP_H − RSP_L) × MV / 100",
                "{} + ({} − {}) × {} / 100",
                &[self.rsp_l, self.rsp_h, self.rsp_l, self.m_mv].map(f64::from),
                self.s_rsp.into(),
            );
        }
        let slave = Explanation { title: "slave".into(), ..self.slave.explain(&self.supervisor) };
        vec![master, slave]
    }
}

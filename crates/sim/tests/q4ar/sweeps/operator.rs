//! Random actions on a running loop, and the rules that hold on every scan whatever is done.

use fastrand::Rng;
use loopwright_blocks::q4ar::alarm::{SEA, SPA};
use loopwright_blocks::q4ar::mode::*;

use super::{Loop, ON_OFF};
use crate::rig::Rig;
use crate::sweep::{between, log_between};

const MANUAL: [u16; 4] = [MAN, CMB, CMV, LCM];
const AUTOMATIC: [u16; 7] = [AUT, CAB, CAS, CCB, CSV, LCA, LCC];
const ROUNDING: f64 = 1e-3;

impl Loop {
    pub(super) fn random_action(&self, rng: &mut Rng, rig: &Rig) -> String {
        let id = self.id;
        let has_limits = !ON_OFF.contains(&self.instruction);
        match rng.u8(..12) {
            0 | 1 => format!("{id}.MODE={}", MANUAL[rng.usize(..4)]),
            2 => format!("{id}.ALM.SPA={}", rng.u8(..3) == 0),
            3 => format!("{id}_plant.D={}", between(rng, -20.0, 20.0)),
            4 => format!(
                "{id}_plant_sensor.FAULT={} SM1500={} SM1501={}",
                rng.u8(..3),
                rng.bool(),
                rng.bool()
            ),
            5 if has_limits => format!("{id}.ML={} {id}.MH={}", rng.i8(-10..45), rng.u8(55..=110)),
            6 if has_limits => format!("{id}.DML={}", log_between(rng, 0.2, 100.0)),
            7 | 8 if self.is_manual(rig) => format!("{id}.MV={}", rng.i8(-10..=110)),
            7..=9 => self.set_value(between(rng, 0.0, 100.0)),
            _ => format!("{id}.ALM.SPA=0 {id}.MODE={}", AUTOMATIC[rng.usize(..7)]),
        }
    }

    /// Takes back every disturbance and every narrowed limit, and chooses `mode`.
    pub(super) fn restore(&self, rig: &mut Rig, mode: &str) {
        let id = self.id;
        rig.set(&format!(
            "{id}.ALM.SPA=0 {id}.MODE={mode} {id}_plant.D=0 {id}_plant_sensor.FAULT=0"
        ));
        // A hold would go on for ever where PV has really left the range of its sensor.
        rig.set("SM1500=0 SM1501=0");
        if !ON_OFF.contains(&self.instruction) {
            rig.set(&format!("{id}.ML=0 {id}.MH=100 {id}.DML=100"));
        }
    }

    /// The scans until the next action: from one to several response times of the plant.
    pub(super) fn pause(&self, rng: &mut Rng) -> u64 {
        log_between(rng, 1.0, self.scans(3.0 * self.delay()) as f64) as u64
    }

    pub(super) fn is_manual(&self, rig: &Rig) -> bool {
        MANUAL.contains(&(rig.get(&self.item("MODE")) as u16))
    }

    /// Runs some scans, and checks MV and BW in each by the mode that the loop is in.
    pub(super) fn run_checked(&self, rig: &mut Rig, scans: u64) {
        let addresses =
            [self.item("MV"), format!("{}_{}.BW", self.id, self.output()), self.item("ALM")];
        let [mut last_mv, last_bw, _] = addresses.each_ref().map(|address| rig.get(address));
        let [mvs, bws, alarms] = rig.record(scans, addresses.each_ref().map(String::as_str));
        let context = format!("at {} s: {self:?}", rig.0.time());
        assert_eq!(rig.0.faults().count(), 0, "{context}");

        // S.PIDP works on its output only at a control time.
        let waits = if self.instruction == "PIDP" { self.scans(self.plant.period) - 1 } else { 0 };
        let outputs = mvs.iter().zip(&bws).skip(waits as usize);
        if alarms[0] as u16 & SPA != 0 {
            assert_eq!(rig.get(&self.item("MODE")), f64::from(MAN), "{context}");
            assert!(bws.iter().all(|&bw| bw == last_bw), "BW moved in a stop {context}");
        } else if self.is_manual(rig) {
            assert!(mvs.iter().all(|&mv| mv == last_mv), "MV moved in manual {context}");
            assert!(outputs.clone().all(|(mv, bw)| (mv - bw).abs() < ROUNDING), "{context}");
        } else if ON_OFF.contains(&self.instruction) {
            let is_allowed = |bw: &f64| [0.0, 50.0, 100.0, last_bw].contains(bw);
            assert!(bws.iter().all(is_allowed), "{context}");
        } else {
            let [ml, mh, dml] = ["ML", "MH", "DML"].map(|name| rig.get(&self.item(name)));
            let can_hold = rig.get("SM1501") == 1.0 && self.instruction != "PIDP";
            for (scan, (&mv, &alarms)) in (0..).zip(mvs.iter().zip(&alarms)) {
                if can_hold && alarms as u16 & SEA != 0 {
                    assert_eq!(mv, last_mv, "MV moved in a sensor hold {context}");
                } else if scan >= waits {
                    assert!((ml..=mh).contains(&mv), "MV is {mv} {context}");
                    let step = (mv - last_mv.clamp(ml, mh)).abs();
                    assert!(step <= dml + ROUNDING, "MV moved by {step} {context}");
                }
                last_mv = mv;
            }
        }
    }
}

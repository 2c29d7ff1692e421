//! A quiet copy of the run with one controller taken out, in percent of PV and of MV.

use loopwright_blocks::Kind;
use loopwright_sim::{Rig, Simulation};

use crate::Error;
use crate::controller::{Controller, Range, read};
use loopwright_fit::Result;

#[derive(Clone)]
pub(super) struct Stand {
    pub rig: Rig,
    /// Where the loop is.
    pub pv: f64,
    pub mv: f64,
    pub limits: [f64; 2],
    /// The controller's period, in seconds.
    pub period: f64,
    /// For how many steps to wait for a first answer of PV.
    pub patience: usize,
    pv_range: Range,
    drive_range: Range,
    is_whole: bool,
}

impl Stand {
    /// `run_time` is that of the project, within which any answer of PV can be expected.
    pub fn new(simulation: &Simulation, controller: &Controller, run_time: f64) -> Result<Self> {
        let (block, declared) = (&controller.id.block, &controller.declared);
        let rig = Rig::new(simulation, block, declared).map_err(Error::from_cause)?;
        let drive = simulation.address(block, declared.takeover.drive.place);
        let (period, step) = (declared.structure.period, rig.step_time());
        let patience = (2.0 * rig.dead_times() + 8.0 * period) / step
            + (run_time / step).clamp(1000.0, 10_000.0);
        let mut stand = Stand {
            rig,
            pv: controller.pv.percent(simulation)?,
            mv: 0.0,
            // Past its range, an output seldom moves anything.
            limits: declared
                .limits
                .map(|limit| controller.mv.range.percent(limit).clamp(0.0, 100.0)),
            period,
            patience: patience as usize,
            pv_range: controller.pv.range,
            drive_range: declared.takeover.drive.into(),
            is_whole: read(simulation, &drive)?.0.kind == Kind::Word,
        };
        stand.mv = stand.limited(controller.mv.percent(simulation)?);
        Ok(stand)
    }

    pub fn limited(&self, mv: f64) -> f64 {
        mv.min(self.limits[1]).max(self.limits[0])
    }

    pub fn steps_in(&self, seconds: f64) -> usize {
        libm::round(seconds / self.rig.step_time()) as usize
    }

    /// MV this much lower and higher, within its limits. Whole counts pass any program unchanged.
    pub fn around(&self, amplitude: f64) -> [f64; 2] {
        let range = self.drive_range;
        let is_whole = self.is_whole && amplitude >= range.percent(range.0 + 1.0);
        let whole = |mv| if is_whole { range.percent(libm::round(range.value(mv))) } else { mv };
        [-amplitude, amplitude].map(|change| whole(self.limited(self.mv + change)))
    }

    /// One step, in which `control` turns PV into MV. Gives both.
    pub fn step(&mut self, mut control: impl FnMut(f64) -> f64) -> Result<[f64; 2]> {
        let (pv_range, drive_range) = (self.pv_range, self.drive_range);
        let sample = self.rig.step(|pv| drive_range.value(control(pv_range.percent(pv))));
        let [pv, mv] = sample.map_err(Error::from_cause)?;
        if !pv.is_finite() {
            return Err(Error::new("PV is not a number."));
        }
        Ok([pv_range.percent(pv), drive_range.percent(mv)])
    }

    /// Whether the controller would sample on the next step.
    pub fn is_due(&self) -> bool {
        let steps = self.steps_in(self.period).max(1);
        self.rig.simulation().rows().is_multiple_of(steps as u64)
    }

    /// Keeps MV where it is for so many steps, and then until the controller's next sample.
    pub fn wait(&mut self, steps: usize) -> Result<()> {
        let (mv, mut waited) = (self.mv, 0);
        while waited < steps || !self.is_due() {
            [self.pv, _] = self.step(|_| mv)?;
            waited += 1;
        }
        Ok(())
    }

    /// Whether PV answers both a rise and a fall of MV, as far as the limits allow them.
    pub fn is_in_charge(&self) -> bool {
        let answers = |mv: f64| {
            let (mut still, mut moved) = (self.clone(), self.clone());
            for _ in 0..self.patience {
                match (still.step(|_| self.mv), moved.step(|_| mv)) {
                    (Ok([a, _]), Ok([b, _])) if a == b => {}
                    (a, b) => return a.is_ok() && b.is_ok(),
                }
            }
            false
        };
        let sides: Vec<f64> =
            self.around(3.0).into_iter().filter(|mv| (mv - self.mv).abs() > 0.5).collect();
        !sides.is_empty() && sides.into_iter().all(answers)
    }
}

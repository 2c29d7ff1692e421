//! Two projects run side by side on the real instructions, a slice of time at a time.

use std::cell::RefCell;
use std::rc::Rc;

use gloo_timers::callback::Interval;
use loopwright_messages::Outline;
use loopwright_sim::{Probe, Project, Simulation};
use yew::prelude::*;

use super::parts::{button, progress, refusal};
use crate::dom;
use crate::widgets::plot::{Axis, Line, Plot, Size};

const SLICE_MILLISECONDS: f64 = 10.0;
const SCANS_BETWEEN_CLOCK_READINGS: u64 = 200;

/// A project, and the addresses of its set point, PV and MV with the offset and factor to plot.
#[derive(Clone, PartialEq)]
pub struct Job {
    pub project: Project,
    pub signals: [(String, f64, f64); 3],
}

#[derive(PartialEq, Properties)]
pub struct Props {
    /// The old and the new.
    pub jobs: Rc<[Job; 2]>,
    /// What the values are in.
    pub unit: &'static str,
}

struct Run {
    simulation: Simulation,
    rows: u64,
    pens: Vec<(Probe, f64, f64, Outline)>,
    halt: Option<String>,
}

impl Run {
    fn new(job: &Job) -> Run {
        let (simulation, rows) = (Simulation::lenient(&job.project).0, job.project.rows());
        let pen = |(address, offset, factor): &(String, f64, f64)| {
            Some((simulation.probe(address).ok()?, *offset, *factor, Outline::new(rows)))
        };
        Run { pens: job.signals.iter().filter_map(pen).collect(), simulation, rows, halt: None }
    }

    fn done(&self) -> f64 {
        if self.halt.is_some() { 1.0 } else { self.simulation.rows() as f64 / self.rows as f64 }
    }

    fn advance(&mut self, until: f64) {
        while self.done() < 1.0 && dom::now() < until {
            let scans = SCANS_BETWEEN_CLOCK_READINGS.min(self.rows - self.simulation.rows());
            let record = |simulation: &Simulation| {
                for (probe, offset, factor, outline) in &mut self.pens {
                    outline
                        .push([simulation.time(), (simulation.number(probe) - *offset) * *factor]);
                }
            };
            self.halt = self.simulation.run(scans, record).err().map(|problem| problem.to_string());
        }
    }

    fn line(&self, pen: usize, class: &'static str) -> Line {
        Line {
            class,
            points: self.pens.get(pen).map(|pen| pen.3.clone().finish()).unwrap_or_default(),
        }
    }
}

fn advance(runs: &RefCell<[Run; 2]>) {
    for run in runs.borrow_mut().iter_mut() {
        run.advance(dom::now() + SLICE_MILLISECONDS / 2.0);
    }
}

#[function_component]
pub fn Runs(Props { jobs, unit }: &Props) -> Html {
    let runs = use_memo(jobs.clone(), |jobs| {
        let runs = RefCell::new(jobs.each_ref().map(Run::new));
        advance(&runs);
        runs
    });
    let is_cancelled = use_state(|| false);
    let update = use_force_update();
    let done = runs.borrow().iter().map(Run::done).fold(1.0, f64::min);
    let is_working = done < 1.0 && !*is_cancelled;
    let working = runs.clone();
    use_effect_with((Rc::as_ptr(&runs), is_working), move |_| {
        let work = move || {
            advance(&working);
            update.force_update();
        };
        let timer = is_working.then(|| Interval::new(0, work));
        move || drop(timer)
    });

    let [old, new] = &*runs.borrow();
    let x = Axis::between(0.0, jobs[1].project.run_time());
    let lines = vec![new.line(0, "sv"), new.line(1, "pv"), old.line(1, "now")];
    let pv = Plot { title: format!("Set point and PV{unit}"), x, lines, ..Plot::default() };
    let lines = vec![new.line(2, "mv"), old.line(2, "now")];
    let mv = Plot {
        title: format!("MV{unit}"),
        x_title: "seconds",
        x,
        size: Size::Low,
        lines,
        ..Plot::default()
    };
    let toggle = button(if is_working { "Cancel" } else { "Go on" }, "", move || {
        is_cancelled.set(is_working)
    });
    html! {
        <>
            { pv.view() }
            { mv.view() }
            if done < 1.0 {
                { progress("Running the project", Some(done), toggle) }
            }
            { for [old, new].into_iter().filter_map(|run| run.halt.as_deref()).map(refusal) }
        </>
    }
}

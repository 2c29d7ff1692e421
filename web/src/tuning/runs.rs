//! Projects run side by side on the real instructions, a slice of time at a time.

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

/// A project, and its set point, PV and MV.
#[derive(Clone, PartialEq)]
pub struct Job {
    pub project: Project,
    /// Each address, with its values at 0 and at 100 %.
    pub spans: [(String, [f64; 2]); 3],
    /// What to plot for those two values.
    pub scales: [[f64; 2]; 3],
}

impl Job {
    pub fn in_own_units(project: &Project, spans: &[(String, [f64; 2]); 3]) -> Self {
        // PV is plotted with the set point, so it takes the units of that.
        let scales = [spans[0].1, spans[0].1, spans[2].1];
        Self { project: project.clone(), spans: spans.clone(), scales }
    }
}

pub struct Run {
    simulation: Simulation,
    rows: u64,
    /// Each with the offset and the factor that give the value to plot.
    pens: Vec<(Probe, f64, f64, Outline)>,
    halt: Option<String>,
}

impl Run {
    fn new(job: &Job) -> Run {
        let (simulation, rows) = (Simulation::lenient(&job.project).0, job.project.rows());
        let pen = |((address, [low, high]), [bottom, top]): (&(String, [f64; 2]), [f64; 2])| {
            let factor = (top - bottom) / (high - low);
            Some((
                simulation.probe(address).ok()?,
                bottom - low * factor,
                factor,
                Outline::new(rows),
            ))
        };
        let pens = job.spans.iter().zip(job.scales).filter_map(pen).collect();
        Run { pens, simulation, rows, halt: None }
    }

    fn done(&self) -> f64 {
        if self.halt.is_some() { 1.0 } else { self.simulation.rows() as f64 / self.rows as f64 }
    }

    fn advance(&mut self, until: f64) {
        while self.done() < 1.0 && dom::now() < until {
            let scans = SCANS_BETWEEN_CLOCK_READINGS.min(self.rows - self.simulation.rows());
            let record = |simulation: &Simulation| {
                for (probe, offset, factor, outline) in &mut self.pens {
                    outline.push([simulation.time(), *offset + simulation.number(probe) * *factor]);
                }
            };
            self.halt = self.simulation.run(scans, record).err().map(|problem| problem.to_string());
        }
    }

    pub fn line(&self, pen: usize, class: &'static str) -> Line {
        Line {
            class,
            points: self.pens.get(pen).map(|pen| pen.3.clone().finish()).unwrap_or_default(),
        }
    }
}

pub type Running = Rc<RefCell<Vec<Run>>>;

fn advance(runs: &RefCell<Vec<Run>>) {
    let mut runs = runs.borrow_mut();
    let slice = SLICE_MILLISECONDS / runs.len() as f64;
    runs.iter_mut().for_each(|run| run.advance(dom::now() + slice));
}

/// A run for each job as far as it has come, and their progress or their problems to show.
#[hook]
pub fn use_runs(jobs: Rc<[Job]>) -> (Running, Html) {
    let runs = use_memo(jobs, |jobs| {
        let runs = RefCell::new(jobs.iter().map(Run::new).collect());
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

    let toggle = button(if is_working { "Cancel" } else { "Go on" }, "", move || {
        is_cancelled.set(is_working)
    });
    let status = html! {
        <>
            if done < 1.0 {
                { progress("Running the project", Some(done), toggle) }
            }
            { for runs.borrow().iter().filter_map(|run| run.halt.as_deref()).map(refusal) }
        </>
    };
    (runs, status)
}

#[derive(PartialEq, Properties)]
pub struct Props {
    /// The new, and then any old one to compare it with.
    pub jobs: Rc<[Job]>,
    /// What the values are in.
    pub unit: &'static str,
}

#[function_component]
pub fn Runs(Props { jobs, unit }: &Props) -> Html {
    let (runs, status) = use_runs(jobs.clone());
    let runs = runs.borrow();
    let (new, old) = (&runs[0], runs.get(1));
    let plot = |title, mut lines: Vec<Line>, pen| {
        lines.extend(old.map(|old| old.line(pen, "now")));
        let x = Axis::between(0.0, jobs[0].project.run_time());
        Plot { title: format!("{title}{unit}"), class: "run", x, lines, ..Plot::default() }
    };
    let pv = plot("SV and PV", vec![new.line(0, "sv"), new.line(1, "pv")], 1);
    let mv = Plot { x_title: "seconds", size: Size::Low, ..plot("MV", vec![new.line(2, "mv")], 2) };
    html! {
        <>
            { pv.view() }
            { mv.view() }
            { status }
        </>
    }
}

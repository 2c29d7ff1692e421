//! The operating point: a moment of the project's run, picked on a trend of the loop.

use std::cell::OnceCell;
use std::rc::Rc;

use loopwright_sim::Project;
use loopwright_tune::{Remarks, significant};
use yew::prelude::*;

use super::analysis::Analysis;
use super::parts::{button, number_field, remarks};
use super::runs::{Job, use_runs};
use crate::widgets::plot::{Axis, Plot, Size};

#[derive(PartialEq, Properties)]
pub struct Props {
    pub project: Rc<Project>,
    /// `None` while the loop is being measured, or if it cannot be.
    pub analysis: Option<Analysis>,
    /// The user's choice.
    pub at: Option<f64>,
    pub onpick: Callback<Option<f64>>,
}

#[function_component]
pub fn Moment(Props { project, analysis, at, onpick }: &Props) -> Html {
    // The trend stays while the loop is measured at another moment.
    let known = use_memo(project.clone(), |_| OnceCell::<Rc<[Job]>>::new());
    let tuner = analysis.as_ref().map(|analysis| &analysis.0);
    if let Some(tuner) = tuner {
        known.get_or_init(|| Rc::new([Job::in_own_units(project, tuner.spans())]));
    }
    let (runs, status) = use_runs(known.get().cloned().unwrap_or_default());
    let moment = tuner.map(|tuner| tuner.moment()).or(*at);
    let trend = runs.borrow().first().map(|run| Plot {
        title: "SV and PV in the project's run. Click to pick the operating point.".into(),
        class: "moment",
        size: Size::Low,
        x_title: "seconds",
        x: Axis::between(0.0, project.run_time()),
        lines: vec![run.line(0, "sv"), run.line(1, "pv")],
        picked: moment,
        onpick: Some(onpick.reform(|seconds| Some(significant(seconds, 3)))),
        ..Plot::default()
    });
    let mut notes = Remarks::default();
    notes.notes = tuner.map(|tuner| tuner.remarks().notes.clone()).unwrap_or_default();
    let reset = onpick.clone();
    html! {
        <div class="operating-point">
            <div>
                { trend.as_ref().map(Plot::view) }
                { status }
            </div>
            <div>
                <div class="controls">
                    { number_field("Operating point (s)", "at", moment, onpick.clone()) }
                    if at.is_some() {
                        { button("Automatic", "", move || reset.emit(None)) }
                    }
                </div>
                { remarks(&notes) }
            </div>
        </div>
    }
}

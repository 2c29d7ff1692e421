//! Lessons in the form that `loopwright-site` writes and the app fetches.
//!
//! The prose is HTML by then. What is left for the app is here, so that the build and the page
//! judge a task by the same code: changing a project, checking a run, and searching.

mod check;
mod search;
mod setting;

pub use check::{Check, Measure, Verdict, judge};
pub use search::{Entry, search};
use serde::{Deserialize, Serialize};
pub use setting::{Setting, Solution, Target};

/// The page of one block, which has one step, or a tutorial, which has several.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Lesson {
    pub title: String,
    /// HTML before the steps.
    pub opening: String,
    pub steps: Vec<Step>,
    /// HTML after the steps.
    pub closing: String,
}

/// A live example.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Step {
    pub heading: String,
    /// HTML.
    pub text: String,
    /// The text of a project file.
    pub project: String,
    pub controls: Vec<Control>,
    pub readouts: Vec<Readout>,
    pub task: Option<Task>,
}

/// Something to play with.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Control {
    pub target: Target,
    pub label: String,
    pub input: Input,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Input {
    Slider {
        min: f64,
        max: f64,
        step: f64,
    },
    /// Values and their names.
    Choice(Vec<(String, String)>),
    Switch,
    Field,
}

/// A value to watch.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Readout {
    pub address: String,
    pub label: String,
}

/// A goal that a run of the example either meets or misses.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Task {
    /// HTML. A tutorial sets its task in the text of the step instead.
    pub text: String,
    pub checks: Vec<Check>,
    /// HTML, the gentlest first.
    pub hints: Vec<String>,
    pub solution: Solution,
    /// HTML that is shown once every check passes.
    pub conclusion: String,
}

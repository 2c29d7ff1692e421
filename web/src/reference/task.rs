//! A task, judged by simulation every time that the example changes.

use std::rc::Rc;

use loopwright_lessons::{Check, Measure, Task, Verdict, judge};
use loopwright_sim::Project;
use yew::prelude::*;

use super::control::replay;
use crate::bench::{Topic, use_bench};
use crate::lesson::prose;
use crate::widgets::{Icon, brief, icon};

pub const TICK: Icon = Icon("M3 8.5l3.5 3.5 6.5-8");
const OPEN: Icon = Icon("M8 3.5a4.5 4.5 0 1 0 0 9 4.5 4.5 0 0 0 0-9z");

#[derive(PartialEq, Properties)]
pub struct Props {
    pub task: Task,
    /// The text of the project that the solution applies to.
    pub start: AttrValue,
    pub onsolved: Callback<()>,
}

#[function_component]
pub fn TaskPanel(Props { task, start, onsolved }: &Props) -> Html {
    let bench = use_bench(&[Topic::Project]);
    let hints_shown = use_state(|| 0);
    let verdicts = use_memo(bench.project(), |project: &Rc<Project>| judge(project, &task.checks));
    let passes = |verdicts: &Vec<Verdict>| verdicts.iter().all(|verdict| verdict.passed);
    let is_solved = Result::as_ref(&verdicts).is_ok_and(passes);
    let onsolved = onsolved.clone();
    use_effect_with(is_solved, move |&is_solved| {
        if is_solved {
            onsolved.emit(());
        }
    });

    let verdict = |index: usize| Result::as_ref(&verdicts).ok()?.get(index).copied();
    let checks = task.checks.iter().enumerate().map(|(index, check)| line(check, verdict(index)));
    let shown = *hints_shown;
    let hints = task.hints.iter().take(shown).map(|hint| html! { <li>{ prose(hint) }</li> });
    let (solution, start) = (task.solution.clone(), start.clone());
    let solve = move |_| {
        let mut project = Project::from_json(&start).unwrap_or_default();
        if solution.apply(&mut project).is_ok() {
            replay(&bench, project);
        }
    };
    html! {
        <section class="task" data-task={if is_solved { "solved" } else { "open" }}>
            <h3>{ "Task" }</h3>
            { prose(&task.text) }
            <ul class="checks">{ for checks }</ul>
            <div role="status">
                if is_solved {
                    <div class="conclusion">
                        <b>{ "Solved." }</b>
                        { prose(&task.conclusion) }
                    </div>
                }
            </div>
            if !is_solved {
                <ul class="hints" aria-live="polite">{ for hints }</ul>
                if shown < task.hints.len() {
                    <button type="button" onclick={move |_| hints_shown.set(shown + 1)}>
                        { if shown == 0 { "Hint" } else { "Another hint" } }
                    </button>
                }
                <button type="button" class="quiet" onclick={solve}>{ "Show a solution" }</button>
            }
        </section>
    }
}

fn line(check: &Check, verdict: Option<Verdict>) -> Html {
    let has_passed = verdict.is_some_and(|verdict| verdict.passed);
    let found = verdict.filter(|verdict| verdict.measured.is_finite()).map(|verdict| {
        let value = brief(verdict.measured);
        let is_span = check.window.is_some_and(|(from, to)| from < to);
        match check.measure {
            Measure::Overshoot => format!("{:.1} %", verdict.measured),
            Measure::Every if is_span => format!("at worst {value}"),
            _ => value,
        }
    });
    html! {
        <li class={has_passed.then_some("passed")}>
            { icon(if has_passed { TICK } else { OPEN }) }
            <span class="visually-hidden">{ if has_passed { "Passed: " } else { "Not yet: " } }</span>
            <span>{ &check.label }</span>
            <small class="figures">{ found }</small>
        </li>
    }
}

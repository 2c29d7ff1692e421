//! One tutorial, a step at a time.

use std::rc::Rc;

use loopwright_lessons::{Lesson, Step};
use yew::prelude::*;

use super::progress::Progress;
use crate::lesson::prose;
use crate::reference::{Playground, TICK, use_title};
use crate::widgets::icon;

#[derive(PartialEq, Properties)]
pub struct Props {
    pub name: AttrValue,
    pub lesson: Rc<Lesson>,
}

#[function_component]
pub fn Tutorial(Props { name, lesson }: &Props) -> Html {
    let steps = lesson.steps.len();
    let progress = use_state_eq(|| Progress::load(name));
    let position = use_state_eq(|| progress.next(steps));
    let list = use_node_ref();
    use_title(Some(lesson.title.clone()));
    let current = *position;
    let Some(step) = lesson.steps.get(current) else { return Html::default() };

    let go_to = |index: usize| {
        let (position, list) = (position.setter(), list.clone());
        Callback::from(move |_| {
            position.set(index);
            if let Some(list) = list
                .cast::<web_sys::Element>()
                .filter(|list| list.get_bounding_client_rect().top() < 0.0)
            {
                list.scroll_into_view();
            }
        })
    };
    let tab = |(index, step): (usize, &Step)| {
        html! {
            <li>
                <button type="button" aria-current={(index == current).then_some("step")} onclick={go_to(index)}>
                    <span class={classes!("number", progress.has(index).then_some("solved"))}>
                        { if progress.has(index) { icon(TICK) } else { html! { { index + 1 } } } }
                    </span>
                    { &step.heading }
                </button>
            </li>
        }
    };
    let (own_name, own_progress) = (name.clone(), progress.clone());
    let onsolved = move |()| {
        let solved = own_progress.with(current);
        solved.save(&own_name);
        own_progress.set(solved);
    };
    let is_finished = progress.count(steps) == steps;
    html! {
        <article class="lesson tutorial" data-lesson={format!("learn/{name}")}>
            <a class="to-index" href="#/learn">{ "← All tutorials" }</a>
            { prose(&lesson.opening) }
            <ol ref={list.clone()} class="steps" aria-label="Steps">{ for lesson.steps.iter().enumerate().map(tab) }</ol>
            <>
                <section key={current} data-step={(current + 1).to_string()}>
                    <h2>{ &step.heading }</h2>
                    { prose(&step.text) }
                    <Playground step={step.clone()} route={format!("learn/{name}")} title={lesson.title.clone()} {onsolved} />
                </section>
            </>
            <p class="onward">
                if current + 1 < steps {
                    <button type="button" class="primary" disabled={!progress.has(current)} onclick={go_to(current + 1)}>
                        { "Next step" }
                    </button>
                } else if is_finished {
                    <b data-finished="">{ "You have finished this tutorial." }</b>
                    <a class="button" href="#/learn">{ "Choose another" }</a>
                }
            </p>
            if current + 1 == steps {
                { prose(&lesson.closing) }
            }
        </article>
    }
}

//! A job that a view needs done, in a worker of its own.

use std::cell::RefCell;
use std::rc::{Rc, Weak};

use loopwright_messages::{Job, Reply};
use yew::prelude::*;

use super::link::Link;
use super::parts::{button, progress, refusal};

enum Stage<T> {
    Working(Option<f64>),
    Cancelled,
    Failed(String),
    Done(Rc<T>),
}

struct Task<T> {
    stage: Stage<T>,
    link: Option<Link>,
}

/// The result of `job` for the present `inputs`, or what to show while there is none.
#[hook]
pub fn use_task<I: PartialEq + 'static, T: 'static>(
    label: &'static str,
    inputs: I,
    job: fn(&I) -> Option<Job>,
    result: fn(Reply) -> Option<T>,
) -> Result<Rc<T>, Html> {
    let (update, attempt) = (use_force_update(), use_state(|| 0));
    let redraw = update.clone();
    let task = use_memo((inputs, *attempt), move |(inputs, _)| {
        Rc::new_cyclic(|task: &Weak<RefCell<Task<T>>>| {
            let task = task.clone();
            let receive = Callback::from(move |reply| {
                task.upgrade().inspect(|task| task.borrow_mut().receive(reply, result));
                redraw.force_update();
            });
            let link = job(inputs).and_then(|job| Link::start(&job, None, receive));
            RefCell::new(Task { stage: Stage::Working(None), link })
        })
    });

    let cancelled = Rc::downgrade(&*task);
    let cancel = button("Cancel", "", move || {
        cancelled.upgrade().inspect(|task| task.borrow_mut().end(Stage::Cancelled));
        update.force_update();
    });
    let again = button("Start again", "", move || attempt.set(*attempt + 1));
    let task = task.borrow();
    match &task.stage {
        Stage::Working(share) => Err(progress(label, *share, cancel)),
        Stage::Cancelled => Err(html! { <div class="controls">{ "Cancelled." }{ again }</div> }),
        Stage::Failed(message) => Err(refusal(message)),
        Stage::Done(value) => Ok(value.clone()),
    }
}

impl<T> Task<T> {
    fn receive(&mut self, reply: Reply, result: fn(Reply) -> Option<T>) {
        match reply {
            Reply::Progress(share) => self.stage = Stage::Working(Some(share)),
            Reply::Failed(failure) => self.end(Stage::Failed(failure.message)),
            last => result(last).into_iter().for_each(|value| self.end(Stage::Done(value.into()))),
        }
    }

    fn end(&mut self, stage: Stage<T>) {
        (self.stage, self.link) = (stage, None);
    }
}

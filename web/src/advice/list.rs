//! The advice as a list, with the buttons of each piece.

use loopwright_advice::{Advice, Board};
use yew::prelude::*;

use super::set_up;
use crate::bench::Bench;
use crate::widgets::EditOrAlert;

/// `onreveal` gets the id of a block that the user wants to see.
pub fn list(bench: &Bench, board: &Board, onreveal: &Callback<String>) -> Html {
    let (shown, dismissed) = (board.shown(), board.dismissed());
    let pieces = shown.iter().map(|piece| item(bench, piece, board.is_current(), onreveal));
    let summary = match shown.len() {
        0 => format!("Dismissed advice: {}", dismissed.len()),
        1 => "1 piece of advice".to_owned(),
        count => format!("{count} pieces of advice"),
    };
    html! {
        if !shown.is_empty() || !dismissed.is_empty() {
            <details
                class={classes!("advice", shown.is_empty().then_some("settled"))}
                open={!shown.is_empty()}
                aria-busy={(!board.is_current()).to_string()}
            >
                <summary>{ summary }</summary>
                <ul>
                    { for pieces }
                    { for dismissed.iter().map(|piece| dismissed_item(bench, piece)) }
                </ul>
            </details>
        }
    }
}

fn item(bench: &Bench, advice: &Advice, is_current: bool, onreveal: &Callback<String>) -> Html {
    let block = advice.block.clone();
    let fix = advice.fix.clone().map(|fix| {
        let (bench, label) = (bench.clone(), fix.label.clone());
        let onclick = move |_| bench.edit_or_alert(|project| fix.apply(project));
        html! { <button type="button" disabled={!is_current} {onclick}>{ label }</button> }
    });
    html! {
        <li data-advice={advice.key()}>
            <p>
                <button type="button" class="quiet heading" onclick={onreveal.reform(move |_| block.clone())}>
                    { heading(advice) }
                </button>
                { &advice.text }
            </p>
            <div class="actions">
                if let Some(name) = &advice.set_up {
                    { set_up::button(bench, &name.block, &name.part) }
                }
                { fix }
                <a href={advice.lesson.clone()}>{ "Read the lesson" }</a>
                { dismissal(bench, advice, "Dismiss", true) }
            </div>
        </li>
    }
}

fn heading(advice: &Advice) -> String {
    format!("{}: {}.", advice.block, advice.code.title())
}

fn dismissed_item(bench: &Bench, advice: &Advice) -> Html {
    html! {
        <li class="dismissed" title={advice.text.clone()}>
            { heading(advice) }
            { dismissal(bench, advice, "Show again", false) }
        </li>
    }
}

fn dismissal(bench: &Bench, advice: &Advice, label: &'static str, is_dismissed: bool) -> Html {
    let (bench, advice) = (bench.clone(), advice.clone());
    let onclick = move |_| bench.edit_project(|it| advice.set_dismissed(it, is_dismissed));
    html! { <button type="button" class="quiet dismissal" {onclick}>{ label }</button> }
}

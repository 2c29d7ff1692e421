//! A small dialog at the pointer: a list to search and choose from, or a text to type.

use std::rc::Rc;

use loopwright_editor::palette;
use wasm_bindgen::JsCast;
use web_sys::{
    Element, HtmlDialogElement, HtmlInputElement, ScrollIntoViewOptions, ScrollLogicalPosition,
};
use yew::prelude::*;

use super::action::Action;
use crate::bench::Bench;
use crate::{dom, typing};

/// A list of this many needs no search field, and no list shows more than `MOST_SHOWN`.
const FEW: usize = 6;
const MOST_SHOWN: usize = 80;

#[derive(Clone, PartialEq)]
pub struct Popup {
    pub title: String,
    /// A point of the window.
    pub at: [f64; 2],
    pub content: Content,
    /// What had the focus before.
    pub opener: Option<Element>,
}

#[derive(Clone, PartialEq)]
pub enum Content {
    Choices(Rc<[Choice]>),
    /// The action holds the text to start from.
    Text {
        action: Action,
        refusal: String,
    },
}

#[derive(PartialEq)]
pub struct Choice {
    pub label: String,
    pub detail: String,
    /// What a search looks in, if not in the label and the detail.
    pub keywords: Vec<String>,
    pub action: Action,
}

impl Choice {
    pub fn new(label: &str, detail: &str, action: Action) -> Choice {
        Choice {
            label: label.into(),
            detail: detail.into(),
            keywords: vec![label.into(), detail.into()],
            action,
        }
    }
}

#[derive(PartialEq, Properties)]
pub struct Props {
    pub popup: Popup,
    pub onact: Callback<Action>,
    pub onclose: Callback<()>,
}

pub enum Message {
    Type(String),
    Key(KeyboardEvent),
    Press(PointerEvent),
    Click(usize, MouseEvent),
    Submit,
}

#[derive(Default)]
pub struct PopupView {
    dialog: NodeRef,
    text: String,
    /// The indices of the choices that match, and which of those the arrow keys are on.
    matches: Vec<usize>,
    current: usize,
    /// The tap that opens a pop-up also sends it a click, which must not choose anything.
    was_pressed: bool,
    is_placed: bool,
}

impl Component for PopupView {
    type Message = Message;
    type Properties = Props;

    fn create(ctx: &Context<Self>) -> Self {
        let mut view = PopupView::default();
        view.start(&ctx.props().popup);
        view
    }

    fn changed(&mut self, ctx: &Context<Self>, old: &Props) -> bool {
        let is_other = ctx.props().popup != old.popup;
        if is_other {
            self.start(&ctx.props().popup);
        }
        is_other
    }

    fn update(&mut self, ctx: &Context<Self>, message: Message) -> bool {
        let props = ctx.props();
        match message {
            Message::Type(text) => self.set_text(&props.popup, text),
            Message::Key(event) => self.key(props, &event),
            // Only the backdrop is the dialog itself.
            Message::Press(event)
                if event.target().as_deref()
                    == self.dialog.get().as_deref().map(|node| &**node) =>
            {
                match props.popup.content {
                    Content::Choices(_) => props.onclose.emit(()),
                    Content::Text { .. } => self.submit(props),
                }
            }
            Message::Press(_) => self.was_pressed = true,
            Message::Click(index, event) if self.was_pressed || event.detail() == 0 => {
                self.current = index;
                self.submit(props);
            }
            Message::Click(..) => {}
            Message::Submit => self.submit(props),
        }
        true
    }

    fn view(&self, ctx: &Context<Self>) -> Html {
        let Props { popup, onclose, .. } = ctx.props();
        let link = ctx.link();
        let oninput = link.callback(|event: InputEvent| Message::Type(dom::value_of(&event)));
        let (title, value) = (&popup.title, self.text.clone());
        let body = match &popup.content {
            Content::Choices(choices) => self.list(ctx, choices, oninput),
            Content::Text { action, refusal } => html! {
                <>
                    if matches!(action, Action::Write(..)) {
                        <textarea class="first" rows="4" aria-label={title.clone()} {value} {oninput}
                            onchange={self.hand_over(ctx, action)} />
                    } else {
                        <input class="first" aria-label={title.clone()} spellcheck="false" {value} {oninput}
                            onchange={self.hand_over(ctx, action)} />
                    }
                    if !refusal.is_empty() {
                        <p class="refusal" role="alert">{ refusal }</p>
                    }
                    <button type="button" class="primary" onclick={link.callback(|_| Message::Submit)}>
                        { "OK" }
                    </button>
                </>
            },
        };
        html! {
            <dialog
                ref={&self.dialog}
                class="popup"
                aria-label={title.clone()}
                onclose={onclose.reform(drop)}
                onkeydown={link.callback(Message::Key)}
                onpointerdown={link.callback(Message::Press)}
            >
                <div>
                    <h3>{ title }</h3>
                    { body }
                </div>
            </dialog>
        }
    }

    fn rendered(&mut self, ctx: &Context<Self>, _: bool) {
        let Some(dialog) = self.dialog.cast::<HtmlDialogElement>() else { return };
        if !std::mem::replace(&mut self.is_placed, true) {
            show_at(&dialog, ctx.props().popup.at);
        } else if let Ok(Some(option)) = dialog.query_selector("[aria-selected=true]") {
            let options = ScrollIntoViewOptions::new();
            options.set_block(ScrollLogicalPosition::Nearest);
            option.scroll_into_view_with_scroll_into_view_options(&options);
        }
    }
}

impl PopupView {
    fn start(&mut self, popup: &Popup) {
        (self.is_placed, self.was_pressed) = (false, false);
        let text = match &popup.content {
            Content::Text { action: Action::Rename(_, text) | Action::Write(.., text), .. } => text,
            _ => "",
        };
        self.set_text(popup, text.to_owned());
    }

    fn set_text(&mut self, popup: &Popup, text: String) {
        if let Content::Choices(choices) = &popup.content {
            self.matches =
                palette::ranked(choices.len(), &text, &|index| choices[index].keywords.clone());
            self.matches.truncate(MOST_SHOWN);
        }
        (self.text, self.current) = (text, 0);
    }

    fn key(&mut self, props: &Props, event: &KeyboardEvent) {
        let count = self.matches.len().max(1);
        let is_list = matches!(props.popup.content, Content::Choices(_));
        match &*event.key() {
            "ArrowDown" if is_list => self.current = (self.current + 1) % count,
            "ArrowUp" if is_list => self.current = (self.current + count - 1) % count,
            "Enter" if !event.shift_key() => self.submit(props),
            "Escape" => props.onclose.emit(()),
            _ => return,
        }
        event.prevent_default();
    }

    fn submit(&self, props: &Props) {
        let action = match &props.popup.content {
            Content::Choices(choices) => {
                self.matches.get(self.current).map(|&index| choices[index].action.clone())
            }
            Content::Text { action, .. } => Some(action.with_text(&self.text)),
        };
        action.into_iter().for_each(|action| props.onact.emit(action));
    }

    /// Writes the text when it is asked for, as by Save.
    fn hand_over(&self, ctx: &Context<Self>, action: &Action) -> Callback<Event> {
        let bench = ctx.link().context::<Bench>(Callback::noop()).map(|(bench, _)| bench);
        let (action, dialog, link) = (action.clone(), self.dialog.clone(), ctx.link().clone());
        Callback::from(move |change: Event| {
            let Some(bench) = bench.as_ref().filter(|_| typing::is_taken(&change)) else { return };
            match action.with_text(&dom::value_of(&change)).write_text(bench) {
                Ok(()) => dialog.cast().iter().for_each(HtmlDialogElement::close),
                // The usual way shows the reason.
                Err(_) => link.send_message(Message::Submit),
            }
        })
    }

    fn list(&self, ctx: &Context<Self>, choices: &[Choice], oninput: Callback<InputEvent>) -> Html {
        let option = |(place, &index): (usize, &usize)| {
            html! {
                <li
                    id={format!("choice-{place}")}
                    role="option"
                    aria-selected={(place == self.current).to_string()}
                    onclick={ctx.link().callback(move |event| Message::Click(place, event))}
                >
                    <span>{ &choices[index].label }</span>
                    <small>{ &choices[index].detail }</small>
                </li>
            }
        };
        let current = (!self.matches.is_empty()).then(|| format!("choice-{}", self.current));
        html! {
            <>
                <input
                    class={classes!("first", (choices.len() <= FEW && self.text.is_empty()).then_some("visually-hidden"))}
                    role="combobox"
                    aria-label="Search"
                    aria-expanded="true"
                    aria-controls="choices"
                    aria-activedescendant={current}
                    inputmode={(choices.len() <= 3 * FEW).then_some("none")}
                    placeholder="Search"
                    autocomplete="off"
                    spellcheck="false"
                    value={self.text.clone()}
                    {oninput}
                />
                <ul id="choices" role="listbox" aria-label={ctx.props().popup.title.clone()}>
                    { for self.matches.iter().enumerate().map(option) }
                </ul>
                if self.matches.is_empty() {
                    <p class="muted">{ "Nothing fits." }</p>
                }
            </>
        }
    }
}

/// Opens the dialog as near to a point as the window allows.
fn show_at(dialog: &HtmlDialogElement, [x, y]: [f64; 2]) {
    let _ = dialog.show_modal();
    let size = dialog.get_bounding_client_rect();
    for (side, wanted, unit, length) in
        [("left", x, "vw", size.width()), ("top", y, "dvh", size.height())]
    {
        let value = format!("clamp(8px, {wanted}px, 100{unit} - {length}px - 8px)");
        let _ = dialog.style().set_property(side, &value);
    }
    if let Ok(Some(field)) = dialog.query_selector(".first") {
        // A text area has the same two methods.
        let field: HtmlInputElement = field.unchecked_into();
        let _ = field.focus();
        field.select();
    }
}

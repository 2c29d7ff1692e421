//! Which project is open, and how it is kept: autosave, files and links.

mod dialogs;
mod files;
mod opening;
mod origin;
mod storage;

use std::cell::RefCell;
use std::rc::Rc;

use gloo_events::{EventListener, EventListenerOptions};
use gloo_timers::callback::Timeout;
use loopwright_editor::library::{self, Refused, Saved, Slot};
use loopwright_sim::Project;
use wasm_bindgen::{JsCast, JsValue, UnwrapThrowExt};
use web_sys::{EventTarget, HtmlElement};
use yew::prelude::*;

use crate::bench::{Bench, Subscription, Topic};
use crate::canvas::export_svg;
use crate::dom;
use crate::route::{self, Route};
use crate::widgets::{Icon, alert, icon, inform};
use dialogs::Showing;
use origin::{Incoming, Origin};
use storage::Local;

/// Milliseconds from an edit to its autosave. A moving slider saves no more often than this.
const SAVE_DELAY: u32 = 200;

thread_local! {
    static MENU: RefCell<Callback<Message>> = RefCell::default();
}

/// Opens a project that another page has built. The open one stays among the stored projects.
pub fn open_built(project: &Project) {
    let message = Message::Arrived(project.to_json().into_bytes(), Origin::Built);
    MENU.with_borrow(Callback::clone).emit(message);
}

#[derive(PartialEq, Properties)]
pub struct Props {
    /// It keeps the project on every page, and shows its buttons only on the workbench.
    pub is_shown: bool,
}

#[derive(Clone)]
pub enum Message {
    Edited,
    Autosave,
    /// An event of the window, or of the file input.
    Event(Event),
    /// A project file has been read or fetched.
    Arrived(Vec<u8>, Origin),
    /// A link could not be unpacked, for this reason.
    Unusable(String),
    /// Open it in spite of a warning.
    Insist(Rc<Incoming>),
    ChooseFile,
    Save,
    Share,
    Export,
    List,
    /// Delete the stored project with this id. It takes two of these.
    Delete(String),
    Close,
}

pub struct ProjectMenu {
    bench: Bench,
    link: html::Scope<ProjectMenu>,
    /// The address that was followed last, and whether its project has yet to open.
    route: Route,
    is_waiting: bool,
    slot: Slot,
    /// Where the open project came from. `None` until one is open.
    origin: Option<Origin>,
    /// The project as it was last opened, stored or saved as a file.
    kept: Rc<Project>,
    refusal: Option<Refused>,
    autosave: Option<Timeout>,
    showing: Option<Showing>,
    file_input: NodeRef,
    _listeners: Vec<EventListener>,
    _subscription: Subscription,
}

impl Component for ProjectMenu {
    type Message = Message;
    type Properties = Props;

    fn create(ctx: &Context<Self>) -> Self {
        let (bench, _) = ctx.link().context::<Bench>(Callback::noop()).unwrap_throw();
        let listen = |kind: &'static str| {
            let (link, options) =
                (ctx.link().clone(), EventListenerOptions::enable_prevent_default());
            let window: EventTarget = dom::window().into();
            EventListener::new_with_options(&window, kind, options, move |event| {
                // These must act while the event is dispatched, and a busy Yew handles messages later.
                match (kind, link.get_component()) {
                    ("keydown", Some(menu)) => menu.shortcut(event.unchecked_ref()),
                    ("dragover" | "drop", Some(menu)) => {
                        menu.take_dropped_file(event.unchecked_ref())
                    }
                    ("keydown" | "dragover" | "drop", None) => {}
                    _ => link.send_message(Message::Event(event.clone())),
                }
            })
        };
        let kinds =
            ["hashchange", "keydown", "dragover", "drop", "visibilitychange", "beforeunload"];
        let link = ctx.link().clone();
        let mut menu = ProjectMenu {
            _listeners: kinds.into_iter().map(listen).collect(),
            _subscription: bench
                .subscribe(&[Topic::Project], move || link.send_message(Message::Edited)),
            kept: bench.project(),
            bench,
            link: ctx.link().clone(),
            route: Route::Unknown,
            is_waiting: false,
            slot: Slot::default(),
            origin: None,
            refusal: None,
            autosave: None,
            showing: None,
            file_input: NodeRef::default(),
        };
        MENU.set(ctx.link().callback(|message| message));
        menu.follow_address();
        menu
    }

    fn update(&mut self, _: &Context<Self>, message: Message) -> bool {
        match message {
            Message::Edited => {
                if self.autosave.is_none() && self.is_edited() {
                    let link = self.link.clone();
                    self.autosave = Some(Timeout::new(SAVE_DELAY, move || {
                        link.send_message(Message::Autosave)
                    }));
                }
                return false;
            }
            Message::Autosave => self.store_edits(),
            Message::Event(event) => return self.handle(&event),
            Message::Arrived(bytes, origin) => self.receive(&bytes, origin),
            Message::Unusable(reason) => self.refuse(reason),
            Message::Insist(incoming) => self.open(&incoming),
            Message::ChooseFile => self.file_input.cast().iter().for_each(HtmlElement::click),
            Message::Save => self.save_file(),
            Message::Share => self.share(),
            Message::Export => export_svg(self.bench.clone(), self.slot.clone()),
            Message::List => {
                self.store_edits();
                self.showing = Some(Showing::List { records: library::list(&Local), doomed: None });
            }
            Message::Delete(id) => self.delete(id),
            Message::Close => self.close(),
        }
        true
    }

    fn view(&self, ctx: &Context<Self>) -> Html {
        let button = |picture, label: &'static str, hint: &'static str, message| {
            html! {
                <button type="button" class="quiet" aria-label={label} title={hint} onclick={self.on(message)}>
                    { icon(Icon(picture)) }
                    <span>{ label }</span>
                </button>
            }
        };
        html! {
            <div class="project-menu">
                if ctx.props().is_shown {
                    if self.refusal.is_some() {
                        <span class="refusal">{ "Not autosaved" }</span>
                    }
                    { button("M2.5 5.5h11v8h-11zM4.5 3h7", "Projects", "Your projects, and a new one", Message::List) }
                    { button("M2 12.5v-9h4L7.5 5h5v2M2 12.5 4 7h10.5l-2 5.5z", "Open", "Open a project file (Ctrl+O)", Message::ChooseFile) }
                    { button("M8 2.5V10M5 7.3l3 3 3-3M2.5 11v2.5h11V11", "Save", "Save as a file (Ctrl+S)", Message::Save) }
                    { button("M6.5 9.5l3-3M7 4.5l1-1a3.2 3.2 0 0 1 4.5 4.5l-1 1M9 11.5l-1 1A3.2 3.2 0 0 1 3.5 8l1-1", "Share", "Share as a link or a picture", Message::Share) }
                    <input
                        ref={&self.file_input}
                        type="file"
                        accept=".json,application/json"
                        hidden=true
                        onchange={self.link.callback(Message::Event)}
                    />
                }
                { self.dialog() }
            </div>
        }
    }

    fn destroy(&mut self, _: &Context<Self>) {
        self.store_edits();
    }
}

impl ProjectMenu {
    fn on<E: 'static>(&self, message: Message) -> Callback<E> {
        self.link.callback(move |_| message.clone())
    }

    /// Tells whether to render again.
    fn handle(&mut self, event: &Event) -> bool {
        match &*event.type_() {
            "hashchange" => {
                self.showing = None;
                self.follow_address();
            }
            "change" => self.read_chosen_file(),
            kind => {
                self.store_edits();
                if kind == "beforeunload" && self.is_edited() {
                    event.prevent_default();
                }
            }
        }
        true
    }

    fn shortcut(&self, event: &KeyboardEvent) {
        let is_plain_shortcut =
            (event.ctrl_key() || event.meta_key()) && !event.alt_key() && !event.shift_key();
        if !is_plain_shortcut || !Route::current().shows_workbench() {
            return;
        }
        self.link.send_message(match &*event.key() {
            "s" | "S" => Message::Save,
            "o" | "O" => Message::ChooseFile,
            _ => return,
        });
        event.prevent_default();
    }

    fn is_edited(&self) -> bool {
        self.origin.is_some() && !Rc::ptr_eq(&self.kept, &self.bench.project())
    }

    fn store_edits(&mut self) {
        self.autosave = None;
        if self.is_edited() {
            self.store();
        }
    }

    fn store(&mut self) {
        let project = self.bench.project();
        let outcome = self.slot.save(&Local, &project, js_sys::Date::now() as u64);
        let is_news = std::mem::replace(&mut self.refusal, outcome.err()).is_none();
        match outcome {
            Err(Refused::Full) if is_news => alert(
                "The browser's storage is full, so this project is not being autosaved. \
                 Save it as a file, or delete some of your projects.",
            ),
            Err(Refused::Blocked) if is_news => alert(
                "The browser's storage is blocked, so this project is not being autosaved. \
                 Save it as a file before you leave.",
            ),
            Err(_) => {}
            Ok(saved) => {
                if saved == Saved::AsCopy {
                    inform(
                        "Another tab has changed this project. Both versions are now under Projects.",
                    );
                }
                (self.kept, self.origin) = (project, Some(Origin::Stored(self.slot.clone())));
                self.name_in_address();
            }
        }
    }

    /// Makes a reload come back to the open project.
    fn name_in_address(&mut self) {
        // An address that has only just changed names what is to be opened next.
        if Route::current() == self.route && self.route.shows_workbench() && !self.is_waiting {
            let hash = self.origin.as_ref().map_or_else(|| "#/".to_owned(), Origin::hash);
            let history = dom::window().history();
            let _ = history.and_then(|history| {
                history.replace_state_with_url(&JsValue::NULL, "", Some(&hash))
            });
            self.route = Route::current();
        }
    }

    fn delete(&mut self, id: String) {
        let Some(Showing::List { records, doomed }) = &mut self.showing else { return };
        if doomed.replace(id.clone()).as_ref() != Some(&id) {
            return;
        }
        library::remove(&Local, &id);
        records.retain(|record| record.id != id);
        if self.slot.id() == Some(&id) {
            route::go("#/new");
        } else {
            self.store_edits();
        }
    }

    fn close(&mut self) {
        if matches!(self.showing.take(), Some(Showing::Warning { .. })) {
            self.stay();
        }
    }
}

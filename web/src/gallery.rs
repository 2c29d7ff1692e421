//! The gallery of examples. Each card draws its example's own run.

use std::rc::Rc;

use loopwright_editor::{FAMILIES, Family};
use loopwright_sim::{BlockEntry, Project, Simulation};
use loopwright_trend::Recording;
use loopwright_trend::chart::thumbnail;
use yew::prelude::*;

use crate::dom;
use crate::trend::ink_class;

const NAMES: &[&str] = include!(concat!(env!("OUT_DIR"), "/examples.rs"));

/// The heading of the examples whose controllers are not of one family.
const MIXED: &str = "Across the families";

const PICTURE: (f64, f64) = (300.0, 96.0);

struct Card {
    shelf: &'static str,
    view: Html,
}

#[function_component]
pub fn Gallery() -> Html {
    let cards = use_mut_ref(|| NAMES.iter().map(|_| None).collect::<Vec<Option<Card>>>());
    let update = use_force_update();
    let own = Rc::downgrade(&cards);
    use_effect_with((), move |()| {
        for (index, name) in NAMES.iter().enumerate() {
            let (own, update) = (own.clone(), update.clone());
            wasm_bindgen_futures::spawn_local(async move {
                let text = dom::fetch_text(&format!("examples/{name}.loop.json")).await;
                if let Some(cards) = own.upgrade() {
                    let project = text.and_then(|text| Project::from_json(&text).ok());
                    cards.borrow_mut()[index] = Some(card(name, project));
                    update.force_update();
                }
            });
        }
    });

    let cards = cards.borrow();
    let headings = FAMILIES.iter().filter_map(|family| family.shelf).chain([MIXED]);
    let shelves = headings.map(|shelf| {
        let own = cards.iter().flatten().filter(|card| card.shelf == shelf);
        let views: Vec<Html> = own.map(|card| card.view.clone()).collect();
        html! {
            if !views.is_empty() {
                <h2>{ shelf }</h2>
                <div class="cards">{ for views }</div>
            }
        }
    });
    html! {
        <main class="page">
            <div class="column gallery" aria-busy={cards.iter().any(Option::is_none).to_string()}>
                <h1>{ "Examples" }</h1>
                <p class="muted">{ "Each opens on the workbench, ready to run and to change." }</p>
                { for shelves }
            </div>
        </main>
    }
}

fn card(name: &'static str, project: Option<Project>) -> Card {
    let mut project = project.unwrap_or_default();
    if project.blocks.is_empty() {
        (project.name, project.notes) = (name.into(), "This example could not be fetched.".into());
    }
    // A MELSEC program that borrows a few DMC50 operators for its logic is still a MELSEC example.
    let (simulation, _) = Simulation::lenient(&project);
    let is_controller = |block: &&BlockEntry| !simulation.faceplates(&block.id).is_empty();
    let mut telling: Vec<&BlockEntry> = project.blocks.iter().filter(is_controller).collect();
    if telling.is_empty() {
        telling.extend(&project.blocks);
    }
    let is_used = |family: &&Family| telling.iter().any(|block| family.has(&block.type_name));
    let shelves: Vec<&str> =
        FAMILIES.iter().filter(is_used).filter_map(|family| family.shelf).collect();
    let view = html! {
        <a key={name} class="card" href={format!("#/example/{name}")} data-example={name}>
            { picture(&project) }
            <h3>{ &project.name }</h3>
            <p>{ project.notes.split("\n\n").next().unwrap_or_default() }</p>
        </a>
    };
    Card { shelf: if let [only] = shelves[..] { only } else { MIXED }, view }
}

fn picture(project: &Project) -> Html {
    let (mut simulation, _) = Simulation::lenient(project);
    let mut recording = Recording::new(project, &simulation);
    // A run that diverges is drawn as far as it got.
    let _ = recording.record(&mut simulation, project.rows());
    let lines = thumbnail(&recording, PICTURE).into_iter().map(|(ink, points)| {
        let points: Vec<String> = points.iter().map(|(x, y)| format!("{x:.1},{y:.1}")).collect();
        html! { <polyline class={ink_class(ink)} points={points.join(" ")} /> }
    });
    html! {
        <svg viewBox={format!("0 0 {} {}", PICTURE.0, PICTURE.1)} aria-hidden="true">{ for lines }</svg>
    }
}

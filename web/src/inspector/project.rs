//! The settings of the project itself, shown while nothing is selected.

use loopwright_blocks::{Field, Role};
use loopwright_sim::{Project, Value, limits};
use yew::prelude::*;

use super::notes::Notes;
use super::{panels, section};
use crate::bench::Bench;
use crate::widgets::Entry;

const SECONDS: Field = Field::new("").unit("s").declare::<f64>(0, Role::Param);
const SCAN: Field = SECONDS.range(*limits::SCAN.start(), *limits::SCAN.end());
const DURATION: Field = SECONDS.range(0.0, limits::SECONDS);

pub fn heading() -> Html {
    html! {
        <>
            <h2>{ "Project" }</h2>
            <p class="purpose">{ "Select a block to see its parameters." }</p>
        </>
    }
}

pub fn settings(bench: &Bench) -> Html {
    let project = bench.project();
    let entry = |label: &'static str,
                 value: String,
                 apply: fn(&mut Project, &str) -> Result<(), String>| {
        let bench = bench.clone();
        let oncommit = Callback::from(move |text: String| {
            bench.edit(|document| document.try_edit(|project| apply(project, text.trim())))
        });
        html! {
            <label>
                <span>{ label }</span>
                <Entry {label} {value} {oncommit} />
            </label>
        }
    };
    let tables = project.tables.iter().map(|entry| {
        let (bench, id) = (bench.clone(), entry.id.clone());
        let onclick = move |_| bench.edit(|document| document.select_id(&id));
        html! { <button type="button" {onclick}>{ &entry.id }</button> }
    });
    html! {
        <>
            <div class="form">
                { entry("Name", project.name.clone(), rename) }
                <><Notes key={bench.openings()} /></>
                { entry("Scan time, s", project.scan.to_string(), set_scan) }
                { entry("Duration, s", project.duration.map(|time| time.to_string()).unwrap_or_default(), set_duration) }
            </div>
            if !project.tables.is_empty() {
                { section("Tables", true, html! { <div class="table-list">{ for tables }</div> }) }
            }
            { panels::of_project(&project) }
        </>
    }
}

fn rename(project: &mut Project, name: &str) -> Result<(), String> {
    project.name = name.to_owned();
    Ok(())
}

fn set_scan(project: &mut Project, text: &str) -> Result<(), String> {
    project.scan = (Value::from(text).number_for(&SCAN)? * 1e6).round() / 1e6;
    Ok(())
}

fn set_duration(project: &mut Project, text: &str) -> Result<(), String> {
    project.duration =
        (!text.is_empty()).then(|| Value::from(text).number_for(&DURATION)).transpose()?;
    Ok(())
}

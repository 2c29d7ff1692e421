//! The inspector's panels for the MELSEC PID instructions.

mod cpu;
mod exchange;
mod monitor;
mod screen;

use loopwright_editor::melsec;
use loopwright_sim::BlockEntry;
use yew::prelude::*;

use crate::bench::Bench;
use crate::inspector::section;
use exchange::{Export, PasteButton};
use monitor::{DeviceMonitor, Lookup, Operand};
use screen::Screen;

pub fn leading(entry: &BlockEntry) -> Option<Html> {
    (entry.type_name == "melsec/PID57").then(|| html! { <Screen id={entry.id.clone()} /> })
}

pub fn of_block(bench: &Bench, entry: &BlockEntry) -> Html {
    let id = AttrValue::from(entry.id.clone());
    let Some((derivative, name)) = melsec::instruction(entry) else {
        return match &*entry.type_name {
            "melsec/READ" => section("Device", true, html! { <Operand {id} name="S" /> }),
            "melsec/WRITE" => section("Device", true, html! { <Operand {id} name="D" /> }),
            _ => Html::default(),
        };
    };
    let is_loop_block = name == "PID_LOOP";
    let cpu = html! {
        <div class="melsec-panel">
            { cpu::choice(bench) }
            { cpu::times(bench, derivative, name) }
        </div>
    };
    let exchange = html! {
        <div class="melsec-panel">
            if is_loop_block {
                <Export id={id.clone()} />
            }
            <PasteButton />
        </div>
    };
    html! {
        <>
            { section("Device monitor", !is_loop_block, html! { <DeviceMonitor {id} {derivative} {name} /> }) }
            { section("To and from the PLC", false, exchange) }
            { section("CPU and processing time", false, cpu) }
        </>
    }
}

pub fn of_project(bench: &Bench) -> Html {
    let content = html! {
        <>
            <div class="melsec-panel">
                { cpu::choice(bench) }
                <PasteButton />
            </div>
            <Lookup />
        </>
    };
    section("MELSEC", true, content)
}

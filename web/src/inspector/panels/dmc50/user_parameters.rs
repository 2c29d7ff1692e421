//! A group of user-defined DMC50 parameters: each item's data type and value.

use loopwright_blocks::Fields;
use loopwright_blocks::dmc50::UserParameters;
use yew::prelude::*;

use crate::bench::{Bench, Topic, use_bench, use_watch};
use crate::inspector::ValueEntry;
use crate::{dom, widgets};

#[derive(PartialEq, Properties)]
pub struct Props {
    pub id: AttrValue,
}

#[function_component]
pub fn UserItems(Props { id }: &Props) -> Html {
    let bench = use_bench(&[Topic::Project]);
    let table = id.clone();
    let types = use_watch(&bench, move |bench| data_types(bench, &table));
    let row = |(number, &chosen): (usize, &i32)| {
        let (bench, address) = (bench.clone(), format!("{id}.TYPE{number}"));
        let label = format!("Data type of item {number}");
        let onchange = move |event: Event| {
            if let Err(problem) = bench.set(&address, dom::value_of(&event).into()) {
                widgets::alert(problem.message);
                let select: web_sys::HtmlSelectElement = event.target_unchecked_into();
                select.set_selected_index(chosen);
            }
        };
        let choices = const { UserParameters::BY_NAME.get("TYPE#").choices };
        let options = choices.iter().map(|&(name, value)| {
            html! { <option value={name} selected={value == chosen}>{ name }</option> }
        });
        html! {
            <tr key={format!("{number} {chosen}")}>
                <th scope="row">{ number }</th>
                <td>
                    <select aria-label={label} {onchange}>{ for options }</select>
                </td>
                <td><ValueEntry address={format!("{id}.ITEM{number}")} /></td>
            </tr>
        }
    };
    html! {
        <div class="item-list">
            <table>
                <tr>
                    <th scope="col">{ "Item" }</th>
                    <th scope="col">{ "Data type" }</th>
                    <th scope="col">{ "Value" }</th>
                </tr>
                { for (1..).zip(types.iter()).map(row) }
            </table>
        </div>
    }
}

fn data_types(bench: &Bench, id: &str) -> Vec<i32> {
    let simulation = bench.simulation();
    let read = |name: &str| {
        Some(simulation.number(&simulation.probe(&format!("{id}.{name}")).ok()?) as i32)
    };
    (1..=read("ITEMS").unwrap_or(0)).map_while(|number| read(&format!("TYPE{number}"))).collect()
}

//! A value that follows the run without rendering again.

use yew::prelude::*;

use super::readout;
use crate::bench::{use_bench, use_frame};

#[derive(PartialEq, Properties)]
pub struct Props {
    pub address: AttrValue,
}

#[function_component]
pub fn Live(Props { address }: &Props) -> Html {
    let node = use_node_ref();
    let (target, own_address) = (node.clone(), address.clone());
    let bench = use_bench(&[]);
    use_frame(&bench, move |bench| {
        let simulation = bench.simulation();
        let text = simulation.probe(&own_address).map(|probe| readout(&simulation, &probe));
        set_text(&target, text.as_deref().unwrap_or("–"));
    });
    html! { <span ref={node} class="live" data-value={address} /> }
}

/// Writes into an element that has no children of Yew's, if the text has changed.
pub fn set_text(node: &NodeRef, text: &str) {
    if let Some(node) = node.get()
        && node.text_content().as_deref() != Some(text)
    {
        node.set_text_content(Some(text));
    }
}

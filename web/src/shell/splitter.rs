//! The bar that divides the height between the diagram and the trend.

use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlElement};
use yew::prelude::*;

#[function_component]
pub fn Splitter() -> Html {
    let node = use_node_ref();
    let percent = use_state_eq(|| 46.0_f64);
    use_effect_with((node.clone(), *percent), |(node, percent)| {
        if let Some(column) = node.get().and_then(|bar| bar.parent_element()) {
            let style = column.unchecked_into::<HtmlElement>().style();
            let _ = style.set_property("--diagram-share", &format!("{percent}%"));
        }
    });
    let resize = {
        let percent = percent.clone();
        Callback::from(move |share: f64| percent.set(share.clamp(10.0, 90.0)))
    };

    let onpointerdown = |event: PointerEvent| {
        let _ = event.target_unchecked_into::<Element>().set_pointer_capture(event.pointer_id());
    };
    let onpointermove = resize.filter_reform(|event: PointerEvent| {
        let bar = event
            .target_dyn_into::<Element>()
            .filter(|bar| bar.has_pointer_capture(event.pointer_id()))?;
        let column = bar.parent_element()?.get_bounding_client_rect();
        Some((f64::from(event.client_y()) - column.top()) / column.height() * 100.0)
    });
    let now = *percent;
    let onkeydown = resize.filter_reform(move |event: KeyboardEvent| {
        let step = match event.key().as_str() {
            "ArrowUp" => -5.0,
            "ArrowDown" => 5.0,
            _ => return None,
        };
        event.stop_propagation();
        event.prevent_default();
        Some(now + step)
    });
    html! {
        <div ref={node} class="splitter" role="separator" tabindex="0"
            aria-label="Height of the diagram" aria-orientation="horizontal" aria-valuenow={now.round().to_string()}
            {onpointerdown}
            onpointermove={move |event| { onpointermove.emit(event); }}
            onkeydown={move |event| { onkeydown.emit(event); }} />
    }
}

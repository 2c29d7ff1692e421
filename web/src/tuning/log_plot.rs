//! The log on a plot, with the part to fit and the readings that are left out.

use loopwright_fit::LeftOut;
use loopwright_fit::figures::significant;
use loopwright_messages::Preview;
use web_sys::Element;
use yew::prelude::*;

use super::session::Session;
use crate::widgets::plot::{Axis, Line, Plot, Size, Stretch};

pub fn false_readings(left_out: &[LeftOut], unreadable: &[f64]) -> Vec<Stretch> {
    let stretch = |ends, label: &str| Stretch { class: "left-out", ends, label: label.into() };
    let faults = left_out.iter().map(|each| stretch([each.from, each.to], each.fault.label()));
    faults.chain(unreadable.iter().map(|&time| stretch([time; 2], "Unreadable"))).collect()
}

#[derive(PartialEq, Properties)]
pub struct Props {
    pub preview: Preview,
    pub left_out: Vec<LeftOut>,
    pub range: [Option<f64>; 2],
}

/// The log on a plot. A drag picks the range, and a click takes all of it again.
#[function_component]
pub fn RangePicker(Props { preview, left_out, range }: &Props) -> Html {
    let (node, drag) = (use_node_ref(), use_state(|| None::<[f64; 2]>));
    let end = preview.pv.last().map_or(1.0, |point| point[0]);
    let frame = node.clone();
    let time_at = move |event: &PointerEvent| {
        let area = frame.cast::<Element>()?.query_selector("svg").ok()??.get_bounding_client_rect();
        let share = (f64::from(event.client_x()) - area.left()) / area.width();
        Some(significant(share.clamp(0.0, 1.0) * end, 4))
    };
    let onpointerdown = {
        let (drag, time_at, node) = (drag.clone(), time_at.clone(), node.clone());
        move |event: PointerEvent| {
            let _ = node.cast::<Element>().map(|node| node.set_pointer_capture(event.pointer_id()));
            drag.set(time_at(&event).filter(|_| event.button() == 0).map(|time| [time; 2]));
        }
    };
    let onpointermove = {
        let drag = drag.clone();
        move |event: PointerEvent| {
            if let (Some([start, _]), Some(time)) = (*drag, time_at(&event)) {
                drag.set(Some([start, time]));
            }
        }
    };
    let dragged =
        drag.map(|[a, b]| [a.min(b), a.max(b)]).filter(|[from, to]| to - from > end / 100.0);
    let (setter, old, is_dragging) = (drag.setter(), *range, drag.is_some());
    let onpointerup = move |_| {
        setter.set(None);
        let new = dragged.map_or([None; 2], |ends| ends.map(Some));
        if is_dragging && new != old {
            Session::shared().ask(|request| request.range = new);
        }
    };
    let onpointercancel = move |_| drag.set(None);

    let [from, to] = dragged.unwrap_or([range[0].unwrap_or(0.0), range[1].unwrap_or(end)]);
    let dimmed = |ends| Stretch { class: "dimmed", ends, label: String::new() };
    let plot = |title: String, class, points: &[[f64; 2]]| {
        let lines = vec![Line { class, points: points.to_vec() }];
        let veils = vec![dimmed([0.0, from]), dimmed([to, end])];
        Plot { title, x: Axis::between(0.0, end), veils, lines, ..Plot::default() }
    };
    let mut pv = plot(
        format!("PV, {} rows. Drag to pick a range; click for all of it.", preview.rows),
        "pv",
        &preview.pv,
    );
    pv.veils.splice(0..0, false_readings(left_out, &preview.unreadable));
    let mv = Plot { x_title: "seconds", size: Size::Low, ..plot("MV".into(), "mv", &preview.mv) };
    html! {
        <div class="range-picker" ref={node}
            {onpointerdown} {onpointermove} {onpointerup} {onpointercancel}>
            { pv.view() }
            { mv.view() }
        </div>
    }
}

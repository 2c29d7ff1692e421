//! The plot of the tuning page and of the inspector's panels.

mod shapes;
mod sheet;

pub use loopwright_trend::Axis;
use loopwright_trend::Ruler;
use web_sys::Element;
use yew::prelude::*;

pub use shapes::{Band, Level, Line, Mark, Point, Stretch};
use sheet::Sheet;

#[derive(Clone, Copy, Default)]
pub enum Size {
    #[default]
    Full,
    /// Half as high, to stand under another plot.
    Low,
    /// For a panel of the inspector.
    Narrow,
}

impl Size {
    /// Its class, and into how many parts the ticks may cut x and y.
    fn layout(self) -> (&'static str, [f64; 2]) {
        match self {
            Size::Full => ("", [7.0, 6.0]),
            Size::Low => ("low", [7.0, 3.5]),
            Size::Narrow => ("narrow", [6.0, 5.0]),
        }
    }
}

/// Fill in what is needed, take the rest from `Default`, and call [`view`](Self::view).
#[derive(Default)]
pub struct Plot {
    /// Shown above the plot.
    pub title: String,
    /// What a screen reader says, if not the title.
    pub summary: Option<String>,
    pub class: &'static str,
    pub size: Size,
    /// Shown under the horizontal axis. Without it, that axis has no numbers.
    pub x_title: &'static str,
    pub x: Axis,
    pub y: Axis,
    // The shapes, from the back to the front.
    pub stretches: Vec<Stretch>,
    pub levels: Vec<Level>,
    pub bands: Vec<Band>,
    pub lines: Vec<Line>,
    /// Stretches that lie over the curves.
    pub veils: Vec<Stretch>,
    pub marks: Vec<Mark>,
    /// An x to mark with a rule.
    pub picked: Option<f64>,
    /// Told the x of a click.
    pub onpick: Option<Callback<f64>>,
}

impl Plot {
    pub fn view(&self) -> Html {
        let sheet = self.sheet();
        let (size, [x_parts, y_parts]) = self.size.layout();
        let has_x_title = !self.x_title.is_empty();
        let summary = self.summary.as_ref().unwrap_or(&self.title).clone();
        let x = sheet.x;
        let onclick = self.onpick.clone().map(|onpick| {
            Callback::from(move |event: MouseEvent| {
                if let Some(x) = x_under(&event, x) {
                    onpick.emit(x);
                }
            })
        });
        html! {
            <figure class={classes!("graph", size, self.class, onclick.is_some().then_some("pickable"))}>
                if !self.title.is_empty() {
                    <figcaption>{ &self.title }</figcaption>
                }
                <svg role="img" aria-label={summary} {onclick}>
                    { for self.stretches.iter().filter_map(|stretch| sheet.stretch(stretch)) }
                    { for sheet.y.ticks(y_parts).into_iter().filter_map(|y| sheet.y_tick(y)) }
                    { for sheet.x.ticks(x_parts).into_iter().filter_map(|x| sheet.x_tick(x, has_x_title)) }
                    { for self.levels.iter().filter_map(|level| sheet.level(level)) }
                    { sheet.curves(&self.bands, &self.lines) }
                    { for self.veils.iter().filter_map(|veil| sheet.stretch(veil)) }
                    { for self.marks.iter().filter_map(|mark| sheet.mark(mark)) }
                    { self.picked.and_then(|x| sheet.picked(x)) }
                </svg>
                if has_x_title {
                    <p class="x-title">{ self.x_title }</p>
                }
            </figure>
        }
    }

    /// The vertical axis fits only what lies within the horizontal one.
    fn sheet(&self) -> Sheet {
        let lines = self.lines.iter().flat_map(|line| &line.points);
        let bands = self.bands.iter().flat_map(|band| band.low.iter().chain(&band.high));
        let marks = self.marks.iter().map(|mark| &mark.at);
        let points: Vec<&Point> = lines.chain(bands).chain(marks).collect();
        let xs: Vec<f64> = points.iter().map(|point| point[0]).collect();
        let x = self.x.ruler(&xs);
        let is_shown = |share: f64| (0.0..=1.0).contains(&share);
        let shown = points.iter().filter(|point| x.share(point[0]).is_some_and(is_shown));
        let ys: Vec<f64> = shown.map(|point| point[1]).collect();
        Sheet { x, y: self.y.ruler(&ys) }
    }
}

fn x_under(event: &MouseEvent, x: Ruler) -> Option<f64> {
    let sheet = event.target_dyn_into::<Element>()?.closest("svg[role='img']").ok()??;
    let area = sheet.get_bounding_client_rect();
    let share = (f64::from(event.client_x()) - area.left()) / area.width();
    Some(x.value(share.clamp(0.0, 1.0)))
}

/// Names each class of line. A class that includes `band` gets the sample of a band.
pub fn legend(entries: &[(&'static str, &str)]) -> Html {
    let entry = |&(class, name): &(&'static str, &str)| {
        html! {
            <li>
                <svg aria-hidden="true">
                    if class.split(' ').any(|word| word == "band") {
                        <polygon {class} points="0,1 24,1 24,11 0,11" />
                    } else {
                        <polyline {class} points="0,6 24,6" />
                    }
                </svg>
                { name }
            </li>
        }
    };
    html! { <ul class="key">{ for entries.iter().map(entry) }</ul> }
}

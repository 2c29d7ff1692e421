//! Paints a chart's shapes on a canvas.

use loopwright_trend::Duty;
use loopwright_trend::chart::{Anchor, Ink, Point, Shape, Stroke};
use plotters::prelude::{Color, DrawingBackend, IntoFont, RGBColor};
use plotters::style::text_anchor::{HPos, Pos, VPos};
use plotters_canvas::CanvasBackend;
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{CanvasRenderingContext2d, HtmlCanvasElement};

use crate::dom;

/// Plotters takes whole coordinates. Counting in parts of a device pixel keeps curves smooth.
const PARTS: f64 = 8.0;
const FONT_SIZE: f64 = 11.0;

/// Each ink, its CSS variable, and the class that gives an element that colour.
const INKS: [(Ink, &str, &str); 14] = [
    (Ink::Text, "--text", ""),
    (Ink::Faint, "--muted", ""),
    (Ink::Grid, "--grid", ""),
    (Ink::Alarm, "--alarm", ""),
    (Ink::Paper, "--surface", ""),
    (Ink::Duty(Duty::Sv), "--sv", "ink-sv"),
    (Ink::Duty(Duty::Pv), "--pv", "ink-pv"),
    (Ink::Duty(Duty::Mv), "--mv", "ink-mv"),
    (Ink::Other(0), "--pen-0", "ink-0"),
    (Ink::Other(1), "--pen-1", "ink-1"),
    (Ink::Other(2), "--pen-2", "ink-2"),
    (Ink::Other(3), "--pen-3", "ink-3"),
    (Ink::Other(4), "--pen-4", "ink-4"),
    (Ink::Other(5), "--pen-5", "ink-5"),
];

fn position(ink: Ink) -> usize {
    INKS.iter().position(|(other, ..)| *other == ink).unwrap_or(0)
}

pub fn ink_class(ink: Ink) -> &'static str {
    INKS[position(ink)].2
}

/// The lengths of a stroke's dashes and gaps, in CSS pixels.
pub fn dashes(stroke: Stroke) -> &'static [f64] {
    match stroke {
        Stroke::Mark => &[2.0, 4.0],
        Stroke::Target => &[4.0, 2.0],
        Stroke::Pinned(0) => &[7.0, 4.0],
        Stroke::Pinned(1) => &[2.0, 2.0],
        Stroke::Pinned(_) => &[8.0, 2.0, 2.0, 2.0],
        _ => &[],
    }
}

/// The colours and the font of the present theme.
pub struct Palette {
    colours: [RGBColor; INKS.len()],
    font: String,
}

impl Palette {
    /// A variable's value depends on the theme, so the browser is made to work it out as a colour.
    pub fn read(canvas: &HtmlCanvasElement) -> Palette {
        let computed = |property: &str| {
            let style = dom::window().get_computed_style(canvas).ok().flatten();
            style.and_then(|style| style.get_property_value(property).ok()).unwrap_or_default()
        };
        let colours = INKS.map(|(_, variable, _)| {
            let _ = canvas.style().set_property("color", &format!("var({variable})"));
            let colour = computed("color");
            let mut channels =
                colour.split(['(', ',', ')']).filter_map(|part| part.trim().parse().ok());
            let mut channel = || channels.next().unwrap_or(128);
            RGBColor(channel(), channel(), channel())
        });
        Palette { colours, font: computed("font-family") }
    }

    fn colour(&self, ink: Ink) -> RGBColor {
        self.colours[position(ink)]
    }
}

/// `size` is in CSS pixels; the canvas gets `density` times as many.
pub fn paint(
    canvas: &HtmlCanvasElement,
    shapes: &[Shape],
    size: Point,
    density: f64,
    palette: &Palette,
) {
    let pixels = |length: f64| (length * density).round() as u32;
    if (canvas.width(), canvas.height()) != (pixels(size.0), pixels(size.1)) {
        canvas.set_width(pixels(size.0));
        canvas.set_height(pixels(size.1));
    }
    let (Ok(Some(context)), Some(backend)) =
        (canvas.get_context("2d"), CanvasBackend::with_canvas_object(canvas.clone()))
    else {
        return;
    };
    let context: CanvasRenderingContext2d = context.unchecked_into();
    let _ = context.set_transform(1.0 / PARTS, 0.0, 0.0, 1.0 / PARTS, 0.0, 0.0);
    context.set_line_join("bevel");
    let mut painter = Painter { backend, context, palette, scale: density * PARTS };
    let paper = Shape::Box {
        from: (0.0, 0.0),
        to: (size.0 + 1.0, size.1 + 1.0),
        ink: Ink::Paper,
        opacity: 1.0,
    };
    for shape in [&paper].into_iter().chain(shapes) {
        painter.paint(shape);
    }
}

struct Painter<'a> {
    backend: CanvasBackend,
    context: CanvasRenderingContext2d,
    palette: &'a Palette,
    /// Plotters' units to the CSS pixel.
    scale: f64,
}

impl Painter<'_> {
    fn paint(&mut self, shape: &Shape) {
        let (scale, palette) = (self.scale, self.palette);
        let place = move |&(x, y): &Point| ((x * scale).round() as i32, (y * scale).round() as i32);
        // Only text can fail to draw, and a missing label is no reason to give up the frame.
        let _ = match shape {
            Shape::Line { points, ink, stroke } => {
                let (width, opacity) = match stroke {
                    Stroke::Rule => (PARTS, 1.0),
                    Stroke::Mark => (PARTS, 0.7),
                    Stroke::Live | Stroke::Target => (1.6 * scale, 1.0),
                    Stroke::Ghost => (1.6 * scale, 0.3),
                    Stroke::Pinned(_) => (1.2 * scale, 0.8),
                };
                let pattern = dashes(*stroke).iter().map(|length| JsValue::from(length * scale));
                let _ = self.context.set_line_dash(&pattern.collect::<js_sys::Array>());
                let style = palette.colour(*ink).mix(opacity).stroke_width(width as u32);
                self.backend.draw_path(points.iter().map(place), &style)
            }
            Shape::Box { from, to, ink, opacity } => self.backend.draw_rect(
                place(from),
                place(to),
                &palette.colour(*ink).mix(*opacity),
                true,
            ),
            Shape::Dot { at, ink } => {
                let colour = palette.colour(*ink).mix(1.0);
                self.backend.draw_circle(place(at), (3.2 * scale) as u32, &colour, true)
            }
            Shape::Label { text, at, anchor, ink } => {
                let side = match anchor {
                    Anchor::Start => HPos::Left,
                    Anchor::Middle => HPos::Center,
                    Anchor::End => HPos::Right,
                };
                let font = (palette.font.as_str(), FONT_SIZE * scale).into_font();
                let style = font.color(&palette.colour(*ink)).pos(Pos::new(side, VPos::Center));
                self.backend.draw_text(text, &style, place(at))
            }
        };
    }
}

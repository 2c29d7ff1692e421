use loopwright_editor::diagram::{End, Side};
use loopwright_editor::drawing::PinLook;
use loopwright_editor::surface::{Gesture, Pointer, Request, Surface};
use loopwright_editor::{Document, Point, Selection};
use loopwright_sim::Wire;

use crate::samples::{OVEN, blocks, document, nodes};

fn surface(document: &Document) -> Surface {
    let mut surface = Surface::default();
    surface.open(&document.shared());
    surface
}

fn mouse(pixel: [f64; 2]) -> Pointer {
    Pointer { pixel, ..Pointer::default() }
}

fn pin(surface: &Surface, address: &str, side: Side) -> Pointer {
    let anchor = surface.diagram().anchor(&End { address: address.into(), side });
    mouse(surface.viewport.pixel_of(anchor.unwrap()))
}

fn title(surface: &Surface, id: &str) -> Pointer {
    let corner = surface.diagram().node(id).unwrap().rect.corner();
    mouse(surface.viewport.pixel_of(corner + Point::new(50, 15)))
}

fn drag(surface: &mut Surface, from: Pointer, to: Pointer) -> Vec<Request> {
    surface.press(from);
    let none = Selection::new();
    [surface.drag(to, &none), surface.release(to, &none)].into_iter().flatten().collect()
}

#[test]
fn a_dragged_block_snaps_to_the_grid_at_any_zoom() {
    let mut surface = surface(&document(OVEN));
    surface.zoom_at([0.0, 0.0], 0.5);
    let from = title(&surface, "oven");
    let requests = drag(&mut surface, from, mouse([from.pixel[0] + 21.0, from.pixel[1] - 14.0]));
    let moved = Request::Move { by: Point::new(40, -30), into: None };
    assert_eq!(requests, [Request::Select(nodes(&["oven"])), moved]);
}

#[test]
fn a_wire_is_drawn_from_either_end() {
    let mut surface = surface(&document(OVEN));
    let (output, input) =
        (pin(&surface, "tic.PVF", Side::Output), pin(&surface, "oven.D", Side::Input));
    let wire = [Request::Connect(Wire::new("tic.PVF", "oven.D"))];
    assert_eq!(drag(&mut surface, output, input), wire);
    assert_eq!(drag(&mut surface, input, output), wire);

    let other_output = pin(&surface, "oven.Y", Side::Output);
    let refusal = Request::Refuse("a wire joins an output to an input".into());
    assert_eq!(drag(&mut surface, output, other_output), [refusal]);
    let body = title(&surface, "oven");
    assert!(
        matches!(&drag(&mut surface, output, body)[..], [Request::ChoosePin(_, id)] if id == "oven")
    );
}

#[test]
fn only_the_pins_that_fit_light_up() {
    let mut surface = surface(&blocks(&["dmc50/R_TRIG", "dmc50/TON"]));
    surface.press(pin(&surface, "a.Q", Side::Output));
    surface.drag(mouse([1.0, 1.0]), &Selection::new());
    let Gesture::Wiring(wiring) = surface.gesture() else { panic!("no wire is being drawn") };
    let timer = surface.diagram().nodes[1].pins.iter().zip(&wiring.looks[1]);
    let lit: Vec<&str> =
        timer.filter(|(_, look)| **look == PinLook::Fits).map(|(pin, _)| &*pin.name).collect();
    assert_eq!(lit, ["IN"]);
}

#[test]
fn the_background_pans_and_with_shift_it_lassoes() {
    let mut surface = surface(&document(OVEN));
    let [x, y] = surface.viewport.origin;
    assert_eq!(drag(&mut surface, mouse([5.0, 5.0]), mouse([25.0, 15.0])), []);
    assert_eq!(surface.viewport.origin, [x + 20.0, y + 10.0]);

    let (from, to) = (Pointer { extends: true, ..mouse([5.0, 5.0]) }, title(&surface, "tic"));
    assert_eq!(drag(&mut surface, from, to), [Request::Select(nodes(&["tic"]))]);
}

#[test]
fn what_is_under_two_fingers_stays_under_them() {
    let mut surface = surface(&document(OVEN));
    let finger = |id, pixel| Pointer { id, pixel, is_touch: true, ..Pointer::default() };
    let held = [[300.0, 200.0], [400.0, 200.0]].map(|pixel| surface.viewport.point_at(pixel));
    surface.press(finger(1, [300.0, 200.0]));
    surface.press(finger(2, [400.0, 200.0]));
    surface.drag(finger(1, [280.0, 230.0]), &Selection::new());
    surface.drag(finger(2, [480.0, 230.0]), &Selection::new());
    assert!((surface.viewport.zoom - 2.0).abs() < 1e-9);
    assert_eq!(
        [[280.0, 230.0], [480.0, 230.0]].map(|pixel| surface.viewport.point_at(pixel)),
        held
    );
}

#[test]
fn a_drag_can_be_given_up() {
    let mut surface = surface(&document(OVEN));
    let before = surface.diagram().clone();
    surface.press(title(&surface, "tic"));
    surface.drag(mouse([30.0, 300.0]), &Selection::new());
    assert_ne!(*surface.diagram(), before);
    assert!(surface.cancel());
    assert_eq!(surface.release(mouse([30.0, 300.0]), &Selection::new()), None);
    assert_eq!(*surface.diagram(), before);
}

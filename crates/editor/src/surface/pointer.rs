//! Mouse, pen and fingers.

use std::mem;

use loopwright_sim::Wire;

use super::{Gesture, Pointer, Request, Surface, Wiring};
use crate::diagram::{End, Target};
use crate::edit::{self, Fit};
use crate::{Item, Point, Rect, Selection};

impl Surface {
    pub fn press(&mut self, pointer: Pointer) {
        self.is_fitted = false;
        self.pointers.retain(|other| other.id != pointer.id && other.is_touch && pointer.is_touch);
        self.pointers.push(pointer);
        self.gesture = match self.pointers.len() {
            1 if pointer.pans => Gesture::Panning,
            1 => Gesture::Pressed {
                start: pointer,
                target: self.target(pointer.pixel, pointer.is_touch),
            },
            _ => Gesture::Pinching,
        };
    }

    /// The pointer has moved. It does nothing unless it is down.
    pub fn drag(&mut self, pointer: Pointer, selection: &Selection) -> Option<Request> {
        let index = self.pointers.iter().position(|other| other.id == pointer.id)?;
        let fingers = |pointers: &[Pointer]| Some([pointers[0].pixel, pointers.get(1)?.pixel]);
        let before = fingers(&self.pointers);
        let mut last = mem::replace(&mut self.pointers[index], pointer).pixel;
        let mut request = None;
        if let Gesture::Pressed { start, target } = &self.gesture {
            let travel =
                (pointer.pixel[0] - start.pixel[0]).hypot(pointer.pixel[1] - start.pixel[1]);
            if travel < if pointer.is_touch { 8.0 } else { 4.0 } {
                return None;
            }
            last = start.pixel;
            (self.gesture, request) = self.begin(*start, target.clone(), selection);
        }
        match (&self.gesture, before.zip(fingers(&self.pointers))) {
            (Gesture::Pinching, Some((before, after))) => self.viewport.pinch(before, after),
            (Gesture::Panning | Gesture::Pinching, _) => {
                self.viewport.pan([0, 1].map(|axis| pointer.pixel[axis] - last[axis]));
            }
            _ => self.follow(pointer),
        }
        request
    }

    /// Scrolls while something is held at the edge of the canvas. False if nothing moved.
    pub fn scroll_at_edge(&mut self) -> bool {
        const EDGE: f64 = 12.0;
        let is_carrying = matches!(
            self.gesture,
            Gesture::Lasso { .. } | Gesture::Moving { .. } | Gesture::Wiring(_)
        );
        let Some(&pointer) = self.pointers.first().filter(|_| is_carrying) else { return false };
        let step = |axis: usize| {
            let (pixel, far) = (pointer.pixel[axis], self.viewport.size[axis] - EDGE);
            ((pixel.min(far).max(EDGE) - pixel) / 2.0).clamp(-14.0, 14.0).round()
        };
        let by = [0, 1].map(step);
        self.viewport.pan(by);
        self.follow(pointer);
        by != [0.0, 0.0]
    }

    fn begin(
        &self,
        start: Pointer,
        target: Option<Target>,
        selection: &Selection,
    ) -> (Gesture, Option<Request>) {
        let grip = self.viewport.point_at(start.pixel);
        let gesture = match (target.as_ref().map(Target::item), target) {
            (_, Some(Target::Pin(end))) => {
                let anchor = self.diagram.anchor(&end).unwrap_or(grip);
                Gesture::Wiring(Wiring::new(&self.project, &self.diagram, end, anchor))
            }
            (None | Some(Item::Wire(_)), _) if start.extends => {
                Gesture::Lasso { start: grip, area: Rect::around(grip, 0), kept: selection.clone() }
            }
            (None | Some(Item::Wire(_)), _) => Gesture::Panning,
            (Some(item), _) => {
                let held = self.diagram.boxes().find(|(other, _)| *other == item);
                let corner = held.map_or(grip, |(_, rect)| rect.corner());
                let keeps_others = start.extends || selection.contains(&item);
                let mut items = if keeps_others { selection.clone() } else { Selection::new() };
                items.insert(item);
                let request = Request::Select(items.clone());
                let (by, diagram) = (Point::default(), self.diagram.clone());
                return (
                    Gesture::Moving { items, grip, corner, by, diagram, into: None },
                    Some(request),
                );
            }
        };
        (gesture, None)
    }

    fn follow(&mut self, pointer: Pointer) {
        let (point, reach) = (self.viewport.point_at(pointer.pixel), self.reach(pointer.is_touch));
        let mut gesture = mem::take(&mut self.gesture);
        match &mut gesture {
            Gesture::Lasso { start, area, .. } => *area = Rect::between(*start, point),
            Gesture::Moving { items, grip, corner, by, diagram, into } => {
                let wanted = (*corner + point - *grip).snapped() - *corner;
                if mem::replace(by, wanted) != wanted {
                    *diagram = self.diagram.moved(items, wanted);
                    *into = self.wire_beneath(items, wanted);
                }
            }
            Gesture::Wiring(wiring) => {
                let over = self.pin_under(&wiring.start, point, reach);
                wiring.tip =
                    over.as_ref().and_then(|end| self.diagram.anchor(end)).unwrap_or(point);
                wiring.over = over.map(|end| (end.clone(), wiring.fit(&self.project, &end)));
            }
            _ => {}
        }
        self.gesture = gesture;
    }

    fn pin_under(&self, start: &End, point: Point, reach: i32) -> Option<End> {
        match self.diagram.target(point, reach) {
            Some(Target::Pin(end)) => (end != *start).then_some(end),
            _ => self.diagram.pin_near(point, start.side.opposite(), reach),
        }
    }

    /// The wire that one unwired block would go into, if it were moved so far.
    fn wire_beneath(&self, items: &Selection, by: Point) -> Option<Wire> {
        let (Some(Item::Node(id)), 1) = (items.first(), items.len()) else { return None };
        let rect = self.diagram.node(id)?.rect.moved(by);
        let quarter = rect.width() / 4;
        let middle = Rect { left: rect.left + quarter, right: rect.right - quarter, ..rect };
        let wire = &self.diagram.route_in(middle)?.wire;
        edit::insertion(&self.project, id, wire).map(|_| wire.clone())
    }

    pub fn release(&mut self, pointer: Pointer, selection: &Selection) -> Option<Request> {
        let index = self.pointers.iter().position(|other| other.id == pointer.id)?;
        self.pointers.remove(index);
        if !self.pointers.is_empty() {
            return None;
        }
        self.follow(pointer);
        match mem::take(&mut self.gesture) {
            Gesture::Pressed { start, target } => self.click(target, start.extends, selection),
            Gesture::Lasso { area, mut kept, .. } => {
                kept.extend(self.diagram.within(area));
                Some(Request::Select(kept))
            }
            Gesture::Moving { by, into, .. } => Some(Request::Move { by, into }),
            Gesture::Wiring(wiring) => self.drop_wire(wiring),
            _ => None,
        }
    }

    fn click(
        &mut self,
        target: Option<Target>,
        extends: bool,
        selection: &Selection,
    ) -> Option<Request> {
        let only = |item: Item| Request::Select([item].into());
        let Some(target) = target else { return Some(Request::Select(Selection::new())) };
        if extends {
            let mut items = selection.clone();
            if !items.swap_remove(&target.item()) {
                items.insert(target.item());
            }
            return Some(Request::Select(items));
        }
        Some(match target {
            Target::Pin(end) => Request::PinMenu(end),
            Target::Fold(id) => {
                self.toggle_fold(&id);
                only(Item::Node(id))
            }
            Target::Tag { tag, .. } => only(Item::Node(tag)),
            Target::Item(Item::Wire(wire)) => Request::TrendWire(wire),
            Target::Item(item) => only(item),
        })
    }

    fn drop_wire(&self, Wiring { start, tip, over, .. }: Wiring) -> Option<Request> {
        match over {
            Some((_, Fit::No(reason))) => Some(Request::Refuse(reason)),
            Some((end, _)) => Some(Request::Connect(start.wire_to(&end))),
            None => match self.diagram.target(tip, 0)?.item() {
                Item::Node(id) if id != start.owner() => Some(Request::ChoosePin(start, id)),
                _ => None,
            },
        }
    }
}

//! Edits of wires, and whether two ends fit.

use indexmap::IndexSet;
use loopwright_blocks::{BlockType, Field, Kind, Role};
use loopwright_sim::{BlockEntry, Project, Shape, Wire, catalogue, wire_fit};

use super::nodes::set_of;
use super::places::move_by;
use crate::diagram::node::{block_sockets, table_sockets};
use crate::diagram::{Diagram, End, Side};
use crate::entries::fresh_id;
use crate::families::FAMILIES;
use crate::{Item, Point, Selection, address};

/// The room on each side of a block that goes into a wire.
const ROOM: i32 = 50;

/// Whether a wire may join two ends.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Fit {
    Yes,
    /// It may, and gives the operator with this id its data type.
    Settles(String, Kind),
    /// Only through a converter.
    Converted {
        converter: &'static str,
        of: Kind,
        reason: String,
    },
    No(String),
}

impl Fit {
    /// Why the ends cannot be joined as they are.
    pub fn objection(&self) -> Option<&str> {
        match self {
            Fit::Yes | Fit::Settles(..) => None,
            Fit::Converted { reason, .. } | Fit::No(reason) => Some(reason),
        }
    }
}

/// One end of a wire, resolved.
struct Terminal<'a> {
    field: &'static Field,
    name: &'a str,
    block: Option<(&'a BlockEntry, Shape)>,
}

impl<'a> Terminal<'a> {
    fn find(project: &'a Project, address: &'a str) -> Option<Self> {
        let (id, name) = address.split_once('.')?;
        let block = project.block(id).and_then(|block| Some((block, Shape::of(block).ok()?)));
        Some(Terminal { field: project.port(id, name)?.field, name, block })
    }

    fn described(&self) -> (&'static Field, Option<&'static BlockType>) {
        (self.field, self.block.map(|(_, shape)| shape.block_type))
    }

    /// The `of` that gives this pin the type `kind`, if no wire has yet fixed its block's type.
    fn settling(&self, project: &Project, kind: Kind, fits_already: bool) -> Option<Fit> {
        let (block, shape) = self.block?;
        let forms = shape.block_type.forms;
        let kind_in = |form, name| {
            let mut shape = shape;
            shape.form = form;
            shape.port(name).map(|port| port.field.kind)
        };
        let form = forms.iter().find(|form| kind_in(form, self.name) == Some(kind))?;
        let ends = project.wires.iter().flat_map(|wire| [&wire.from, &wire.to]);
        let is_fixed = ends
            .filter_map(|end| end.split_once('.'))
            .any(|(id, name)| id == block.id && kind_in(form, name) != kind_in(shape.form, name));
        let is_chosen = block.of.is_some() && fits_already;
        (!is_fixed && !is_chosen).then_some(Fit::Settles(block.id.clone(), form.of?))
    }
}

/// Whether the wire may be drawn.
pub fn fit(project: &Project, wire: &Wire) -> Fit {
    let (Some(from), Some(to)) =
        (Terminal::find(project, &wire.from), Terminal::find(project, &wire.to))
    else {
        return Fit::No("there is no such pin".into());
    };
    if address::same(project, &wire.from, &wire.to) {
        return Fit::No("a value cannot feed itself".into());
    }
    let verdict = wire_fit(from.described(), to.described());
    let (gives, takes) = (from.field.kind, to.field.kind);
    let mut retyped = *from.field;
    retyped.kind = takes;
    if gives == takes || wire_fit((&retyped, from.described().1), to.described()).is_err() {
        return verdict.map_or_else(Fit::No, |()| Fit::Yes);
    }
    let settling = to.settling(project, gives, verdict.is_ok());
    let settling = settling.or_else(|| from.settling(project, takes, verdict.is_ok()));
    match (settling, verdict, converter(gives, takes)) {
        (Some(settling), ..) => settling,
        (None, Ok(()), _) => Fit::Yes,
        (None, Err(reason), Some(converter)) => Fit::Converted { converter, of: gives, reason },
        (None, Err(reason), None) => Fit::No(reason),
    }
}

fn converter(gives: Kind, takes: Kind) -> Option<&'static str> {
    let name = FAMILIES.iter().find_map(|family| (family.converter)(takes))?;
    let forms = catalogue::block_type(name)?.forms;
    forms.iter().any(|form| form.of == Some(gives)).then_some(name)
}

/// Draws a wire, in place of any wire or event that fed its input.
pub fn connect(project: &mut Project, wire: Wire) -> Result<(), String> {
    if project.wires.contains(&wire) {
        return Ok(());
    }
    match fit(project, &wire) {
        Fit::Yes => {}
        Fit::Settles(id, kind) => set_of(project, &id, kind)?,
        Fit::Converted { reason, .. } | Fit::No(reason) => return Err(reason),
    }
    let rivals = project.wires.iter().filter(|old| address::overlap(project, &old.to, &wire.to));
    let rivals: Vec<Wire> = rivals.cloned().collect();
    project.wires.retain(|old| !rivals.contains(old));
    if address::owner(&wire.to).is_some_and(|id| project.block(id).is_some()) {
        let scheduled = project.events.iter().flat_map(|event| event.set.iter());
        let fed = scheduled.filter(|(set, _)| project.holds(&wire.to, set));
        let fed: IndexSet<String> = fed.map(|(set, _)| set.to_owned()).collect();
        address::rewrite_events(project, &|set| (!fed.contains(set)).then(|| set.to_owned()));
    }
    project.wires.push(wire);
    Ok(())
}

/// Joins two ends of different types through the converter that [`fit`] offers.
pub fn connect_through(project: &mut Project, wire: &Wire) -> Result<(), String> {
    let Fit::Converted { converter, of, .. } = fit(project, wire) else {
        return connect(project, wire.clone());
    };
    let id =
        fresh_id(project, &converter.rsplit('/').next().unwrap_or_default().to_ascii_lowercase());
    let mut block = BlockEntry::new(&id, converter);
    let source = address::owner(&wire.from).and_then(|source| project.block(source)?.at);
    (block.of, block.at) = (Some(of), source);
    project.blocks.push(block);
    connect(project, Wire::new(&wire.from, format!("{id}.IN")))?;
    connect(project, Wire::new(format!("{id}.Q"), &wire.to))?;
    make_room(project, &id, wire);

    let diagram = Diagram::unrouted(project, &IndexSet::new());
    let item: Selection = [Item::Node(id.clone())].into();
    if let Some(rect) = diagram.node(&id).map(|node| node.rect) {
        move_by(project, &item, diagram.free_place(rect, &item) - rect.corner());
    }
    Ok(())
}

/// The two wires that would take the place of `wire` if the unwired block `id` went into it.
pub(crate) fn insertion(project: &Project, id: &str, wire: &Wire) -> Option<[Wire; 2]> {
    let mut ends = project.wires.iter().flat_map(|wire| [&wire.from, &wire.to]);
    if ends.any(|end| address::owner(end) == Some(id)) {
        return None;
    }
    let shape = Shape::of(project.block(id)?).ok()?;
    let best = |role, other: &str, join: &dyn Fn(String) -> Wire| {
        let is_bit = Terminal::find(project, other)?.field.kind == Kind::Bool;
        let ports = shape.ports_in(role).filter(|port| port.field.group_of.is_none());
        let fitting = ports.filter_map(|port| {
            let wire = join(format!("{id}.{}", port.name()));
            // A number would fit an enable bit too, but belongs on the first input for numbers.
            let is_odd = (port.field.kind == Kind::Bool) != is_bit;
            fit(project, &wire).objection().is_none().then_some(((is_odd, port.field.folded), wire))
        });
        fitting.min_by_key(|(rank, _)| *rank).map(|(_, wire)| wire)
    };
    let input = best(Role::Input, &wire.from, &|pin| Wire::new(&wire.from, pin))?;
    Some([input, best(Role::Output, &wire.to, &|pin| Wire::new(pin, &wire.to))?])
}

/// Puts an unwired block into a wire, and moves what follows aside for it.
pub fn insert(project: &mut Project, id: &str, wire: &Wire) -> Result<(), String> {
    let wires =
        insertion(project, id, wire).ok_or_else(|| format!("{id} does not fit this wire"))?;
    wires.into_iter().try_for_each(|wire| connect(project, wire))?;
    make_room(project, id, wire);
    Ok(())
}

fn make_room(project: &mut Project, id: &str, wire: &Wire) {
    let diagram = Diagram::unrouted(project, &IndexSet::new());
    let rect = |id| Some(diagram.node(id?)?.rect);
    let ends = [Some(id), address::owner(&wire.from), address::owner(&wire.to)].map(rect);
    let [Some(block), Some(source), Some(target)] = ends else { return };
    if target.left < source.right {
        return;
    }
    let shift = (source.right + ROOM - block.left).max(0);
    let push = (block.right + shift + ROOM - target.left).max(0);
    let item = Item::Node(id.to_owned());
    let beyond = diagram.boxes().filter(|(other, rect)| *other != item && rect.left >= target.left);
    let following: Selection = beyond.map(|(item, _)| item).collect();
    move_by(project, &following, Point::new(push, 0).snapped());
    move_by(project, &[item].into(), Point::new(shift, 0).snapped());
}

/// Every pin on one side of the block or table `id`, folded or not, and their named bits.
pub fn ends(project: &Project, id: &str, side: Side) -> Vec<(End, &'static Field)> {
    let sockets =
        project.block(id).map(block_sockets).or_else(|| project.table(id).map(table_sockets));
    let sockets = sockets.into_iter().flatten().filter(|socket| socket.side == side);
    let ports = sockets.flat_map(|socket| socket.port.with_named_bits());
    ports.map(|port| (End { address: format!("{id}.{}", port.name()), side }, port.field)).collect()
}

/// Whether the trend has a pen on either end of a wire.
pub fn is_trended(project: &Project, wire: &Wire) -> bool {
    let is_on =
        |pen: &String| [&wire.from, &wire.to].iter().any(|end| address::same(project, pen, end));
    project.trend.iter().any(is_on)
}

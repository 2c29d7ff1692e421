//! The pins and parameters that a block of a project has, given its `of` and `inputs`.

use loopwright_blocks::{BlockType, Field, Form, Kind, Role, TableType};

use crate::bit::{Bit, split_bit};
use crate::problem::{quoted, suggestion};
use crate::{BlockEntry, Problem, catalogue};

/// One pin, parameter or table item: a field, one value of a row such as `E3`, or one bit of either.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Port {
    /// Its description.
    pub field: &'static Field,
    /// Its place in its row, from 0.
    pub element: usize,
    pub(crate) bit: Option<Bit>,
}

impl Port {
    pub(crate) fn new(field: &'static Field, element: usize) -> Port {
        Port { field, element, bit: None }
    }

    /// Its symbol.
    pub fn name(&self) -> String {
        match self.bit {
            Some(bit) => format!("{}.{}", bit.word.symbol(self.element), bit.name()),
            None => self.field.symbol(self.element),
        }
    }

    /// The items of a kind of table, in the order of their offsets or item IDs.
    pub fn of_table(table_type: &TableType) -> Vec<Port> {
        let mut ports: Vec<Port> = expand(table_type.fields, usize::MAX).collect();
        ports.sort_by_key(|port| port.field.number_of(port.element).unwrap_or(usize::MAX));
        ports
    }

    /// A table's item by its symbol or, in a DMC50 table, by its item ID.
    pub fn in_table(table_type: &TableType, name: &str) -> Option<Port> {
        let (name, bit) = split_bit(name);
        let item_id = name.parse().ok().filter(|_| table_type.type_number.is_some());
        let item = find(table_type.fields, usize::MAX, name).or_else(|| {
            let item_id = Some(item_id?);
            expand(table_type.fields, usize::MAX)
                .find(|port| port.field.number_of(port.element) == item_id)
        });
        item?.narrowed(bit)
    }

    fn narrowed(self, bit: Option<&str>) -> Option<Port> {
        bit.map_or(Some(self), |bit| self.bit(bit).ok())
    }
}

fn count(field: &Field, inputs: usize) -> usize {
    let capacity = usize::from(field.capacity);
    if field.follows_inputs { inputs.min(capacity) } else { capacity }
}

fn expand(fields: &'static [Field], inputs: usize) -> impl Iterator<Item = Port> {
    fields.iter().flat_map(move |field| {
        (0..count(field, inputs)).map(move |element| Port::new(field, element))
    })
}

fn find(fields: &'static [Field], inputs: usize, name: &str) -> Option<Port> {
    let port = |field: &'static Field, symbol: &str| {
        let element = element_named(field, symbol, name)?;
        (element < count(field, inputs)).then_some(Port::new(field, element))
    };
    let by_alias =
        |field: &'static Field| field.aliases.iter().find_map(|alias| port(field, alias));
    fields
        .iter()
        .find_map(|field| port(field, field.name))
        .or_else(|| fields.iter().find_map(by_alias))
}

fn element_named(field: &Field, symbol: &str, name: &str) -> Option<usize> {
    let (before, after) = match symbol.split_once('#') {
        Some(parts) => parts,
        None if field.capacity > 1 => (symbol, ""),
        None => return (symbol == name).then_some(0),
    };
    let digits = name.strip_prefix(before)?.strip_suffix(after)?;
    let is_canonical = digits == "0" || !digits.starts_with(['0', '+']);
    digits.parse::<usize>().ok().filter(|_| is_canonical)?.checked_sub(field.first.into())
}

/// A block type with its `of` and `inputs` settled.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Shape {
    /// Its catalogue entry.
    pub block_type: &'static BlockType,
    /// The form that `of` chose.
    pub form: &'static Form,
    /// The number of inputs, if the block takes several.
    pub inputs: usize,
}

impl PartialEq for Shape {
    fn eq(&self, other: &Self) -> bool {
        (self.block_type, self.form.of, self.inputs)
            == (other.block_type, other.form.of, other.inputs)
    }
}

impl Shape {
    /// The shape that a block has when its entry says nothing more than its type.
    pub fn standard(block_type: &'static BlockType) -> Shape {
        Shape { block_type, form: &block_type.forms[0], inputs: block_type.default_inputs.into() }
    }

    /// The shape of a block. A problem's place is the key at fault.
    pub fn of(entry: &BlockEntry) -> Result<Shape, Problem> {
        let name = &entry.type_name;
        let block_type = catalogue::block_type(name).ok_or_else(|| {
            let hint = suggestion(name, catalogue::block_types().map(|known| known.name));
            Problem::new("type", format!("there is no block type {}{hint}", quoted(name)))
        })?;
        let mut shape = Shape::standard(block_type);
        if entry.of.is_some() {
            let form = block_type.forms.iter().find(|form| form.of == entry.of);
            shape.form = form.ok_or_else(|| Problem::new("of", types_taken(block_type)))?;
        }
        match (entry.inputs, block_type.inputs) {
            (None, _) => Ok(shape),
            (Some(inputs), Some((fewest, most)))
                if (fewest.into()..=most.into()).contains(&inputs) =>
            {
                Ok(Shape { inputs, ..shape })
            }
            (Some(inputs), Some((fewest, most))) => Err(Problem::new(
                "inputs",
                format!("{name} takes {fewest} to {most} inputs, not {inputs}"),
            )),
            (Some(_), None) => {
                Err(Problem::new("inputs", format!("{name} has a fixed set of inputs")))
            }
        }
    }

    /// Every pin, parameter and monitor, in the order of their declaration.
    pub fn ports(&self) -> impl Iterator<Item = Port> + use<> {
        expand(self.form.fields, self.inputs)
    }

    /// The ports that have this role.
    pub fn ports_in(&self, role: Role) -> impl Iterator<Item = Port> + use<> {
        self.ports().filter(move |port| port.field.role == role)
    }

    /// The port with this symbol or alias.
    pub fn port(&self, name: &str) -> Option<Port> {
        let (name, bit) = split_bit(name);
        find(self.form.fields, self.inputs, name)?.narrowed(bit)
    }

    /// Where a pin lies in the block's frame. `None` gives the size of the frame.
    pub(crate) fn slot(&self, port: Option<Port>) -> usize {
        let end = port.map_or(usize::MAX, |port| port.field.index.into());
        let pins = self.form.fields.iter().take(end).filter(|field| is_pin(field));
        let before: usize =
            pins.map(|field| usize::from(field.capacity) * field.kind.slots()).sum();
        before + port.map_or(0, |port| port.element * port.field.kind.slots())
    }
}

pub(crate) fn is_pin(field: &Field) -> bool {
    matches!(field.role, Role::Input | Role::Output)
}

fn types_taken(block_type: &BlockType) -> String {
    let types: Vec<&str> =
        block_type.forms.iter().filter_map(|form| Some(form.of?.name())).collect();
    if types.is_empty() {
        format!("{} has fixed types and takes no \"of\"", block_type.name)
    } else {
        format!("{} works on {}", block_type.name, types.join(" or "))
    }
}

/// Whether a wire may run between two ends, and if not, why.
///
/// Each end is a field and the type of its block, or `None` for a table item or a device.
pub fn wire_fit(
    (from, source): (&Field, Option<&BlockType>),
    (to, target): (&Field, Option<&BlockType>),
) -> Result<(), String> {
    let is_dmc50 = |block: Option<&BlockType>| block.is_some_and(|block| block.family() == "dmc50");
    let (gives, takes) = (from.kind.name(), to.kind.name());
    if source.is_some() && !matches!(from.role, Role::Output | Role::Monitor) {
        Err("a wire starts at an output, a table item or a device".into())
    } else if to.role != if target.is_some() { Role::Input } else { Role::Param } {
        Err("a wire ends at an input, a writable table item or a device".into())
    } else if from.kind == to.kind {
        Ok(())
    } else if [from.kind, to.kind].iter().any(|kind| matches!(kind, Kind::Text | Kind::Device)) {
        Err(format!("{gives} cannot feed {takes}"))
    } else if is_dmc50(source) && is_dmc50(target) {
        Err(format!("{gives} cannot feed {takes}: between DMC50 blocks the types must match"))
    } else {
        Ok(())
    }
}

//! One element of a parameter, found by type ID, group ID and item ID.

use super::tables::UserParameters;
use crate::{Context, Detail, Fault, Field, Kind, Role, TableId, Tables};

/// The ends of a DINT on the DMC50, which leaves out the lowest 32-bit value.
const DINT_LIMIT: f64 = i32::MAX as f64;

/// A type ID, a group ID and an item ID.
pub(super) type Address = [i32; 3];

/// A BOOL, DINT or REAL pin's conversions from and to an element of another type.
pub(super) trait Pin: Copy + Default {
    /// `None` where the manual leaves the result open.
    fn from_element(value: f64, kind: Kind) -> Option<Self>;
    fn to_element(self, kind: Kind) -> Option<f64>;
}

impl Pin for bool {
    fn from_element(value: f64, _: Kind) -> Option<Self> {
        Some(value != 0.0)
    }

    fn to_element(self, _: Kind) -> Option<f64> {
        Some(self.into())
    }
}

impl Pin for i32 {
    fn from_element(value: f64, kind: Kind) -> Option<Self> {
        Some(match kind {
            Kind::Dword => value as u32 as i32,
            Kind::Real => value.clamp(-DINT_LIMIT, DINT_LIMIT) as i32,
            _ => value as i32,
        })
    }

    fn to_element(self, kind: Kind) -> Option<f64> {
        Some(match kind {
            Kind::Dword => (self as u32).into(),
            _ => kind.coerce(self.into()),
        })
    }
}

impl Pin for f32 {
    fn from_element(value: f64, kind: Kind) -> Option<Self> {
        (kind != Kind::Dword).then_some(value as f32)
    }

    fn to_element(self, kind: Kind) -> Option<f64> {
        match kind {
            Kind::Dword => None,
            Kind::Real => Some(self.into()),
            Kind::Bool if self.is_finite() => Some((self != 0.0).into()),
            _ => Some(libm::trunc(self.into())),
        }
    }
}

struct Element {
    table: TableId,
    field: &'static Field,
    index: usize,
    kind: Kind,
}

impl Element {
    fn find(tables: &Tables, [type_number, group, item]: Address) -> Option<Self> {
        let table = tables.find(type_number, group)?;
        let (field, index) = tables.table_type(table)?.fields.iter().find_map(|field| {
            let offset = usize::try_from(item).ok()?.checked_sub(field.number?.into())?;
            let index = offset / usize::from(field.stride);
            let is_here =
                index < field.capacity.into() && offset.is_multiple_of(field.stride.into());
            is_here.then_some((field, index))
        })?;
        let kind = match tables.get::<UserParameters>(table) {
            Some(user) => user.kind(index)?,
            None => field.kind,
        };
        Some(Element { table, field, index, kind })
    }

    fn allows(&self, value: f64) -> bool {
        let Field { min, max, choices, .. } = *self.field;
        if !choices.is_empty() && min.is_infinite() && max.is_infinite() {
            return choices.iter().any(|&(_, choice)| f64::from(choice) == value);
        }
        let (min, max) = match self.kind {
            Kind::Real => (f64::from(min as f32), f64::from(max as f32)),
            Kind::Dword => (min, max),
            _ => (min.max(-DINT_LIMIT), max.min(DINT_LIMIT)),
        };
        value.is_finite() && (min..=max).contains(&value)
    }
}

const MISSING: &str = "Type {}, group {} has no item {}";
const NOT_AS_REAL: &str = "Type {}, group {}, item {} is a DWORD, which has no value as a REAL";

fn refuse<T>(sentence: &'static str, [typ, id, no]: Address, cx: &mut Context) -> Option<T> {
    cx.report(Fault::warning(sentence).with(Detail::TypeId(typ)).with(id).with(no));
    None
}

/// The element's value. `None` is an execution error, and has been reported.
pub(super) fn read<T: Pin>(address: Address, cx: &mut Context) -> Option<T> {
    let Some(Element { table, field, index, kind }) = Element::find(&cx.tables, address) else {
        return refuse(MISSING, address, cx);
    };
    let value = kind.coerce(cx.tables.record(table)?.read(field.index.into(), index));
    T::from_element(value, kind).or_else(|| refuse(NOT_AS_REAL, address, cx))
}

/// Stores a value in the element. `None` is an execution error, and has been reported.
pub(super) fn write(address: Address, value: impl Pin, cx: &mut Context) -> Option<()> {
    let Some(element) = Element::find(&cx.tables, address) else {
        return refuse(MISSING, address, cx);
    };
    if element.field.role != Role::Param {
        return refuse("Type {}, group {}, item {} is read-only", address, cx);
    }
    let value = value.to_element(element.kind).or_else(|| refuse(NOT_AS_REAL, address, cx))?;
    if !element.allows(value) {
        return refuse("W_VAL is out of the range of type {}, group {}, item {}", address, cx);
    }
    cx.tables.record_mut(element.table)?.write(element.field.index.into(), element.index, value);
    Some(())
}

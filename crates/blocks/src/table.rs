//! Memory that blocks share: Q4AR loop tags and DMC50 parameter groups.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::any::Any;

use crate::Refusal;
use crate::field::{Field, setters};
use crate::record::{Fields, Record};

/// A struct that blocks share. Not for implementing outside Loopwright.
pub trait Table: Record {
    /// Checks the ranges that depend on other items.
    fn check(&self) -> Result<(), Refusal> {
        Ok(())
    }

    /// The parameter type ID that a user-defined table has been given.
    #[doc(hidden)]
    fn chosen_type_number(&self) -> Option<i32> {
        None
    }
}

/// A kind of table in the catalogue.
#[derive(Debug)]
#[non_exhaustive]
pub struct TableType {
    /// The `type` in a project file: `q4ar/SPID`.
    pub name: &'static str,
    /// What the manual calls it.
    pub label: &'static str,
    /// What it holds, in a sentence.
    pub doc: &'static str,
    /// The DMC50 parameter type ID. Tables that have one are told apart by their group.
    pub type_number: Option<u16>,
    /// The highest group ID.
    pub last_group: i32,
    /// How many group IDs lie between the tables of one block and those of the next.
    #[doc(hidden)]
    pub group_stride: u8,
    /// Its items: all the struct's fields, unless it lists its own selection.
    pub fields: &'static [Field],
    create: fn() -> Box<dyn Table>,
    copy: fn(&dyn Table) -> Option<Box<dyn Table>>,
}

#[doc(hidden)]
impl TableType {
    /// The first type ID of the user-defined parameters, which are all filed under it.
    pub(crate) const USER_DEFINED: u16 = 0x801;

    /// A kind of table that the struct `T` holds.
    pub(crate) const fn new<T: Table + Fields + Default + Clone>(
        name: &'static str,
        label: &'static str,
        doc: &'static str,
    ) -> Self {
        let create = || Box::new(T::default()) as Box<dyn Table>;
        TableType {
            name,
            label,
            doc,
            type_number: None,
            last_group: 0xfff,
            group_stride: 1,
            fields: T::FIELDS,
            create,
            copy: |table| Some(Box::new((table as &dyn Any).downcast_ref::<T>()?.clone())),
        }
    }

    setters! {
        type_number(number: u16) = Some(number);
        last_group(group: i32) = group;
        group_stride(stride: u8) = stride;
        fields(fields: &'static [Field]) = fields;
    }

    /// Starts each table from something other than the struct's default.
    pub(crate) const fn create(self, create: fn() -> Box<dyn Table>) -> Self {
        TableType { create, ..self }
    }
}

impl PartialEq for TableType {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name
    }
}

/// Names a table in [`Tables`]. The default is the first one added.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct TableId(#[doc(hidden)] pub usize);

/// The tables of one controller.
#[derive(Default)]
pub struct Tables {
    tables: Vec<(&'static TableType, Box<dyn Table>)>,
    /// Sorted by parameter type ID and group.
    groups: Vec<((i32, i32), TableId)>,
}

impl Tables {
    /// Adds a table with its standard values. `group` counts only for DMC50 parameters.
    pub fn add(&mut self, table_type: &'static TableType, group: i32) -> TableId {
        let id = TableId(self.tables.len());
        let mut table = (table_type.create)();
        for field in table_type.fields {
            for element in 0..field.capacity {
                table.write(field.index.into(), element.into(), field.kind.coerce(field.default));
            }
        }
        self.tables.push((table_type, table));
        if let Some(number) = table_type.type_number {
            let key = (i32::from(number), group);
            let place = self.groups.partition_point(|(other, _)| *other < key);
            self.groups.insert(place, (key, id));
        }
        id
    }

    /// The DMC50 parameter group with this type ID and group ID.
    #[doc(hidden)]
    pub fn find(&self, type_number: i32, group: i32) -> Option<TableId> {
        let key = (type_number.min(TableType::USER_DEFINED.into()), group);
        let first = self.groups.partition_point(|(other, _)| *other < key);
        let filed = self.groups[first..].iter().take_while(|(other, _)| *other == key);
        filed.map(|(_, id)| *id).find(|id| {
            self.tables[id.0].1.chosen_type_number().is_none_or(|chosen| chosen == type_number)
        })
    }

    /// The DMC50 parameter group of this kind and group ID, if it is a `T`.
    pub fn group<T: Table>(&self, table_type: &TableType, group: i32) -> Option<&T> {
        self.get(self.find(table_type.type_number?.into(), group)?)
    }

    /// The DMC50 parameter group of this kind and group ID, if it is a `T`.
    pub fn group_mut<T: Table>(&mut self, table_type: &TableType, group: i32) -> Option<&mut T> {
        self.get_mut(self.find(table_type.type_number?.into(), group)?)
    }

    /// The table, if it is a `T`.
    pub fn get<T: Table>(&self, id: TableId) -> Option<&T> {
        (self.record(id)? as &dyn Any).downcast_ref()
    }

    /// The table, if it is a `T`.
    pub fn get_mut<T: Table>(&mut self, id: TableId) -> Option<&mut T> {
        (self.record_mut(id)? as &mut dyn Any).downcast_mut()
    }

    /// The kind of the table.
    pub fn table_type(&self, id: TableId) -> Option<&'static TableType> {
        self.tables.get(id.0).map(|(table_type, _)| *table_type)
    }

    /// The table, for access by index.
    #[doc(hidden)]
    pub fn record(&self, id: TableId) -> Option<&dyn Table> {
        self.tables.get(id.0).map(|(_, table)| &**table)
    }

    /// The table, for access by index.
    #[doc(hidden)]
    pub fn record_mut(&mut self, id: TableId) -> Option<&mut dyn Table> {
        self.tables.get_mut(id.0).map(|(_, table)| &mut **table)
    }

    pub(crate) fn duplicate(&self) -> Self {
        let copy = |(table_type, table): &(&'static TableType, Box<dyn Table>)| {
            (*table_type, (table_type.copy)(&**table).expect("a table is of its own type"))
        };
        Tables { tables: self.tables.iter().map(copy).collect(), groups: self.groups.clone() }
    }

    /// Exchanges the contents of a table with those of one in another controller.
    #[doc(hidden)]
    pub fn swap(&mut self, id: TableId, other: &mut Tables, other_id: TableId) {
        core::mem::swap(&mut self.tables[id.0], &mut other.tables[other_id.0]);
    }
}

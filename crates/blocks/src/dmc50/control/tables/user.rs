//! User-defined parameters.

use alloc::format;

use crate::{Kind, Record, Refusal, Table, TableType};

/// Parameter types 801h to FFFh, each group held in a [`UserParameters`].
pub const USER: TableType = TableType::new::<UserParameters>(
    "dmc50/USER",
    "User-defined Parameters",
    "Up to 32 items of your own, under a type ID of your choice, for PAR_* and PAW_*.",
)
.type_number(TableType::USER_DEFINED);

const DATA_TYPES: &[(&str, i32)] = &[("REAL", 0), ("DINT", 1), ("DWORD", 2), ("BOOL", 3)];

/// A group of user-defined parameters.
#[derive(Record, Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct UserParameters {
    /// Parameter type ID, from 16#801 to 16#FFF
    #[param(range = 0x801..=0xfff, default = 0x801)]
    pub typ: i32,
    /// How many items it has
    #[param(range = 1..=32, default = 32)]
    pub items: i32,
    /// Value of the item
    #[param(name = "ITEM#", number = 1)]
    pub values: [f64; 32],
    /// Data type of the item
    #[param(name = "TYPE#", choices = DATA_TYPES)]
    pub types: [i32; 32],
}

impl UserParameters {
    /// The data type of the item at this index, if the table has that many.
    pub(crate) fn kind(&self, index: usize) -> Option<Kind> {
        let is_defined = i32::try_from(index).is_ok_and(|index| index < self.items);
        Some(match self.types.get(index).filter(|_| is_defined)? {
            1 => Kind::Dint,
            2 => Kind::Dword,
            3 => Kind::Bool,
            _ => Kind::Real,
        })
    }
}

impl Table for UserParameters {
    fn check(&self) -> Result<(), Refusal> {
        for (index, &value) in self.values.iter().enumerate() {
            let Some(kind) = self.kind(index) else { break };
            let stored = kind.coerce(value);
            let fits = if kind == Kind::Real { stored.is_finite() } else { stored == value };
            if !fits {
                let reason =
                    format!("item {} is a {} and cannot hold {value}", index + 1, kind.name());
                return Err(Refusal::new("ITEMS", reason));
            }
        }
        Ok(())
    }

    fn chosen_type_number(&self) -> Option<i32> {
        Some(self.typ)
    }
}

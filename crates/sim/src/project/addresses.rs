//! What an address names in a project, before a simulation is built.

use loopwright_blocks::Device;

use super::{Project, Settings};
use crate::Value;
use crate::bit::{bit_number, split_bit};

impl Project {
    /// Gives an address its starting value, in the `set` of its block or table if it has one.
    /// Other spellings of the same address are dropped, and so are the single bits of a word.
    pub fn set_start(&mut self, address: &str, value: Value) {
        let (id, name) = address.split_once('.').unwrap_or_default();
        let own = self.block(id).map(|block| &block.set).or(self.table(id).map(|table| &table.set));
        let replaced = |set: &Settings, prefix: &str| -> Vec<String> {
            let keys = set.iter().map(|(key, _)| key.to_owned());
            keys.filter(|key| self.holds(address, &format!("{prefix}{key}"))).collect()
        };
        let inner = own.map(|set| replaced(set, &format!("{id}.")));
        let outer = replaced(&self.set, "");
        // The project's own `set` acts last, so a bit must follow its word there.
        let is_word_outside =
            self.set.iter().any(|(key, _)| self.holds(key, address) && !self.holds(address, key));
        let Some(inner) = inner.filter(|_| !is_word_outside) else {
            self.set.retain(|key, _| key == address || !outer.iter().any(|other| other == key));
            return self.set.insert(address, value);
        };
        self.set.retain(|key, _| !outer.iter().any(|other| other == key));

        let spelling = inner.iter().find(|key| self.holds(&format!("{id}.{key}"), address));
        let spelling = spelling.map_or(name, String::as_str);
        let block = self.blocks.iter_mut().find(|block| block.id == id).map(|block| &mut block.set);
        let table = self.tables.iter_mut().find(|table| table.id == id).map(|table| &mut table.set);
        if let Some(set) = block.or(table) {
            set.retain(|key, _| key == spelling || !inner.iter().any(|other| other == key));
            set.insert(spelling, value);
        }
    }

    /// Whether `other` is `address` in any spelling, or one of its bits.
    #[doc(hidden)]
    pub fn holds(&self, address: &str, other: &str) -> bool {
        if address == other {
            return true;
        }
        let [(id, name), (other_id, other_name)] = [address, other].map(split_bit);
        if let (Some(device), Some(other)) = (self.device(address), self.device(other)) {
            let is_same_bit = name.map(bit_number) == other_name.map(bit_number);
            return device == other && (name.is_none() || is_same_bit);
        }
        let port = |name: Option<&str>| self.port(id, name?);
        id == other_id
            && port(name).zip(port(other_name)).is_some_and(|(own, other)| own.holds(other))
    }

    /// The device in `D610` or `D610.A`. A block or table with such an id comes first.
    #[doc(hidden)]
    pub fn device(&self, address: &str) -> Option<Device> {
        let (id, bit) = split_bit(address);
        Device::parse(id)
            .filter(|_| bit.is_none() || self.block(id).is_none() && self.table(id).is_none())
    }

    /// The pin, parameter or item `name` of the block or table `id`.
    #[doc(hidden)]
    pub fn port(&self, id: &str, name: &str) -> Option<crate::Port> {
        match self.block(id) {
            Some(block) => crate::Shape::of(block).ok()?.port(name),
            None => crate::Port::in_table(
                crate::catalogue::table_type(&self.table(id)?.type_name)?,
                name,
            ),
        }
    }
}

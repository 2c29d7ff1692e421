//! Keeps a run going across an edit of its project.

use std::mem;
use std::rc::Rc;

use indexmap::IndexMap;
use loopwright_blocks::Role;

use super::Simulation;
use super::access::Changes;
use super::address::Owner;
use crate::{Project, Settings};

impl Simulation {
    /// Goes on from where `old` stands. Call it on a fresh simulation of `edited`.
    ///
    /// Blocks and tables that are still there, also under a new id, keep their state; starting values
    /// that the edit changed take effect now. With another scan time or CPU nothing can be kept, the
    /// run starts again, and the result is false.
    #[doc(hidden)]
    pub fn carry_over(
        &mut self,
        mut old: Simulation,
        original: &Project,
        edited: &Project,
    ) -> bool {
        if old.cx.scan() != self.cx.scan() || old.cx.devices.cpu != self.cx.devices.cpu {
            return false;
        }
        let former_ids = former_ids(original, edited);
        let mut fresh = self.changed_values(&former_ids, original, edited);

        mem::swap(&mut self.cx, &mut old.cx);
        mem::swap(&mut self.cx.tables, &mut old.cx.tables);
        for (id, former_id) in former_ids {
            match (self.owners.get(id).copied(), old.owners.get(former_id).copied()) {
                (Some(Owner::Node(node)), Some(Owner::Node(former))) => {
                    self.take_node(node, &mut old, former, &mut fresh);
                }
                (Some(Owner::Table(table)), Some(Owner::Table(former)))
                    if self.cx.tables.table_type(table) == old.cx.tables.table_type(former) =>
                {
                    self.cx.tables.swap(table, &mut old.cx.tables, former);
                }
                _ => {}
            }
        }
        self.write_all(&fresh);
        for node in 0..self.nodes.len() {
            if self.nodes[node].is_sound {
                // A block that objects to its carried state is marked unsound, and left out below.
                let _ = self.settle(Owner::Node(node));
            }
        }
        Rc::make_mut(&mut self.plan).compile(&self.nodes);
        self.rows = old.rows;
        self.schedule.skip_to(old.rows);
        true
    }

    fn take_node(
        &mut self,
        index: usize,
        old: &mut Simulation,
        former: usize,
        fresh: &mut Changes,
    ) {
        let shape = self.nodes[index].shape;
        if shape != old.nodes[former].shape
            || !self.nodes[index].is_sound
            || !old.nodes[former].is_sound
        {
            return;
        }
        for port in shape.ports_in(Role::Input) {
            let probe = self.probe_of(index, port);
            if old.is_wired(&old.probe_of(former, port)) && !self.is_wired(&probe) {
                fresh.push((probe, self.datum(&probe)));
            }
        }
        let (node, former, size) =
            (&mut self.nodes[index], &mut old.nodes[former], shape.slot(None));
        mem::swap(&mut node.block, &mut former.block);
        node.block.attach(node.tag.unwrap_or_default());
        node.fault = former.fault;
        self.slots[node.frame..][..size].copy_from_slice(&old.slots[former.frame..][..size]);
    }

    /// The starting values that the edit added, changed or removed.
    fn changed_values(
        &self,
        former_ids: &[(&str, &str)],
        original: &Project,
        edited: &Project,
    ) -> Changes {
        let (before, after) = (settings_by_id(original), settings_by_id(edited));
        let mut addresses: Vec<String> =
            differing(&original.set, &edited.set).map(str::to_owned).collect();
        for (id, former_id) in former_ids {
            addresses
                .extend(differing(before[former_id], after[id]).map(|name| format!("{id}.{name}")));
        }
        let probes = addresses.iter().filter_map(|address| self.resolve(address).ok());
        probes.map(|probe| (probe, self.datum(&probe))).collect()
    }
}

fn differing<'a>(before: &'a Settings, after: &'a Settings) -> impl Iterator<Item = &'a str> {
    let names = (before != after).then(|| before.iter().chain(after.iter())).into_iter().flatten();
    names.map(|(name, _)| name).filter(|name| before.get(name) != after.get(name))
}

fn entries(project: &Project) -> impl Iterator<Item = (&str, &Settings)> {
    let blocks = project.blocks.iter().map(|block| (block.id.as_str(), &block.set));
    blocks.chain(project.tables.iter().map(|table| (table.id.as_str(), &table.set)))
}

fn settings_by_id(project: &Project) -> IndexMap<&str, &Settings> {
    entries(project).collect()
}

/// Each id with the id that its entry had before. A new id in the place of a lost one is a rename.
fn former_ids<'a>(original: &'a Project, edited: &'a Project) -> Vec<(&'a str, &'a str)> {
    let (before, mut after) = (settings_by_id(original), settings_by_id(edited));
    let mut pairs = vec![];
    if entries(original).count() == entries(edited).count() {
        let ids = entries(edited).zip(entries(original)).map(|((id, _), (former, _))| (id, former));
        pairs.extend(
            ids.filter(|(id, former)| !before.contains_key(id) && !after.contains_key(former)),
        );
    }
    after.retain(|id, _| before.contains_key(id));
    pairs.extend(after.into_keys().map(|id| (id, id)));
    pairs
}

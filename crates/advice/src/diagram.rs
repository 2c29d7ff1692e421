//! What leads to what in a project, through wires, devices and loop tags.

use indexmap::{IndexMap, IndexSet};
use loopwright_blocks::{BlockType, Device};
use loopwright_sim::{Project, Simulation, Wire, catalogue};

/// A block or table by its id, or a device.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Node<'a> {
    Entry(&'a str),
    Device(Device),
}

pub type Nodes<'a> = IndexSet<Node<'a>>;
type Edges<'a> = IndexMap<Node<'a>, Vec<Node<'a>>>;

pub struct Diagram<'a> {
    types: IndexMap<&'a str, &'static BlockType>,
    /// The ids of blocks and tables.
    ids: IndexSet<&'a str>,
    /// Each wire by the usual spelling of its end.
    wires: IndexMap<String, &'a Wire>,
    forward: Edges<'a>,
    backward: Edges<'a>,
}

impl<'a> Diagram<'a> {
    pub fn new(project: &'a Project, simulation: &Simulation) -> Self {
        let types = project.blocks.iter().filter_map(|block| {
            Some((block.id.as_str(), catalogue::block_type(&block.type_name)?))
        });
        let types: IndexMap<_, _> = types.collect();
        let tables = project.tables.iter().map(|table| table.id.as_str());
        let mut diagram = Diagram {
            ids: types.keys().copied().chain(tables).collect(),
            types,
            wires: project.wires.iter().map(|it| (spelling(simulation, &it.to), it)).collect(),
            forward: Edges::new(),
            backward: Edges::new(),
        };
        for wire in &project.wires {
            diagram.join(diagram.node(&wire.from), diagram.node(&wire.to));
        }
        for block in &project.blocks {
            let (node, devices) = (Node::Entry(&block.id), simulation.devices_of(&block.id));
            if let Some(tag) = &block.tag {
                diagram.join(node, Node::Entry(tag));
            }
            for device in devices.reads {
                diagram.join(Node::Device(device.canonical()), node);
            }
            for device in devices.writes {
                diagram.join(node, Node::Device(device.canonical()));
            }
        }
        diagram
    }

    fn join(&mut self, from: Node<'a>, to: Node<'a>) {
        self.forward.entry(from).or_default().push(to);
        self.backward.entry(to).or_default().push(from);
    }

    /// What holds an address.
    pub fn node(&self, address: &str) -> Node<'a> {
        let (head, is_bare) = address.split_once('.').map_or((address, true), |it| (it.0, false));
        match (self.ids.get(head), Device::parse(head)) {
            (Some(id), _) if !is_bare => Node::Entry(id),
            (_, Some(device)) => Node::Device(device.canonical()),
            _ => Node::Entry(""),
        }
    }

    /// The id and the type of the block that this is.
    pub fn block(&self, node: Node<'a>) -> Option<(&'a str, &'static BlockType)> {
        let Node::Entry(id) = node else { return None };
        Some((id, *self.types.get(id)?))
    }

    /// The id of the process that this is.
    pub fn process(&self, node: Node<'a>) -> Option<&'a str> {
        self.block(node).filter(|(_, block_type)| block_type.process).map(|(id, _)| id)
    }

    /// The wire that ends at an address in its usual spelling.
    pub fn wire_into(&self, address: &str) -> Option<&'a Wire> {
        self.wires.get(address).copied()
    }

    /// What writes straight into a node.
    pub fn writers(&self, node: Node<'a>) -> &[Node<'a>] {
        self.backward.get(&node).map_or(&[], Vec::as_slice)
    }

    /// The starts and all that they lead to, without passing through `barrier`.
    pub fn downstream(&self, starts: Nodes<'a>, barrier: Node<'a>) -> Nodes<'a> {
        reach(&self.forward, starts, barrier)
    }

    /// The starts and all that leads to them, without passing through `barrier`.
    pub fn upstream(&self, starts: Nodes<'a>, barrier: Node<'a>) -> Nodes<'a> {
        reach(&self.backward, starts, barrier)
    }
}

fn reach<'a>(edges: &Edges<'a>, mut found: Nodes<'a>, barrier: Node<'a>) -> Nodes<'a> {
    let mut next = 0;
    while let Some(&node) = found.get_index(next) {
        found.extend(edges.get(&node).into_iter().flatten().filter(|other| **other != barrier));
        next += 1;
    }
    found
}

/// An address as the blocks spell it in their declarations.
pub fn spelling(simulation: &Simulation, address: &str) -> String {
    if let Some(device) = Device::parse(address) {
        return device.canonical().to_string();
    }
    match (address.split_once('.'), simulation.probe(address).map(|probe| probe.field())) {
        (Some((id, name)), Ok(field)) if field.aliases.contains(&name) => {
            format!("{id}.{}", field.name)
        }
        _ => address.to_owned(),
    }
}

//! Tells settings, which belong to the project, from operations, which are events of a run.

use loopwright_blocks::{ControlLoop, Faceplate, Kind, Place, Role};
use loopwright_sim::{Project, Shape, Simulation, Value};

use crate::{FAMILIES, address};

/// Whether the address holds a parameter, and not a value that the operator or the process moves.
pub fn is_setting(project: &Project, simulation: &Simulation, address: &str) -> bool {
    let is_parameter = match (project.device(address), address.split_once('.')) {
        (Some(device), _) => {
            FAMILIES.iter().any(|family| (family.has_setting_in)(project, simulation, device))
                || is_among(project, simulation, address, constant_places)
        }
        (None, Some((id, name))) => {
            project.port(id, name).is_some_and(|port| port.whole().field.role == Role::Param)
                && !is_plain_source(project, id)
        }
        (None, None) => false,
    };
    is_parameter
        && !is_wired(project, address)
        && !is_among(project, simulation, address, operated_places)
}

/// Makes `value` the starting value, and takes the address out of the events up to the time `until`,
/// which would overwrite it. Tells how many events that were.
pub fn set_for_good(project: &mut Project, address: &str, value: &Value, until: f64) -> usize {
    project.set_start(address, value.clone());
    let mut events = std::mem::take(&mut project.events);
    let mut count = 0;
    events.retain_mut(|event| {
        if event.t > until {
            return true;
        }
        let before = event.set.iter().count();
        event.set.retain(|other, _| !project.holds(address, other));
        count += usize::from(event.set.iter().count() < before);
        // An event that sets the whole word keeps its other bits.
        if event.set.iter().any(|(word, _)| project.holds(word, address)) {
            event.set.insert(address, value.clone());
        }
        before == 0 || !event.set.is_empty()
    });
    project.events = events;
    count
}

/// The settings that hold the constants of a block's loops. Of a parameter group, all items are
/// listed, because tuning also writes items that are not part of the linear law.
pub fn constants_of(project: &Project, simulation: &Simulation, block: &str) -> Vec<String> {
    let mut addresses = vec![];
    for control in working_loops(simulation, block) {
        let mut places = registers(&control);
        // Unlike a parameter group, a loop tag has no type ID, and it holds signals too.
        if let Place::Item(table, _) = control.registers.gain.place
            && let Some(group) = simulation.context().tables.table_type(table)
            && group.type_number.is_some()
        {
            let items = group.fields.iter().filter(|field| field.role == Role::Param);
            places.extend(items.map(|field| Place::Item(table, field.name)));
        }
        for place in places {
            let address = simulation.address(block, place);
            if !addresses.contains(&address) && !is_wired(project, &address) {
                addresses.push(address);
            }
        }
    }
    addresses
}

/// Whether a wire writes the address.
pub fn is_wired(project: &Project, address: &str) -> bool {
    project.wires.iter().any(|wire| address::overlap(project, &wire.to, address))
}

/// A constant or a switch only hands its one parameter to a wire, so that value is an input.
fn is_plain_source(project: &Project, id: &str) -> bool {
    let Some(shape) = project.block(id).and_then(|block| Shape::of(block).ok()) else {
        return false;
    };
    let mut parameters = shape.ports_in(Role::Param);
    shape.ports_in(Role::Input).next().is_none()
        && parameters.next().is_some_and(|port| port.field.kind != Kind::Device)
        && parameters.next().is_none()
}

/// Whether any block names the address among its `places`.
fn is_among(
    project: &Project,
    simulation: &Simulation,
    address: &str,
    places: fn(&Simulation, &str) -> Vec<Place>,
) -> bool {
    project.blocks.iter().any(|block| {
        let is_it = |place| project.holds(&simulation.address(&block.id, place), address);
        places(simulation, &block.id).into_iter().any(is_it)
    })
}

/// Everything that a block's faceplates show or write.
fn operated_places(simulation: &Simulation, block: &str) -> Vec<Place> {
    let mut places = vec![];
    for Faceplate { sv, pv, mv, modes, manual_mv, lamps, auto_tune, .. } in
        simulation.faceplates(block)
    {
        places.extend([sv, pv, mv].into_iter().flatten().map(|gauge| gauge.place));
        places.extend(modes.iter().map(|mode| mode.place));
        places.extend(lamps.iter().map(|lamp| lamp.place));
        places.extend(manual_mv.into_iter().chain(auto_tune));
    }
    places
}

fn constant_places(simulation: &Simulation, block: &str) -> Vec<Place> {
    working_loops(simulation, block).flat_map(|control| registers(&control)).collect()
}

fn working_loops(simulation: &Simulation, block: &str) -> impl Iterator<Item = ControlLoop> {
    simulation.loops(block).into_iter().filter_map(|declared| declared.control.ok())
}

fn registers(control: &ControlLoop) -> Vec<Place> {
    let registers = &control.registers;
    let always = [registers.action, registers.gain, registers.ti].into_iter();
    let all = always.chain(registers.td).chain(registers.twins.into_iter().flatten());
    all.map(|register| register.place).collect()
}

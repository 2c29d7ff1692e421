//! What the palette drops for the DMC50 controllers and parameter tables.

use loopwright_blocks::dmc50::{self, USER};
use loopwright_blocks::{BlockType, TableType};
use loopwright_sim::{BlockEntry, Project};

use super::linearization::{self, is_table_reader, starting_number};
use crate::entries::fresh_id;
use crate::family::{Extra, Kit};

/// The groups that a program may want more of, to switch between, each with the stem of its id.
macro_rules! lone_groups {
    ($($table_type:ident $stem:literal,)*) => {
        pub(super) const LONE_GROUPS: &[Extra] = &[$(Extra {
            name: dmc50::$table_type.name,
            label: dmc50::$table_type.label,
            doc: dmc50::$table_type.doc,
            category: "Parameter groups",
        }),*];

        pub(super) fn add_extra(kit: &mut Kit, place: usize) {
            let (stem, table_type) = [$(($stem, &dmc50::$table_type)),*][place];
            add_group(kit, stem, table_type);
        }
    };
}

lone_groups! {
    PID_A_CONSTANTS "constants",
    PID_A_OPTIONS "options",
    PID_CAS_MASTER_CONSTANTS "master",
    PID_CAS_SLAVE_CONSTANTS "slave",
    PID_CAS_OPTIONS "options",
    RA_PID_CONSTANTS "constants",
    RA_PID_OPTIONS "options",
    UP_PID_CONSTANTS "constants",
    UP_PID_OPTIONS "options",
    TBL_SETUP "curve",
    USER "user",
}

fn add_group(kit: &mut Kit, stem: &str, table_type: &TableType) -> (String, i32) {
    let group = kit.free_group(&[table_type.name]);
    (kit.table(stem, table_type.name, Some(group)), group)
}

fn is_parameter_access(type_name: &str) -> bool {
    type_name.starts_with("dmc50/PAR_") || type_name.starts_with("dmc50/PAW_")
}

pub(super) fn furnish(kit: &mut Kit, block_type: &'static BlockType, id: &str) {
    if block_type.name == "dmc50/PID_CAS" {
        kit.set(id, "RUN", true);
    } else if is_table_reader(block_type.name) {
        let curve = fresh_id(kit.project, "curve");
        if let Some(table) = kit.project.tables.last_mut() {
            table.id.clone_from(&curve);
        }
        // The factory setting is twenty points at the origin, which would output nothing.
        for (item, value) in [("X2", 50), ("Y2", 25), ("X3", 100), ("Y3", 100)] {
            kit.set(&curve, item, value);
        }
    } else if is_parameter_access(block_type.name) {
        let (user, group) = add_group(kit, "user", &USER);
        kit.set(&user, "ITEMS", 4);
        kit.set(&user, "TYPE1", block_type.name["dmc50/PAR_".len()..].replace("INT", "DINT"));
        kit.set(id, "TYP", "16#801");
        kit.set(id, "ID", group);
    }
}

/// The further groups of a long linearization table, or the group that PAR_* or PAW_* addresses.
pub(super) fn more_tables(project: &Project, block: &BlockEntry) -> Vec<String> {
    let pin = |name| starting_number(project, &block.id, name);
    if is_table_reader(&block.type_name) {
        let groups = pin("TBLNO").map(|number| linearization::groups(project, number));
        return groups.unwrap_or_default();
    }
    if !is_parameter_access(&block.type_name) {
        return vec![];
    }
    let (Some(type_number), Some(group)) = (pin("TYP"), pin("ID")) else { return vec![] };
    let addressed = project.tables.iter().filter(|table| {
        let standard = || loopwright_sim::catalogue::table_type(&table.type_name)?.type_number;
        table.group.unwrap_or(1) == group
            && starting_number(project, &table.id, "TYP").or_else(|| standard().map(i32::from))
                == Some(type_number)
    });
    addressed.map(|table| table.id.clone()).collect()
}

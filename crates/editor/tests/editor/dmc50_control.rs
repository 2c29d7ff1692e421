//! What the palette drops for the DMC50 controllers, and long linearization tables.

use loopwright_editor::dmc50::linearization;
use loopwright_editor::kit;
use loopwright_sim::{Project, Simulation, Value, Wire};

fn place(project: &mut Project, name: &str) -> String {
    kit::place(project, &format!("dmc50/{name}"), None, [0.0, 0.0]).unwrap().remove(0)
}

fn after_one_scan(project: &Project, address: &str) -> Value {
    let mut simulation = Simulation::new(project).unwrap();
    simulation.step().unwrap();
    simulation.get(address).unwrap()
}

fn tables_of(project: &Project, id: &str) -> Vec<String> {
    loopwright_editor::tables_of(project, project.block(id).unwrap())
}

#[test]
fn each_block_comes_with_groups_of_its_own_and_runs_without_an_error() {
    let mut project = Project::default();
    let mut seen = vec![];
    let controllers = [("PID_A", 3), ("PID_A", 3), ("PID_CAS", 4), ("Ra_PID", 3), ("UP_PID", 3)];
    let others =
        ["TBL", "TBR", "PAR_BOOL", "PAR_INT", "PAR_REAL", "PAW_BOOL", "PAW_INT", "PAW_REAL"];
    for (name, count) in controllers.into_iter().chain(others.map(|name| (name, 1))) {
        let id = place(&mut project, name);
        assert_eq!(after_one_scan(&project, &format!("{id}.E_OK")), Value::Bool(true), "{name}");
        let tables = tables_of(&project, &id);
        assert_eq!(tables.len(), count, "{name}");
        assert!(tables.iter().all(|table| !seen.contains(table)), "{name}");
        seen.extend(tables);
    }
}

#[test]
fn a_dropped_cascade_is_running_rather_than_ready() {
    let mut project = Project::default();
    let id = place(&mut project, "PID_CAS");
    assert_eq!(after_one_scan(&project, &format!("{id}.S_RSP")), Value::Number(50.0));
}

#[test]
fn a_table_that_outgrows_its_place_moves_and_its_block_follows() {
    let mut project = Project::default();
    let (first, second) = (place(&mut project, "TBL"), place(&mut project, "TBL"));
    linearization::extend(&mut project, 1).unwrap();
    linearization::extend(&mut project, 3).unwrap();
    let groups = tables_of(&project, &first);
    assert_eq!(groups, linearization::groups(&project, 3));
    assert_eq!((groups.len(), tables_of(&project, &second).len()), (3, 1));

    project.set_start(&format!("{}.X1", groups[2]), 200.into());
    project.set_start(&format!("{first}.IN"), 175.into());
    assert_eq!(after_one_scan(&project, &format!("{first}.OUT")), Value::Number(25.0));
}

#[test]
fn a_table_stays_put_while_a_wire_may_name_it() {
    let mut project = Project::default();
    let (first, _) = (place(&mut project, "TBL"), place(&mut project, "TBL"));
    let source = place(&mut project, "PAR_INT");
    project.wires.push(Wire::new(format!("{source}.R_VAL"), format!("{first}.TBLNO")));
    let before = project.clone();
    assert!(linearization::extend(&mut project, 1).unwrap_err().contains("cannot move"));
    assert_eq!(project, before);
}

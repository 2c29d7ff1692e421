//! Projects with more in them than a controller and a process.

use loopwright_sim::{Project, Simulation, Value};

use crate::bench::{controller, drop, drop_one, ending, lasting_error, overlap, pair, press, wire};

const ONE_OF_EACH_FAMILY: [&str; 3] = ["melsec/PID_LOOP", "q4ar/loop-SPID", "dmc50/PID_A"];
const FURNACE: [&str; 3] = ["plant/FURNACE", "U", "T"];

/// Sets a loop up, and checks that it works and that a second press leaves it alone.
#[track_caller]
fn working(project: &Project, block: &str) -> Project {
    let done = press(project, block).unwrap();
    let error = lasting_error(&done.project, block);
    assert!(error < 1.5, "{block} ends {error} % from SV: {:#?}", done.steps);
    assert_eq!(overlap(&done.project), None);
    let again = press(&done.project, block).unwrap();
    assert!(again.project == done.project, "{:#?}", again.steps);
    done.project
}

fn set(project: &mut Project, values: &[(&str, f64)]) {
    for &(address, value) in values {
        project.set_start(address, value.into());
    }
}

fn starting(project: &Project, address: &str) -> Value {
    Simulation::new(project).unwrap().get(address).unwrap()
}

#[track_caller]
fn assert_ends_at(project: &Project, address: &str, wanted: f64, within: f64) {
    let worst = ending(project, address).iter().map(|it| (it - wanted).abs()).fold(0.0, f64::max);
    assert!(worst < within, "{address} ends {worst} from {wanted}");
}

/// A controller and then these blocks, each with its input and output, wired in a ring.
fn ring(name: &str, stops: &[[&str; 3]]) -> (Project, String) {
    let mut project = Project::default();
    let controller = controller(&mut project, name);
    let mut from = controller.mv;
    for [name, input, output] in stops {
        let id = drop_one(&mut project, name);
        wire(&mut project, &from, &format!("{id}.{input}"));
        from = format!("{id}.{output}");
    }
    wire(&mut project, &from, &controller.pv);
    (project, controller.id)
}

#[test]
fn a_loop_works_through_a_valve_and_a_sensor() {
    let (valve, sensor) = (["plant/VALVE", "U", "Y"], ["plant/SENSOR", "X", "Y"]);
    for name in ONE_OF_EACH_FAMILY {
        for process in [["plant/FLOW_LINE", "U", "F"], ["plant/QUAD_TANK", "V2", "H2"]] {
            let (mut project, id) = ring(name, &[valve, process, sensor]);
            set(
                &mut project,
                &[("valve.TRAVEL", 20.0), ("sensor.TAU", 3.0), ("sensor.NOISE", 0.02)],
            );
            working(&project, &id);
        }
    }
}

#[test]
fn a_loop_works_through_a_relay() {
    let (project, id) = ring("dmc50/PID_A", &[["plant/TPO", "U", "Y"], FURNACE]);
    working(&project, &id);
}

#[test]
fn the_users_modules_are_used_and_a_range_that_suits_is_kept() {
    for name in ONE_OF_EACH_FAMILY {
        let (mut project, id) =
            ring(name, &[["plant/DA", "N", "Y"], FURNACE, ["plant/AD", "X", "N"]]);
        let standard = working(&project, &id);
        assert_eq!(starting(&standard, "ad.HIGH"), 1000.0.into());

        set(&mut project, &[("ad.HIGH", 1200.0), ("da.HIGH", 80.0)]);
        let done = working(&project, &id);
        assert_eq!(starting(&done, "ad.HIGH"), 1200.0.into());
        assert_eq!(starting(&done, "da.HIGH"), 80.0.into());
        assert_eq!(done.blocks.iter().filter(|it| it.type_name.starts_with("plant/")).count(), 3);
    }
}

#[test]
fn a_reachable_sv_keeps_its_meaning_and_another_is_replaced() {
    for (name, symbol) in [("melsec/PID_LOOP", "SV"), ("dmc50/PID_A", "SP")] {
        let (mut project, controller, _) = pair(name, FURNACE);
        let sv = format!("{}.{symbol}", controller.id);
        set(&mut project, &[(&sv, 300.0)]);
        assert_ends_at(&working(&project, &controller.id), "furnace.T", 300.0, 4.0);

        // At 990 °C the furnace would lose 12 kW, and its heater gives 10 kW.
        set(&mut project, &[(&sv, 990.0)]);
        assert!(ending(&working(&project, &controller.id), "furnace.T")[0] < 900.0);
    }
}

#[test]
fn a_process_that_falls_gets_direct_action() {
    for name in ONE_OF_EACH_FAMILY {
        for process in [["plant/COLUMN", "S", "XB"], ["plant/TANK", "OUTLET", "H"]] {
            let (project, controller, _) = pair(name, process);
            working(&project, &controller.id);
        }
    }
    let (mut project, controller, _) = pair("q4ar/S.ONF2", ["plant/FOPDT", "U", "Y"]);
    set(&mut project, &[("fopdt.K", -1.0), ("fopdt.Y0", 100.0)]);
    assert_ends_at(&press(&project, &controller.id).unwrap().project, "fopdt.Y", 50.0, 5.0);
}

#[test]
fn hard_linear_processes_are_held() {
    let processes: [(&str, &[(&str, f64)]); 6] = [
        ("plant/FOPDT", &[("fopdt.TAU", 5.0), ("fopdt.THETA", 60.0)]),
        ("plant/FOPDT", &[("fopdt.TAU", 7200.0), ("fopdt.THETA", 600.0), ("fopdt.K", 0.03)]),
        ("plant/SOPDT", &[("sopdt.TAU2", 30.0), ("sopdt.ZETA", 0.2)]),
        (
            "plant/IPDT",
            &[("ipdt.K", -0.1), ("ipdt.THETA", 8.0), ("ipdt.U0", 30.0), ("ipdt.Y0", 40.0)],
        ),
        ("plant/TF", &[("tf.A1", 30.0), ("tf.A2", 200.0), ("tf.B1", -10.0)]),
        ("plant/TF", &[("tf.A0", -1.0), ("tf.A1", 40.0), ("tf.THETA", 2.0)]),
    ];
    for name in ONE_OF_EACH_FAMILY {
        for (process, values) in processes {
            let (mut project, controller, _) = pair(name, [process, "U", "Y"]);
            set(&mut project, values);
            working(&project, &controller.id);
        }
    }
}

#[test]
fn the_reactor_is_held_at_its_unstable_point() {
    let (mut project, controller, _) = pair("dmc50/PID_A", ["plant/REACTOR", "TC", "T"]);
    set(&mut project, &[("reactor.T0", 350.0), ("reactor.CA0", 0.5), ("pid_a.SP", 350.0)]);
    let done = working(&project, &controller.id);
    assert_ends_at(&done, "reactor.T", 350.0, 0.5);
    // A narrower band would pass noise on to MV fifty times over.
    assert!(ending(&done, "pid_a_constants.PB")[0] > 2.0);
}

#[test]
fn a_cascade_is_set_up_from_the_inside() {
    let (mut project, id) =
        ring("dmc50/PID_CAS", &[["plant/FLOW_LINE", "U", "F"], ["plant/TANK", "U", "H"]]);
    wire(&mut project, "flow_line.F", &format!("{id}.S_PV"));
    set(&mut project, &[("pid_cas.M_SP", 1.5)]);
    let done = working(&project, &id);
    assert_ends_at(&done, "tank.H", 1.5, 0.02);
    assert_eq!(starting(&done, "pid_cas.LOCAL"), false.into());
}

#[test]
fn two_loops_on_one_process_are_set_up_one_after_the_other() {
    let (mut project, first, _) = pair("melsec/PID_LOOP", ["plant/TCLAB", "Q1", "T1"]);
    let second = controller(&mut project, "melsec/PID_LOOP");
    wire(&mut project, &second.mv, "tclab.Q2");
    wire(&mut project, "tclab.T2", &second.pv);

    let half = press(&project, &first.id).unwrap();
    assert!(half.steps.iter().any(|step| step.contains("until you set it up too")));
    assert_eq!(half.project.block(&second.id).unwrap().set, project.block(&second.id).unwrap().set);
    let whole = working(&half.project, &second.id);
    assert_eq!(whole.block(&first.id).unwrap().set, half.project.block(&first.id).unwrap().set);
    assert_eq!(whole.scan, project.scan);
    assert!(lasting_error(&whole, &first.id) < 1.0);
}

#[test]
fn a_stopped_loop_in_manual_is_started() {
    let (mut project, controller, _) = pair("q4ar/loop-SPID", FURNACE);
    project.set_start("LOOP1.MODE", "MAN".into());
    project.set_start("LOOP1.ALM", "H4000".into());
    assert_eq!(working(&project, &controller.id).trend, ["LOOP1.SV", "LOOP1.PV", "LOOP1.MV"]);
}

#[test]
fn wires_to_the_loop_tag_are_moved_to_the_instructions() {
    let mut project = Project::default();
    let id = drop_one(&mut project, "q4ar/S.PID");
    drop(&mut project, "plant/TANK");
    wire(&mut project, "LOOP1.MV", "tank.U");
    wire(&mut project, "tank.H", "LOOP1.PV");
    working(&project, &id);
}

#[test]
fn the_ready_made_program_is_set_up() {
    let mut project = Project::default();
    drop(&mut project, "melsec/program-PIDCONT");
    working(&project, "pidcont");
}

#[test]
fn a_wired_sv_stays_wired() {
    let (mut project, controller, _) = pair("dmc50/PID_A", FURNACE);
    let source = drop_one(&mut project, "plant/CONSTANT");
    wire(&mut project, &format!("{source}.Y"), "pid_a.SP");
    let done = press(&project, &controller.id).unwrap().project;
    assert!(project.wires.iter().all(|wire| done.wires.contains(wire)));
}

#[test]
fn what_cannot_work_is_refused_with_its_reason() {
    let (project, controller, _) = pair("dmc50/PID_A", FURNACE);
    let reason = |change: &dyn Fn(&mut Project)| {
        let mut changed = project.clone();
        change(&mut changed);
        press(&changed, &controller.id).unwrap_err()
    };
    assert!(reason(&|it| _ = it.wires.remove(0)).contains("pid_a.MV reaches no process"));
    assert!(reason(&|it| _ = it.wires.remove(1)).contains("no output of furnace reaches pid_a.PV"));
    assert!(reason(&|it| set(it, &[("furnace.POWER", 0.0)])).contains("cannot control it"));
    assert!(press(&project, "furnace").unwrap_err().contains("not a controller"));
}

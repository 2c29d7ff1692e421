//! A program written against release 0.1.0. It must keep compiling and passing as it stands, so
//! add to it and change nothing.

mod names;
mod signatures;

use std::time::Duration;

use loopwright_blocks::dmc50::Ton;
use loopwright_blocks::melsec::PidLoop;
use loopwright_blocks::{Block, Context, Declared, Time};
use loopwright_plants::Fopdt;
use loopwright_sim::{BlockEntry, Event, Project, Settings, Simulation, Trace, Wire, catalogue};

const SCAN: Duration = Duration::from_millis(100);

#[test]
fn a_loop_runs_with_no_engine() {
    let mut cx = Context::new(SCAN);
    let (mut pid, mut plant) = (PidLoop::default(), Fopdt::default());
    (pid.action, pid.ts, pid.kp, pid.ti, pid.sv) = (1, 10, 100, 100, 600);
    (plant.k, plant.tau, plant.theta) = (2.0, 10.0, 1.0);
    plant.configure(SCAN);
    for _ in 0..3000 {
        assert!(plant.present(&cx));
        pid.pv = plant.y.round() as i16;
        pid.step(&mut cx);
        plant.u = pid.mv.into();
        plant.step(&mut cx);
        cx.next_scan();
    }
    // The integral removes the offset, so MV is SV over the plant's gain.
    assert!((pid.pv - 600).abs() <= 1 && (pid.mv - 300).abs() <= 1, "{}, {}", pid.pv, pid.mv);
}

#[test]
fn a_timer_counts_the_scans() {
    let (mut cx, mut timer) = (Context::new(SCAN), Ton::default());
    (timer.input, timer.pt) = (true, Time(500));
    let outputs = [(); 7].map(|()| {
        timer.step(&mut cx);
        cx.next_scan();
        timer.q
    });
    assert_eq!(outputs, [false, false, false, false, false, true, true]);
    assert_eq!(catalogue::block_type("dmc50/TON"), Some(Ton::TYPE));
}

#[test]
fn a_project_is_built_saved_and_run() {
    let mut project = Project::default();
    (project.scan, project.duration) = (0.1, Some(10.0));
    project.blocks = vec![BlockEntry::new("a", "plant/FOPDT"), BlockEntry::new("b", "plant/FOPDT")];
    project.blocks[0].set = Settings::from_iter([("K", 2), ("TAU", 10)]);
    project.set_start("a.THETA", 0.into());
    project.wires.push(Wire::new("a.Y", "b.U"));
    project.events.push(Event::new(0.0, Settings::from_iter([("a.U", 1)])));
    project.trend.push("a.Y".into());

    let project = Project::from_json(&project.to_json()).unwrap();
    let mut simulation = Simulation::new(&project).unwrap();
    let mut trace = Trace::new(&simulation);
    trace.record(&mut simulation, project.rows()).unwrap();
    let end = trace.column("a.Y").unwrap()[100];
    assert!((end - 2.0 * (1.0 - (-1.0_f64).exp())).abs() < 1e-9, "{end}");
    assert_eq!((trace.times().len(), trace.columns().count()), (101, 1));
    assert_eq!(simulation.number(&simulation.probe("b.U").unwrap()), end);
    assert_eq!(simulation.block::<Fopdt>("a").unwrap().y, end);
    assert_eq!(simulation.faults().count(), 0);
    assert!(simulation.set("a.TAU", -1).is_err());
}

use loopwright_blocks::Device;
use loopwright_blocks::melsec::Derivative::{Complete, Incomplete};
use loopwright_editor::melsec::{Loading, Monitor, Row};
use loopwright_sim::{Project, Simulation, Value};

use super::{dropped, run};

fn row(project: &Project, simulation: &Simulation, device: &str) -> Row {
    Monitor::new(project, simulation).row(Device::parse(device).unwrap())
}

#[test]
fn each_word_has_its_label_and_its_meaning() {
    let project = dropped(&["S.PIDCONT"]);
    let mut simulation = run(&project, 1);
    let cases = [
        ("D505", 300, "loop 1 TI", "30.0 s"),
        ("D505", 30_001, "loop 1 TI", "∞"),
        ("D503", 5, "loop 1 TS", "0.05 s"),
        ("D503", 0, "loop 1 TS", "not 1 to 6000"),
        ("D502", 1, "loop 1 ACTION", "reverse"),
        ("D507", 40, "loop 1 ALPHA", "40 %"),
        ("D513", 800, "loop 1 KD", "8.00"),
        ("D514", 3, "loop 1 reserved", "not 0"),
        ("D501", 1, "loops in one scan", ""),
        ("D610", 610, "loop 1 SV", "30.5 %"),
        ("D615", 2, "loop 1 MAN", "not 0 or 1"),
        ("D616", 3, "loop 1 ALARM", "PV change, MV change"),
        ("D633", 9, "", ""),
    ];
    for (device, value, label, meaning) in cases {
        simulation.set(device, value).unwrap();
        let row = row(&project, &simulation, device);
        assert_eq!((&*row.label, &*row.meaning), (label, meaning));
        assert_eq!(row.is_out_of_range, meaning.starts_with("not"));
    }
}

#[test]
fn a_change_is_marked_until_pidinit_has_run_again() {
    let project = dropped(&["PIDCONT"]);
    let mut simulation = run(&project, 5);
    simulation.set("D505", 100).unwrap();
    simulation.set("pidinit.EN", false).unwrap();
    simulation.step().unwrap();
    assert_eq!(row(&project, &simulation, "D505").loading, Loading::Differs(300));
    assert_eq!(row(&project, &simulation, "D504").loading, Loading::Current);
    assert_eq!(Monitor::new(&project, &simulation).sections(Complete, 1)[0].waiting, 1);

    simulation.set("pidinit.EN", true).unwrap();
    simulation.step().unwrap();
    assert_eq!(row(&project, &simulation, "D505").loading, Loading::Current);
}

#[test]
fn a_new_loop_is_listed_as_never_loaded() {
    let project = dropped(&["S.PIDCONT"]);
    let mut simulation = run(&project, 1);
    simulation.set("D500", 2).unwrap();
    let monitor = Monitor::new(&project, &simulation);
    assert_eq!(monitor.loops(Incomplete), 2);
    let [control, io, _] = &monitor.sections(Incomplete, 2)[..] else { panic!("three sections") };
    assert_eq!(control.title, "Control data of pidinit, D500 to D529");
    assert_eq!((control.rows[2].device.number, control.rows[2].loading), (516, Loading::Never));
    assert_eq!(io.rows[1].device.number, 633);
    assert_eq!((io.work_area[0].number, io.work_area.len()), (640, 16));
}

#[test]
fn the_data_of_pidprmw_is_compared_with_its_loop() {
    let mut project = dropped(&["PIDPRMW"]);
    project.set_start("D702", 250.into());
    let row = row(&project, &run(&project, 1), "D702");
    assert_eq!((&*row.label, row.loading), ("loop 1 KP", Loading::Differs(100)));
}

#[test]
fn only_a_stray_value_brings_a_work_area_word_into_the_list() {
    let project = dropped(&["PIDCONT"]);
    let mut simulation = run(&project, 2);
    simulation.set("D620", 1000).unwrap();
    let sections = Monitor::new(&project, &simulation).sections(Complete, 1);
    let numbers = sections[1].rows.iter().map(|row| row.device.number);
    assert!(numbers.eq([600, 610, 611, 612, 613, 614, 615, 616, 620]));
}

#[test]
fn the_special_devices_follow_the_cpu() {
    let cases =
        [("l", "SM0 SD0 SM774 SD774"), ("qna", "SM0 SD0 SM774"), ("a", "M9011 D9008 D9091")];
    for (cpu, expected) in cases {
        let mut project = dropped(&["PIDCONT"]);
        project.set_start("CPU", cpu.into());
        let section = Monitor::new(&project, &run(&project, 1)).special_devices(Complete);
        let names: Vec<_> = section.rows.iter().map(|row| row.device.to_string()).collect();
        assert_eq!(names.join(" "), expected);
    }
}

#[test]
fn a_word_takes_any_notation_and_any_value_that_fits_sixteen_bits() {
    let project = dropped(&["PIDINIT"]);
    let ti = row(&project, &run(&project, 1), "D505");
    for (text, word) in [("K45", 45.0), ("4.5 s", 45.0), ("HFFFF", -1.0), ("0", 0.0)] {
        assert_eq!(ti.read(text), Ok(Value::Number(word)), "{text}");
    }
    for text in ["32768", "4.5", "", "soon"] {
        assert!(ti.read(text).is_err(), "{text}");
    }
}

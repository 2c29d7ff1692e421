//! Alarms at their limits, on ranges of either direction.

use loopwright_blocks::q4ar::alarm::*;
use loopwright_sim::Simulation;

use crate::rig::Builder;

fn monitor(items: &str) -> Builder {
    Builder::new().tag("T", "SMONI", &format!("ALM=0 {items}"), &[("PHPL", "")])
}

/// ALM after each of the inputs in turn.
fn alarms<const N: usize>(items: &str, inputs: [f64; N]) -> [u16; N] {
    let mut rig = monitor(items).start();
    inputs.map(|input| {
        rig.set(&format!("T_PHPL.E1={input}"));
        rig.run(1, "T.ALM")[1] as u16
    })
}

#[test]
fn the_alarms_follow_the_engineering_value_on_a_reversed_range() {
    let items = "RL=100 RH=0 LL=10 PL=20 PH=80 HH=90 HS=2";
    assert_eq!(
        alarms(items, [50.0, 20.0, 19.0, 5.0, 21.0, 22.0, 81.0, 95.0]),
        [0, 0, PHA, PHA | HHA, PHA, 0, PLA, PLA | LLA]
    );
    assert_eq!(alarms("RL=100 RH=0", [0.0, 50.0, 100.0]), [0; 3]);
}

#[test]
fn limits_in_the_order_of_a_reversed_range_follow_the_input() {
    let items = "RL=100 RH=0 LL=90 PL=80 PH=20 HH=10";
    assert_eq!(alarms(items, [50.0, 85.0, 5.0]), [0, PHA, PLA | LLA]);
}

#[test]
fn limits_in_neither_order_are_refused() {
    let project = monitor("RL=100 RH=0 PL=20 PH=80 HH=70").0;
    let problems = Simulation::new(&project).err().unwrap().to_string();
    assert!(problems.contains("HH (70) must not be below PH (80)"), "{problems}");
}

/// Ranges whose ends and tenths are not exact in binary.
fn awkward_ranges() -> impl Iterator<Item = (f64, f64)> {
    let spans = (1..60).map(|step| f64::from(step) * 0.12);
    spans.flat_map(|span| [0.0, -0.7, 273.15].map(|low| (low, low + span)))
}

#[test]
fn a_value_at_its_limit_raises_no_alarm_and_one_just_beyond_it_does() {
    for (rl, rh) in awkward_ranges() {
        for (low, high) in [(0.0, 100.0), (30.0, 70.0)] {
            let [pl, ph] = [low, high].map(|percent| rl + (rh - rl) * percent / 100.0);
            let items = format!("RL={rl} RH={rh} LL={pl} PL={pl} PH={ph} HH={ph}");
            let inputs = [high, high + 0.1, high, low, low - 0.1];
            assert_eq!(alarms(&items, inputs), [0, PHA | HHA, 0, 0, PLA | LLA], "{items}");
        }
    }
}

#[test]
fn rounding_raises_no_deviation_alarm_and_no_limit_alarm_of_the_selector() {
    for (rl, rh) in awkward_ranges() {
        let items = format!("MODE=AUT ALM=0 RL={rl} RH={rh}");
        let mut rig = Builder::new()
            .tag("T", "SPID", &format!("{items} SV={rh}"), &[("PID", "")])
            .tag("S", "SSEL", &format!("{items} MH=70"), &[("SEL", "SVPTN=H18 E1=70")])
            .start();
        assert_eq!((rig.run(1, "T.ALM")[1], rig.get("S.ALM")), (0.0, 0.0), "{items}");
    }
}

#[test]
fn the_input_filter_starts_from_zero_and_can_raise_a_rate_alarm() {
    // The first two outputs are 40 and 48.
    for (alpha, alarm) in [(0.2, 1.0), (0.0, 0.0)] {
        let items = format!("ALM=0 CTIM=5 DPL=5 ALPHA={alpha}");
        let chain = [("IN", "E1=50"), ("PHPL", "")];
        let mut rig = Builder::new().tag("T", "SMONI", &items, &chain).start();
        assert_eq!(rig.run(1, "T.ALM.DPPA"), [0.0, alarm]);
    }
}

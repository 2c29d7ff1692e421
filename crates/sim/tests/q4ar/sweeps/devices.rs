//! A loop gives the same MV through devices as through pins, in any order of its blocks.

use fastrand::Rng;

use super::{CONTROLLERS, Loop, cases};
use crate::rig::Builder;

/// The loop between an A/D and a D/A module. With `devices`, the counts pass through D0 and D1.
fn with_modules(case: &Loop, devices: bool) -> Builder {
    let mut builder = Builder::new();
    builder.0.scan = case.scan;
    let mut builder = case
        .add_to(builder, &mut case.plant.rng(), "")
        .block("ad", "plant/AD", "COUNTS=100")
        .block("da", "plant/DA", "COUNTS=100")
        .wire("T_plant_sensor.Y", "ad.X")
        .wire("da.Y", "T_plant.U");
    let output = format!("T_{}.BW", case.output());
    for (from, device, to) in [("ad.N", "D0", "T_IN.E1"), (&output, "D1", "da.N")] {
        builder = match devices {
            true => builder.wire(from, device).wire(device, to),
            false => builder.wire(from, to),
        };
    }
    builder
}

fn mv_under_random_actions(case: &Loop, builder: Builder, mut rng: Rng) -> Vec<f64> {
    let (mut rig, mut trace) = (builder.start(), vec![]);
    rig.set(&format!("T.MODE=AUT {}", case.set_value(70.0)));
    for _ in 0..12 {
        let [mvs] = rig.record(case.pause(&mut rng), ["T.MV"]);
        trace.extend(mvs);
        rig.set(&case.random_action(&mut rng, &rig));
    }
    trace
}

#[test]
fn devices_and_the_order_of_the_blocks_make_no_difference() {
    for (case, mut rng) in cases(5, &CONTROLLERS) {
        let actions = rng.fork();
        let expected = mv_under_random_actions(&case, with_modules(&case, false), actions.clone());
        for devices in [false, true] {
            let mut builder = with_modules(&case, devices);
            rng.shuffle(&mut builder.0.blocks);
            rng.shuffle(&mut builder.0.wires);
            let order: Vec<String> =
                builder.0.blocks.iter().map(|block| block.id.clone()).collect();
            let actual = mv_under_random_actions(&case, builder, actions.clone());
            assert!(actual == expected, "devices {devices}, {order:?}: {case:?}");
        }
    }
}

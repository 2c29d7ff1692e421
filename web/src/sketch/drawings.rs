//! Each plant's outline on a grid of 96 by 48, and the patches of liquid and heat behind it.

/// Reads one of the block's pins or parameters.
type Read<'a> = &'a dyn Fn(&str) -> f64;

pub struct Drawing {
    pub type_name: &'static str,
    pub outline: &'static str,
    pub patches: fn(Read) -> Vec<Patch>,
}

#[derive(PartialEq)]
pub struct Patch {
    pub class: &'static str,
    /// Left, top, width and height.
    pub area: [f64; 4],
    pub strength: f64,
}

/// A share from 0 to 1, in 64 steps.
fn coarse(share: f64) -> f64 {
    if share.is_nan() { 0.0 } else { (share.clamp(0.0, 1.0) * 64.0).round() / 64.0 }
}

fn liquid(area: [f64; 4], strength: f64) -> Patch {
    Patch { class: "liquid", area, strength: coarse(strength) }
}

fn heat(area: [f64; 4], strength: f64) -> Patch {
    Patch { class: "heat", area, strength: coarse(strength) }
}

/// A vessel that is filled to this share of its height.
fn level([x, y, width, height]: [f64; 4], share: f64) -> Patch {
    let depth = height * coarse(share);
    liquid([x, y + height - depth, width, depth], 0.55)
}

/// Liquid that falls at `x` from `top` to `bottom`, as thick as its share of the full flow.
fn stream(x: f64, top: f64, bottom: f64, share: f64) -> Patch {
    let width = 4.0 * coarse(share);
    liquid([x - width / 2.0, top, width, bottom - top], 0.55)
}

pub const DRAWINGS: [Drawing; 9] = [
    Drawing {
        type_name: "plant/FURNACE",
        outline: "M20 5h56v38H20zM25 10h46v28H25zM8 33h20l3-3 4 6 4-6 4 6 4-6 4 6 4-6 4 6 4-6 3 3h22M58 1v17M26 43v3M70 43v3",
        patches: |read| {
            vec![
                heat([25.0, 10.0, 46.0, 18.0], (read("T") - read("TA")) / 900.0),
                heat([25.0, 28.0, 46.0, 10.0], read("U") / 100.0),
            ]
        },
    },
    Drawing {
        type_name: "plant/TCLAB",
        outline: "M8 40h80v5H8zM22 6h20v24H22zM54 6h20v24H54zM27 6v24M37 6v24M59 6v24M69 6v24M28 30v10M36 30v10M60 30v10M68 30v10",
        patches: |read| {
            let warmth = |sensor| (read(sensor) - 20.0) / 60.0;
            vec![
                heat([22.0, 6.0, 20.0, 24.0], warmth("T1")),
                heat([54.0, 6.0, 20.0, 24.0], warmth("T2")),
            ]
        },
    },
    Drawing {
        type_name: "plant/TANK",
        outline: "M28 9v35h54v-4H68V9M10 2h32v5M10 6h28v1",
        patches: |read| {
            let share = read("H") / read("HEIGHT");
            vec![
                level([28.0, 9.0, 40.0, 35.0], share),
                stream(40.0, 7.0, 44.0 - 35.0 * coarse(share), read("U") / 100.0),
                liquid([68.0, 40.0, 14.0, 4.0], read("QOUT") / read("QMAX")),
                stream(25.5, 9.0, 47.0, read("SPILL").min(1.0)),
            ]
        },
    },
    Drawing {
        type_name: "plant/QUAD_TANK",
        outline: "M22 5v16h20V5M54 5v16h20V5M22 28v17h20V28M54 28v17h20V28M32 21v5M64 21v5M10 45V1h52v4M10 25h16v3M86 45V3H34v2M86 25H70v3",
        patches: |read| {
            let tanks =
                [("H1", 22.0, 29.0), ("H2", 54.0, 29.0), ("H3", 22.0, 5.0), ("H4", 54.0, 5.0)];
            tanks.map(|(name, x, y)| level([x, y, 20.0, 16.0], read(name) / read("HEIGHT"))).into()
        },
    },
    Drawing {
        type_name: "plant/FLOW_LINE",
        outline: "M4 27h32M4 35h32M60 27h32M60 35h32M36 22v18l24-18v18zM48 31V14M39 14a9 8 0 0 1 18 0z",
        patches: |read| {
            let flow = read("F") / (read("KV") * read("DP").sqrt());
            vec![liquid([4.0, 27.0, 32.0, 8.0], 0.55), level([60.0, 27.0, 32.0, 8.0], flow)]
        },
    },
    Drawing {
        type_name: "plant/EXCHANGER",
        outline: "M22 12h52v26H22zM3 22h19l5-5 7 16 7-16 7 16 7-16 7 16 7-16 5 5h19M3 28h19M74 28h19M34 2v10M40 2v10M62 38v8",
        patches: |read| {
            vec![
                heat([22.0, 12.0, 52.0, 26.0], read("U") / 140.0),
                liquid([3.0, 22.0, 19.0, 6.0], read("F") / 4.0),
                heat([74.0, 22.0, 19.0, 6.0], (read("T") - read("TIN")) / 100.0),
            ]
        },
    },
    Drawing {
        type_name: "plant/REACTOR",
        outline: "M32 8h32v32H32zM32 16h-6v29h44V16h-6M48 1v31M41 32h14M14 4h24v4M14 41h12M70 20h12",
        patches: |read| {
            let chill = (330.0 - read("TC")) / 60.0;
            vec![
                heat([32.0, 14.0, 32.0, 26.0], (read("T") - 300.0) / 100.0),
                liquid([26.0, 16.0, 6.0, 24.0], chill),
                liquid([64.0, 16.0, 6.0, 24.0], chill),
                liquid([26.0, 40.0, 44.0, 5.0], chill),
            ]
        },
    },
    Drawing {
        type_name: "plant/BLENDER",
        outline: "M28 14v30h54v-4H68V14M48 6v30M42 36h12M8 3h30v6M8 7h26v2M88 3H58v6M88 7H62v2",
        patches: |read| {
            let (a, b) = (read("FA"), read("FB"));
            let richness = (read("X") - read("XA")) / (read("XB") - read("XA"));
            vec![
                stream(36.0, 9.0, 20.0, 1.5 * a / (a + b)),
                stream(60.0, 9.0, 20.0, 1.5 * b / (a + b)),
                liquid([28.0, 20.0, 40.0, 24.0], 0.1 + richness),
            ]
        },
    },
    Drawing {
        type_name: "plant/COLUMN",
        outline: "M30 3h18v42H30zM30 11h12M36 17h12M30 23h12M36 29h12M30 35h12M12 24h18M48 6h16M64 3h22v8H64zM70 11v3H48M48 41h16M64 37h22v8H64z",
        patches: |read| {
            let purity = |now, rest| 0.5 + (read(now) - read(rest)) / 2.0;
            vec![
                heat([30.0, 35.0, 18.0, 10.0], read("S") / read("S0") / 2.0),
                level([64.0, 3.0, 22.0, 8.0], purity("XD", "XD0")),
                level([64.0, 37.0, 22.0, 8.0], purity("XB", "XB0")),
            ]
        },
    },
];

//! TBL and TBR: a linearization table, read forwards and backwards.

use super::tables::{TBL_SETUP, TblSetup};
use crate::{Block, Context, Fault, Tables};

/// Converts a value by a table of points joined with straight lines.
#[derive(Block, Clone, Debug)]
#[block(name = "dmc50/TBL", category = "Parameters")]
#[non_exhaustive]
pub struct Tbl {
    /// Group ID of the table, or of its first group
    #[input(default = 1, group_of = 0x301)]
    pub tblno: i32,
    /// Value on the X axis
    #[input(name = "IN")]
    pub input: f32,
    /// Off when there is no such table
    #[output]
    pub e_ok: bool,
    /// Value on the Y axis
    #[output]
    pub out: f32,
}

/// Undoes TBL: finds the X at which a table of points has the given Y.
#[derive(Block, Clone, Debug)]
#[block(name = "dmc50/TBR", category = "Parameters")]
#[non_exhaustive]
pub struct Tbr {
    /// Group ID of the table, or of its first group
    #[input(default = 1, group_of = 0x301)]
    pub tblno: i32,
    /// Value on the Y axis
    #[input(name = "IN")]
    pub input: f32,
    /// Off when there is no such table
    #[output]
    pub e_ok: bool,
    /// Value on the X axis
    #[output]
    pub out: f32,
}

impl Block for Tbl {
    fn step(&mut self, cx: &mut Context) {
        (self.e_ok, self.out) = convert(self.tblno, self.input, |curve, x| curve.y_at(x), cx);
    }
}

impl Block for Tbr {
    fn step(&mut self, cx: &mut Context) {
        (self.e_ok, self.out) = convert(self.tblno, self.input, |curve, y| curve.x_at(y), cx);
    }
}

/// E_OK and OUT.
fn convert(number: i32, input: f32, read: fn(Curve, f32) -> f32, cx: &mut Context) -> (bool, f32) {
    let Some(curve) = Curve::find(&cx.tables, number) else {
        let sentence = match cx.tables.group::<TblSetup>(&TBL_SETUP, number) {
            Some(_) => "Group {} is not the first group of its table, so OUT is IN",
            None => "TBL/TBR Setup has no group {}, so OUT is IN",
        };
        cx.report(Fault::warning(sentence).with(number));
        return (false, input);
    };
    if input.is_nan() {
        cx.report(Fault::warning("IN is not a number, so OUT is 0"));
        return (true, 0.0);
    }
    (true, read(curve, input))
}

/// A linearization table: one group of TBL/TBR Setup and those joined to it.
#[derive(Clone, Copy)]
pub struct Curve<'a> {
    tables: &'a Tables,
    number: i32,
    top: &'a TblSetup,
}

impl<'a> Curve<'a> {
    /// The table whose first group has this ID.
    pub fn find(tables: &'a Tables, number: i32) -> Option<Self> {
        let top = tables.group::<TblSetup>(&TBL_SETUP, number).filter(|top| !top.joined)?;
        Some(Curve { tables, number, top })
    }

    /// Its groups, in order.
    pub fn groups(self) -> impl Iterator<Item = &'a TblSetup> {
        let joined = (self.number..i32::MAX).map_while(move |before| {
            self.tables.group::<TblSetup>(&TBL_SETUP, before + 1).filter(|group| group.joined)
        });
        core::iter::once(self.top).chain(joined)
    }

    /// The points that count, as (X, Y): the first, and each whose X is above all before it.
    pub fn points(self) -> impl Iterator<Item = (f32, f32)> {
        let mut highest = f32::NEG_INFINITY;
        let all = self.groups().flat_map(|group| group.x.into_iter().zip(group.y));
        all.filter(move |&(x, _)| {
            let counts = x > highest;
            highest = highest.max(x);
            counts
        })
    }

    fn y_at(self, x: f32) -> f32 {
        interpolate(self.points(), x)
    }

    /// A falling table is read as the mirror image of a rising one.
    fn x_at(self, y: f32) -> f32 {
        let (last_x, last_y) = self.points().last().unwrap_or_default();
        let sign = if last_y < self.top.y[0] { -1.0 } else { 1.0 };
        if sign * y > sign * last_y {
            return last_x;
        }
        interpolate(self.points().map(|(x, y)| (sign * y, x)), sign * y)
    }
}

/// Follows the points to the first that reaches `input`. Beyond the ends the output is level.
fn interpolate(mut points: impl Iterator<Item = (f32, f32)>, input: f32) -> f32 {
    let mut from = points.next().unwrap_or_default();
    if input <= from.0 {
        return from.1;
    }
    for to in points {
        if input <= to.0 {
            let [input, x0, y0, x1, y1] = [input, from.0, from.1, to.0, to.1].map(f64::from);
            return (y0 + (y1 - y0) * (input - x0) / (x1 - x0)) as f32;
        }
        from = to;
    }
    from.1
}

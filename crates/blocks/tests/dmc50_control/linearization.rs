//! TBL and TBR.

use std::time::Duration;

use loopwright_blocks::dmc50::{TBL_SETUP, Tbl, TblSetup, Tbr};
use loopwright_blocks::{Block, Context};

/// Adds a table with as many groups as its points need.
fn add(cx: &mut Context, number: i32, points: &[(f32, f32)]) {
    for (group, points) in (number..).zip(points.chunks(20)) {
        let id = cx.tables.add(&TBL_SETUP, group);
        let setup = cx.tables.get_mut::<TblSetup>(id).unwrap();
        setup.joined = group != number;
        for (index, point) in points.iter().enumerate() {
            (setup.x[index], setup.y[index]) = *point;
        }
    }
}

fn table(points: &[(f32, f32)]) -> Context {
    let mut cx = Context::new(Duration::from_secs(1));
    add(&mut cx, 1, points);
    cx
}

fn tbl(cx: &mut Context, tblno: i32, input: f32) -> (f32, bool) {
    let mut block = Tbl::default();
    (block.tblno, block.input) = (tblno, input);
    block.step(cx);
    (block.out, block.e_ok)
}

fn tbr(cx: &mut Context, tblno: i32, input: f32) -> (f32, bool) {
    let mut block = Tbr::default();
    (block.tblno, block.input) = (tblno, input);
    block.step(cx);
    (block.out, block.e_ok)
}

#[test]
fn it_interpolates_and_is_level_beyond_its_ends() {
    let mut cx = table(&[(30.0, 5.0), (50.0, 45.0), (70.0, 55.0)]);
    let outputs = [f32::NEG_INFINITY, 30.0, 40.0, 60.0, 71.0].map(|x| tbl(&mut cx, 1, x).0);
    assert_eq!(outputs, [5.0, 5.0, 25.0, 50.0, 55.0]);
    let inputs = [0.0, 5.0, 25.0, 50.0, f32::INFINITY].map(|y| tbr(&mut cx, 1, y).0);
    assert_eq!(inputs, [30.0, 30.0, 40.0, 60.0, 70.0]);
}

#[test]
fn points_whose_x_does_not_increase_are_left_out() {
    let mut cx = table(&[(10.0, 1.0), (10.0, 9.0), (20.0, 3.0), (15.0, 99.0), (30.0, 5.0)]);
    assert_eq!([10.0, 15.0, 25.0].map(|x| tbl(&mut cx, 1, x).0), [1.0, 2.0, 4.0]);
}

#[test]
fn a_falling_table_is_restored_too() {
    let mut cx = table(&[(0.0, 100.0), (10.0, 40.0), (20.0, 20.0)]);
    assert_eq!([120.0, 70.0, 30.0, 0.0].map(|y| tbr(&mut cx, 1, y).0), [0.0, 5.0, 15.0, 20.0]);
}

#[test]
fn a_table_that_turns_back_gives_the_first_crossing() {
    let mut cx = table(&[(0.0, 0.0), (10.0, 10.0), (20.0, 4.0), (30.0, 8.0)]);
    assert_eq!([6.0, 9.0].map(|y| tbr(&mut cx, 1, y).0), [6.0, 30.0]);
}

#[test]
fn only_the_top_groups_of_the_manuals_example_are_table_numbers() {
    let line = |count: u8, slope: f32| -> Vec<(f32, f32)> {
        (0..count).map(|x| (f32::from(x), slope * f32::from(x))).collect()
    };
    let mut cx = table(&line(80, 2.0));
    add(&mut cx, 5, &line(60, 4.0));
    assert_eq!([19.5, 78.5, 500.0].map(|x| tbl(&mut cx, 1, x).0), [39.0, 157.0, 158.0]);
    assert_eq!(tbr(&mut cx, 5, 162.0), (40.5, true));
    for number in [0, 2, 3, 4, 6, 7, 8, i32::MAX] {
        assert_eq!(tbl(&mut cx, number, 12.5), (12.5, false));
        assert_eq!(tbr(&mut cx, number, 12.5), (12.5, false));
    }
}

#[test]
fn an_input_that_is_no_number_gives_zero_and_a_warning() {
    let mut cx = table(&[(1.0, 2.0), (3.0, 4.0)]);
    assert_eq!(tbl(&mut cx, 1, f32::NAN).0, 0.0);
    assert!(cx.take_fault().is_some());
}

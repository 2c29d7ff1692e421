//! A block with its parameter groups.

use std::time::Duration;

use loopwright_blocks::dmc50::*;
use loopwright_blocks::{Block, Context, Table, TableType, table_types};

pub const AUTO: u32 = 1;
pub const MANUAL: u32 = 1 << 1;
pub const TUNING: u32 = 1 << 2;
pub const ERROR: u32 = 1 << 31;

/// A cycle of 1 s, and groups 1 and 2 of every controller's tables. Every PV range is 0 to 100,
/// so that a deviation is its own percentage.
pub struct Bench<B> {
    pub block: B,
    pub cx: Context,
}

impl<B: Block + Default> Bench<B> {
    pub fn new() -> Self {
        Self::with_cycle(Duration::from_secs(1))
    }

    pub fn with_cycle(cycle: Duration) -> Self {
        let mut bench = Bench { block: B::default(), cx: Context::new(cycle) };
        for group in [1, 2] {
            for table_type in table_types().filter(|table_type| table_type.name.contains("PID_")) {
                bench.cx.tables.add(table_type, group);
            }
            bench.group::<PidAOptions>(&PID_A_OPTIONS, group).pv_max = 100.0;
            bench.group::<RaPidOptions>(&RA_PID_OPTIONS, group).pv_max = 100.0;
            bench.group::<UpPidOptions>(&UP_PID_OPTIONS, group).pv_max = 100.0;
            let cascade = bench.group::<PidCasOptions>(&PID_CAS_OPTIONS, group);
            (cascade.m_pv_max, cascade.s_pv_max) = (100.0, 100.0);
        }
        bench
    }

    pub fn group<T: Table>(&mut self, table_type: &TableType, group: i32) -> &mut T {
        self.cx.tables.group_mut(table_type, group).unwrap()
    }

    pub fn step(&mut self) -> &B {
        self.cx.take_fault();
        self.block.step(&mut self.cx);
        self.cx.next_scan();
        &self.block
    }

    pub fn run(&mut self, cycles: usize) -> &B {
        for _ in 0..cycles {
            self.step();
        }
        &self.block
    }

    pub fn fault(&mut self) -> String {
        self.cx.take_fault().map(|fault| fault.to_string()).unwrap_or_default()
    }
}

impl Bench<PidA> {
    /// A gain of 2 and an integral time of 10 s, at rest at SP 50 with MV 40.
    pub fn pi() -> Self {
        let mut bench = Self::new();
        for group in [1, 2] {
            bench.group::<PidAOptions>(&PID_A_OPTIONS, group).mv_init = 40.0;
            let constants = bench.group::<PidConstants>(&PID_A_CONSTANTS, group);
            (constants.pb, constants.ti) = (50.0, 10.0);
        }
        (bench.block.sp, bench.block.pv) = (50.0, 50.0);
        bench.step();
        bench
    }

    pub fn options(&mut self) -> &mut PidAOptions {
        self.group(&PID_A_OPTIONS, 1)
    }

    pub fn constants(&mut self) -> &mut PidConstants {
        self.group(&PID_A_CONSTANTS, 1)
    }

    pub fn mv_at(&mut self, pv: f32) -> f32 {
        self.block.pv = pv;
        self.step().mv
    }
}

#[track_caller]
pub fn assert_near(actual: impl Into<f64>, expected: f64) {
    let actual = actual.into();
    assert!((actual - expected).abs() < 1e-3, "{actual} is not {expected}");
}

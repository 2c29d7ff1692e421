//! One block in a controller that scans every 0.5 s.

use std::ops::{Deref, DerefMut};
use std::time::Duration;

use loopwright_blocks::q4ar::LoopTag;
use loopwright_blocks::q4ar::mode::*;
use loopwright_blocks::{Area, Block, Context, Device, Fault, TableId, TableType};

pub const MANUAL_MODES: [u16; 4] = [MAN, CMB, CMV, LCM];
pub const AUTOMATIC_MODES: [u16; 7] = [AUT, CAB, CAS, CCB, CSV, LCA, LCC];

pub struct Rig<B> {
    block: B,
    pub cx: Context,
    pub fault: Option<Fault>,
}

impl<B: Block + Default> Rig<B> {
    pub fn new() -> Self {
        Self::scanning(Duration::from_millis(500))
    }

    pub fn scanning(scan: Duration) -> Self {
        Rig { block: B::default(), cx: Context::new(scan), fault: None }
    }

    /// On a running tag in AUT whose control time is one scan.
    pub fn on(loop_type: &'static TableType) -> Self {
        Self::new().with_tag(loop_type)
    }

    pub fn with_tag(mut self, loop_type: &'static TableType) -> Self {
        self.cx.tables.add(loop_type, 0);
        let tag = self.tag();
        (tag.mode, tag.alm, tag.inh, tag.ct) = (AUT, 0, 0, 0.5);
        self
    }

    pub fn tag(&mut self) -> &mut LoopTag {
        self.other_tag(TableId::default())
    }

    pub fn other_tag(&mut self, id: TableId) -> &mut LoopTag {
        self.cx.tables.get_mut(id).unwrap()
    }

    pub fn scan(&mut self) -> &B {
        self.block.step(&mut self.cx);
        self.fault = self.cx.take_fault();
        self.cx.next_scan();
        &self.block
    }

    /// One scan, after a change to the block.
    pub fn after(&mut self, change: impl FnOnce(&mut B)) -> &B {
        change(&mut self.block);
        self.scan()
    }

    pub fn set_relay(&mut self, number: u32) {
        self.cx.devices.set_bit(Device::new(Area::SM, number), true);
    }

    /// The detail and step of the latest scan's error 4100.
    pub fn error(&self) -> Option<(i16, i16)> {
        let register = |number| self.cx.devices.word(Device::new(Area::SD, number));
        (self.fault?.code() == Some(4100)).then(|| (register(1502), register(1503)))
    }
}

impl<B> Deref for Rig<B> {
    type Target = B;

    fn deref(&self) -> &B {
        &self.block
    }
}

impl<B> DerefMut for Rig<B> {
    fn deref_mut(&mut self) -> &mut B {
        &mut self.block
    }
}

#[track_caller]
pub fn near(actual: f32, expected: f32) {
    assert!((actual - expected).abs() < 1e-3, "{actual} is not {expected}");
}

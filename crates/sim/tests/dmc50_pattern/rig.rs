use loopwright_sim::{Project, Simulation, Value};

/// Pattern 1 in seconds, with a scan of 1 s:
///
/// | Segment | Ends at | SP1        | SP2      |
/// | ------- | ------- | ---------- | -------- |
/// | 1       | 10 s    | 100        | 50       |
/// | 2       | 30 s    | up to 300  | to 10    |
/// | 3       | 40 s    | 300        | 10       |
/// | 4       | 50 s    | down to 0  | up to 60 |
///
/// Pattern 99 is in minutes: no time at 0, then up to 600 in one minute.
/// Pattern 2 is for the PTN_SUB: 1, up to 5, 5, down to 0.
const PROJECT: &str = r#"{
  "format": 1, "scan": 1,
  "blocks": [
    {"id": "main", "type": "dmc50/PTN_MAIN", "set": {"MOD_": "RUN", "MONI": 1}},
    {"id": "sub", "type": "dmc50/PTN_SUB", "set": {"PTN_": 2, "MONI": 2}},
    {"id": "tev", "type": "dmc50/PTN_TEV"},
    {"id": "evr", "type": "dmc50/PTN_EVR"},
    {"id": "sub_evr", "type": "dmc50/PTN_EVR"},
    {"id": "loose", "type": "dmc50/PTN_TEV"},
    {"id": "keys", "type": "dmc50/PTN_MODE"}
  ],
  "tables": [
    {"id": "monitor", "type": "dmc50/PATTERN_MONITOR"},
    {"id": "sub_monitor", "type": "dmc50/PATTERN_MONITOR", "group": 2},
    {"id": "p1", "type": "dmc50/PATTERN_SETUP"},
    {"id": "s1", "type": "dmc50/SEGMENT_SETUP", "group": 101, "set": {"SP1": 100, "SP2": 50, "TIME": 10}},
    {"id": "s2", "type": "dmc50/SEGMENT_SETUP", "group": 102, "set": {"SP1": 300, "SP2": 10, "TIME": 20, "PID1": 2, "PID2": 5}},
    {"id": "s3", "type": "dmc50/SEGMENT_SETUP", "group": 103, "set": {"SP1": 300, "SP2": 10, "TIME": 10}},
    {"id": "s4", "type": "dmc50/SEGMENT_SETUP", "group": 104, "set": {"SP1": 0, "SP2": 60, "TIME": 10}},
    {"id": "p2", "type": "dmc50/PATTERN_SETUP", "group": 2},
    {"id": "u1", "type": "dmc50/SEGMENT_SETUP", "group": 201, "set": {"SP1": 1}},
    {"id": "u2", "type": "dmc50/SEGMENT_SETUP", "group": 202, "set": {"SP1": 5, "PID1": 7}},
    {"id": "u3", "type": "dmc50/SEGMENT_SETUP", "group": 203, "set": {"SP1": 5}},
    {"id": "u4", "type": "dmc50/SEGMENT_SETUP", "group": 204},
    {"id": "p99", "type": "dmc50/PATTERN_SETUP", "group": 99, "set": {"UNIT": "minutes"}},
    {"id": "z1", "type": "dmc50/SEGMENT_SETUP", "group": 9901},
    {"id": "z2", "type": "dmc50/SEGMENT_SETUP", "group": 9902, "set": {"SP1": 600, "TIME": 1}}
  ],
  "wires": [
    ["main.SB_LK", "sub.SBLK_"], ["main.SB_LK", "tev.SBLK_"], ["main.SB_LK", "evr.SBLK_"],
    ["sub.SB_LK", "sub_evr.SBLK_"]
  ]
}"#;

pub const READY: i32 = 1;
pub const RUN: i32 = 2;
pub const HOLD: i32 = 3;
pub const FAST: i32 = 4;
pub const END: i32 = 5;
pub const SPHOLD: i32 = 6;

pub struct Rig(Simulation);

impl Rig {
    /// The project with these starting values changed.
    pub fn new(changes: &[(&str, i32)]) -> Rig {
        let mut project = Project::from_json(PROJECT).unwrap();
        for &(address, value) in changes {
            project.set_start(address, value.into());
        }
        Rig(Simulation::new(&project).unwrap())
    }

    /// Runs up to and including the scan at `time`.
    pub fn at(&mut self, time: u32) -> &mut Rig {
        assert!(self.0.next_time() <= time.into(), "{time} s has passed");
        while self.0.next_time() <= time.into() {
            self.0.step().unwrap();
        }
        self
    }

    /// Changes values so that they first act on the scan at `time`, and runs that scan.
    pub fn set_at(&mut self, time: u32, changes: &[(&str, i32)]) -> &mut Rig {
        if self.0.next_time() < time.into() {
            self.at(time - 1);
        }
        for &(address, value) in changes {
            self.0.set(address, Value::from(value)).unwrap();
        }
        self.at(time)
    }

    /// A name without a dot is a pin of the PTN_MAIN.
    #[track_caller]
    pub fn shows<N: Into<f64> + Copy>(&mut self, expected: &[(&str, N)]) -> &mut Rig {
        for &(name, value) in expected {
            let address = if name.contains('.') { name.into() } else { format!("main.{name}") };
            let (actual, value) = (self.0.number(&self.0.probe(&address).unwrap()), value.into());
            let time = self.0.next_time() - 1.0;
            assert!(
                (actual - value).abs() < 1e-3,
                "{address} is {actual}, not {value}, at {time} s"
            );
        }
        self
    }
}

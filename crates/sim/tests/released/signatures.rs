//! The released functions and members, with their types.

use std::time::Duration;

use loopwright_blocks::dmc50::{PidConstants, SegmentSetup};
use loopwright_blocks::melsec::{Cpu, Derivative, PidLoop, Word};
use loopwright_blocks::{
    Area, Block, BlockType, Context, Device, Devices, Fault, Fidelity, Field, Form, Kind, Link,
    Many, Refusal, Role, Source, Table, TableId, TableType, Tables, Text, Time,
};
use loopwright_sim::{
    BlockEntry, BlockFault, Comment, Event, Probe, Problem, Problems, Project, Settings,
    Simulation, TableEntry, Trace, Value, Wire, catalogue,
};

/// Each function must fit the type of its line.
macro_rules! functions {
    ($($function:expr => $type:ty;)*) => { $(const _: $type = $function;)* };
}

/// The struct must have each member, with this type.
macro_rules! members {
    ($($owner:ty { $($member:ident: $type:ty),* })*) => {
        $($(const _: fn(&$owner) = |owner| _ = std::convert::identity::<&$type>(&owner.$member);)*)*
    };
}

type Outcome = Result<(), Problem>;
type Verdict = Result<(), Refusal>;
type Keep = fn(&str, &Value) -> bool;
type Loaded = Result<(Project, Simulation), Problems>;

functions! {
    PidLoop::step => fn(&mut PidLoop, &mut Context);
    PidLoop::present => fn(&mut PidLoop, &Context) -> bool;
    PidLoop::check => fn(&PidLoop) -> Verdict;
    PidLoop::configure => fn(&mut PidLoop, Duration);
    PidLoop::link => fn(&mut PidLoop, &Link) -> Verdict;
    PidConstants::check => fn(&PidConstants) -> Verdict;
    BlockType::runs_on => fn(&BlockType, Cpu) -> bool;
    BlockType::family => fn(&BlockType) -> &'static str;
    Context::new => fn(Duration) -> Context;
    Context::scan => fn(&Context) -> Duration;
    Context::scans_done => fn(&Context) -> u64;
    Context::now => fn(&Context) -> Duration;
    Context::cycle => fn(&Context) -> Duration;
    Context::cycle_setting => fn(&Context) -> Duration;
    Context::set_cycle => fn(&mut Context, Duration);
    Context::is_cycle_due => fn(&Context) -> bool;
    Context::take_fault => fn(&mut Context) -> Option<Fault>;
    Area::is_bit => fn(Area) -> bool;
    Device::new => fn(Area, u32) -> Device;
    Device::parse => fn(&str) -> Option<Device>;
    Device::offset => fn(Device, u32) -> Device;
    Devices::word => fn(&Devices, Device) -> i16;
    Devices::set_word => fn(&mut Devices, Device, i16);
    Devices::bit => fn(&Devices, Device) -> bool;
    Devices::set_bit => fn(&mut Devices, Device, bool);
    Fault::code => fn(&Fault) -> Option<u16>;
    Fidelity::name => fn(Fidelity) -> &'static str;
    Field::symbol => fn(&Field, usize) -> String;
    Field::number_of => fn(&Field, usize) -> Option<usize>;
    Kind::name => fn(Kind) -> &'static str;
    Kind::whole_range => fn(Kind) -> Option<(f64, f64)>;
    Link::new => fn(&'static [(String, Source)]) -> Link<'static>;
    Link::source => fn(&Link<'static>, &str) -> Option<Source>;
    Many::from_slice => fn(&[f32]) -> Many<f32, 4>;
    Tables::add => fn(&mut Tables, &'static TableType, i32) -> TableId;
    Tables::get => fn(&Tables, TableId) -> Option<&PidConstants>;
    Tables::get_mut => fn(&mut Tables, TableId) -> Option<&mut PidConstants>;
    Tables::group => for<'a> fn(&'a Tables, &TableType, i32) -> Option<&'a PidConstants>;
    Tables::group_mut => for<'a> fn(&'a mut Tables, &TableType, i32) -> Option<&'a mut PidConstants>;
    Tables::table_type => fn(&Tables, TableId) -> Option<&'static TableType>;
    Text::new => fn(&str) -> Option<Text>;
    Text::from_bytes => fn(&[u8]) -> Text;
    Text::as_bytes => fn(&Text) -> &[u8];
    Text::push => fn(&mut Text, &[u8]) -> bool;
    Time::duration => fn(Time) -> Duration;
    SegmentSetup::group => fn(i32, i32) -> Option<i32>;
    Cpu::name => fn(Cpu) -> &'static str;
    Cpu::label => fn(Cpu) -> &'static str;
    Cpu::most_loops => fn(Cpu) -> u32;
    Cpu::can_lift_limits => fn(Cpu) -> bool;
    Cpu::points => fn(Cpu, Area) -> u32;
    Cpu::has => fn(Cpu, Device) -> bool;
    Derivative::bumpless_flag => fn(Derivative) -> Device;
    Derivative::limit_registers => fn(Derivative) -> [Device; 2];
    Derivative::control_length => fn(Derivative, u32) -> u32;
    Derivative::io_length => fn(Derivative, u32) -> u32;
    Derivative::control_word => fn(Derivative, u32) -> Word;
    Derivative::io_word => fn(Derivative, u32) -> Word;

    catalogue::block_type => fn(&str) -> Option<&'static BlockType>;
    catalogue::table_type => fn(&str) -> Option<&'static TableType>;
    Comment::new => fn(String, [f64; 2]) -> Comment;
    TableEntry::new => fn(String, String) -> TableEntry;
    Probe::field => fn(&Probe) -> &'static Field;
    Project::from_bytes => fn(&[u8]) -> Result<Project, Problems>;
    Project::run_time => fn(&Project) -> f64;
    Project::block => for<'a> fn(&'a Project, &str) -> Option<&'a BlockEntry>;
    Project::table => for<'a> fn(&'a Project, &str) -> Option<&'a TableEntry>;
    Settings::get => for<'a> fn(&'a Settings, &str) -> Option<&'a Value>;
    Settings::retain => fn(&mut Settings, Keep);
    Settings::is_empty => fn(&Settings) -> bool;
    Simulation::load => fn(&[u8]) -> Loaded;
    Simulation::get => fn(&Simulation, &str) -> Result<Value, Problem>;
    Simulation::value => fn(&Simulation, &Probe) -> Value;
    Simulation::set_all => fn(&mut Simulation, &Settings) -> Outcome;
    Simulation::step => fn(&mut Simulation) -> Outcome;
    Simulation::run => fn(&mut Simulation, u64, fn(&Simulation)) -> Outcome;
    Simulation::rows => fn(&Simulation) -> u64;
    Simulation::time => fn(&Simulation) -> f64;
    Simulation::time_of => fn(&Simulation, u64) -> f64;
    Simulation::next_time => fn(&Simulation) -> f64;
    Simulation::pen_addresses => fn(&Simulation) -> &[String];
    Simulation::pens => fn(&Simulation) -> &[Probe];
    Simulation::context => fn(&Simulation) -> &Context;
    Trace::record => fn(&mut Trace, &mut Simulation, u64) -> Outcome;
}

members! {
    BlockType {
        name: &str, label: &str, doc: &str, fidelity: Fidelity, forms: &[Form],
        inputs: Option<(u8, u8)>, default_inputs: u8, process: bool, cpus: Option<&[Cpu]>
    }
    Form { of: Option<Kind>, fields: &[Field] }
    Field {
        name: &str, aliases: &[&str], doc: &str, unit: &str, scale: f64, min: f64, max: f64,
        default: f64, choices: &[(&str, i32)], bits: &[&str], infinite_above: Option<i32>,
        writable: bool, role: Role, kind: Kind
    }
    TableType {
        name: &str, label: &str, doc: &str, type_number: Option<u16>, last_group: i32, fields: &[Field]
    }
    Context { tables: Tables, devices: Devices }
    Device { area: Area, number: u32 }
    Devices { cpu: Cpu }
    Refusal { name: &str, reason: String }

    Project {
        name: String, notes: String, scan: f64, duration: Option<f64>, blocks: Vec<BlockEntry>,
        tables: Vec<TableEntry>, wires: Vec<Wire>, set: Settings, events: Vec<Event>,
        trend: Vec<String>, comments: Vec<Comment>
    }
    BlockEntry {
        id: String, type_name: String, set: Settings, at: Option<[f64; 2]>, tag: Option<String>,
        inputs: Option<usize>, of: Option<Kind>
    }
    TableEntry { id: String, type_name: String, set: Settings, group: Option<i32>, at: Option<[f64; 2]> }
    Comment { text: String, at: [f64; 2] }
    Event { t: f64, set: Settings }
    Wire { from: String, to: String }
    Problem { place: String, message: String, owner: Option<String> }
    BlockFault<'_> { block: &str, fault: Fault, since: f64, is_active: bool }
}

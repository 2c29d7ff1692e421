//! DMC50 program patterns: adding and removing their tables, and the profile that they draw.

use loopwright_blocks::Tables;
use loopwright_blocks::dmc50::{PATTERN_SETUP, SEGMENT_SETUP, SegmentSetup};
use loopwright_sim::{Project, TableEntry};

use crate::entries::{self, fresh_id};

const SETUP: &str = PATTERN_SETUP.name;
const SEGMENT: &str = SEGMENT_SETUP.name;

/// Whether the table is a Pattern Setup or a Segment Setup.
pub fn is_part(table: &TableEntry) -> bool {
    [SETUP, SEGMENT].contains(&&*table.type_name)
}

fn group(table: &TableEntry) -> i32 {
    table.group.unwrap_or(1)
}

fn find<'a>(project: &'a Project, type_name: &str, number: i32) -> Option<&'a TableEntry> {
    project.tables.iter().find(|table| group(table) == number && table.type_name == type_name)
}

/// The numbers of the project's patterns, in order.
pub fn numbers(project: &Project) -> Vec<i32> {
    (1..=PATTERN_SETUP.last_group).filter(|&number| setup(project, number).is_some()).collect()
}

/// The Pattern Setup of a pattern.
pub fn setup(project: &Project, pattern: i32) -> Option<&TableEntry> {
    find(project, SETUP, pattern)
}

/// The segments of a pattern, up to the first that is missing.
pub fn segments(project: &Project, pattern: i32) -> Vec<&TableEntry> {
    (1..)
        .map_while(|segment| find(project, SEGMENT, SegmentSetup::group(pattern, segment)?))
        .collect()
}

/// Whether the table is a segment of the pattern, with a number above `after`.
fn follows(table: &TableEntry, pattern: i32, after: i32) -> bool {
    table.type_name == SEGMENT && group(table) / 100 == pattern && group(table) % 100 > after
}

/// Adds a pattern of one segment under the lowest free number, and returns that number.
pub fn add(project: &mut Project) -> Result<i32, String> {
    let is_free = |&number: &i32| {
        setup(project, number).is_none() && !project.tables.iter().any(|t| follows(t, number, 0))
    };
    let number = (1..=PATTERN_SETUP.last_group).find(is_free);
    let number = number.ok_or("a project holds at most 99 patterns")?;
    let mut table = TableEntry::new(fresh_id(project, &format!("pattern{number}")), SETUP);
    table.group = Some(number);
    project.tables.push(table);
    insert_segment(project, number, 0)?;
    Ok(number)
}

/// Removes a pattern with its segments, and whatever refers to them by name.
pub fn remove(project: &mut Project, pattern: i32) {
    let segments = project.tables.iter().filter(|table| follows(table, pattern, 0));
    let tables = segments.chain(setup(project, pattern));
    let ids = tables.map(|table| table.id.clone()).collect();
    entries::remove(project, &ids);
}

/// Adds a soak after segment `after`, at that segment's set points and with its PID groups. Later
/// segments move up by one. Returns the id of the new table.
pub fn insert_segment(project: &mut Project, pattern: i32, after: i32) -> Result<String, String> {
    let is_full = project.tables.iter().any(|table| follows(table, pattern, 98));
    let new_group = SegmentSetup::group(pattern, after + 1).filter(|_| !is_full);
    let new_group = new_group.ok_or("a pattern holds at most 99 segments")?;

    let mut table = TableEntry::new(segment_id(project, pattern), SEGMENT);
    table.group = Some(new_group);
    if let Some(before) = find(project, SEGMENT, new_group - 1) {
        table.set = before.set.clone();
        table.set.retain(|name, _| {
            let port = project.port(&before.id, name);
            port.is_some_and(|port| ["SP", "PID"].contains(&port.field.name))
        });
    }
    table.set.insert("TIME", 10);
    renumber(project, pattern, after, 1);
    let id = table.id.clone();
    project.tables.push(table);
    Ok(id)
}

/// Removes a segment, unless it is the only one. Later segments move down by one.
pub fn remove_segment(project: &mut Project, pattern: i32, segment: i32) -> Result<(), String> {
    if segments(project, pattern).len() < 2 {
        return Err("a pattern needs at least one segment".into());
    }
    let table =
        SegmentSetup::group(pattern, segment).and_then(|group| find(project, SEGMENT, group));
    let id = table.ok_or_else(|| format!("there is no segment {segment}"))?.id.clone();
    entries::remove(project, &[id].into());
    renumber(project, pattern, segment, -1);
    Ok(())
}

fn renumber(project: &mut Project, pattern: i32, after: i32, shift: i32) {
    for table in project.tables.iter_mut().filter(|table| follows(table, pattern, after)) {
        table.group = Some(group(table) + shift);
    }
}

/// `pattern1_a`. A number in the id would mislead once segments have been inserted before it.
fn segment_id(project: &Project, pattern: i32) -> String {
    let mut ids = ('a'..='z').map(|letter| format!("pattern{pattern}_{letter}"));
    let free = ids.find(|id| project.table(id).is_none() && project.block(id).is_none());
    free.unwrap_or_else(|| fresh_id(project, &format!("pattern{pattern}_z")))
}

/// One segment of a profile. Times are in the pattern's unit, from its start.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Stretch {
    /// When it begins, if nothing has waited.
    pub start: f64,
    /// When it ends.
    pub end: f64,
    /// SP1 and SP2 at its end.
    pub targets: [f64; 2],
    /// Whether it has a guaranteed soak.
    pub is_guaranteed: bool,
}

/// The course of a pattern on the times of `timed_by`, which differs for the pattern of a PTN_SUB.
pub fn profile(tables: &Tables, pattern: i32, timed_by: i32) -> Vec<Stretch> {
    let mut end = 0.0;
    let stretch = |number| {
        let segment = SegmentSetup::find(tables, pattern, number)?;
        let start = end;
        end += f64::from(SegmentSetup::find(tables, timed_by, number)?.time);
        let targets = segment.sp.map(f64::from);
        Some(Stretch { start, end, targets, is_guaranteed: segment.gsoak != [0, 0] })
    };
    (1..).map_while(stretch).collect()
}

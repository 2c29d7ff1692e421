//! One pass over the table that learns what its columns are.

use std::collections::HashMap;

use super::cell::tidy;
use super::column::{Column, Kind};
use super::header::Header;
use super::limits::{MAX_ROWS, MAX_TAGS, too_many_rows, too_many_tags};
use super::table::Table;
use super::vocabulary::{QUALITY, TAG, VALUE};
use super::wording::quoted;
use crate::{Remarks, Result};

pub(super) struct Survey {
    pub table: Table,
    pub header: Header,
    pub columns: Vec<Column>,
    pub rows: usize,
    /// The field that says which tag a row is about.
    pub tag_field: Option<usize>,
}

impl Survey {
    pub fn new(table: Table, header: Header, remarks: &mut Remarks) -> Result<Self> {
        let blank = |field: usize| {
            let [name, unit] = [&header.names, &header.units]
                .map(|cells| cells.get(field).map_or("", String::as_str));
            Column::new(field, name, unit)
        };
        let mut columns: Vec<Column> = (0..header.width).map(blank).collect();
        let mut rows = 0;
        table.for_each_row(header.first_line, |_, record| {
            rows += 1;
            columns.iter_mut().take(record.len()).for_each(|column| column.observe(record));
        })?;
        if rows > MAX_ROWS {
            return Err(too_many_rows());
        }
        let mut survey = Self { table, header, columns, rows, tag_field: None };
        if let Some((tag, value)) = tag_and_value(&survey.columns, rows) {
            let tags = survey.tags(tag, value)?;
            if tags.len() > 1 {
                let name = quoted(&survey.columns[tag].label);
                remarks.note(format!("Each row holds one tag, named in {name}."));
                survey.columns.retain(|column| column.field != value && is_timing(column));
                survey.columns.extend(tags);
                survey.tag_field = Some(tag);
            }
        }
        Ok(survey)
    }

    /// A column for each tag that has numbers.
    fn tags(&self, tag: usize, value: usize) -> Result<Vec<Column>> {
        let mut tags: Vec<Column> = Vec::new();
        let mut places = HashMap::new();
        self.table.for_each_row(self.header.first_line, |_, record| {
            if tags.len() > MAX_TAGS {
                return;
            }
            let name = tidy(record.get(tag).unwrap_or_default()).into_owned();
            let place = *places.entry(name).or_insert_with_key(|name: &String| {
                tags.push(self.columns[value].for_tag(name));
                tags.len() - 1
            });
            tags[place].observe(record);
        })?;
        if tags.len() > MAX_TAGS {
            return Err(too_many_tags());
        }
        tags.retain(|column| column.course.count > 0);
        Ok(tags)
    }
}

fn is_timing(column: &Column) -> bool {
    let course = &column.course;
    match column.kind() {
        Kind::Numbers => {
            let never_turns = course.changes() > 0 && course.rises.min(course.falls) <= 1;
            never_turns || column.name.is_time()
        }
        Kind::Words => false,
        _ => true,
    }
}

/// A table with words in every row and a single column of measurements has one tag a row.
fn tag_and_value(columns: &[Column], rows: usize) -> Option<(usize, usize)> {
    let mut labels = columns.iter().filter(|column| 10 * column.words >= 9 * rows);
    let tag = labels.clone().find(|column| column.name.has(&TAG)).or_else(|| labels.next())?;
    let measured: Vec<&Column> = columns
        .iter()
        .filter(|column| column.kind() == Kind::Numbers && column.course.changes() > 0)
        .filter(|column| !is_timing(column) || column.name.has(&VALUE))
        .filter(|column| !column.name.has(&QUALITY))
        .collect();
    let named: Vec<_> = measured.iter().filter(|column| column.name.has(&VALUE)).collect();
    match (&measured[..], &named[..]) {
        // Beside a signal with a name of its own, the words are a mode or a comment.
        ([value], _) if tag.name.has(&TAG) || !value.name.is_signal() => {
            Some((tag.field, value.field))
        }
        (_, [value]) if tag.name.has(&TAG) => Some((tag.field, value.field)),
        _ => None,
    }
}

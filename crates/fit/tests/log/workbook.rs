//! Workbooks, built here from their XML.

use std::io::{Cursor, Write};

use loopwright_fit::log::Selection;
use zip::write::SimpleFileOptions;

use crate::{Row, assert_plain, read, rewritten};

const OFFICE: &str = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

/// A workbook of a sheet of notes and a sheet of `rows`, whose style 1 is a date and time.
fn workbook(rows: &str, strings: &str) -> Vec<u8> {
    let relationship = |id: u8, kind: &str, target: &str| {
        format!(r#"<Relationship Id="rId{id}" Type="{OFFICE}/{kind}" Target="{target}"/>"#)
    };
    let sheets =
        [1, 2].map(|id| relationship(id, "worksheet", &format!("worksheets/sheet{id}.xml")));
    let parts = [
        (
            "_rels/.rels",
            format!(
                "<Relationships>{}</Relationships>",
                relationship(1, "officeDocument", "xl/workbook.xml")
            ),
        ),
        (
            "xl/_rels/workbook.xml.rels",
            format!("<Relationships>{}</Relationships>", sheets.concat()),
        ),
        (
            "xl/workbook.xml",
            format!(
                r#"<workbook xmlns:r="{OFFICE}"><sheets><sheet name="Notes" sheetId="1" r:id="rId1"/>
               <sheet name="Trend" sheetId="2" r:id="rId2"/></sheets></workbook>"#
            ),
        ),
        (
            "xl/styles.xml",
            r#"<styleSheet><cellXfs><xf numFmtId="0"/><xf numFmtId="22"/></cellXfs></styleSheet>"#
                .into(),
        ),
        ("xl/sharedStrings.xml", strings.into()),
        ("xl/worksheets/sheet1.xml", "<worksheet><sheetData></sheetData></worksheet>".into()),
        (
            "xl/worksheets/sheet2.xml",
            format!("<worksheet><sheetData>{rows}</sheetData></worksheet>"),
        ),
    ];
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, xml) in parts {
        archive.start_file(name, SimpleFileOptions::default().compression_level(Some(1))).unwrap();
        archive.write_all(xml.as_bytes()).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

#[test]
fn dates_and_numbers_of_the_fullest_sheet() {
    let header = r#"<row r="2"><c r="B2" t="s"><v>0</v></c><c r="C2" t="s"><v>1</v></c><c r="E2" t="s"><v>2</v></c></row>"#;
    let rows = rewritten(header, |Row { t, mv, pv }| {
        let (r, day) = (3 + t / 2, 46_094.0 + f64::from(85_920 + t) / 86_400.0);
        format!(
            r#"<row r="{r}"><c r="B{r}" s="1"><v>{day}</v></c><c r="C{r}"><v>{mv}</v></c><c r="E{r}"><v>{pv}</v></c></row>"#
        )
    });
    let strings = "<sst><si><t>Time</t></si><si><t>MV</t></si><si><t>PV</t></si></sst>";
    let test = read(workbook(&rows, strings), &Selection::default()).unwrap();
    assert_plain(&test);
    assert!(test.remarks.notes[0].contains("\"Trend\""));
}

#[test]
fn a_small_file_that_unpacks_to_too_much_is_refused() {
    for file in [
        workbook(&" ".repeat(100_000_001), "<sst/>"),
        workbook("", r#"<sst uniqueCount="999999999999"/>"#),
    ] {
        assert!(file.len() < 2_000_000);
        assert!(read(file, &Selection::default()).unwrap_err().contains("limit of 100 MB"));
    }
}

#[test]
fn a_cut_workbook_is_refused() {
    let file = workbook("", "<sst/>");
    let message = read(&file[..file.len() / 2], &Selection::default()).unwrap_err();
    assert!(message.contains("not a readable xlsx"));
}

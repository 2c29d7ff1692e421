//! Workbooks, built here from their XML.

use std::io::{Cursor, Write};

use loopwright_fit::log::{Format, Log, Selection};
use zip::write::SimpleFileOptions;

use crate::{Row, assert_plain, clock, read, rewritten, same};

const OFFICE: &str = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

/// A workbook of a sheet of notes and a sheet of `rows`, whose styles from 1 are a date and time, a
/// percentage, and a number of minutes.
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
            r#"<styleSheet><numFmts><numFmt numFmtId="164" formatCode="0.0&quot; min&quot;"/></numFmts>
               <cellXfs><xf numFmtId="0"/><xf numFmtId="22"/><xf numFmtId="9"/><xf numFmtId="164"/></cellXfs></styleSheet>"#
                .into(),
        ),
        ("xl/sharedStrings.xml", strings.into()),
        ("xl/worksheets/sheet1.xml", "<worksheet><sheetData></sheetData></worksheet>".into()),
        (
            "xl/worksheets/sheet2.xml",
            format!("<worksheet><sheetData>{rows}</sheetData></worksheet>"),
        ),
    ];
    zipped(parts)
}

fn zipped(parts: impl IntoIterator<Item = (&'static str, String)>) -> Vec<u8> {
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

#[test]
fn numbers_mean_what_their_format_shows() {
    let rows = rewritten("", |Row { t, mv, pv }| {
        let (minutes, share) = (f64::from(t) / 60.0, mv / 100.0);
        format!(
            r#"<row><c s="3"><v>{minutes}</v></c><c s="2"><v>{share}</v></c><c><v>{pv}</v></c></row>"#
        )
    });
    same(workbook(&rows, "<sst/>"));
}

#[test]
fn dates_and_times_in_two_columns() {
    same(workbook(
        &rewritten("", |Row { t, mv, pv }| {
            let (date, time) = (46_094 + clock(t).0, f64::from((85_920 + t) % 86_400) / 86_400.0);
            let stamps = format!(r#"<c s="1"><v>{date}</v></c><c s="1"><v>{time}</v></c>"#);
            format!("<row>{stamps}<c><v>{mv}</v></c><c><v>{pv}</v></c></row>")
        }),
        "<sst/>",
    ));
}

#[test]
fn a_hidden_sheet_is_read_only_when_it_is_chosen() {
    let open = |sheet: Option<&str>| {
        let mut format = Format::default();
        format.sheet = sheet.map(String::from);
        Log::open(include_bytes!("../logs/hard/hidden_sheet.xlsx"), &format)
    };
    for (wanted, read) in [(None, "Log"), (Some("old"), "Old"), (Some("2"), "Old")] {
        let (overview, _) = open(wanted).inspect(&Selection::default());
        assert_eq!(overview.sheet.unwrap(), read);
        assert_eq!(overview.sheets.iter().map(|it| it.hidden).collect::<Vec<_>>(), [false, true]);
    }
    let refusal = open(Some("3")).problem().unwrap().to_string();
    assert_eq!(refusal, r#"There is no sheet "3". The workbook has "Log", "Old"."#);
}

/// An OpenDocument workbook of a hidden sheet of 9000 rows, and a sheet of `rows`.
fn open_document(rows: &str) -> Vec<u8> {
    let content = format!(
        r#"<style:style style:name="h"><style:table-properties table:display="false"/></style:style>
        <table:table table:name="Old" table:style-name="h">
        <table:table-row table:number-rows-repeated="9000"><table:table-cell
        table:number-columns-repeated="3" office:value-type="float" office:value="1"/></table:table-row>
        </table:table><table:table table:name="Trend">{rows}</table:table>"#
    );
    zipped([("content.xml", content)])
}

#[test]
fn an_open_document_workbook() {
    let cell = |kind: &str, attribute: &str, value: String| {
        format!(r#"<table:table-cell office:value-type="{kind}" office:{attribute}="{value}"/>"#)
    };
    let rows = rewritten("", |Row { t, mv, pv }| {
        let (days, hours, minutes, seconds) = clock(t);
        let cells = [
            cell("date", "date-value", format!("2026-03-{}", 13 + days)),
            cell("time", "time-value", format!("PT{hours}H{minutes}M{seconds}S")),
            cell("percentage", "value", (mv / 100.0).to_string()),
            cell("float", "value", pv.to_string()),
            r#"<table:table-cell table:number-columns-repeated="16000"/>"#.into(),
        ];
        format!("<table:table-row>{}</table:table-row>", cells.concat())
    });
    same(open_document(&rows));
}

#[test]
fn repeated_cells_cannot_exceed_the_limit() {
    let rows = format!(
        r#"<table:table-row table:number-rows-repeated="999999"><table:table-cell
        table:number-columns-repeated="999"><text:p>{}</text:p></table:table-cell></table:table-row>"#,
        "x".repeat(1000)
    );
    assert!(read(open_document(&rows), &Selection::default()).unwrap_err().contains("100 MB"));
}

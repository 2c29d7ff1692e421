//! `loopwright fit`.

use std::fs::File;
use std::io::{self, IsTerminal, Read, Write};
use std::path::{Path, PathBuf};

use clap::ValueEnum;
use loopwright_fit::figures::significant;
use loopwright_fit::log::{Log, MAX_LOG_BYTES, Selection};
use loopwright_fit::{Fit, ModelKind};
use loopwright_tune::Placing;
use serde_json::{Value, json};

use crate::{Outcome, remarks};

#[derive(clap::Args)]
pub struct Args {
    /// The step test: delimited text or an xlsx workbook, or - for standard input
    log: PathBuf,
    /// The column of MV, by name or by number from 1
    #[arg(long, value_name = "COL")]
    mv: Option<String>,
    /// The column of PV
    #[arg(long, value_name = "COL")]
    pv: Option<String>,
    /// The column of times
    #[arg(long, value_name = "COL")]
    time: Option<String>,
    /// Seconds between rows, in place of a column of times
    #[arg(long, value_name = "S", allow_negative_numbers = true)]
    period: Option<f64>,
    /// The unit of the times, where the log does not say
    #[arg(long, value_name = "UNIT")]
    time_unit: Option<TimeUnit>,
    /// The decimal mark, where numbers such as 1,234 leave it open
    #[arg(long, value_name = "MARK")]
    decimal: Option<Decimal>,
    /// Use the rows from this many seconds after the start of the log
    #[arg(long, value_name = "S", allow_negative_numbers = true)]
    from: Option<f64>,
    /// Use the rows up to this many seconds after the start of the log
    #[arg(long, value_name = "S", allow_negative_numbers = true)]
    to: Option<f64>,
    /// The model to report, in place of the recommended one
    #[arg(long)]
    model: Option<Shape>,
    /// Print JSON
    #[arg(long)]
    json: bool,
}

#[derive(Clone, Copy, ValueEnum)]
enum TimeUnit {
    Us,
    Ms,
    S,
    Min,
    H,
    Days,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Decimal {
    Point,
    Comma,
}

#[derive(Clone, Copy, ValueEnum)]
enum Shape {
    /// First order with dead time
    Fopdt,
    /// Second order with dead time
    Sopdt,
    /// Integrating with dead time
    Ipdt,
}

impl Args {
    fn selection(&self) -> Selection {
        let mut selection = Selection::default();
        (selection.time, selection.mv, selection.pv) =
            (self.time.clone(), self.mv.clone(), self.pv.clone());
        selection.period = self.period;
        selection.decimal_comma = self.decimal.map(|mark| mark == Decimal::Comma);
        selection.time_unit = self.time_unit.map(|unit| match unit {
            TimeUnit::Us => 1e-6,
            TimeUnit::Ms => 1e-3,
            TimeUnit::S => 1.0,
            TimeUnit::Min => 60.0,
            TimeUnit::H => 3600.0,
            TimeUnit::Days => 86_400.0,
        });
        selection
    }

    fn wants(&self, fit: &Fit) -> bool {
        match self.model {
            None => fit.recommended,
            Some(Shape::Fopdt) => fit.model.kind == ModelKind::Fopdt,
            Some(Shape::Sopdt) => fit.model.kind == ModelKind::Sopdt,
            Some(Shape::Ipdt) => fit.model.kind == ModelKind::Ipdt,
        }
    }
}

pub fn run(args: Args) -> Outcome {
    let log = read(&args.log).map_err(|error| format!("{}: {error}", args.log.display()))?;
    let test = log.select(&args.selection()).map_err(remarks::with_flag)?;
    let names = log.columns();
    drop(log);
    let test = test.between(args.from, args.to)?;
    let (time, mv, pv) = (
        test.time_column.map(|index| &names[index]),
        &names[test.mv_column],
        &names[test.pv_column],
    );
    remarks::print(&test.remarks)?;

    let fits = loopwright_fit::fit(&test, show_progress)
        .map_err(|error| format!("{error} MV is {mv:?} and PV is {pv:?}."))?;
    let chosen = fits.iter().find(|fit| args.wants(fit)).ok_or("no model could be fitted")?;
    remarks::print(&chosen.remarks)?;

    let mut stdout = io::stdout().lock();
    if args.json {
        let mut report = to_json(chosen);
        report["columns"] = json!({"time": time, "mv": mv, "pv": pv});
        report["rows"] = test.pv.len().into();
        report["notes"] = [&test.remarks.notes[..], &chosen.remarks.notes].concat().into();
        report["warnings"] = [&test.remarks.warnings[..], &chosen.remarks.warnings].concat().into();
        report["models"] = fits.iter().map(to_json).collect();
        return Ok(writeln!(stdout, "{report:#}")?);
    }
    let time = time.map_or("a fixed period".into(), |name| format!("{name:?}"));
    writeln!(stdout, "{} rows; time from {time}, MV from {mv:?}, PV from {pv:?}", test.pv.len())?;
    for fit in fits.iter().filter(|fit| args.model.is_none() || args.wants(fit)) {
        let block = fit.model.block("");
        let values: Vec<String> =
            block.set.iter().map(|(name, value)| format!("{name} {value}")).collect();
        let verdict = if fit.recommended { "  (recommended)" } else { "" };
        writeln!(
            stdout,
            "{}  {}  rmse {}{verdict}",
            block.type_name,
            values.join("  "),
            significant(fit.rmse, 4)
        )?;
    }
    Ok(())
}

fn read(path: &Path) -> Result<Log, Box<dyn std::error::Error>> {
    let source: Box<dyn Read> =
        if path == Path::new("-") { Box::new(io::stdin()) } else { Box::new(File::open(path)?) };
    let mut bytes = Vec::new();
    source.take(MAX_LOG_BYTES as u64 + 1).read_to_end(&mut bytes)?;
    Ok(Log::read(&bytes)?)
}

fn show_progress(share: f64) {
    let mut stderr = io::stderr();
    if stderr.is_terminal() {
        let text =
            if share < 1.0 { format!("fitting: {:.0} %", 100.0 * share) } else { String::new() };
        let _ = write!(stderr, "\r{text:16}\r");
    }
}

fn to_json(fit: &Fit) -> Value {
    let mut report = json!(fit.model);
    if let Some([long, short]) = fit.model.lags() {
        report["TAU1"] = significant(long, 6).into();
        report["TAU2"] = significant(short, 6).into();
    }
    report["rmse"] = fit.rmse.into();
    report["recommended"] = fit.recommended.into();
    report
}

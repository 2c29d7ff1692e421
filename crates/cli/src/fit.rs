//! `loopwright fit`.

use std::io::{self, IsTerminal, Write};

use clap::ValueEnum;
use loopwright_fit::figures::significant;
use loopwright_fit::{Fit, ModelKind};
use loopwright_tune::Placing;
use serde_json::{Value, json};

use crate::log_args::{ColumnNames, LogArgs};
use crate::{Outcome, remarks};

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    log: LogArgs,
    /// The model to report, in place of the recommended one
    #[arg(long)]
    model: Option<Shape>,
    /// Print JSON
    #[arg(long)]
    json: bool,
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
    let (test, ColumnNames { time, mv, pv }) = args.log.read()?;
    remarks::print(&test.remarks)?;

    let mv_source = mv.as_ref().map_or("--mv-after".into(), |name| format!("{name:?}"));
    let fits = loopwright_fit::fit(&test, show_progress)
        .map_err(|error| format!("{error} MV is {mv_source} and PV is {pv:?}."))?;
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
    writeln!(
        stdout,
        "{} rows; time from {time}, MV from {mv_source}, PV from {pv:?}",
        test.pv.len()
    )?;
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

//! `loopwright tune`.

use std::io::{self, Write};
use std::path::PathBuf;

use clap::ValueEnum;
use loopwright_tune::{LoopId, Rule, Transient, Tuner, Tuning, significant};
use serde_json::{Map, Value, json};

use crate::{Outcome, project_file, remarks};

/// Names one loop of a project.
#[derive(clap::Args)]
pub struct LoopArgs {
    /// The project, a .loop.json file
    pub file: PathBuf,
    /// The id of the PID
    #[arg(long, value_name = "ID")]
    block: String,
    /// Which of its loops: a number for PIDCONT, master or slave for PID_CAS
    #[arg(long = "loop", value_name = "LOOP")]
    part: Option<String>,
}

impl LoopArgs {
    pub fn id(&self) -> LoopId {
        LoopId::new(&self.block, self.part.as_deref())
    }
}

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    target: LoopArgs,
    /// The tuning rule
    #[arg(long)]
    rule: RuleName,
    /// Leave the derivative out
    #[arg(long)]
    pi: bool,
    /// The peak sensitivity for the rule optimal [default: 1.6]
    #[arg(long, allow_negative_numbers = true)]
    ms: Option<f64>,
    /// The closed-loop time constant for the rule lambda [default: the lag, or three dead times if longer]
    #[arg(long, value_name = "S", allow_negative_numbers = true)]
    lambda: Option<f64>,
    /// Print JSON
    #[arg(long)]
    json: bool,
    /// Print the MOV list of a MELSEC loop, from this device if the loop has none [default: D500]
    #[arg(long, value_name = "DEVICE", conflicts_with = "json")]
    mov: Option<Option<String>>,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum RuleName {
    /// Skogestad's rule
    Simc,
    /// Åström and Hägglund's rule
    Amigo,
    /// A chosen closed-loop time constant
    Lambda,
    /// Ziegler and Nichols' rule
    Zn,
    /// The least load IAE at a chosen peak sensitivity
    Optimal,
}

pub fn run(args: Args) -> Outcome {
    let (project, _) = project_file::load(&args.target.file)?;
    let tuner = Tuner::new(&project, &args.target.id()).map_err(remarks::with_flag)?;
    let rule = match args.rule {
        RuleName::Simc => Rule::Simc,
        RuleName::Amigo => Rule::Amigo,
        RuleName::Lambda => Rule::Lambda(args.lambda.unwrap_or_else(|| tuner.usual_lambda())),
        RuleName::Zn => Rule::ZieglerNichols,
        RuleName::Optimal => Rule::Optimal(args.ms.unwrap_or(1.6)),
    };
    let mut tuning = tuner.tune(rule, !args.pi)?;
    if args.ms.is_some() && args.rule != RuleName::Optimal {
        tuning.remarks.warnings.push("--ms has no effect without --rule optimal.".into());
    }
    if args.lambda.is_some() && args.rule != RuleName::Lambda {
        tuning.remarks.warnings.push("--lambda has no effect without --rule lambda.".into());
    }
    remarks::print(&tuning.remarks)?;

    let mut stdout = io::stdout().lock();
    if let Some(start) = args.mov {
        let list = tuner
            .mov_list(&tuning, start.as_deref())
            .ok_or("Only a MELSEC loop has a MOV list.")?;
        return Ok(write!(stdout, "{}", list?)?);
    }
    if args.json {
        return Ok(writeln!(stdout, "{:#}", to_json(&tuner, &tuning))?);
    }
    writeln!(stdout, "{}", tuner.form())?;
    for setting in &tuning.settings {
        let symbol = if setting.address.contains('.') { "" } else { setting.name };
        let line = format!("{} = {}", setting.address, setting.value);
        writeln!(stdout, "{line:28} {}", format!("{symbol} {}", setting.meaning).trim())?;
    }
    for (_, label, value) in figures(&tuning) {
        value
            .iter()
            .try_for_each(|value| writeln!(stdout, "{label:28} {}", significant(*value, 3)))?;
    }
    Ok(())
}

/// The key, the label and the value of each figure of merit.
fn figures(tuning: &Tuning) -> [(&'static str, &'static str, Option<f64>); 6] {
    let margins = tuning.margins;
    let iae = |transient: &Option<Transient>| transient.as_ref()?.iae;
    [
        ("ms", "peak sensitivity", margins.map(|margins| margins.ms)),
        ("gain_margin", "gain margin", margins.and_then(|margins| margins.gain_margin)),
        ("phase_margin", "phase margin, degrees", margins.and_then(|margins| margins.phase_margin)),
        ("crossover", "crossover, rad/s", margins.and_then(|margins| margins.crossover)),
        ("iae_load", "IAE of a unit load", iae(&tuning.load)),
        ("iae_set_point", "IAE of a unit set point", iae(&tuning.set_point)),
    ]
}

fn to_json(tuner: &Tuner, tuning: &Tuning) -> Value {
    // A word must stay a whole number when it is pasted into a project.
    let number = |value: f64| if value.fract() == 0.0 { json!(value as i64) } else { json!(value) };
    let set: Map<_, _> = tuning
        .settings
        .iter()
        .map(|setting| (setting.address.clone(), number(setting.value)))
        .collect();
    let mut report = json!({
        "set": set,
        "form": tuner.form(),
        "stable": tuning.margins.is_some(),
        "notes": tuning.remarks.notes,
        "warnings": tuning.remarks.warnings,
    });
    for (key, _, value) in figures(tuning) {
        report[key] = json!(value.map(|value| significant(value, 5)));
    }
    report
}

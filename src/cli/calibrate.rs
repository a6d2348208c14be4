use std::num::NonZeroUsize;
use std::path::PathBuf;

use super::console::{Console, Outcome};
use super::failure::Result;
use super::output::{print_line, write_file};
use crate::linking::calibrate::{Options, Report, SAMPLE, calibrate};
use crate::messages::{Language, Localize, Message, message};
use crate::model::text;
use crate::workspace::{Error, weights_file, weights_name};

#[derive(clap::Args)]
pub struct Arguments {
    /// The local targets to compare with [default: all]
    #[arg(long, value_delimiter = ',', value_name = "NAME,...")]
    against: Vec<String>,
    /// Compare at most so many records of each kind with each target
    #[arg(long, default_value_t = SAMPLE, value_name = "N")]
    sample: NonZeroUsize,
    /// Draw another sample, and other folds
    #[arg(long, default_value_t = 0, value_name = "N")]
    seed: u64,
    /// Put the adjusted weights in use, if they are better
    #[arg(long)]
    apply: bool,
    /// Write the adjusted weights to this file, if they are better
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Go back to the weights that were in use before the last --apply
    #[arg(long, conflicts_with_all = ["against", "sample", "seed", "apply", "output"])]
    revert: bool,
}

#[derive(serde::Serialize)]
struct Summary {
    #[serde(flatten)]
    report: Report,
    /// The file in the data folder that the settings now name.
    applied: Option<PathBuf>,
    written: Option<PathBuf>,
}

pub fn run(arguments: Arguments, console: &Console) -> Result<Outcome> {
    let workspace = console.workspace()?;
    if arguments.revert {
        let reverted = weights_file::revert(&workspace.folder)?;
        let summary = serde_json::json!({ "weights_file": weights_name(&workspace.folder) });
        console.conclude(&summary, [reverted.message(), message!("weights-take-effect")])?;
        return Ok(Outcome::Done);
    }
    let Arguments { against, sample, seed, apply, output, .. } = arguments;
    let report = calibrate(&workspace, &Options { against, sample, seed }, console)?;
    let mut summary = Summary { report, applied: None, written: None };
    let mut lines = Vec::new();
    if summary.report.has_offer() {
        let weights = summary.report.offered(workspace.weights()?)?;
        if let Some(file) = output {
            let text = weights.to_lines();
            write_file(&file, |out| out.write_all(text.as_bytes()).map_err(Error::output))?;
            lines.push(message!("weights-written", file));
            summary.written = Some(file);
        }
        if apply {
            let file = weights_file::install(&workspace.folder, &weights)?;
            lines.extend([message!("weights-applied", file), message!("weights-take-effect")]);
            summary.applied = Some(file);
        } else if lines.is_empty() {
            lines.push(message!("weights-how-to-apply"));
        }
    } else if apply || output.is_some() {
        lines.push(message!("weights-none-written"));
    }
    if !console.json {
        console.clear_progress();
        print_line(&as_text(&summary.report, console.language))?;
    }
    console.conclude(&summary, lines)?;
    Ok(Outcome::Done)
}

fn as_text(report: &Report, language: Language) -> String {
    // A heading's control characters must not reach the terminal.
    let line = |message: &Message| text::clean(&message.localize(language));
    let paragraph = |lines: &Vec<Message>| lines.iter().map(line).collect::<Vec<_>>().join("\n  ");
    report.in_words().iter().map(paragraph).collect::<Vec<_>>().join("\n\n")
}

use super::console::{Console, Outcome, Output};
use crate::jobs::Result;
use crate::model::Status;

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    Csv,
    Xlsx,
}

#[derive(clap::Args)]
pub struct Arguments {
    /// accepted, review or rejected
    #[arg(long, value_parser = status)]
    status: Option<Status>,
    /// One row for each entity, with its best candidate however weak
    #[arg(long)]
    best: bool,
    #[arg(long, default_value = "csv")]
    format: Format,
    #[command(flatten)]
    output: Output,
}

/// Also takes the words of the table's own `decision` column.
fn status(word: &str) -> std::result::Result<Status, String> {
    word.parse().or_else(|error| format!("{word}ed").parse().map_err(|_| error))
}

pub fn run(arguments: &Arguments, console: &Console) -> Result<Outcome> {
    let workspace = console.workspace()?;
    let rows = arguments.output.write(|out| match arguments.format {
        Format::Csv => workspace.write_links(arguments.status, arguments.best, false, out),
        Format::Xlsx => workspace.write_links(arguments.status, arguments.best, true, out),
    })?;
    console.conclude_after(
        &arguments.output,
        &serde_json::json!({ "rows": rows }),
        &format!("Rows: {rows}."),
    )?;
    Ok(Outcome::Done)
}

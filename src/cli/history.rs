use super::console::{Console, Outcome};
use super::failure::Result;
use super::output::Output;
use crate::linking::history::write_history;
use crate::messages::message;

#[derive(clap::Args)]
pub struct Arguments {
    /// One record, with those merged into it [default: the whole catalog]
    key: Option<String>,
    #[command(flatten)]
    output: Output,
}

pub fn run(arguments: &Arguments, console: &Console) -> Result<Outcome> {
    let workspace = console.workspace()?;
    let rows =
        arguments.output.write(|out| write_history(&workspace, arguments.key.as_deref(), out))?;
    console.conclude_after(
        &arguments.output,
        &serde_json::json!({ "rows": rows }),
        [message!("done-rows", rows)],
    )?;
    Ok(Outcome::Done)
}

use super::console::{Console, Outcome};
use super::failure::Result;
use super::output::Output;
use crate::indexes::Indexes;
use crate::linking::duplicates;
use crate::messages::message;

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    output: Output,
}

pub fn run(arguments: &Arguments, console: &Console) -> Result<Outcome> {
    let workspace = console.workspace()?;
    let pairs = crate::linking::duplicates::duplicates(
        &workspace,
        &Indexes::current(&workspace, console)?,
        console,
    )?;
    arguments.output.write(|out| duplicates::write_table(&pairs, console.language, out))?;
    console.conclude_after(
        &arguments.output,
        &serde_json::json!({ "pairs": pairs.len() }),
        [message!("done-duplicates", count = pairs.len())],
    )?;
    Ok(Outcome::Done)
}

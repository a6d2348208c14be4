use super::console::{Console, Outcome, Output};
use crate::indexes::Indexes;
use crate::linking::duplicates;
use crate::workspace::Result;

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
    arguments.output.write(|out| duplicates::write_table(&pairs, out))?;
    let text =
        format!("Likely duplicates: {}. `rinvio merge OLD SURVIVOR` joins a pair.", pairs.len());
    console.conclude_after(
        &arguments.output,
        &serde_json::json!({ "pairs": pairs.len() }),
        &text,
    )?;
    Ok(Outcome::Done)
}

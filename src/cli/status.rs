use super::console::{Console, Outcome};
use super::failure::Result;
use super::output::Output;
use crate::indexes::Indexes;
use crate::messages::{Localize, message};
use crate::targets::Target;

#[derive(clap::Args)]
pub struct Arguments {
    /// List the references that lead to no record, as CSV
    #[arg(long)]
    unresolved: bool,
    #[command(flatten)]
    output: Output,
}

pub fn run(arguments: &Arguments, console: &Console) -> Result<Outcome> {
    let workspace = console.workspace()?;
    if arguments.unresolved {
        let count =
            arguments.output.write(|out| crate::upkeep::write_unresolved(&workspace, out))?;
        console.conclude_after(
            &arguments.output,
            &serde_json::json!({ "unresolved": count }),
            [message!("done-unresolved", count)],
        )?;
        return Ok(Outcome::Done);
    }
    let status = crate::upkeep::status(&workspace, &Indexes::current(&workspace, console)?)?;
    let mut lines = vec![message!(
        "status-counts",
        entities = status.entities,
        triples = status.triples,
        base = status.base_uri
    )];
    lines.extend(
        status
            .kinds
            .iter()
            .map(|(kind, count)| message!("status-kind", kind = kind.as_str(), count)),
    );
    for (scheme, counts) in &status.links {
        let counts: Vec<String> =
            counts.iter().map(|(status, count)| format!("{count} {status}")).collect();
        lines.push(message!("status-links", scheme = scheme.label(), counts));
    }
    lines.extend(status.targets.iter().map(Target::in_words));
    if status.set_aside > 0 {
        lines.push(message!("status-set-aside", count = status.set_aside));
    }
    let lines: Vec<String> =
        lines.iter().map(|line| line.localize(console.language_of_results)).collect();
    let text = if console.json { serde_json::json!(status).to_string() } else { lines.join("\n") };
    arguments
        .output
        .write(|out| writeln!(out, "{text}").map_err(crate::workspace::Error::output))?;
    Ok(Outcome::Done)
}

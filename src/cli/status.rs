use super::console::{Console, Outcome, Output};
use super::targets;
use crate::indexes::Indexes;
use crate::workspace::Result;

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
            &format!("Unresolved: {count}."),
        )?;
        return Ok(Outcome::Done);
    }
    let status = crate::upkeep::status(&workspace, &Indexes::current(&workspace, console)?)?;
    let mut lines = vec![format!(
        "{} entities and {} triples under {}",
        status.entities, status.triples, status.base_uri
    )];
    lines.extend(status.kinds.iter().map(|(kind, count)| format!("  {kind}: {count}")));
    for (scheme, counts) in &status.links {
        let counts: Vec<String> =
            counts.iter().map(|(status, count)| format!("{count} {status}")).collect();
        lines.push(format!("Links to {}: {}", scheme.label(), counts.join(", ")));
    }
    lines.extend(status.targets.iter().map(targets::in_words));
    let text = if console.json { serde_json::json!(status).to_string() } else { lines.join("\n") };
    arguments.output.write(|out| Ok(writeln!(out, "{text}")?))?;
    Ok(Outcome::Done)
}

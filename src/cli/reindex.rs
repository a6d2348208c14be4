use super::console::{Console, Outcome};
use crate::indexes::Indexes;
use crate::workspace::Result;

pub fn run(console: &Console) -> Result<Outcome> {
    let triples = Indexes::rebuild(&console.workspace()?, console)?.triple_count()?;
    console.conclude(
        &serde_json::json!({ "triples": triples }),
        &format!("Indexed {triples} triples."),
    )?;
    Ok(Outcome::Done)
}

use super::console::{Console, Outcome};
use super::failure::Result;
use crate::indexes::Indexes;
use crate::messages::message;

pub fn run(console: &Console) -> Result<Outcome> {
    let workspace = console.workspace()?;
    crate::upkeep::derive_again(&workspace, console)?;
    let triples = Indexes::rebuild(&workspace, console)?.triple_count()?;
    console.conclude(
        &serde_json::json!({ "triples": triples }),
        [message!("done-reindex", triples)],
    )?;
    Ok(Outcome::Done)
}

use std::path::Path;

use serde_json::json;

use super::console::{Console, Outcome, write_file};
use crate::indexes::Indexes;
use crate::workspace::Result;

pub fn verify(console: &Console) -> Result<Outcome> {
    let summary = crate::upkeep::verify(&console.workspace()?, console)?;
    let remedy = if summary.faults > 0 {
        " `rinvio reindex` mends an index; a damaged catalog needs a backup."
    } else {
        ""
    };
    let words = format!(
        "Verified {} records and {} triples. Faults: {}.{remedy}",
        summary.records, summary.triples, summary.faults
    );
    console.conclude(&summary, &words)?;
    Ok(Outcome::with_failures(summary.faults))
}

pub fn backup(file: &Path, console: &Console) -> Result<Outcome> {
    let workspace = console.workspace()?;
    write_file(file, |out| crate::upkeep::backup(&workspace, out))?;
    let words = format!(
        "Wrote {}. It holds private fields too, so keep it as you keep the records.",
        file.display()
    );
    console.conclude(&json!({ "file": file }), &words)?;
    Ok(Outcome::Done)
}

pub fn restore(file: &Path, console: &Console) -> Result<Outcome> {
    let workspace = crate::upkeep::restore(file, &console.folder)?;
    crate::upkeep::upgrade(&workspace)?;
    let status = crate::upkeep::status(&workspace, &Indexes::current(&workspace, console)?)?;
    console.conclude(
        &status,
        &format!("Restored {} entities into {}.", status.entities, console.folder.display()),
    )?;
    Ok(Outcome::Done)
}

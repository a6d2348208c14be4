use crate::upkeep;
use std::path::Path;

use serde_json::json;

use super::console::{Console, Outcome};
use super::failure::Result;
use super::output::write_file;
use crate::indexes::Indexes;
use crate::messages::message;

pub fn verify(console: &Console) -> Result<Outcome> {
    let summary = upkeep::verify(&console.workspace()?, console)?;
    let mut lines = vec![message!(
        "done-verify",
        records = summary.records,
        triples = summary.triples,
        faults = summary.faults
    )];
    if summary.faults > summary.set_aside {
        lines.push(message!("done-verify-remedy"));
    }
    console.conclude(&summary, lines)?;
    Ok(Outcome::with_failures(summary.faults))
}

pub fn backup(file: &Path, console: &Console) -> Result<Outcome> {
    write_file(file, |out| upkeep::backup(&console.folder, out))?;
    console.conclude(&json!({ "file": file }), [message!("done-backup", file)])?;
    Ok(Outcome::Done)
}

pub fn restore(file: &Path, console: &Console) -> Result<Outcome> {
    let workspace = upkeep::restore(file, &console.folder, console)?;
    let status = upkeep::status(&workspace, &Indexes::current(&workspace, console)?)?;
    console.conclude(
        &status,
        [message!("done-restore", entities = status.entities, folder = console.folder)],
    )?;
    Ok(Outcome::Done)
}

pub fn upgrade(console: &Console) -> Result<Outcome> {
    let summary = upkeep::upgrade(&console.folder, console)?;
    console.conclude(&summary, [message!("done-upgrade", format = summary.format)])?;
    Ok(Outcome::Done)
}

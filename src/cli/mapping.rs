use std::io::{self, Write};

use super::console::Outcome;
use crate::jobs::{Result, built_in_mapping};

#[derive(clap::Args)]
pub struct Arguments {
    /// marc21, unimarc, sbn, alma, idref, iccd or table
    name: String,
}

pub fn run(arguments: &Arguments) -> Result<Outcome> {
    io::stdout().write_all(built_in_mapping(&arguments.name)?.as_bytes())?;
    Ok(Outcome::Done)
}

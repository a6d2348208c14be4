use std::io::{self, Write};

use super::console::Outcome;
use crate::workspace::Result;

#[derive(clap::Args)]
pub struct Arguments {
    /// marc21, unimarc, sbn, alma, idref, iccd or table
    name: String,
}

pub fn run(arguments: &Arguments) -> Result<Outcome> {
    io::stdout().write_all(crate::mapping::built_in(&arguments.name)?.as_bytes())?;
    Ok(Outcome::Done)
}

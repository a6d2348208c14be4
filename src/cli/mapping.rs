use super::output::print_bytes;

use super::console::Outcome;
use super::failure::Result;

#[derive(clap::Args)]
pub struct Arguments {
    /// marc21, unimarc, sbn, alma, idref, iccd or table
    name: String,
}

pub fn run(arguments: &Arguments) -> Result<Outcome> {
    print_bytes(crate::mapping::built_in(&arguments.name)?.as_bytes())?;
    Ok(Outcome::Done)
}

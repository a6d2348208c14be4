//! Shell completions and man pages, made from the definitions of the commands.

use super::output::print_bytes;
use std::path::Path;

use clap::CommandFactory;

use super::Arguments;
use super::console::Outcome;
use super::failure::{Failure, Result};

use crate::workspace::Error;

pub fn completions(shell: clap_complete::Shell) -> Result<Outcome> {
    // The generator panics if a write fails, so it is not given the pipe itself.
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Arguments::command(), "rinvio", &mut script);
    print_bytes(&script)?;
    Ok(Outcome::Done)
}

pub fn man(folder: Option<&Path>) -> Result<Outcome> {
    folder.map(crate::workspace::refuse_own_file).transpose()?;
    match folder {
        None => clap_mangen::Man::new(Arguments::command())
            .render(&mut std::io::stdout())
            .map_err(Failure::of_standard_output)?,
        Some(folder) => std::fs::create_dir_all(folder)
            .and_then(|()| clap_mangen::generate_to(Arguments::command(), folder))
            .map_err(Error::in_file(folder))?,
    }
    Ok(Outcome::Done)
}

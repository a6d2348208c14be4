//! Shell completions and man pages, made from the definitions of the commands.

use std::io::{self, Write};
use std::path::Path;

use clap::CommandFactory;

use super::Arguments;
use super::console::Outcome;
use crate::workspace::{Error, Result};

pub fn completions(shell: clap_complete::Shell) -> Result<Outcome> {
    // The generator panics if a write fails, so it is not given the pipe itself.
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Arguments::command(), "rinvio", &mut script);
    io::stdout().write_all(&script)?;
    Ok(Outcome::Done)
}

pub fn man(folder: Option<&Path>) -> Result<Outcome> {
    match folder {
        None => clap_mangen::Man::new(Arguments::command()).render(&mut io::stdout())?,
        Some(folder) => std::fs::create_dir_all(folder)
            .and_then(|()| clap_mangen::generate_to(Arguments::command(), folder))
            .map_err(Error::in_file(folder))?,
    }
    Ok(Outcome::Done)
}

//! Where a command's result goes: standard output, or a file.

use crate::messages::message;
use std::fs::File;
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use super::failure::{Failure, Result};
use crate::workspace::{Error, refuse_own_file};

#[derive(clap::Args)]
pub struct Output {
    /// Write to this file instead of standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

impl Output {
    pub fn is_named(&self) -> bool {
        self.output.is_some()
    }

    /// A conversion may lose fields or records, so it must leave its input as it is.
    pub fn refuse_any_of(&self, inputs: &[PathBuf]) -> Result<()> {
        let real = self.output.as_ref().and_then(|path| path.canonicalize().ok());
        match inputs.iter().find(|input| real.is_some() && input.canonicalize().ok() == real) {
            Some(path) => Err(message!("output-is-input", path).into()),
            None => Ok(()),
        }
    }

    pub fn write<T, E: Into<Failure>>(
        &self,
        fill: impl FnOnce(&mut (dyn Write + Send)) -> std::result::Result<T, E>,
    ) -> Result<T> {
        match &self.output {
            Some(path) if path != Path::new("-") => write_file(path, fill),
            _ => write_buffered(io::stdout(), Failure::of_standard_output, fill),
        }
    }
}

pub fn print_line(text: &str) -> Result<()> {
    writeln!(io::stdout(), "{text}").map_err(Failure::of_standard_output)
}

pub fn print_bytes(bytes: &[u8]) -> Result<()> {
    io::stdout().write_all(bytes).map_err(Failure::of_standard_output)
}

/// Keeps the stream's own error, which an operation reports without knowing what it wrote to.
struct Watched<W> {
    inner: W,
    error: Option<io::Error>,
}

impl<W> Watched<W> {
    fn watch<T>(&mut self, outcome: io::Result<T>) -> io::Result<T> {
        outcome.map_err(|error| {
            let kind = error.kind();
            if kind != io::ErrorKind::Interrupted {
                self.error = Some(error);
            }
            kind.into()
        })
    }
}

impl<W: Write> Write for Watched<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let written = self.inner.write(bytes);
        self.watch(written)
    }

    fn flush(&mut self) -> io::Result<()> {
        let flushed = self.inner.flush();
        self.watch(flushed)
    }
}

fn write_buffered<T, E: Into<Failure>>(
    out: impl Write + Send,
    name_failure: impl Fn(io::Error) -> Failure,
    fill: impl FnOnce(&mut (dyn Write + Send)) -> std::result::Result<T, E>,
) -> Result<T> {
    let mut out = BufWriter::with_capacity(1 << 16, Watched { inner: out, error: None });
    let outcome = fill(&mut out);
    let _ = out.flush();
    match out.get_mut().error.take() {
        Some(error) => Err(name_failure(error)),
        None => outcome.map_err(Into::into),
    }
}

/// The file appears only once it is whole, so a failure leaves any earlier one as it was.
pub fn write_file<T, E: Into<Failure>>(
    path: &Path,
    fill: impl FnOnce(&mut (dyn Write + Send)) -> std::result::Result<T, E>,
) -> Result<T> {
    refuse_own_file(path)?;
    let failed = |error: io::Error| match error.kind() {
        io::ErrorKind::BrokenPipe => Failure::PipeClosed,
        _ => Error::in_file(path)(error).into(),
    };
    if path.symlink_metadata().is_ok_and(|existing| !existing.is_file()) {
        return write_buffered(File::create(path).map_err(failed)?, failed, fill);
    }
    let folder = path.parent().unwrap_or(Path::new(""));
    let draft = tempfile::Builder::new()
        .prefix(".rinvio-")
        .make_in(folder, |draft| File::create_new(draft));
    let mut draft = draft.map_err(failed)?;
    let outcome = write_buffered(draft.as_file_mut(), failed, fill)?;
    draft.persist(path).map_err(Error::in_file(path))?;
    Ok(outcome)
}

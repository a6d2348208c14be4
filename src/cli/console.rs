//! Results go to standard output or a file, and everything else to standard error.

use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use indicatif::{ProgressBar, ProgressStyle};
use serde::Serialize;

use crate::progress::Progress;
use crate::workspace::{Error, Result, Workspace};

pub enum Outcome {
    Done,
    PartlyDone,
}

impl Outcome {
    pub fn with_failures(failures: u64) -> Self {
        if failures == 0 { Self::Done } else { Self::PartlyDone }
    }
}

pub struct Console {
    pub folder: PathBuf,
    pub json: bool,
    /// Drawn only on a terminal.
    bar: ProgressBar,
}

/// A record's control characters must not reach the terminal, which would obey them.
pub fn say(text: &str) {
    let _ = writeln!(
        io::stderr(),
        "{}",
        text.replace(|c: char| c.is_control() && c != '\n', "\u{fffd}")
    );
}

/// A flag that Ctrl-C sets, for a job to stop cleanly. A second Ctrl-C ends the program at once.
pub fn interruption() -> Result<Arc<AtomicBool>> {
    let flag = Arc::new(AtomicBool::new(false));
    for signal in [signal_hook::consts::SIGINT, signal_hook::consts::SIGTERM] {
        signal_hook::flag::register_conditional_shutdown(signal, 1, Arc::clone(&flag))?;
        signal_hook::flag::register(signal, Arc::clone(&flag))?;
    }
    Ok(flag)
}

impl Console {
    pub fn new(folder: PathBuf, json: bool) -> Self {
        Self { folder, json, bar: ProgressBar::no_length() }
    }

    pub fn workspace(&self) -> Result<Workspace> {
        Workspace::open(&self.folder)
    }

    /// The summary as JSON on standard output if that was asked for, else in words.
    pub fn conclude(&self, summary: &impl Serialize, in_words: &str) -> Result<()> {
        self.bar.finish_and_clear();
        if self.json {
            writeln!(io::stdout(), "{}", serde_json::to_string(summary).map_err(io::Error::from)?)?;
        } else {
            say(in_words);
        }
        Ok(())
    }

    /// Like `conclude`, but keeps the JSON out of a result that went to standard output.
    pub fn conclude_after(
        &self,
        output: &Output,
        summary: &impl Serialize,
        in_words: &str,
    ) -> Result<()> {
        if self.json && output.output.is_none() {
            self.bar.finish_and_clear();
            say(&serde_json::to_string(summary).map_err(io::Error::from)?);
            return Ok(());
        }
        self.conclude(summary, in_words)
    }
}

impl Drop for Console {
    fn drop(&mut self) {
        self.bar.finish_and_clear();
    }
}

impl Progress for Console {
    fn stage(&self, name: &str, total: u64) {
        let template = if total == 0 {
            "{spinner} {msg} {elapsed}"
        } else {
            "{msg} [{wide_bar}] {percent}%, {eta} left"
        };
        self.bar.set_style(
            ProgressStyle::with_template(template)
                .unwrap_or_else(|_| ProgressStyle::default_bar())
                .progress_chars("=> "),
        );
        self.bar.reset();
        self.bar.set_length(total);
        self.bar.set_message(name.to_owned());
    }

    fn advance(&self, steps: u64) {
        self.bar.inc(steps);
    }

    fn message(&self, text: &str) {
        self.bar.suspend(|| say(text));
    }
}

#[derive(clap::Args)]
pub struct Output {
    /// Write to this file instead of standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

impl Output {
    pub fn write<T>(&self, fill: impl FnOnce(&mut (dyn Write + Send)) -> Result<T>) -> Result<T> {
        match &self.output {
            Some(path) if path != Path::new("-") => write_file(path, fill),
            _ => write_buffered(io::stdout(), fill),
        }
    }
}

fn write_buffered<T>(
    out: impl Write + Send,
    fill: impl FnOnce(&mut (dyn Write + Send)) -> Result<T>,
) -> Result<T> {
    let mut out = BufWriter::with_capacity(1 << 16, out);
    let outcome = fill(&mut out)?;
    out.flush()?;
    Ok(outcome)
}

/// The file appears only once it is whole, so a failure leaves any earlier one as it was.
pub fn write_file<T>(
    path: &Path,
    fill: impl FnOnce(&mut (dyn Write + Send)) -> Result<T>,
) -> Result<T> {
    if path.symlink_metadata().is_ok_and(|existing| !existing.is_file()) {
        return write_buffered(std::fs::File::create(path).map_err(Error::in_file(path))?, fill);
    }
    let folder = path.parent().unwrap_or(Path::new(""));
    let draft = tempfile::Builder::new()
        .prefix(".rinvio-")
        .make_in(folder, |draft| std::fs::File::create_new(draft));
    let mut draft = draft.map_err(Error::in_file(path))?;
    let outcome = write_buffered(&mut draft, fill)?;
    draft.persist(path).map_err(|failure| Error::File(path.to_owned(), failure.error))?;
    Ok(outcome)
}

#[derive(clap::Args)]
pub struct Author {
    /// Who decides [default: your login name]
    #[arg(long, value_name = "NAME")]
    by: Option<String>,
}

impl Author {
    pub fn name(self) -> String {
        let login = || ["USER", "USERNAME"].into_iter().find_map(|name| std::env::var(name).ok());
        self.by.or_else(login).unwrap_or_else(|| "command line".into())
    }
}

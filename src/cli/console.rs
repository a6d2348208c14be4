//! The terminal: messages and progress on standard error, in the reader's language.

use crate::indexes::Indexes;
use std::io::{self, IsTerminal, Write};
use std::path::PathBuf;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use indicatif::{ProgressBar, ProgressStyle};
use serde::Serialize;

use super::failure::Result;
use super::output::{Output, print_line};
use crate::messages::{Language, Localize, Message, message};
use crate::model::{Signature, text};
use crate::progress::Progress;
use crate::upkeep;
use crate::workspace::Workspace;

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
    pub language: Language,
    /// Scripts read results, so these follow `--lang` alone, and not the system.
    pub language_of_results: Language,
    /// Whether `--lang` was given.
    pub is_language_chosen: bool,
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
        let registered =
            signal_hook::flag::register_conditional_shutdown(signal, 1, Arc::clone(&flag))
                .and_then(|_| signal_hook::flag::register(signal, Arc::clone(&flag)));
        registered.map_err(|error| message!("signals-unavailable", error))?;
    }
    Ok(flag)
}

impl Console {
    pub fn new(folder: PathBuf, json: bool, chosen: Option<Language>) -> Self {
        let mut settings = ["LC_ALL", "LC_MESSAGES", "LANG"]
            .into_iter()
            .filter_map(|name| std::env::var(name).ok());
        let system = settings.find(|tag| !tag.is_empty()).and_then(|tag| Language::of_tag(&tag));
        Self {
            folder,
            json,
            language: chosen.or(system).unwrap_or_default(),
            language_of_results: chosen.unwrap_or_default(),
            is_language_chosen: chosen.is_some(),
            bar: ProgressBar::no_length(),
        }
    }

    /// The same, but never with JSON.
    pub fn in_words(&self) -> Self {
        Self { folder: self.folder.clone(), json: false, bar: ProgressBar::no_length(), ..*self }
    }

    /// The data folder, upgraded first if it is an older release's.
    pub fn workspace(&self) -> Result<Workspace> {
        upkeep::upgrade(&self.folder, self)?;
        Ok(Workspace::open(&self.folder)?)
    }

    /// A dry run upgrades only a copy.
    pub fn workspace_for(&self, is_dry_run: bool) -> Result<Workspace> {
        if is_dry_run {
            Ok(upkeep::open_for_dry_run(&self.folder, self)?)
        } else {
            self.workspace()
        }
    }

    /// For a command that makes the folder if there is none.
    pub fn existing_workspace(&self, is_dry_run: bool) -> Result<Option<Workspace>> {
        Workspace::exists(&self.folder).then(|| self.workspace_for(is_dry_run)).transpose()
    }

    /// What was written is safe whether or not the indexes can follow, and the user must know that.
    pub fn index_after_write(&self, workspace: &Workspace) -> bool {
        let indexed = Indexes::current(workspace, self);
        indexed.map_err(|cause| self.warn(message!("stored-but-not-indexed", cause))).is_ok()
    }

    /// Before a result goes to the terminal that the bar is drawn on.
    pub fn clear_progress(&self) {
        self.bar.finish_and_clear();
    }

    /// The summary as JSON on standard output if that was asked for, else in words.
    pub fn conclude(
        &self,
        summary: &impl Serialize,
        lines: impl IntoIterator<Item = Message>,
    ) -> Result<()> {
        self.bar.finish_and_clear();
        if self.json {
            return print_line(&as_json(summary)?);
        }
        lines.into_iter().for_each(|line| self.tell(line));
        Ok(())
    }

    /// Like `conclude`, but keeps the JSON out of a result that went to standard output.
    pub fn conclude_after(
        &self,
        output: &Output,
        summary: &impl Serialize,
        lines: impl IntoIterator<Item = Message>,
    ) -> Result<()> {
        if self.json && !output.is_named() {
            self.bar.finish_and_clear();
            say(&as_json(summary)?);
            return Ok(());
        }
        self.conclude(summary, lines)
    }
}

fn as_json(summary: &impl Serialize) -> Result<String> {
    Ok(serde_json::to_string(summary).map_err(crate::workspace::Error::output)?)
}

impl Drop for Console {
    fn drop(&mut self) {
        self.bar.finish_and_clear();
    }
}

impl Progress for Console {
    fn stage(&self, name: Message, total: u64) {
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
        self.bar.set_message(name.localize(self.language));
    }

    fn advance(&self, steps: u64) {
        self.bar.inc(steps);
    }

    fn tell(&self, message: Message) {
        self.bar.suspend(|| say(&message.localize(self.language)));
    }

    fn confirm(&self, question: Message) -> Option<bool> {
        if !io::stdin().is_terminal() || !io::stderr().is_terminal() {
            return None;
        }
        self.bar.suspend(|| {
            let _ = write!(io::stderr(), "{} ", question.localize(self.language));
            let mut answer = String::new();
            let _ = io::stdin().read_line(&mut answer);
            Some(["y", "yes", "s", "si"].contains(&text::fold(&answer).as_str()))
        })
    }
}

pub fn login() -> Option<String> {
    ["USER", "USERNAME"].into_iter().find_map(|name| std::env::var(name).ok())
}

#[derive(clap::Args)]
pub struct Author {
    /// Who does this, for the history [default: your login name]
    #[arg(long, value_name = "NAME")]
    by: Option<String>,
}

impl Author {
    pub fn name(self) -> String {
        self.by.or_else(login).unwrap_or_else(|| "command line".into())
    }
}

#[derive(clap::Args)]
pub struct Signer {
    #[command(flatten)]
    author: Author,
    /// Why, for the history; it is never published
    #[arg(long, value_name = "TEXT")]
    note: Option<String>,
}

impl Signer {
    pub fn signature(self) -> Signature {
        Signature { by: self.author.name(), note: self.note.unwrap_or_default() }
    }
}

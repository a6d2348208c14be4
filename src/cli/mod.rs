//! The command line: one file for each command, and no logic of its own.

mod browser;
mod calibrate;
mod check;
mod console;
mod contribute;
mod convert;
mod decide;
mod demo;
mod demo_files;
mod duplicates;
mod export;
mod failure;
mod history;
mod import;
mod init;
mod link_bib;
mod links;
mod manual;
mod mapping;
mod match_;
mod merge;
mod open;
mod output;
mod query;
mod reindex;
mod serve;
mod sources;
mod status;
mod sync;
mod table_flags;
mod targets;
mod upkeep;
mod users;

use std::ffi::OsString;

use std::path::PathBuf;
use std::process::ExitCode;

use clap::{Parser, Subcommand};
use console::{Console, Outcome};
use failure::{Failure, Result};

use crate::messages::{Language, message};
use crate::progress::Progress;

/// Publishes an authority file as linked data, and links it to VIAF, ISNI and Wikidata.
#[derive(Parser)]
#[command(
    name = "rinvio",
    version,
    after_help = "Exit status: 0 done; 1 partly done (rejected records, a failed source, an interruption); 2 nothing done."
)]
struct Arguments {
    /// The data folder [default: rinvio-data]
    #[arg(long, global = true, env = "RINVIO_DATA", value_name = "DIR")]
    data: Option<PathBuf>,
    /// Print the summary as one JSON object
    #[arg(long, global = true)]
    json: bool,
    /// The language of messages and findings [default: it if your system is in Italian, else en]
    #[arg(long, global = true, value_parser = ["en", "it"])]
    lang: Option<String>,
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    /// Run the whole job on a small example, then serve it
    Demo(demo::Arguments),
    /// Open the workbench in your browser, where the whole job can be done
    Open(open::Arguments),
    /// Write the settings
    Init(init::Arguments),
    /// Load authority records
    Import(import::Arguments),
    /// Report what breaks the cataloguing rules, in files or in the catalog
    Check(check::Arguments),
    /// Serve the site and the APIs
    Serve(serve::Arguments),
    /// Answer a SPARQL query
    Query(query::Arguments),
    /// Manage the local files to match against
    #[command(subcommand)]
    Targets(targets::Arguments),
    /// List or check the live services
    #[command(subcommand)]
    Sources(sources::Arguments),
    /// Look for each record in local targets, or in Wikidata, VIAF and ISNI
    Match(match_::Arguments),
    /// List the links, as a table to read or edit
    Links(links::Arguments),
    /// Accept or reject links, or undo a decision
    Decide(decide::Arguments),
    /// Measure the matcher on the links that you have made yourselves, and look for better weights
    Calibrate(calibrate::Arguments),
    /// List who decided what, when and why
    History(history::Arguments),
    /// List records that seem to describe the same thing
    Duplicates(duplicates::Arguments),
    /// Retire one record in favour of another
    Merge(merge::Arguments),
    /// Write the records with their new identifiers, or the RDF
    Export(export::Arguments),
    /// Write files in another format or dialect, with no data folder
    Convert(convert::Arguments),
    /// Tie the headings of bibliographic records to the authorities
    LinkBib(link_bib::Arguments),
    /// Make a package for another institution
    #[command(subcommand)]
    Contribute(contribute::Arguments),
    /// Prove the links against the history, and the indexes against the catalog
    Verify,
    /// Write everything that cannot be rebuilt into one file, even while serving
    Backup { file: PathBuf },
    /// Make a new data folder from a backup
    Restore { file: PathBuf },
    /// Bring an older release's folder up to date, as any other command would
    Upgrade,
    /// Bring an outside SPARQL store in step with the catalog
    Sync(sync::Arguments),
    /// Manage who may use the workbench
    #[command(subcommand)]
    Users(users::Arguments),
    /// Count what the catalog holds
    Status(status::Arguments),
    /// Work out the links, the graph and the name index again
    Reindex,
    /// Print a built-in mapping
    Mapping(mapping::Arguments),
    /// Print the script that completes commands in a shell
    Completions { shell: clap_complete::Shell },
    /// Print the man page
    Man {
        /// Write a page for each command into this folder instead
        #[arg(short, long, value_name = "DIR")]
        output: Option<PathBuf>,
    },
    #[command(hide = true)]
    SparqlWorker,
    #[command(hide = true)]
    TaskWorker { task: i64 },
}

/// Runs one command, given as a process's arguments with the program's name first.
///
/// `serve` answers SPARQL and runs tasks in copies of the current executable, so a program that embeds Rinvio
/// must pass its own arguments here.
pub fn run(arguments: impl IntoIterator<Item = impl Into<OsString> + Clone>) -> ExitCode {
    let arguments = match Arguments::try_parse_from(arguments) {
        Ok(arguments) => arguments,
        Err(usage) => {
            let _ = usage.print();
            return ExitCode::from(if usage.use_stderr() { 2 } else { 0 });
        }
    };
    let default =
        if matches!(arguments.command, Command::Demo(_)) { "rinvio-demo" } else { "rinvio-data" };
    let language = arguments.lang.as_deref().and_then(Language::of_tag);
    let console = Console::new(arguments.data.unwrap_or(default.into()), arguments.json, language);
    match dispatch(arguments.command, &console) {
        Ok(Outcome::Done) | Err(Failure::PipeClosed) => ExitCode::SUCCESS,
        Ok(Outcome::PartlyDone) => ExitCode::from(1),
        Err(Failure::Error(text)) => {
            console.tell(message!("error", text));
            ExitCode::from(2)
        }
    }
}

fn dispatch(command: Command, console: &Console) -> Result<Outcome> {
    match command {
        Command::Demo(arguments) => demo::run(&arguments, console),
        Command::Open(arguments) => open::run(&arguments, console),
        Command::Init(arguments) => init::run(arguments, console),
        Command::Import(arguments) => import::run(arguments, console),
        Command::Check(arguments) => check::run(arguments, console),
        Command::Serve(arguments) => serve::run(&arguments, console),
        Command::Query(arguments) => query::run(arguments, console),
        Command::Targets(arguments) => targets::run(arguments, console),
        Command::Sources(arguments) => sources::run(arguments, console),
        Command::Match(arguments) => match_::run(arguments, console),
        Command::Links(arguments) => links::run(&arguments, console),
        Command::Decide(arguments) => decide::run(arguments, console),
        Command::Calibrate(arguments) => calibrate::run(arguments, console),
        Command::Duplicates(arguments) => duplicates::run(&arguments, console),
        Command::Merge(arguments) => merge::run(arguments, console),
        Command::Export(arguments) => export::run(&arguments, console),
        Command::Convert(arguments) => convert::run(arguments, console),
        Command::Status(arguments) => status::run(&arguments, console),
        Command::Users(arguments) => users::run(arguments, console),
        Command::LinkBib(arguments) => link_bib::run(&arguments, console),
        Command::Contribute(arguments) => contribute::run(arguments, console),
        Command::History(arguments) => history::run(&arguments, console),
        Command::Upgrade => upkeep::upgrade(console),
        Command::Verify => upkeep::verify(console),
        Command::Backup { file } => upkeep::backup(&file, console),
        Command::Restore { file } => upkeep::restore(&file, console),
        Command::Reindex => reindex::run(console),
        Command::Mapping(arguments) => mapping::run(&arguments),
        Command::Sync(arguments) => sync::run(arguments, console),
        Command::Completions { shell } => manual::completions(shell),
        Command::Man { output } => manual::man(output.as_deref()),
        Command::TaskWorker { task } => {
            crate::tasks::work(&console.folder, task)?;
            Ok(Outcome::Done)
        }
        Command::SparqlWorker => {
            crate::search::query::work(&console.folder)?;
            Ok(Outcome::Done)
        }
    }
}

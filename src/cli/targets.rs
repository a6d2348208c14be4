use super::output::print_line;
use std::path::PathBuf;

use serde_json::json;

use super::console::{Console, Outcome};
use super::failure::Result;
use super::table_flags::TableFlags;
use crate::messages::{Localize, message};
use crate::model::{Kind, Scheme};
use crate::sources::dumps::subset::{Period, Subset};
use crate::targets::fetch::{Origin, Plan, fetch_target};
use crate::targets::{Error, Options};
use crate::workspace::Workspace;

#[derive(clap::Subcommand)]
pub enum Arguments {
    /// Index a dump, saved replies, SPARQL results, an authority file or JSON Lines to match against, replacing any target of that name
    Add {
        name: String,
        #[arg(required = true, value_name = "FILE")]
        files: Vec<PathBuf>,
        /// The scheme of the file's ids, when their form does not show it
        #[arg(long)]
        scheme: Option<Scheme>,
        /// Keep only these: person, family, organization (or body), meeting, place, subject, work
        #[arg(long, value_delimiter = ',', value_parser = kind)]
        kinds: Vec<Kind>,
        #[command(flatten)]
        tables: TableFlags,
    },
    /// Download a source and index it, replacing any target of that name; run it again to go on after a break
    Fetch(Fetch),
    /// List the targets
    List,
    /// Delete a target; the links made against it stay
    Remove { name: String },
}

#[derive(clap::Args)]
pub struct Fetch {
    name: String,
    /// wikidata, viaf, isni, gnd, ror or geonames
    source: Origin,
    /// Only these: person, family, organization (or body), meeting, place, subject, work [default: person for wikidata, else all]
    #[arg(long, value_delimiter = ',', value_parser = kind)]
    kinds: Vec<Kind>,
    /// Only those who could have been alive in these years, such as 1400..1900 (wikidata)
    #[arg(long, value_name = "FROM..TO", allow_hyphen_values = true)]
    period: Option<Period>,
    /// Only those of these countries, such as IT,SM (wikidata, geonames)
    #[arg(long, value_name = "CODE", value_delimiter = ',')]
    country: Vec<String>,
    /// Only those with an identifier in any of these schemes, such as iccu
    #[arg(long, value_name = "SCHEME", value_delimiter = ',')]
    having: Vec<Scheme>,
    /// Another SPARQL endpoint or file; or, ending in /, a folder that has the usual files
    #[arg(long)]
    url: Option<String>,
    /// Say the address, size, licence and disk needed, and ask the source nothing
    #[arg(long)]
    dry_run: bool,
}

fn kind(name: &str) -> std::result::Result<Kind, crate::model::Error> {
    if name == "body" { Ok(Kind::Organization) } else { name.parse() }
}

fn existing_or_new_workspace(console: &Console) -> Result<Workspace> {
    match console.existing_workspace(false)? {
        Some(workspace) => Ok(workspace),
        None => Ok(Workspace::create(&console.folder)?),
    }
}

fn fetch(arguments: Fetch, console: &Console) -> Result<Outcome> {
    let Fetch { name, source, kinds, period, country, having, url, dry_run } = arguments;
    let subset = Subset { kinds, period, countries: country, having };
    let plan = Plan::new(&console.folder, &name, source, subset, url)?;
    if dry_run {
        console.conclude(
            &plan,
            plan.in_words().into_iter().chain([message!("fetch-plan-nothing-done")]),
        )?;
        return Ok(Outcome::Done);
    }
    let workspace = console.existing_workspace(false)?.ok_or(Error::NoContact)?;
    match fetch_target(&workspace, &plan, console) {
        Ok(target) => {
            console
                .conclude(&target, target.account().into_iter().chain([plan.licence_in_words()]))?;
            Ok(Outcome::with_failures(target.rejected))
        }
        Err(failure @ (Error::SourceFailed { .. } | Error::UnusableDownload { .. })) => {
            let source = source.as_str();
            let mut lines = vec![message!("source-failed", source, subject = name, failure)];
            if crate::targets::has_target(&workspace, &name) {
                lines.push(message!("fetch-target-unchanged", name));
            }
            let summary = json!({ "name": name, "source": source, "failure": failure.to_string() });
            console.conclude(&summary, lines)?;
            Ok(Outcome::PartlyDone)
        }
        Err(error) => Err(error.into()),
    }
}

pub fn run(arguments: Arguments, console: &Console) -> Result<Outcome> {
    match arguments {
        Arguments::Add { name, files, scheme, kinds, tables } => {
            let workspace = existing_or_new_workspace(console)?;
            let options =
                Options { files, scheme, kinds, tables: tables.into(), keeps_the_better: false };
            let target = crate::targets::add_target(&workspace, &name, &options, console)?;
            console.conclude(&target, target.account())?;
            return Ok(Outcome::with_failures(target.rejected));
        }
        Arguments::Fetch(arguments) => return fetch(arguments, console),
        Arguments::List => {
            let targets = crate::targets::targets(&console.workspace()?)?;
            if console.json {
                console.conclude(&json!({ "targets": targets }), [])?;
            } else {
                targets.iter().try_for_each(|target| {
                    print_line(&target.in_words().localize(console.language_of_results))
                })?;
            }
        }
        Arguments::Remove { name } => {
            crate::targets::remove_target(&console.workspace()?, &name)?;
            console.conclude(&json!({ "removed": name }), [message!("done-removed", name)])?;
        }
    }
    Ok(Outcome::Done)
}

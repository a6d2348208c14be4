use serde_json::{Map, json};

use super::console::{Console, Outcome, interruption};
use super::failure::Result;
use super::output::print_line;
use crate::http::Limits;
use crate::linking::run::check_services;
use crate::messages::{Language, Localize, in_one_line, message};
use crate::sources::Service;
use crate::workspace::Settings;

#[derive(clap::Subcommand)]
pub enum Arguments {
    /// Ask each service for a well-known entity, to see that it answers as expected
    Check {
        /// Names from `sources list` [default: wikidata, viaf, isni, and those set in rinvio.toml]
        services: Vec<String>,
        /// Also ask a service that has blocked this address, although that may prolong the block
        #[arg(long)]
        unblock: bool,
    },
    /// List the live services, with their addresses and limits
    List,
}

pub fn run(arguments: Arguments, console: &Console) -> Result<Outcome> {
    match arguments {
        Arguments::Check { services, unblock } => check(&services, unblock, console),
        Arguments::List => list(console),
    }
}

fn list(console: &Console) -> Result<Outcome> {
    let settings = Settings::load(&console.folder)?;
    let mut rows = Vec::new();
    for Service { name, limits, info, protocol, .. } in settings.sources.services() {
        let Limits { url, per_minute, per_day, .. } = limits;
        let scheme = info.scheme.as_str();
        if !console.json {
            let kinds: Vec<&str> = info.kinds.iter().map(|kind| kind.as_str()).collect();
            let pace = per_minute.to_string();
            let line = message!("source-listed", name, url, scheme, kinds, pace, per_day);
            print_line(&line.localize(console.language_of_results))?;
        }
        rows.push(json!({
            "name": name, "kind": protocol.unwrap_or(&name), "url": url, "scheme": scheme,
            "kinds": info.kinds, "per_minute": per_minute, "per_day": per_day,
        }));
    }
    console.conclude(&json!({ "sources": rows }), [])?;
    Ok(Outcome::Done)
}

fn check(services: &[String], unblock: bool, console: &Console) -> Result<Outcome> {
    let (mut summary, mut lines, mut failures) = (Map::new(), Vec::new(), 0);
    for probe in check_services(&console.folder, services, unblock, &*interruption()?)? {
        let (service, text) =
            (probe.service.as_str(), in_one_line(&probe.findings, console.language));
        lines.push(if probe.works {
            message!("probe-works", service, text)
        } else {
            message!("probe-does-not-work", service, text)
        });
        let detail = in_one_line(&probe.findings, Language::English);
        summary.insert(service.into(), json!({ "works": probe.works, "detail": detail }));
        failures += u64::from(!probe.works);
    }
    console.conclude(&summary, lines)?;
    Ok(Outcome::with_failures(failures))
}

use serde_json::{Map, json};

use super::console::{Console, Outcome, interruption};
use super::failure::Result;
use crate::linking::run::check_services;
use crate::messages::{Language, in_one_line, message};

#[derive(clap::Subcommand)]
pub enum Arguments {
    /// Ask each service for a well-known entity, to see that it answers as expected
    Check {
        /// wikidata, viaf or isni [default: all three]
        services: Vec<String>,
        /// Also ask a service that has blocked this address, although that may prolong the block
        #[arg(long)]
        unblock: bool,
    },
}

pub fn run(
    Arguments::Check { services, unblock }: Arguments,
    console: &Console,
) -> Result<Outcome> {
    let (mut summary, mut lines, mut failures) = (Map::new(), Vec::new(), 0);
    for probe in check_services(&console.folder, &services, unblock, &*interruption()?)? {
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

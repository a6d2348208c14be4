use serde_json::{Map, json};

use super::console::{Console, Outcome, interruption};
use crate::linking::run::{Service, check_services};
use crate::workspace::Result;

#[derive(clap::Subcommand)]
pub enum Arguments {
    /// Ask each service for a well-known entity, to see that it answers as expected
    Check {
        /// wikidata, viaf or isni [default: all three]
        services: Vec<Service>,
    },
}

pub fn run(Arguments::Check { services }: Arguments, console: &Console) -> Result<Outcome> {
    let services = if services.is_empty() { Service::ALL.into() } else { services };
    let (mut summary, mut lines, mut failures) = (Map::new(), Vec::new(), 0);
    for (service, outcome) in check_services(&console.folder, &services, &*interruption()?)? {
        let (Ok(text) | Err(text)) = &outcome;
        lines.push(format!(
            "{service} {}: {text}",
            if outcome.is_ok() { "works" } else { "does not work" }
        ));
        summary.insert(service.to_string(), json!({ "works": outcome.is_ok(), "detail": text }));
        failures += u64::from(outcome.is_err());
    }
    console.conclude(&summary, &lines.join("\n"))?;
    Ok(Outcome::with_failures(failures))
}

use super::console::{Console, Outcome, interruption};
use super::failure::Result;
use crate::messages::message;
use crate::publish::sync::{Options, Summary};

#[derive(clap::Args)]
pub struct Arguments {
    /// The store's SPARQL update endpoint
    #[arg(long, value_name = "URL")]
    to: String,
    /// The named graph to fill [default: the base URI, with a final slash]
    #[arg(long, value_name = "URI")]
    graph: Option<String>,
    /// Sign in as this user, with the password in RINVIO_SYNC_PASSWORD
    #[arg(long, value_name = "NAME")]
    user: Option<String>,
    /// Empty the graph, and send everything again
    #[arg(long)]
    full: bool,
}

pub fn run(Arguments { to, graph, user, full }: Arguments, console: &Console) -> Result<Outcome> {
    let password = std::env::var("RINVIO_SYNC_PASSWORD").unwrap_or_default();
    let options = Options { url: to, graph, login: user.map(|user| (user, password)), full };
    let summary =
        crate::publish::sync::sync(&console.workspace()?, options, &*interruption()?, console)?;
    let Summary { graph, records, triples, remaining, failure } = &summary;
    let mut lines = vec![message!("done-sync", records, triples, graph)];
    lines.extend(failure.iter().map(|text| message!("error", text)));
    if *remaining > 0 {
        lines.push(message!("done-sync-remaining", remaining));
    }
    console.conclude(&summary, lines)?;
    Ok(Outcome::with_failures(*remaining))
}

use super::console::{Console, Outcome, interruption};
use crate::publish::sync::{Options, Summary};
use crate::workspace::Result;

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
    let mut words = format!("Sent {records} records, as {triples} triples, to the graph {graph}");
    words.extend(failure.iter().map(|failure| format!("\nerror: {failure}")));
    if *remaining > 0 {
        words += &format!("\n{remaining} records remain. The same command goes on from here.");
    }
    console.conclude(&summary, &words)?;
    Ok(Outcome::with_failures(*remaining))
}

use super::console::{Console, Outcome, interruption};
use super::failure::Result;
use crate::connectors::Login;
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
    /// Sign in as this user, with the password in RINVIO_SYNC_PASSWORD [default: send the bearer
    /// token in RINVIO_SYNC_TOKEN, if it is set]
    #[arg(long, value_name = "NAME")]
    user: Option<String>,
    /// Empty the graph, and send everything again
    #[arg(long)]
    full: bool,
}

pub fn run(Arguments { to, graph, user, full }: Arguments, console: &Console) -> Result<Outcome> {
    let options = Options { url: to, graph, login: login(user), full };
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

/// With `--user` no token is sent, since it may be meant for another store.
fn login(user: Option<String>) -> Login {
    let secret = |name| std::env::var_os(name).unwrap_or_default().to_string_lossy().into_owned();
    let token = secret("RINVIO_SYNC_TOKEN").trim().to_owned();
    match user {
        Some(user) => Login::Password { user, password: secret("RINVIO_SYNC_PASSWORD") },
        None if token.is_empty() => Login::None,
        None => Login::Token(token),
    }
}

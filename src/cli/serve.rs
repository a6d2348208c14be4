use super::console::{Console, Outcome, say};
use crate::jobs::Result;
use crate::web;

#[derive(clap::Args)]
pub struct Arguments {
    /// The address and port to listen on
    #[arg(long, default_value = "127.0.0.1:7024", value_name = "ADDRESS")]
    pub bind: String,
}

pub fn run(arguments: &Arguments, console: &Console) -> Result<Outcome> {
    let _ = tracing_subscriber::fmt()
        .with_writer(std::io::stderr)
        .with_max_level(tracing::Level::WARN)
        .try_init();
    let server = web::Server::bind(console.workspace()?, &arguments.bind, console)?;
    let address = format!("http://{}", server.address()?);
    console.conclude(
        &serde_json::json!({ "listening": address }),
        &format!("Listening on {address}/ (Ctrl-C stops)"),
    )?;
    server.run()?;
    say("Stopped.");
    Ok(Outcome::Done)
}

use crate::progress::Progress;
use tracing::Level;
use tracing_subscriber::filter::Targets;
use tracing_subscriber::prelude::*;

use super::console::{Console, Outcome};
use super::failure::Result;
use crate::messages::message;
use crate::web;

#[derive(clap::Args)]
pub struct Arguments {
    /// The address and port to listen on
    #[arg(long, default_value = "127.0.0.1:7024", value_name = "ADDRESS")]
    pub bind: String,
    /// The form of the log, which goes to standard error
    #[arg(long, default_value = "text", value_name = "FORMAT")]
    log_format: LogFormat,
    /// Log every request, and not only faults
    #[arg(long)]
    log_requests: bool,
}

#[derive(Clone, Copy, clap::ValueEnum)]
pub enum LogFormat {
    Text,
    Json,
}

pub fn start_log(format: LogFormat, logs_requests: bool) {
    let own = if logs_requests { Level::INFO } else { Level::WARN };
    let log = tracing_subscriber::registry()
        .with(Targets::new().with_default(Level::WARN).with_target("rinvio", own));
    let lines = tracing_subscriber::fmt::layer().with_writer(std::io::stderr).with_target(false);
    let _ = match format {
        LogFormat::Text => log.with(lines).try_init(),
        LogFormat::Json => log.with(lines.json().flatten_event(true)).try_init(),
    };
}

pub fn run(arguments: &Arguments, console: &Console) -> Result<Outcome> {
    start_log(arguments.log_format, arguments.log_requests);
    let server = web::Server::bind(console.workspace()?, &arguments.bind, console)?;
    let address = format!("http://{}", server.address()?);
    console.conclude(
        &serde_json::json!({ "listening": address }),
        [message!("serve-listening", address)],
    )?;
    server.run()?;
    console.tell(message!("serve-stopped"));
    Ok(Outcome::Done)
}

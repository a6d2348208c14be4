use serde_json::json;

use super::browser;
use super::console::{Console, Outcome, login, say};
use super::failure::Result;
use super::output::print_line;
use super::serve::{LogFormat, start_log};
use crate::messages::{Language, Localize, message};
use crate::progress::Progress;
use crate::web::{self, LocalAccess};
use crate::workspace::users::sign_in_link;
use crate::workspace::{Settings, Workspace};

#[derive(clap::Args)]
pub struct Arguments {
    /// The loopback address and port to listen on [default: 127.0.0.1:7024, or a free port]
    #[arg(long, value_name = "ADDRESS")]
    bind: Option<String>,
    /// Only print the link
    #[arg(long)]
    no_browser: bool,
}

pub fn run(arguments: &Arguments, console: &Console) -> Result<Outcome> {
    start_log(LogFormat::Text, false);
    let listener = web::listen_locally(arguments.bind.as_deref())?;
    let workspace = match console.existing_workspace(false)? {
        Some(workspace) => workspace,
        None => new_workspace(console)?,
    };
    let path = workspace.settings.base_uri.path().to_owned();
    let mut server = web::Server::on(listener, workspace, console)?;
    let access = LocalAccess::new(server.address()?, login().unwrap_or_default())?;
    let address = format!("http://{}", access.address);
    let link_with = |key: &str| sign_in_link(&format!("{address}{path}"), key) + &language(console);

    let link = link_with(&access.key);
    let folder = std::path::absolute(&console.folder).unwrap_or_else(|_| console.folder.clone());
    console.conclude(
        &json!({ "listening": address, "link": link }),
        [message!("open-ready", folder)],
    )?;
    if !console.json {
        print_line(&link)?;
    }
    if !arguments.no_browser {
        let link = link_with(&access.key_for_browser()?);
        let advice = message!("open-no-browser").localize(console.language);
        // Some browsers do not return until their window is closed.
        std::thread::spawn(move || {
            if !browser::open(&link) {
                say(&advice);
            }
        });
    }
    server.admit(access);
    server.run()?;
    console.tell(message!("serve-stopped"));
    Ok(Outcome::Done)
}

/// Until it is named, the authority file has a title in the user's language.
fn new_workspace(console: &Console) -> Result<Workspace> {
    let mut settings = Settings::load(&console.folder)?;
    if settings.title == Settings::default().title {
        console.language.text("setup-usual-title").clone_into(&mut settings.title);
    }
    Workspace::init(&console.folder, settings, false)?;
    Ok(Workspace::open(&console.folder)?)
}

/// The end of the link. English that nobody chose leaves the choice to the browser.
fn language(console: &Console) -> String {
    if console.language == Language::default() && !console.is_language_chosen {
        return String::new();
    }
    format!("&lang={}", console.language.code())
}

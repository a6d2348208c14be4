use super::console::{Console, Outcome};
use super::failure::Result;
use crate::graph::Base;
use crate::messages::message;
use crate::workspace::{Settings, Workspace};

#[derive(clap::Args)]
pub struct Arguments {
    /// The public address; entities are BASE/id/KEY
    #[arg(long, value_name = "URI", value_parser = |uri: &str| Base::try_from(uri.to_owned()))]
    base_uri: Option<Base>,
    /// The name of the authority file
    #[arg(long)]
    title: Option<String>,
    /// Your ISIL or MARC organization code, for converted records that name no agency
    #[arg(long, value_name = "CODE")]
    agency: Option<String>,
    /// Your e-mail address or web page
    #[arg(long)]
    contact: Option<String>,
    /// The name of your institution
    #[arg(long, value_name = "NAME")]
    publisher: Option<String>,
    /// The address of the licence under which you publish the data
    #[arg(long, value_name = "URI")]
    license: Option<String>,
    /// Change the base URI even though records are published under the old one
    #[arg(long)]
    force: bool,
}

pub fn run(arguments: Arguments, console: &Console) -> Result<Outcome> {
    let old = Settings::load(&console.folder)?;
    let settings = Settings {
        base_uri: arguments.base_uri.unwrap_or(old.base_uri),
        title: arguments.title.unwrap_or(old.title),
        agency: arguments.agency.unwrap_or(old.agency),
        contact: arguments.contact.unwrap_or(old.contact),
        publisher: arguments.publisher.unwrap_or(old.publisher),
        license: arguments.license.unwrap_or(old.license),
        ..old
    };
    Workspace::init(&console.folder, settings.clone(), arguments.force)?;
    console.conclude(&settings, [message!("done-init", path = Settings::path(&console.folder))])?;
    Ok(Outcome::Done)
}

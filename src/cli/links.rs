use super::console::{Console, Outcome, Output};
use crate::model::{Scheme, Status};
use crate::publish::feeds::LinkList;
use crate::workspace::Result;

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    Csv,
    Xlsx,
    Sssom,
    Beacon,
    Quickstatements,
}

#[derive(clap::Args)]
pub struct Arguments {
    /// accepted, review or rejected
    #[arg(long, value_parser = status)]
    status: Option<Status>,
    /// One row for each entity, with its best candidate however weak
    #[arg(long)]
    best: bool,
    #[arg(long, default_value = "csv")]
    format: Format,
    /// For beacon: the scheme whose links are listed
    #[arg(long, default_value = "viaf")]
    scheme: Scheme,
    /// For quickstatements: the Wikidata property for your identifiers [default: from the settings]
    #[arg(long, value_name = "P123")]
    property: Option<String>,
    #[command(flatten)]
    output: Output,
}

/// Also takes the words of the table's own `decision` column.
fn status(word: &str) -> std::result::Result<Status, crate::model::Error> {
    word.parse().or_else(|error| format!("{word}ed").parse().map_err(|_| error))
}

pub fn run(arguments: &Arguments, console: &Console) -> Result<Outcome> {
    let is_narrowed = arguments.best || arguments.status.is_some_and(|one| one != Status::Accepted);
    if is_narrowed && !matches!(arguments.format, Format::Csv | Format::Xlsx) {
        let reason = "this format lists the accepted links only; use csv or xlsx for the others";
        return Err(reason.to_owned().into());
    }
    let workspace = console.workspace()?;
    let rows = arguments.output.write(|out| match arguments.format {
        Format::Csv => crate::linking::table::write_links(
            &workspace,
            arguments.status,
            arguments.best,
            false,
            out,
        ),
        Format::Xlsx => crate::linking::table::write_links(
            &workspace,
            arguments.status,
            arguments.best,
            true,
            out,
        ),
        Format::Sssom => crate::publish::feeds::write_link_list(&workspace, &LinkList::Sssom, out),
        Format::Beacon => crate::publish::feeds::write_link_list(
            &workspace,
            &LinkList::Beacon(arguments.scheme),
            out,
        ),
        Format::Quickstatements => {
            let property = arguments
                .property
                .as_ref()
                .unwrap_or(&workspace.settings.contribute.wikidata_property);
            crate::publish::feeds::write_link_list(
                &workspace,
                &LinkList::quick_statements(property)?,
                out,
            )
        }
    })?;
    console.conclude_after(
        &arguments.output,
        &serde_json::json!({ "rows": rows }),
        &format!("Rows: {rows}."),
    )?;
    Ok(Outcome::Done)
}

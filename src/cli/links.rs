use super::console::{Console, Outcome};
use super::failure::Result;
use super::output::Output;
use crate::linking::table::{Options, write_links};
use crate::messages::message;
use crate::model::{LinkState, Scheme};
use crate::publish::feeds::{LinkList, Summary, write_link_list};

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
    /// accepted, review, rejected, broader, narrower or close
    #[arg(long, value_parser = status)]
    status: Option<LinkState>,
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
fn status(word: &str) -> std::result::Result<LinkState, crate::model::Error> {
    word.parse().or_else(|error| format!("{word}ed").parse().map_err(|_| error))
}

pub fn run(arguments: &Arguments, console: &Console) -> Result<Outcome> {
    let is_narrowed =
        arguments.best || arguments.status.is_some_and(|one| one != LinkState::Accepted);
    if is_narrowed && !matches!(arguments.format, Format::Csv | Format::Xlsx) {
        return Err(message!("links-accepted-only").into());
    }
    let Arguments { status, best, format, scheme, ref property, ref output } = *arguments;
    let workspace = console.workspace()?;
    let property = property.as_ref().unwrap_or(&workspace.settings.contribute.wikidata_property);
    let list = match format {
        Format::Csv | Format::Xlsx => None,
        Format::Sssom => Some(LinkList::Sssom),
        Format::Beacon => Some(LinkList::Beacon(scheme)),
        Format::Quickstatements => Some(LinkList::quick_statements(property)?),
    };
    let options = Options {
        status,
        best,
        as_workbook: matches!(format, Format::Xlsx),
        language: console.language,
    };
    let summary = match list {
        Some(list) => output.write(|out| write_link_list(&workspace, &list, out))?,
        None => {
            let rows = output.write(|out| write_links(&workspace, &options, out))?;
            Summary { rows, left_out: 0 }
        }
    };
    let mut lines = vec![message!("done-rows", rows = summary.rows)];
    if summary.left_out > 0 {
        lines.push(message!("done-statements-left-out", count = summary.left_out, property));
    }
    console.conclude_after(output, &summary, lines)?;
    Ok(Outcome::Done)
}

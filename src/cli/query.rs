use std::path::Path;

use super::console::{Console, Outcome};
use super::failure::Result;
use super::output::Output;
use crate::indexes::Indexes;
use crate::search::query::{self, Format, Request};

use crate::workspace::read_text;

#[derive(clap::Args)]
pub struct Arguments {
    /// The query, or @FILE. Common prefixes are already declared
    #[arg(value_name = "SPARQL")]
    query: String,
    /// table, csv, tsv, json or xml; for a graph, turtle, ntriples, jsonld or rdfxml
    #[arg(long)]
    format: Option<Format>,
    #[command(flatten)]
    output: Output,
}

pub fn run(arguments: Arguments, console: &Console) -> Result<Outcome> {
    let query = match arguments.query.strip_prefix('@') {
        Some(file) => read_text(Path::new(file))?,
        None => arguments.query,
    };
    let formats = match arguments.format.or(console.json.then_some(Format::Json)) {
        Some(Format::Json) => vec![Format::Json, Format::JsonLd],
        Some(Format::Xml) => vec![Format::Xml, Format::RdfXml],
        Some(format) => vec![format],
        None => vec![Format::Table, Format::Turtle],
    };
    let workspace = console.workspace()?;
    let indexes = Indexes::current(&workspace, console)?;
    let request = Request { query, formats, ..Request::default() };
    arguments
        .output
        .write(|out| query::answer(&indexes, &workspace.settings.base_uri, &request, out))?;
    Ok(Outcome::Done)
}

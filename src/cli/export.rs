use super::console::{Console, Outcome};
use super::failure::Result;
use super::output::Output;
use crate::mapping::{Dialect, Profile};
use crate::model::Time;
use crate::publish::export::{Format, Options};

#[derive(clap::Args)]
pub struct Form {
    /// iso2709, marcxml, mrk, marcjson, iccd, eac, eac-zip, eac-icar, csv, xlsx, ntriples, turtle, jsonld or rdfxml
    #[arg(long)]
    format: Format,
    /// marc21 or unimarc; iccd turns other records into cards too [default: each record's own]
    #[arg(long, value_parser = dialect)]
    dialect: Option<Dialect>,
    /// The system that will load it: standard, muscat (MARC 21), sbn or alma (UNIMARC)
    #[arg(long, default_value = "standard")]
    profile: Profile,
    /// Name all that a conversion cannot carry, and not just the first ten of each kind
    #[arg(long)]
    all_warnings: bool,
}

impl Form {
    pub fn options(&self) -> Options {
        let Self { format, dialect, profile, all_warnings } = *self;
        Options { dialect, profile, all_warnings, ..Options::all(format) }
    }
}

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    form: Form,
    /// Only the records that differ from what was imported
    #[arg(long)]
    changed: bool,
    /// Only the records that were imported or linked since this date or time (UTC)
    #[arg(long, value_name = "TIME")]
    since: Option<Time>,
    /// Only the records imported with this --source; "" for those imported without one
    #[arg(long, value_name = "NAME")]
    source: Option<String>,
    #[command(flatten)]
    output: Output,
}

fn dialect(name: &str) -> std::result::Result<Dialect, &'static str> {
    name.parse()
        .ok()
        .filter(|dialect| matches!(dialect, Dialect::Marc21 | Dialect::Unimarc | Dialect::Iccd))
        .ok_or("use marc21 or unimarc, or iccd with --format iccd")
}

pub fn run(arguments: &Arguments, console: &Console) -> Result<Outcome> {
    let Arguments { ref form, changed, since, ref source, ref output } = *arguments;
    let options = Options { changed, since, source: source.clone(), ..form.options() };
    let workspace = console.workspace()?;
    let summary =
        output.write(|out| crate::publish::export::export(&workspace, &options, out, console))?;
    console.conclude_after(output, &summary, summary.in_words())?;
    Ok(Outcome::with_failures(summary.failed))
}

use clap::Parser;

use super::console::{Console, Outcome, say};
use super::serve;
use crate::workspace::{Error, Result};

const QUESTION: &str = "SELECT ?author ?born ?work ?wikidata { \
    ?w schema:creator ?a ; skos:prefLabel ?work . ?a skos:prefLabel ?author ; rv:birthYear ?born ; owl:sameAs ?wikidata \
    FILTER(?born > 1850) } ORDER BY ?born";

#[derive(clap::Args)]
#[group(skip)]
pub struct Arguments {
    #[command(flatten)]
    serve: serve::Arguments,
    /// Stop before serving
    #[arg(long)]
    no_serve: bool,
}

pub fn run(arguments: &Arguments, console: &Console) -> Result<Outcome> {
    let [records, target] =
        super::demo_files::unpack(&console.folder)?.map(|path| path.display().to_string());
    let file = |name: &str| console.folder.join(name).display().to_string();
    let (review, enriched) = (file("review.csv"), file("enriched.mrk"));
    let steps: [(&str, &[&str]); 8] = [
        (
            "Name the authority file.",
            &[
                "init",
                "--title",
                "Autori e opere: un esempio",
                "--license",
                "https://creativecommons.org/publicdomain/zero/1.0/",
            ],
        ),
        ("Load UNIMARC records.", &["import", &records]),
        (
            "Add a few Wikidata items, with namesakes among them, to match against.",
            &["targets", "add", "sample", &target],
        ),
        (
            "Match. Sure links are accepted, and doubtful ones wait for a person.",
            &["match", "--against", "sample"],
        ),
        (
            "List the doubtful ones, to edit and hand to `rinvio decide --file`.",
            &["links", "--status", "review", "-o", &review],
        ),
        (
            "Take the records home as MARC 21, with their identifiers in 024.",
            &["export", "--format", "mrk", "--dialect", "marc21", "--changed", "-o", &enriched],
        ),
        ("Look for records that describe the same thing.", &["duplicates"]),
        ("Ask a question in SPARQL.", &["query", QUESTION]),
    ];
    for (comment, words) in steps {
        step(comment, words, console)?;
    }
    if arguments.no_serve {
        return Ok(Outcome::Done);
    }
    let bind = &arguments.serve.bind;
    let key = crate::workspace::users::add_user(&console.workspace()?, "demo")?;
    say(&format!("\n# Review the doubtful links: http://{bind}/review/sign-in?key={key}"));
    step(&format!("Publish. Open http://{bind}/"), &["serve", "--bind", bind], console)
}

/// Shows a command as it would be typed, and runs it.
fn step(comment: &str, words: &[&str], console: &Console) -> Result<Outcome> {
    let folder = console.folder.display().to_string();
    let command = [&["rinvio", "--data", &folder], words].concat();
    let quoted =
        |word: &&str| if word.contains(' ') { format!("'{word}'") } else { (*word).to_owned() };
    say(&format!("\n# {comment}\n$ {}", command.iter().map(quoted).collect::<Vec<_>>().join(" ")));
    super::dispatch(
        super::Arguments::try_parse_from(command)
            .map_err(|error| Error::Refused(error.to_string()))?,
    )
}

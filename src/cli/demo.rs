use clap::Parser;

use super::console::{Console, Outcome, say};
use super::failure::Result;
use super::serve;
use crate::messages::{Localize, Message, message};
use crate::workspace::users::{self, Role};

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
    let steps: [(Message, &[&str]); 8] = [
        (
            message!("demo-init"),
            &[
                "init",
                "--title",
                "Autori e opere: un esempio",
                "--license",
                "https://creativecommons.org/publicdomain/zero/1.0/",
            ],
        ),
        (message!("demo-import"), &["import", &records]),
        (message!("demo-target"), &["targets", "add", "sample", &target]),
        (message!("demo-match"), &["match", "--against", "sample"]),
        (message!("demo-links"), &["links", "--status", "review", "-o", &review]),
        (
            message!("demo-export"),
            &["export", "--format", "mrk", "--dialect", "marc21", "--changed", "-o", &enriched],
        ),
        (message!("demo-duplicates"), &["duplicates"]),
        (message!("demo-query"), &["query", QUESTION]),
    ];
    for (comment, words) in steps {
        step(comment, words, console)?;
    }
    if arguments.no_serve {
        return Ok(Outcome::Done);
    }
    let bind = &arguments.serve.bind;
    let key = users::add_user(&console.workspace()?, "demo", Some(Role::Manager))?;
    let link = format!("http://{bind}/review/sign-in?key={key}");
    say(&format!("\n# {}", message!("demo-review", link).localize(console.language)));
    step(message!("demo-serve", bind), &["serve", "--bind", bind], console)
}

/// Shows a command as it would be typed, and runs it.
fn step(comment: Message, words: &[&str], console: &Console) -> Result<Outcome> {
    let comment = comment.localize(console.language);
    let folder = console.folder.display().to_string();
    let command = [&["rinvio", "--data", &folder], words].concat();
    let quoted =
        |word: &&str| if word.contains(' ') { format!("'{word}'") } else { (*word).to_owned() };
    say(&format!("\n# {comment}\n$ {}", command.iter().map(quoted).collect::<Vec<_>>().join(" ")));
    let arguments = super::Arguments::try_parse_from(command);
    let arguments = arguments.map_err(|error| message!("verbatim", text = error.to_string()))?;
    super::dispatch(arguments.command, &console.in_words())
}

//! How the list and its selections word what they show.

use crate::linking::worklist::{Condition, Decider, Filter, Finding, Held, Outcome, Scores};
use crate::messages::message;
use crate::model::{Identifier, Property, Scheme, Time};
use crate::web::page::Page;

const LONGEST_DESCRIPTION: usize = 110;

/// For a message that chooses its words by `$count`, and shows `$number`.
pub fn counted(page: &Page, id: &'static str, count: impl ToString) -> String {
    let number = page.number(count.to_string());
    page.say(&message!(id, number, count = count.to_string().parse::<i64>().unwrap_or(0)))
}

pub fn capitalized(text: &str) -> String {
    let mut letters = text.chars();
    letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect()
}

/// Never 100, as at the desk.
pub fn score(percent: &u8) -> String {
    if *percent < 100 { format!("{percent}%") } else { ">99%".to_owned() }
}

pub fn moment(time: &Time) -> String {
    time.format("%Y-%m-%d %H:%M UTC")
}

pub fn record_address(page: &Page, key: &str) -> String {
    page.path(&format!("review/records/{key}"))
}

pub fn list_address(page: &Page, query: &str) -> String {
    let path = page.path("review/records");
    if query.is_empty() { path } else { format!("{path}?{query}") }
}

pub fn status(page: &Page, status: &Outcome) -> &'static str {
    match status {
        Outcome::Review => page.t("list-status-review"),
        Outcome::Accepted => page.t("list-status-accepted"),
        Outcome::Broader => page.t("list-status-broader"),
        Outcome::Narrower => page.t("list-status-narrower"),
        Outcome::Close => page.t("list-status-close"),
        Outcome::Rejected => page.t("list-status-rejected"),
        Outcome::None => page.t("list-status-none"),
    }
}

pub fn decider(page: &Page, by: &Decider) -> String {
    match by {
        Decider::Matcher => page.t("list-by-matcher").to_owned(),
        Decider::Record => page.t("list-by-record").to_owned(),
        Decider::AnyPerson => page.t("list-by-any-person").to_owned(),
        Decider::Person(name) => name.clone(),
    }
}

fn source(page: &Page, source: &str) -> String {
    let Some(service) = source.strip_prefix("live:") else { return source.to_owned() };
    let name = Scheme::named(service).map_or(service, |scheme| scheme.label());
    page.say(&message!("desk-source-live", name))
}

fn scheme(page: &Page, scheme: Scheme) -> &'static str {
    if scheme.is_public() { scheme.label() } else { page.t("list-scheme-local") }
}

pub fn identifier(identifier: &Identifier) -> String {
    if identifier.is_public() {
        format!("{} {}", identifier.scheme.label(), identifier.value)
    } else {
        identifier.value.clone()
    }
}

/// The name of its facet.
pub fn facet(page: &Page, condition: &Condition) -> &'static str {
    match condition {
        Condition::Text(_) => page.t("list-search"),
        Condition::Status(_) => page.t("list-status"),
        Condition::Kind(_) => page.t("list-kind"),
        Condition::Source(_) => page.t("list-source"),
        Condition::Scheme(_) => page.t("list-scheme"),
        Condition::Score(_) => page.t("list-score"),
        Condition::Has(_) | Condition::Lacks(_) => page.t("list-evidence"),
        Condition::Hold(_) => page.t("list-hold"),
        Condition::By(_) => page.t("list-by"),
    }
}

pub fn value(page: &Page, condition: &Condition) -> String {
    match condition {
        Condition::Text(text) => text.clone(),
        Condition::Status(outcome) => status(page, outcome).to_owned(),
        Condition::Kind(kind) => capitalized(page.kinds(kind)),
        Condition::Source(name) => source(page, name),
        Condition::Scheme(named) => scheme(page, *named).to_owned(),
        Condition::Score(Scores { from, to }) => {
            let (from, to) = (u32::from(*from), u32::from(*to));
            page.say(&match (from, to) {
                _ if from == to => message!("list-score-exactly", from),
                (1.., 100) => message!("list-score-at-least", from),
                (0, ..100) => message!("list-score-under", limit = to + 1),
                _ => message!("list-score-between", from, to),
            })
        }
        Condition::Has(clue) | Condition::Lacks(clue) => page.say(clue),
        Condition::Hold(Held::ForItsScore) => page.t("list-hold-none").to_owned(),
        Condition::Hold(Held::For(cause)) => capitalized(&page.say(cause)),
        Condition::By(by) => decider(page, by),
    }
}

/// A condition that stands alone, as on a chip.
pub fn in_full(page: &Page, condition: &Condition) -> String {
    let name = match condition {
        Condition::Has(_) => page.t("list-with"),
        Condition::Lacks(_) => page.t("list-without"),
        other => facet(page, other),
    };
    format!("{name}: {}", value(page, condition))
}

/// Of a filter as a selection keeps it.
pub fn conditions(page: &Page, query: &str) -> Vec<String> {
    Filter::from_query(query).conditions().iter().map(|one| in_full(page, one)).collect()
}

/// The beginning of the candidate's description. Its label has the dates.
pub fn gist(finding: &Finding) -> String {
    let Some(candidate) = &finding.candidate else { return String::new() };
    let entity = candidate.snapshot.to_entity();
    let telling = [Property::Description, Property::Occupation, Property::Qualifier];
    let said = telling.iter().find_map(|property| entity.values(property).next());
    let said = said.or(candidate.snapshot.authors.first().map(String::as_str)).unwrap_or_default();
    let mut short: String = said.chars().take(LONGEST_DESCRIPTION).collect();
    if short.len() < said.len() {
        short.push('…');
    }
    short
}

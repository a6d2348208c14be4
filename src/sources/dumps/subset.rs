//! The standard SPARQL that takes a part of Wikidata from an endpoint, and the reading of its rows.
//!
//! One query lists the items, and others describe them a page at a time. So a page means the same
//! items tomorrow, which a page by OFFSET would not.

use std::collections::BTreeMap;
use std::str::FromStr;

use serde::Serialize;

use super::is_break_mark;
use super::item_draft::{ALIAS, DESCRIPTION, DIRECT, ENTITY, ItemDraft, LABEL};
use crate::model::{Kind, Scheme};
use crate::sources::Error;
use crate::sources::wikidata::PERSONS;
use crate::sources::wikidata::item::PROPERTIES;

const PREFIXES: &str = "PREFIX wd: <http://www.wikidata.org/entity/>
PREFIX wdt: <http://www.wikidata.org/prop/direct/>
PREFIX p: <http://www.wikidata.org/prop/>
PREFIX psv: <http://www.wikidata.org/prop/statement/value/>
PREFIX wikibase: <http://wikiba.se/ontology#>
";
/// A row that sorts last. Without it, the result was cut, or the server has a limit of rows.
const END: &str = "urn:rinvio:end";
/// Class, superclass, birth name, native name, official name and title.
const OTHER_PROPERTIES: [&str; 6] = ["P31", "P279", "P1477", "P1559", "P1448", "P1476"];
const LONGEST_LIFE: i32 = 100;

/// Years, either of which may be open.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
pub struct Period {
    pub from: Option<i16>,
    pub to: Option<i16>,
}

impl FromStr for Period {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let year = |year: &str| match year.trim() {
            "" => Ok(None),
            year => year.parse().map(Some).map_err(|_| Error::NotAPeriod),
        };
        let (from, to) = text.split_once("..").ok_or(Error::NotAPeriod)?;
        match (year(from)?, year(to)?) {
            (None, None) => Err(Error::NotAPeriod),
            (Some(from), Some(to)) if from > to => Err(Error::NotAPeriod),
            (from, to) => Ok(Self { from, to }),
        }
    }
}

/// What an item must be or have. An empty list asks nothing, and any member of a list will do.
#[derive(Clone, Debug, Default, Serialize)]
pub struct Subset {
    pub kinds: Vec<Kind>,
    pub period: Option<Period>,
    /// Two capital letters each, from ISO 3166.
    pub countries: Vec<String>,
    pub having: Vec<Scheme>,
}

/// Wikidata's properties for a scheme's identifiers.
pub fn properties(scheme: Scheme) -> impl Iterator<Item = &'static str> {
    PROPERTIES.into_iter().filter(move |(_, own)| *own == scheme).map(|(property, _)| property)
}

/// The classes of a kind. The first is one by which the reader of items knows that kind.
fn classes(kind: Kind) -> &'static [&'static str] {
    match kind {
        // Human; human whose existence is disputed; biblical figure.
        Kind::Person => PERSONS,
        Kind::Family => &["Q8436"],
        // Organization; library; museum; archive; monastery.
        Kind::Organization => &["Q43229", "Q7075", "Q33506", "Q166118", "Q44613"],
        // Academic conference; convention; exhibition; ecumenical council.
        Kind::Meeting => &["Q2020153", "Q625994", "Q464980", "Q51645"],
        // Settlement; administrative area; country; river; mountain; island; lake.
        Kind::Place => &["Q486972", "Q56061", "Q6256", "Q4022", "Q8502", "Q23442", "Q23397"],
        // Literary, written, musical and dramatico-musical work; book; film; painting; periodical.
        Kind::Work => &[
            "Q7725634",
            "Q47461344",
            "Q105543609",
            "Q58483083",
            "Q571",
            "Q11424",
            "Q3305213",
            "Q1002697",
        ],
        Kind::Subject => &[],
    }
}

fn date_properties(kind: Kind) -> &'static [&'static str] {
    match kind {
        // Birth; death; floruit; start and end of work.
        Kind::Person => &["P569", "P570", "P1317", "P2031", "P2032"],
        // Publication; inception; start; dissolution.
        _ => &["P577", "P571", "P580", "P576"],
    }
}

fn any_of(patterns: impl IntoIterator<Item = String>) -> String {
    let groups: Vec<String> = patterns.into_iter().map(|one| format!("{{ {one} }}")).collect();
    groups.join("\n  UNION ")
}

fn of_kind(kind: Kind) -> String {
    let classes = classes(kind).iter();
    match kind {
        Kind::Subject => "?item wdt:P279 ?broader .".to_owned(),
        // The subclasses of a written work would bring tens of millions of articles.
        Kind::Person | Kind::Work => {
            any_of(classes.map(|class| format!("?item wdt:P31 wd:{class}")))
        }
        _ => {
            let below = any_of(classes.map(|class| format!("?class wdt:P279* wd:{class}")));
            format!("{below}\n  ?item wdt:P31 ?class .")
        }
    }
}

fn in_countries(kind: Kind, countries: &[String]) -> String {
    let paths: &[&str] = match kind {
        // Those born before a state existed are not its citizens, so the places count too.
        Kind::Person => &["wdt:P27", "wdt:P27/wdt:P17", "wdt:P19/wdt:P17", "wdt:P20/wdt:P17"],
        Kind::Organization => &["wdt:P17", "wdt:P159/wdt:P17"],
        Kind::Family => &["wdt:P17", "wdt:P27", "wdt:P495"],
        _ => &["wdt:P17", "wdt:P495"],
    };
    any_of(
        countries.iter().flat_map(|code| {
            paths.iter().map(move |path| format!("?item {path}/wdt:P297 \"{code}\""))
        }),
    )
}

fn in_period(kind: Kind, period: Period) -> String {
    let from = period.from.map_or(-9999, i32::from);
    let to = period.to.map_or(9999, i32::from);
    if kind != Kind::Person {
        return format!(
            "MINUS {{ ?item wdt:P571 ?began FILTER(YEAR(?began) > {to}) }}
  MINUS {{ ?item wdt:P577 ?issued FILTER(YEAR(?issued) > {to})
    FILTER NOT EXISTS {{ ?item wdt:P577 ?first FILTER(YEAR(?first) <= {to}) }} }}
  MINUS {{ ?item wdt:P576 ?ended FILTER(YEAR(?ended) < {from}) }}"
        );
    }
    // Any one date by which the person could have been alive.
    let (early, late) = (from - LONGEST_LIFE, to + LONGEST_LIFE);
    let spans =
        [("P569", early, to), ("P570", from, late), ("P1317", early, late), ("P2031", early, late)];
    any_of(spans.map(|(property, first, last)| {
        format!(
            "?item wdt:{property} ?date FILTER(YEAR(?date) >= {first} && YEAR(?date) <= {last})"
        )
    }))
}

/// Asks for the subset's items of one kind.
pub fn list_query(subset: &Subset, kind: Kind) -> String {
    let mut conditions = vec![of_kind(kind)];
    if !subset.having.is_empty() {
        let properties = subset.having.iter().flat_map(|&scheme| properties(scheme));
        conditions.push(any_of(properties.map(|property| format!("?item wdt:{property} ?id"))));
    }
    if !subset.countries.is_empty() {
        conditions.push(in_countries(kind, &subset.countries));
    }
    conditions.extend(subset.period.map(|period| in_period(kind, period)));
    if kind == Kind::Organization {
        // To Wikidata a town is an organization too. It is told by having a population.
        conditions.push("MINUS { ?item wdt:P1082 ?population }".to_owned());
    }
    let conditions = conditions.join("\n  ");
    select("?item", [format!("SELECT DISTINCT ?item WHERE {{\n  {conditions}\n}}")])
}

fn select(variables: &str, patterns: impl IntoIterator<Item = String>) -> String {
    let end = format!("BIND(<{END}> AS ?item)");
    let patterns = any_of(patterns.into_iter().chain([end]));
    format!("{PREFIXES}SELECT {variables} WHERE {{\n  {patterns}\n}} ORDER BY ?item")
}

/// Each branch of a query has its own copy, so that no engine need push a join into a union.
fn values(items: &[u64]) -> String {
    let items: Vec<String> = items.iter().map(|number| format!("wd:Q{number}")).collect();
    format!("VALUES ?item {{ {} }}", items.join(" "))
}

const ROW: &str = "?item ?property ?value (LANG(?value) AS ?language) ?precision ?calendar";

/// Asks for a row for each name, identifier and date. Only statements of the best rank count.
pub fn page_query(items: &[u64], kind: Kind, languages: &[String]) -> String {
    let values = values(items);
    let is_tag = |tag: &&String| tag.chars().all(|c| c.is_ascii_alphanumeric() || c == '-');
    let languages: Vec<String> =
        languages.iter().filter(is_tag).map(|tag| format!("\"{tag}\"")).collect();
    let terms = format!(
        "{values} ?item ?property ?value
    FILTER(?property IN (<{LABEL}>, <{ALIAS}>, <{DESCRIPTION}>)) FILTER(LANG(?value) IN ({}))",
        languages.join(", ")
    );
    let direct = PROPERTIES.iter().map(|(property, _)| property).chain(&OTHER_PROPERTIES);
    let direct: Vec<String> = direct.map(|property| format!("wdt:{property}")).collect();
    let claims =
        format!("{values} ?item ?property ?value FILTER(?property IN ({}))", direct.join(", "));
    let dates = date_properties(kind).iter().map(|property| {
        format!(
            "{values} ?item p:{property} ?statement .
    ?statement a wikibase:BestRank ; psv:{property} ?time .
    ?time wikibase:timeValue ?value ; wikibase:timePrecision ?precision ; wikibase:timeCalendarModel ?calendar
    BIND(wdt:{property} AS ?property)"
        )
    });
    select(ROW, [terms, claims].into_iter().chain(dates))
}

/// Asks for the labels in every language.
pub fn labels_query(items: &[u64]) -> String {
    let values = values(items);
    select(ROW, [format!("{values} ?item <{LABEL}> ?value BIND(<{LABEL}> AS ?property)")])
}

/// Gives each row of a result in CSV, with its item's number, and fails unless the result is whole.
fn each_row(
    result: impl std::io::Read,
    columns: usize,
    mut take: impl FnMut(u64, &csv::StringRecord),
) -> Result<(), Error> {
    let mut reader = csv::ReaderBuilder::new().flexible(true).from_reader(result);
    let header = reader.headers().map_err(Error::UnreadableResult)?;
    if header.len() != columns || &header[0] != "item" {
        return Err(Error::OtherResult);
    }
    let mut has_end = false;
    for row in reader.records() {
        let row = row.map_err(Error::UnreadableResult)?;
        let item = row.get(0).unwrap_or_default();
        if is_break_mark(item.as_bytes()) || row.len() != columns {
            return Err(Error::ResultBrokeOff);
        }
        has_end |= item == END;
        // Properties and lexemes have classes too.
        let number = item.strip_prefix(ENTITY).and_then(|id| id.strip_prefix('Q')?.parse().ok());
        if let Some(number) = number {
            take(number, &row);
        }
    }
    if has_end { Ok(()) } else { Err(Error::ResultWithoutEnd) }
}

/// The numbers of the items in the answer to `list_query`.
pub fn read_list(result: impl std::io::Read) -> Result<Vec<u64>, Error> {
    let mut items = Vec::new();
    each_row(result, 1, |number, _| items.push(number))?;
    Ok(items)
}

/// Items, as the answers to `page_query` and `labels_query` describe them.
#[derive(Default)]
pub struct Page(BTreeMap<u64, ItemDraft>);

impl Page {
    pub fn read(&mut self, result: impl std::io::Read) -> Result<(), Error> {
        each_row(result, 6, |number, row| {
            let item = self.0.entry(number).or_default();
            let [predicate, value, language, precision, calendar] =
                [1, 2, 3, 4, 5].map(|column| &row[column]);
            match (predicate.strip_prefix(DIRECT), precision.parse()) {
                (Some(property), Ok(precision)) => {
                    item.add_time(property, value, precision, calendar)
                }
                _ => item.add(predicate, value, language),
            }
        })
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Those with no label in the languages that were asked for.
    pub fn unlabelled(&self) -> Vec<u64> {
        self.0.iter().filter(|(_, item)| !item.has_label()).map(|(number, _)| *number).collect()
    }

    /// As lines of Wikidata's dump. The endpoint has found that they are of this kind.
    pub fn into_lines(self, kind: Kind, languages: &[String]) -> String {
        let mut lines = String::new();
        for (number, mut item) in self.0 {
            if let Some(class) = classes(kind).first() {
                item.add(&format!("{DIRECT}P31"), &format!("{ENTITY}{class}"), "");
            }
            item.adopt_labels(languages);
            lines += &item.into_json(&format!("Q{number}"));
            lines.push('\n');
        }
        lines
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_period_has_at_least_one_year() {
        let years = |text: &str| text.parse().ok().map(|Period { from, to }| (from, to));
        assert_eq!(years("1400..1900"), Some((Some(1400), Some(1900))));
        assert_eq!(years("-500.."), Some((Some(-500), None)));
        assert_eq!(years("..1900"), Some((None, Some(1900))));
        for wrong in ["..", "1900", "1400-1900", "1900..1400", "1..99999"] {
            assert_eq!(years(wrong), None, "{wrong}");
        }
    }

    #[test]
    fn every_query_is_standard_sparql() {
        let subset = Subset {
            kinds: Vec::new(),
            period: "-100..1900".parse().ok(),
            countries: vec!["IT".into(), "CH".into()],
            having: vec![Scheme::Iccu, Scheme::Viaf],
        };
        let languages = ["it".to_owned(), "\")".to_owned()];
        for kind in Kind::ALL {
            let lists = [list_query(&subset, kind), list_query(&Subset::default(), kind)];
            let pages = [page_query(&[1, 2], kind, &languages), labels_query(&[1])];
            for query in lists.iter().chain(&pages) {
                let parsed = spargebra::SparqlParser::new().parse_query(query);
                assert!(parsed.is_ok(), "{parsed:?}\n{query}");
            }
        }
    }

    #[test]
    fn a_list_counts_only_with_its_last_row() {
        let list =
            |rest: &str| read_list(format!("item\n{ENTITY}Q7\n{ENTITY}P7\n{rest}").as_bytes());
        assert_eq!(list("urn:rinvio:end\n").unwrap(), [7]);
        assert!(matches!(list(""), Err(Error::ResultWithoutEnd)));
        assert!(matches!(
            list("urn:rinvio:end\n\n !!!!>># Out of memory"),
            Err(Error::ResultBrokeOff)
        ));
        assert!(matches!(read_list(&b"{\"status\": \"ERROR\"}"[..]), Err(Error::OtherResult)));
    }
}

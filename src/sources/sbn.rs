//! SBN's names, through the search that ICCU's OPAC makes for its own pages. It is undocumented.

use serde::Deserialize;

use super::definition::Definition;
use super::source::{Source, SourceInfo};
use super::{Found, Search, entity_of};
use crate::http::{Client, Failure, Request, unexpected};
use crate::messages::message;
use crate::model::{Entity, Identifier, Kind, Name, Scheme, text};

/// The OPAC's own, which cannot be changed.
const PAGE: usize = 20;
const ANY_WORD: &str = "item:1016:Any:@or@";

pub(super) struct Sbn(pub Definition);

#[derive(Deserialize)]
struct Answer {
    data: Page,
}

#[derive(Deserialize)]
struct Page {
    total: u64,
    results: Option<Vec<Row>>,
}

#[derive(Deserialize)]
struct Row {
    id: String,
    title: Title,
    /// The first says what sort of name it is.
    #[serde(default)]
    infos: Vec<String>,
}

#[derive(Deserialize)]
struct Title {
    text: String,
}

impl Source for Sbn {
    fn info(&self) -> SourceInfo {
        let mut info = self.0.info([Kind::Person, Kind::Family, Kind::Organization, Kind::Meeting]);
        info.abilities.counts_words = true;
        info
    }

    /// No way to ask for a name by its number is known, and `info` offers none.
    fn look_up(&self, _: &Client<'_>, _: &[Identifier]) -> Result<Vec<Entity>, Failure> {
        Err(Failure::Failed(message!("service-no-look-up")))
    }

    fn search(&self, client: &Client<'_>, searches: &[Search]) -> Vec<Result<Found, Failure>> {
        searches.iter().map(|search| retrieve(client, search)).collect()
    }

    /// Bodies are counted with the persons, both for a word and in all.
    fn count_bearers(
        &self,
        client: &Client<'_>,
        kind: Kind,
        word: Option<&str>,
    ) -> Result<u64, Failure> {
        if kind != Kind::Person {
            return Ok(0);
        }
        Ok(retrieve(client, &Search::for_name(Kind::Person, word.unwrap_or_default()))?.total)
    }
}

fn retrieve(client: &Client<'_>, search: &Search) -> Result<Found, Failure> {
    // The OPAC drops a word in another script without saying so, and then finds every name.
    let words = deunicode::deunicode(&search.terms().join(" "));
    let words = Search::for_name(search.kind, &words).terms().join(" ");
    let mut form = form_urlencoded::Serializer::new(String::new());
    form.append_pair("core", "autori");
    if !words.is_empty() {
        form.append_pair(ANY_WORD, &words);
    }
    let form = form.append_pair("page", &(search.offset / PAGE + 1).to_string()).finish();
    let request =
        Request { url: &client.url("", &[]), accept: "application/json", form: Some(&form) };
    client.ask(request, |reply| read_page(reply.content()?, search.offset))
}

fn read_page(json: &[u8], offset: usize) -> Result<Found, Failure> {
    let Answer { data: Page { total, results } } =
        serde_json::from_slice(json).map_err(unexpected)?;
    let rows = results.unwrap_or_default();
    if rows.len() as u64 != total.saturating_sub(offset as u64).min(PAGE as u64) {
        return Err(unexpected(message!("reply-names-differ", total, listed = rows.len())));
    }
    let entities = rows.iter().map(entity).collect::<Result<_, _>>()?;
    Ok(Found { entities, total, skipped: 0 })
}

fn entity(row: &Row) -> Result<Entity, Failure> {
    let identifier = Identifier::new(Scheme::Iccu, &row.id).map_err(unexpected)?;
    let sort = row
        .infos
        .first()
        .ok_or_else(|| unexpected(message!("reply-name-without-type")))?
        .to_lowercase();
    let kind = match sort.trim() {
        sort if sort.starts_with("persona") => Kind::Person,
        sort if sort.starts_with("famiglia") => Kind::Family,
        sort if sort.contains("congresso") || sort.contains("convegno") => Kind::Meeting,
        _ => Kind::Organization,
    };
    let written = &row.title.text;
    let written = quick_xml::escape::unescape(written).unwrap_or(written.into());
    let heading = text::without_filing_signs(&written).replace(" , ", ", ");
    Ok(entity_of(identifier, kind, [Name::parse(kind, &heading)]))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_heading_is_read_without_sbns_signs() {
        let read = |text: &str, sort: &str| {
            let title = Title { text: text.into() };
            let row = Row { id: "ITICCUTSTV000001".into(), title, infos: vec![sort.into()] };
            let entity = entity(&row).unwrap();
            (entity.kind, entity.heading.label, entity.dates.to_string())
        };
        let (kind, label, dates) = read("De_Sanctis , Ada &lt;1817-1883&gt;", "Persona");
        assert!(kind == Kind::Person && label.starts_with("De Sanctis, Ada"), "{label}");
        assert_eq!(dates, "1817-1883");
        let (kind, label, _) = read("*Accademia dei *Sordi", "Ente");
        assert_eq!((kind, label.as_str()), (Kind::Organization, "Accademia dei Sordi"));
    }

    #[test]
    fn an_error_or_a_short_page_is_a_failure() {
        assert_eq!(read_page(br#"{"data":{"total":0}}"#, 0), Ok(Found::default()));
        for json in
            [r#"{"error":{"code":0}}"#, r#"{"data":null}"#, r#"{"data":{"total":3,"results":[]}}"#]
        {
            assert!(read_page(json.as_bytes(), 0).is_err(), "{json}");
        }
    }
}

//! ISNI's public SRU service, and its `isni-b` records.

use super::source::{Abilities, KnownEntity, Source, SourceInfo};
use super::tree::Node;
use super::{Error, Found, MAX_TITLES, Search, entity_of};
use crate::http::{Client, Failure, unexpected};
use crate::messages::message;
use crate::model::{Dates, Entity, Identifier, Kind, Name, Property, Scheme};

const BATCH: usize = 25;
/// The daily quota counts records, so a search asks for few.
const HITS: usize = 5;
/// In order of magnitude.
const PERSONS: u64 = 10_000_000;

pub(super) struct Isni;

impl Source for Isni {
    fn info(&self) -> SourceInfo {
        SourceInfo {
            scheme: Scheme::Isni,
            kinds: vec![Kind::Person, Kind::Organization],
            abilities: Abilities { pages: true, counts_words: true, ..Abilities::default() },
            lookup_batch: BATCH,
            search_batch: 1,
            search_cost: HITS as f64,
            counts_records: true,
            persons: Some(PERSONS),
            known_entity: Some(KnownEntity::new(
                "0000000121541445",
                Kind::Organization,
                "Istituto nazionale di statistica",
            )),
        }
    }

    fn look_up(
        &self,
        client: &Client<'_>,
        identifiers: &[Identifier],
    ) -> Result<Vec<Entity>, Failure> {
        let clauses: Vec<String> =
            identifiers.iter().map(|id| format!("pica.isn = \"{}\"", id.value)).collect();
        let found = retrieve(client, &clauses.join(" or "), 0, clauses.len())?;
        // Whatever was left out would count as abandoned.
        if (found.listed() as u64) < found.total.min(clauses.len() as u64) {
            return Err(unexpected(message!("reply-too-few")));
        }
        Ok(found.entities)
    }

    fn search(&self, client: &Client<'_>, searches: &[Search]) -> Vec<Result<Found, Failure>> {
        searches.iter().map(|search| page(client, search, HITS)).collect()
    }

    fn count_persons(&self, client: &Client<'_>, search: &Search) -> Result<u64, Failure> {
        Ok(page(client, search, 1)?.total)
    }
}

fn page(client: &Client<'_>, search: &Search, most: usize) -> Result<Found, Failure> {
    let query = format!("pica.nw = \"{}\"", search.terms().join(" "));
    retrieve(client, &query, search.offset, most)
}

fn retrieve(
    client: &Client<'_>,
    query: &str,
    offset: usize,
    most: usize,
) -> Result<Found, Failure> {
    let parameters = [
        ("operation", "searchRetrieve"),
        ("version", "1.1"),
        ("recordSchema", "isni-b"),
        ("recordPacking", "xml"),
        ("startRecord", &(offset + 1).to_string()),
        ("maximumRecords", &most.to_string()),
        ("sortKeys", "RLV,pica,0,,"),
        ("query", query),
    ];
    client.get(&client.url("", &parameters), "application/xml, text/xml", |reply| {
        let found = read_search(&Node::parse(reply.content()?).map_err(unexpected)?, offset)?;
        client.charge(found.listed().saturating_sub(1))?;
        Ok(found)
    })
}

pub(super) fn read_search(tree: &Node, offset: usize) -> Result<Found, Failure> {
    // Every success carries diagnostic 1/0, and an empty result may carry 1/61.
    let diagnostics = tree.named("diagnostics").into_iter().flat_map(|node| node.named("uri"));
    if let Some(fault) = diagnostics
        .map(|uri| uri.text.trim())
        .find(|uri| !uri.ends_with("/1/0") && !uri.ends_with("/1/61"))
    {
        return Err(Failure::Failed(message!("reply-isni-fault", fault)));
    }
    let total =
        tree.named("numberOfRecords").first().and_then(|node| node.text.trim().parse().ok());
    let total: u64 = total.ok_or_else(|| unexpected(message!("reply-no-count")))?;
    let entities: Vec<Entity> =
        all_in(tree).into_iter().collect::<Result<_, _>>().map_err(unexpected)?;
    let found = Found { entities, total, skipped: tree.named("ISNINotAssigned").len() };
    if total > offset as u64 && found.listed() == 0 {
        let cause = message!("reply-isni-quota", total);
        return Err(Failure::Blocked { cause, hours: 24 });
    }
    Ok(found)
}

pub(super) fn all_in(tree: &Node) -> Vec<Result<Entity, Error>> {
    tree.named("ISNIAssigned").into_iter().map(record).collect()
}

fn record(node: &Node) -> Result<Entity, Error> {
    let identifier =
        Identifier::new(Scheme::Isni, node.text_at("isniUnformatted").unwrap_or_default())?;
    let (kind, identity, element) = match (
        node.at("ISNIMetadata/identity/personOrFiction").first(),
        node.at("ISNIMetadata/identity/organisation").first(),
    ) {
        (Some(&person), _) => (Kind::Person, person, "personalName"),
        (_, Some(&body)) => (Kind::Organization, body, "organisationName"),
        _ => return Err(Error::UnknownIdentity { isni: identifier.value }),
    };
    // There is no preferred name, so the one that most sources give stands first.
    let written: Vec<String> = identity.all(element).map(name_text).collect();
    let mut texts = written.clone();
    texts.sort_by_key(|text| {
        std::cmp::Reverse(written.iter().filter(|other| other.eq_ignore_ascii_case(text)).count())
    });
    texts.extend(identity.all(&format!("{element}Variant")).map(name_text));
    let mut entity = entity_of(identifier, kind, texts.iter().map(|text| Name::parse(kind, text)));

    let mut dates: Vec<Dates> = identity
        .texts("personalName/marcDate")
        .filter_map(|text| Dates::parse(text, kind))
        .collect();
    let all = dates.clone();
    dates.sort_by_key(|one| {
        std::cmp::Reverse((
            one.start.is_some() && one.end.is_some(),
            all.iter().filter(|other| *other == one).count(),
        ))
    });
    entity.dates = dates.first().copied().unwrap_or(entity.dates);
    for title in identity.texts("creativeActivity/titleOfWork/title").take(MAX_TITLES) {
        entity.add_fact(Property::Title, &title.replacen('@', "", 1));
    }
    for location in identity.at("additionalInformation/location") {
        entity.add_fact(
            Property::Country,
            &location.text_at("countryCode").unwrap_or_default().to_uppercase(),
        );
        entity.add_fact(Property::Description, location.text_at("city").unwrap_or_default());
    }
    entity
        .cancelled
        .extend(node.texts("mergedISNI").filter_map(|old| Identifier::new(Scheme::Isni, old).ok()));

    let sources = node
        .at("ISNIMetadata/sources")
        .into_iter()
        .map(|source| (source.text_at("codeOfSource"), source.text_at("sourceIdentifier")));
    let through_viaf = identity
        .all(element)
        .map(|name| (name.texts("source").nth(1), name.text_at("subsourceIdentifier")));
    for (code, id) in sources.chain(through_viaf) {
        // For a body, DNB's number here is not its GND number.
        let scheme = code
            .and_then(Scheme::named)
            .filter(|&scheme| scheme != Scheme::Gnd || kind == Kind::Person);
        if let Some(Ok(identifier)) = scheme.zip(id).map(|(scheme, id)| Identifier::new(scheme, id))
        {
            entity.add_identifier(identifier);
        }
    }
    Ok(entity)
}

fn name_text(name: &Node) -> String {
    let units: Vec<&str> = name.texts("mainName").chain(name.texts("subdivisionName")).collect();
    let personal: Vec<&str> = name.texts("surname").chain(name.texts("forename")).collect();
    let numeral =
        name.text_at("numeration").map(|numeral| format!(" {numeral}")).unwrap_or_default();
    format!("{}{}{numeral}", units.join(". "), personal.join(", "))
}

//! One Wikidata item, as the action API, the REST API or the dump writes it.

use std::borrow::Cow;
use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use serde_json::Value;
use serde_json::value::RawValue;

use super::classes;
use crate::model::{
    Date, Entity, Identifier, Kind, Name, Property, RelationKind, Scheme, Shape, Variant,
};
use crate::sources::{Error, MAX_VARIANTS, entity_of};

pub const PROPERTIES: [(&str, Scheme); 21] = [
    ("P214", Scheme::Viaf),
    ("P213", Scheme::Isni),
    ("P396", Scheme::Iccu),
    ("P10396", Scheme::Iccu),
    ("P10397", Scheme::Iccu),
    ("P227", Scheme::Gnd),
    ("P268", Scheme::Bnf),
    ("P244", Scheme::Lc),
    ("P950", Scheme::Bne),
    ("P691", Scheme::Nkc),
    ("P1695", Scheme::Nlp),
    ("P7293", Scheme::Nlp),
    ("P12899", Scheme::Swnl),
    ("P791", Scheme::Isil),
    ("P3234", Scheme::Moc),
    ("P496", Scheme::Orcid),
    ("P269", Scheme::Idref),
    ("P245", Scheme::Ulan),
    ("P5504", Scheme::Rism),
    ("P6782", Scheme::Ror),
    ("P1566", Scheme::Geonames),
];

pub fn is_agency_property(property: &str) -> bool {
    PROPERTIES.iter().any(|(known, _)| *known == property)
}

pub fn property_takes(property: &str, identifier: &Identifier) -> bool {
    PROPERTIES.contains(&(property, identifier.scheme)) && suits(property, identifier)
}

/// Which of a scheme's properties holds this identifier.
pub fn suits(property: &str, identifier: &Identifier) -> bool {
    let value = identifier.value.as_bytes();
    match property {
        "P396" => value[3] == b'V',
        "P10397" => value[3] == b'L',
        "P10396" => value[3].is_ascii_digit(),
        "P1695" => value[0] == b'a',
        "P7293" => value[0] != b'a',
        _ => true,
    }
}

/// Most of an item is statements that we do not need, so each part is parsed only when asked for.
#[derive(Deserialize)]
struct Item<'j> {
    id: Option<Cow<'j, str>>,
    missing: Option<Value>,
    #[serde(borrow)]
    labels: Option<&'j RawValue>,
    #[serde(borrow)]
    aliases: Option<&'j RawValue>,
    #[serde(borrow)]
    descriptions: Option<&'j RawValue>,
    #[serde(borrow, alias = "statements")]
    claims: Option<&'j RawValue>,
    redirects: Option<Value>,
}

struct Parts<'j>(BTreeMap<&'j str, &'j RawValue>);

#[derive(Deserialize)]
struct Statement {
    #[serde(default)]
    rank: String,
    #[serde(default)]
    mainsnak: Value,
    #[serde(default)]
    value: Value,
}

impl<'j> Parts<'j> {
    /// Old dumps write an empty object as `[]`.
    fn of(object: Option<&'j RawValue>) -> Self {
        Self(object.and_then(|raw| serde_json::from_str(raw.get()).ok()).unwrap_or_default())
    }

    fn texts(&self, language: &str) -> Vec<String> {
        let value: Value = self
            .0
            .get(language)
            .and_then(|raw| serde_json::from_str(raw.get()).ok())
            .unwrap_or_default();
        let terms = value.as_array().map_or(std::slice::from_ref(&value), Vec::as_slice);
        terms
            .iter()
            .filter_map(|term| term.as_str().or(term["value"].as_str()))
            .map(String::from)
            .collect()
    }

    /// The values of one rank. "Unknown value" and "no value" have none.
    fn ranked(&self, property: &str, ranks: &[&str]) -> Vec<Value> {
        let statements: Vec<Statement> = self
            .0
            .get(property)
            .and_then(|raw| serde_json::from_str(raw.get()).ok())
            .unwrap_or_default();
        let value = |Statement { mainsnak, value, .. }: &Statement| {
            mainsnak["datavalue"].get("value").or(value.get("content")).cloned()
        };
        statements
            .iter()
            .filter(|statement| ranks.contains(&statement.rank.as_str()))
            .filter_map(value)
            .collect()
    }

    fn live(&self, property: &str) -> Vec<Value> {
        self.ranked(property, &["preferred", "normal"])
    }

    fn items(&self, property: &str) -> Vec<String> {
        let id = |value: &Value| {
            value
                .as_str()
                .or(value["id"].as_str())
                .map(String::from)
                .or_else(|| Some(format!("Q{}", value["numeric-id"].as_u64()?)))
        };
        self.live(property).iter().filter_map(id).collect()
    }

    /// Where sources differ and none is preferred, the date is the span of them all.
    fn date(&self, properties: &[&str]) -> Option<Date> {
        properties.iter().find_map(|property| {
            let preferred = self.ranked(property, &["preferred"]);
            let mut dates: Vec<Date> =
                if preferred.is_empty() { self.live(property) } else { preferred }
                    .iter()
                    .filter_map(date)
                    .collect();
            if dates.iter().any(|date| date.shape == Shape::Year) {
                dates.retain(|date| date.shape == Shape::Year);
            }
            let (first, last) = (
                dates.iter().map(|date| date.earliest).min()?,
                dates.iter().map(|date| date.latest).max()?,
            );
            match dates[..] {
                [only] => Some(only),
                // A film is released in many countries, and its year is the first.
                _ if *property == "P577" => Some(Date::year(first)),
                _ => Some(Date::spanning(first, last, Shape::Between)),
            }
        })
    }
}

/// Digits finer than the precision mean nothing: +0300 at precision 7 is the third century.
fn date(value: &Value) -> Option<Date> {
    let time = value["time"].as_str()?;
    let mut units = time.get(1..)?.split(['-', 'T']).map(|unit| unit.parse::<i32>().ok());
    let (year, month, day) =
        (units.next()?.filter(|year| (1..=9999).contains(year))?, units.next()??, units.next()??);
    let sign = if time.starts_with('-') { -1 } else { 1 };
    let era = |first: i32, years: i32| {
        Date::spanning(sign * first.max(1), sign * (first + years - 1), Shape::Era)
    };
    Some(match value["precision"].as_u64()? {
        11.. => Date::year(sign * year).on(month.try_into().ok()?, day.try_into().ok()?),
        10 => Date::year(sign * year).on(month.try_into().ok()?, 0),
        9 => Date::year(sign * year),
        8 => era(year / 10 * 10, 10),
        7 => era((year - 1) / 100 * 100 + 1, 100),
        _ => return None,
    })
}

/// `None` for a missing item, a property, or an item that no authority record could describe.
pub fn read(json: &[u8], languages: &[String]) -> Result<Option<Entity>, Error> {
    entity(serde_json::from_slice(json).map_err(Error::IllFormedItem)?, languages)
}

/// An item, and the items whose labels would say more about it.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct LiveItem {
    pub entity: Entity,
    pub mentions: Vec<(Property, String)>,
}

/// Like `read`, but with the names in every language, since a search may have found it by any.
pub fn read_live(json: &[u8], languages: &[String]) -> Result<Option<LiveItem>, Error> {
    let item: Item<'_> = serde_json::from_slice(json).map_err(Error::IllFormedItem)?;
    let [labels, aliases, claims] = [item.labels, item.aliases, item.claims].map(Parts::of);
    let Some(mut entity) = entity(item, languages)? else { return Ok(None) };
    for names in [labels, aliases] {
        for text in names.0.keys().flat_map(|language| names.texts(language)) {
            let name = Name::parse(entity.kind, &text);
            if entity.heading.label.is_empty() {
                entity.heading = name;
            } else if entity.variants.len() < MAX_VARIANTS {
                entity.add_variant(Variant { name, ..Variant::default() });
            }
        }
    }
    let properties: &[(&str, Property)] = match entity.kind {
        Kind::Person => &[("P106", Property::Occupation)],
        Kind::Work | Kind::Subject => &[],
        // Country, headquarters, and the municipality or region.
        _ => &[
            ("P17", Property::Country),
            ("P159", Property::Description),
            ("P131", Property::Description),
        ],
    };
    let mut mentions = Vec::new();
    for (statement, property) in properties {
        let mut ids = claims.items(statement);
        ids.retain(|id| Identifier::new(Scheme::Wikidata, id).is_ok());
        mentions.extend(ids.into_iter().take(6).map(|id| (property.clone(), id)));
    }
    Ok(Some(LiveItem { entity, mentions }))
}

fn entity(item: Item<'_>, languages: &[String]) -> Result<Option<Entity>, Error> {
    if item.missing.is_some() {
        return Ok(None);
    }
    let Ok(identifier) = Identifier::new(Scheme::Wikidata, &item.id.ok_or(Error::ItemWithoutId)?)
    else {
        return Ok(None);
    };
    if item.labels.is_none() && item.claims.is_none() {
        return Err(Error::EmptyItem { id: identifier.value });
    }
    let claims = Parts::of(item.claims);
    let Some(kind) =
        classes::kind(&claims.items("P31"), |property| claims.0.contains_key(property))
    else {
        return Ok(None);
    };

    let (labels, aliases) = (Parts::of(item.labels), Parts::of(item.aliases));
    let mut texts: Vec<String> =
        languages.iter().flat_map(|language| labels.texts(language)).collect();
    if texts.is_empty() {
        texts.extend(labels.0.keys().take(3).flat_map(|language| labels.texts(language)));
    }
    // Birth name, native name, official name, title.
    let monolingual =
        ["P1477", "P1559", "P1448", "P1476"].into_iter().flat_map(|property| claims.live(property));
    texts.extend(monolingual.filter_map(|value| value["text"].as_str().map(String::from)));
    texts.extend(languages.iter().flat_map(|language| aliases.texts(language)));
    let mut entity = entity_of(identifier, kind, texts.iter().map(|text| Name::parse(kind, text)));

    let descriptions = Parts::of(item.descriptions);
    for description in languages.iter().flat_map(|language| descriptions.texts(language)).take(3) {
        entity.add_fact(Property::Description, &description);
    }
    let (start, end): (&[&str], &[&str]) = if kind == Kind::Person {
        (&["P569"], &["P570"])
    } else {
        (&["P577", "P571", "P580"], &["P576"])
    };
    let dates = &mut entity.dates;
    (dates.start, dates.end) = (claims.date(start).or(dates.start), claims.date(end).or(dates.end));
    (dates.active_from, dates.active_to) =
        (claims.date(&["P2031", "P1317"]), claims.date(&["P2032", "P1317"]));
    add_identifiers(&claims, &mut entity);
    entity.cancelled.extend(
        item.redirects.and_then(|redirect| {
            Identifier::new(Scheme::Wikidata, redirect["from"].as_str()?).ok()
        }),
    );
    let (relation, properties): (_, &[&str]) = match kind {
        Kind::Work => (RelationKind::Creator, &["P50", "P86", "P57", "P170"]),
        Kind::Place => (RelationKind::Broader, &["P131"]),
        Kind::Subject => (RelationKind::Broader, &["P279", "P361"]),
        Kind::Organization => (RelationKind::Parent, &["P749", "P361"]),
        _ => (RelationKind::Related, &[]),
    };
    for item in properties.iter().flat_map(|property| claims.items(property)).take(4) {
        entity.refer_to_number(relation, item);
    }
    if let Some(point) = claims.live("P625").first().filter(|_| kind == Kind::Place) {
        for (property, key) in
            [(Property::Latitude, "latitude"), (Property::Longitude, "longitude")]
        {
            entity.add_fact(
                property,
                &point[key].as_f64().map(|n| n.to_string()).unwrap_or_default(),
            );
        }
    }
    Ok(Some(entity))
}

/// Deprecated statements do not count. Nor does a value that fails its scheme's check.
fn add_identifiers(claims: &Parts<'_>, entity: &mut Entity) {
    for (property, scheme) in PROPERTIES {
        for identifier in claims
            .live(property)
            .iter()
            .filter_map(|value| Identifier::new(scheme, value.as_str()?).ok())
        {
            entity.add_identifier(identifier);
        }
    }
}

//! A VIAF cluster, in any of the shapes that the service and its dumps have had.

use std::sync::LazyLock;

use crate::formats::Field;
use crate::mapping::{Dialect, Mappings};
use crate::model::{Date, Dates, Entity, Identifier, Kind, Name, Part, Property, Scheme, Shape};
use crate::sources::tree::Node;
use crate::sources::{Error, MAX_TITLES, entity_of};

/// The agencies whose heading is preferred when no other has more support.
const HEADING_SOURCES: [&str; 4] = ["ICCU", "LC", "BNF", "DNB"];

static MAPPINGS: LazyLock<Mappings> =
    LazyLock::new(|| Mappings::new("").expect("tests read the built-in mappings"));

/// Every cluster and every AutoSuggest row in a reply.
pub fn all_in(tree: &Node) -> Vec<Result<Entity, Error>> {
    let has = |node: &Node, name: &str| node.children.iter().any(|child| child.name == name);
    let found = tree.find(&|node| {
        (has(node, "viafID") && has(node, "nameType")) || (has(node, "viafid") && has(node, "term"))
    });
    found
        .into_iter()
        .map(|node| if has(node, "term") { suggestion(node) } else { cluster(node) })
        .collect()
}

fn kind(name_type: &str) -> Result<Kind, Error> {
    match name_type.to_ascii_lowercase().as_str() {
        "personal" => Ok(Kind::Person),
        "corporate" => Ok(Kind::Organization),
        "geographic" => Ok(Kind::Place),
        "uniformtitlework" | "uniformtitleexpression" | "uniformtitle" => Ok(Kind::Work),
        other => Err(Error::UnknownClusterType { name_type: other.to_owned() }),
    }
}

/// A heading as VIAF displays it, where ` | ` parts a work's author from its title.
pub(in crate::sources) fn displayed(kind: Kind, text: &str) -> Name {
    let (Kind::Work, Some((author, title))) = (kind, text.split_once(" | ")) else {
        return Name::parse(kind, text);
    };
    let mut name = Name::parse(kind, title);
    name.parts.insert(0, (Part::Author, author.to_owned()));
    Name {
        label: format!("{}. {}", author.trim_end_matches('.'), name.label),
        sort_key: None,
        form: Kind::Person,
        ..name
    }
}

pub(super) fn marc_name(datafield: &Node, is_unimarc: bool) -> Option<(Kind, Name)> {
    let indicator =
        |name| datafield.text_at(name).and_then(|text| text.chars().next()).unwrap_or(' ');
    let mut field = Field::new(datafield.text_at("tag")?, [indicator("ind1"), indicator("ind2")]);
    for subfield in datafield.all("subfield") {
        field.push(subfield.text_at("code")?.chars().next()?, &subfield.text);
    }
    MAPPINGS.name_in(if is_unimarc { Dialect::Unimarc } else { Dialect::Marc21 }, &field)
}

/// An agency's id as a cluster lists it, `CODE|id`, with the agency's own spelling if there is one.
pub(in crate::sources) fn source_identifier(
    listed: &str,
    native: Option<&str>,
) -> Option<Identifier> {
    let (code, id) = listed.split_once('|')?;
    match Scheme::named(code)? {
        // For a body, what follows DNB| is an internal number that passes the same check.
        Scheme::Gnd if code == "DNB" => {
            Identifier::new(Scheme::Gnd, native.filter(|uri| uri.starts_with("http"))?).ok()
        }
        scheme => Identifier::new(scheme, id).ok(),
    }
}

fn cluster(node: &Node) -> Result<Entity, Error> {
    // The id inside a URI is exact even where the number has been rounded on its way.
    let mut spellings = node
        .texts("Document/primaryTopic/resource")
        .chain(node.texts("Document/about"))
        .chain(node.texts("viafID"));
    let identifier = spellings
        .find_map(|text| Identifier::new(Scheme::Viaf, text).ok())
        .ok_or(Error::ClusterWithoutId)?;
    let mut kind = kind(node.text_at("nameType").unwrap_or_default())?;

    let mut headings = node.at("mainHeadings/mainHeadingEl");
    // Clusters do mix people up, so the heading is the one that most agencies give.
    let groups = node.at("mainHeadings/data/sources");
    headings.sort_by_cached_key(|heading| {
        let agency = heading.text_at("sources/s").unwrap_or_default();
        let alike = groups.iter().filter(|group| group.texts("s").any(|code| code == agency));
        let preference =
            HEADING_SOURCES.iter().position(|code| *code == agency).unwrap_or(usize::MAX);
        (std::cmp::Reverse(alike.map(|group| group.texts("s").count()).max()), preference)
    });
    let fields = headings
        .into_iter()
        .chain(node.at("x400s/x400"))
        .flat_map(|holder| holder.all("datafield"));
    let mut names: Vec<(Kind, Name)> = fields
        .filter_map(|field| marc_name(field, field.text_at("dtype") == Some("UNIMARC")))
        .take(200)
        .collect();
    // VIAF files families among persons, and meetings among bodies.
    if kind.is_agent()
        && let Some(&(finer @ (Kind::Family | Kind::Meeting), _)) = names.first()
    {
        kind = finer;
    }
    names.retain(|(found, _)| kind == Kind::Work || *found != Kind::Work);
    if names.is_empty() {
        names
            .extend(node.texts("mainHeadings/data/text").map(|text| (kind, displayed(kind, text))));
    }
    let mut entity = entity_of(identifier, kind, names.into_iter().map(|(_, name)| name));
    add_dates(node, &mut entity);

    let sources = node.at("sources/source");
    let is_shared = |source: &&Node| source.text_at("differentiated") == Some("false");
    entity.undifferentiated = !sources.is_empty() && sources.iter().all(is_shared);
    let listed = sources
        .iter()
        .filter(|source| !is_shared(source))
        .map(|source| (source.text.trim(), source.text_at("nsid")));
    // BriefVIAF has the ids only beside the headings.
    let mut brief = Vec::new();
    if sources.is_empty() {
        brief.extend(node.texts("mainHeadings/data/sources/sid").map(|listed| (listed, None)));
    }
    for identifier in
        listed.chain(brief).filter_map(|(listed, native)| source_identifier(listed, native))
    {
        entity.add_identifier(identifier);
    }
    for title in
        node.texts("titles/work/title").chain(node.texts("titles/data/text")).take(MAX_TITLES)
    {
        entity.add_fact(Property::Title, title);
    }
    for occupation in node.texts("occupation/data/text").take(12) {
        entity.add_fact(Property::Occupation, occupation);
    }
    Ok(entity)
}

/// `1728-04-19`, `1564-04-00`, `1639`, `-43`, `18XX`; `0` when unknown.
pub(in crate::sources) fn date(text: &str) -> Option<Date> {
    let (sign, rest) = text.strip_prefix('-').map_or((1, text), |rest| (-1, rest));
    let mut units = rest.split('-');
    let Ok(year) = units.next()?.parse::<i32>() else {
        return Date::from_edtf(text);
    };
    let mut unit = || units.next().and_then(|unit| unit.parse().ok()).unwrap_or(0);
    (1..3000).contains(&year).then(|| Date::year(sign * year).on(unit(), unit()))
}

fn add_dates(node: &Node, entity: &mut Entity) {
    let [first, last] = ["birthDate", "deathDate"].map(|name| node.text_at(name).and_then(date));
    let circa = |date: Option<Date>| date.map(|date| Date { approximate: true, ..date });
    let mut dates = match node.text_at("dateType") {
        // On any other cluster these are its author's, or nobody's.
        _ if entity.kind != Kind::Person => Dates::default(),
        // VIAF writes a century as its first or its middle year.
        Some("flourished")
            if let Some(date) = first.filter(|date| {
                date.earliest >= 100
                    && date.earliest % 50 == 0
                    && last.is_none_or(|l| l.earliest % 50 == 0)
            }) =>
        {
            let century = |date: Date| {
                Date::spanning(
                    date.earliest / 100 * 100,
                    date.earliest / 100 * 100 + 99,
                    Shape::Era,
                )
            };
            Dates {
                active_from: Some(century(date)),
                active_to: Some(century(last.unwrap_or(date))),
                ..Dates::default()
            }
        }
        Some("flourished") => {
            Dates { active_from: first, active_to: last.or(first), ..Dates::default() }
        }
        Some("circa") => Dates { start: circa(first), end: circa(last), ..Dates::default() },
        _ => Dates { start: first, end: last, ..Dates::default() },
    };
    dates.fill_from(entity.dates);
    entity.dates = dates;
}

fn suggestion(row: &Node) -> Result<Entity, Error> {
    let identifier = Identifier::new(Scheme::Viaf, row.text_at("viafid").unwrap_or_default())?;
    let kind = kind(row.text_at("nametype").unwrap_or_default())?;
    let mut entity =
        entity_of(identifier, kind, row.texts("term").map(|term| displayed(kind, term)));
    for key in row.children.iter().filter(|key| key.name != "dnb" || kind == Kind::Person) {
        if let Some(identifier) =
            Scheme::named(&key.name).and_then(|scheme| Identifier::new(scheme, &key.text).ok())
        {
            entity.add_identifier(identifier);
        }
    }
    Ok(entity)
}

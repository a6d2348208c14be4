//! A VIAF cluster, in any of the shapes that the service and its dumps have had.

use crate::mapping::Dialect;
use crate::model::{Date, Dates, Entity, Identifier, Kind, Name, Part, Property, Scheme, Shape};
use crate::sources::marc::{MAPPINGS, data_field};
use crate::sources::tree::Node;
use crate::sources::{Error, MAX_TITLES, entity_of};

/// The agencies whose heading is preferred when no other has more support.
pub(super) const HEADING_SOURCES: [&str; 4] = ["ICCU", "LC", "BNF", "DNB"];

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
    let field = data_field(datafield)?;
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
    for (listed, native) in listed.chain(brief) {
        let identifier = match (listed.strip_prefix("DNB|"), native) {
            // A person's internal number at DNB is also the GND number.
            (Some(number), None) if kind == Kind::Person => {
                Identifier::new(Scheme::Gnd, number).ok()
            }
            _ => source_identifier(listed, native),
        };
        if let Some(identifier) = identifier {
            entity.add_identifier(identifier);
        }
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

pub(super) fn add_dates(node: &Node, entity: &mut Entity) {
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
        Some("circa") => Dates { start: circa(first), end: circa(last), ..Dates::default() },
        Some("lived") | None => Dates { start: first, end: last, ..Dates::default() },
        Some(_) => Dates { active_from: first, active_to: last.or(first), ..Dates::default() },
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

#[cfg(test)]
mod tests {
    use super::*;

    fn read(name_type: &str, members: &str) -> Entity {
        let json = format!(
            r#"{{"ns2:VIAFCluster":{{"xmlns:ns2":"x","ns2:viafID":11,"ns2:nameType":"{name_type}",{members}}}}}"#
        );
        all_in(&Node::parse(json.as_bytes()).unwrap()).remove(0).unwrap()
    }

    fn others(entity: &Entity) -> Vec<String> {
        entity.identifiers[1..].iter().map(ToString::to_string).collect()
    }

    #[test]
    fn without_its_uri_a_dnb_number_is_a_gnd_number_only_for_a_person() {
        let brief = r#""mainHeadings":{"data":{"text":"Saba","sources":{"sid":"DNB|11850553X"}}}"#;
        assert_eq!(others(&read("Personal", brief)), ["gnd:11850553X"]);
        assert!(others(&read("Corporate", brief)).is_empty());
    }

    #[test]
    fn a_number_that_json_has_damaged_is_not_used() {
        let sources = r#""sources":{"source":[{"content":"PLWABN|9810682495105606","nsid":9.8106824951056e15},
            {"content":"DE663|pe11035","sparse":true},{"content":"XR|VIAFXR1"}]}"#;
        assert_eq!(
            others(&read("Personal", sources)),
            ["nlp:9810682495105606", "rism:people/11035"]
        );
        let rounded = br#"{"viafID":2.71711845065478e+19,"nameType":"Personal"}"#;
        assert!(all_in(&Node::parse(rounded).unwrap())[0].is_err());
    }

    #[test]
    fn only_lived_dates_are_life_dates() {
        let dates = |birth: &str, sort: &str| {
            read("Personal", &format!(r#""birthDate":{birth},"deathDate":0,"dateType":"{sort}""#))
                .dates
        };
        let years = |birth| dates(birth, "lived").start.map(|date| (date.earliest, date.latest));
        assert_eq!(years("\"1564-04-00\""), Some((1564, 1564)));
        assert_eq!(years("-43"), Some((-43, -43)));
        assert_eq!(years("\"18XX\""), Some((1800, 1899)));
        assert_eq!(years("0"), None);
        for sort in ["flourished", "unheard of"] {
            let dates = dates("1639", sort);
            assert_eq!((dates.start, dates.active_from), (None, Some(Date::year(1639))));
        }
    }

    #[test]
    fn marks_for_sorting_are_no_part_of_a_heading() {
        let shown =
            r#""mainHeadings":{"data":{"text":"Saba, Umberto | \u0098Il \u009ccanzoniere"}}"#;
        assert_eq!(read("UniformTitleWork", shown).heading.label, "Saba, Umberto. Il canzoniere");
        let marc = r#""mainHeadings":{"mainHeadingEl":{"datafield":{"dtype":"MARC21","tag":110,"ind1":2,"ind2":" ",
            "subfield":{"code":"a","content":"\u0098La \u009cFenice"}}}}"#;
        assert_eq!(read("Corporate", marc).heading.label, "La Fenice");
    }
}

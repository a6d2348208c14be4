//! The lines of VIAF's dumps that are not whole clusters.

use super::cluster::{HEADING_SOURCES, add_dates, marc_name, source_identifier};
use crate::model::{Entity, Identifier, Kind, Name, Property, Scheme};
use crate::sources::tree::Node;
use crate::sources::{Error, MAX_TITLES, entity_of};

/// The lines of `links.txt` for one cluster. It has no names, and is found by identifier alone.
pub fn read_links(lines: &str) -> Result<Entity, Error> {
    let (cluster, _) = lines.split_once('\t').ok_or(Error::NotALinkLine)?;
    let mut entity = entity_of(Identifier::new(Scheme::Viaf, cluster)?, Kind::default(), []);
    for (_, link) in lines.lines().filter_map(|line| line.trim_end().split_once('\t')) {
        let found = match link.split_once('@').filter(|(code, _)| !code.contains('|')) {
            Some((code, native)) => {
                Scheme::named(code).and_then(|scheme| Identifier::new(scheme, native).ok())
            }
            None => source_identifier(link, None),
        };
        if let Some(identifier) = found {
            entity.add_identifier(identifier);
        }
    }
    Ok(entity)
}

/// An agency's id beside a heading. DNB's is the GND number only for a person.
pub fn heading_identifier(kind: Kind, agency: &str, id: &str) -> Option<Identifier> {
    if agency == "DNB" && kind == Kind::Person {
        return Identifier::new(Scheme::Gnd, id).ok();
    }
    source_identifier(&format!("{agency}|{id}"), None)
}

fn fields<'n>(record: &'n Node, start: &'n str) -> impl Iterator<Item = &'n Node> {
    let has_tag =
        move |field: &&Node| field.text_at("tag").is_some_and(|tag| tag.starts_with(start));
    record.all("datafield").filter(has_tag)
}

fn subfields<'n>(field: &'n Node, code: &'n str) -> impl Iterator<Item = &'n str> {
    let own = field.all("subfield").filter(move |subfield| subfield.text_at("code") == Some(code));
    own.map(|subfield| subfield.text.trim())
}

/// The agency and the id in each `$0 (CODE)id`.
fn numbers(heading: &Node) -> impl Iterator<Item = (&str, &str)> {
    subfields(heading, "0").filter_map(|number| number.strip_prefix('(')?.split_once(')'))
}

fn is_undifferentiated(heading: &Node) -> bool {
    subfields(heading, "9").any(|flag| flag.eq_ignore_ascii_case("undifferentiated"))
}

/// A line of `clusters-marc21.xml`, where each agency's heading is a 7XX with its id in `$0`.
pub fn read_marc(id: &str, record: &Node) -> Result<Entity, Error> {
    let identifier = Identifier::new(Scheme::Viaf, id)?;
    let mut headings: Vec<&Node> = fields(record, "7").collect();
    headings.sort_by_cached_key(|heading| {
        let rank = |(agency, _)| HEADING_SOURCES.iter().position(|code| *code == agency);
        numbers(heading).filter_map(rank).min().unwrap_or(usize::MAX)
    });
    let all_names = headings.iter().copied().chain(fields(record, "4"));
    let mut names: Vec<(Kind, Name)> =
        all_names.filter_map(|field| marc_name(field, false)).collect();
    let (kind, _) = *names.first().ok_or(Error::ClusterWithoutHeading)?;
    names.retain(|(found, _)| kind == Kind::Work || *found != Kind::Work);
    let mut entity = entity_of(identifier, kind, names.into_iter().map(|(_, name)| name));

    // Such a heading stands for several persons, so its number is nobody's.
    entity.undifferentiated = headings.iter().any(|heading| is_undifferentiated(heading));
    headings.retain(|heading| !is_undifferentiated(heading));
    let listed = headings.into_iter().flat_map(numbers);
    for identifier in listed.filter_map(|(agency, id)| heading_identifier(kind, agency, id)) {
        entity.add_identifier(identifier);
    }
    if let Some(field) = fields(record, "997").next() {
        add_dates(&as_cluster_dates(field), &mut entity);
    }
    for title in fields(record, "910").flat_map(|field| subfields(field, "a")).take(MAX_TITLES) {
        entity.add_fact(Property::Title, title);
    }
    Ok(entity)
}

/// Field 997 holds what a cluster has in three elements.
fn as_cluster_dates(field: &Node) -> Node {
    let element = |(code, name): (&str, &str)| Node {
        name: name.to_owned(),
        text: subfields(field, code).next().unwrap_or_default().to_owned(),
        children: Vec::new(),
    };
    let children = [("a", "birthDate"), ("b", "deathDate"), ("c", "dateType")].map(element);
    Node { children: children.into(), ..Node::default() }
}

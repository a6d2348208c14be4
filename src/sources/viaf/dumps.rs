//! The lines of VIAF's dumps that are not whole clusters.

use super::cluster::{marc_name, source_identifier};
use crate::model::{Entity, Identifier, Kind, Scheme};
use crate::sources::tree::Node;
use crate::sources::{Error, entity_of};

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

/// A line of `clusters-marc21.xml`, where each agency's heading is a 7XX with its id in `$0`.
pub fn read_marc(id: &str, record: &Node) -> Result<Entity, Error> {
    let identifier = Identifier::new(Scheme::Viaf, id)?;
    let in_block = |digit: char| {
        record
            .all("datafield")
            .filter(move |field| field.text_at("tag").is_some_and(|tag| tag.starts_with(digit)))
    };
    let names: Vec<_> =
        in_block('7').chain(in_block('4')).filter_map(|field| marc_name(field, false)).collect();
    let (kind, _) = *names.first().ok_or(Error::ClusterWithoutHeading)?;
    let mut entity = entity_of(identifier, kind, names.into_iter().map(|(_, name)| name));
    let numbers = in_block('7')
        .flat_map(|field| field.all("subfield"))
        .filter(|subfield| subfield.text_at("code") == Some("0"));
    for identifier in numbers.filter_map(|number| {
        source_identifier(&number.text.trim_start_matches('(').replacen(')', "|", 1), None)
    }) {
        entity.add_identifier(identifier);
    }
    Ok(entity)
}

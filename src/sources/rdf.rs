//! RDF/XML about a VIAF cluster or an ISNI, which is what a line of ISNI's dump is.

use oxigraph::io::{RdfFormat, RdfParser};
use oxigraph::model::{Quad, Term};

use super::viaf::cluster::{date, displayed, source_identifier};
use super::{Error, entity_of};
use crate::model::{Entity, Identifier, Kind, Property, Scheme};

fn local_name(iri: &str) -> &str {
    iri.rsplit(['/', '#']).next().unwrap_or(iri)
}

fn text(term: &Term) -> &str {
    match term {
        Term::Literal(literal) => literal.value(),
        Term::NamedNode(node) => node.as_str(),
        Term::BlankNode(_) => "",
    }
}

pub fn read(xml: &[u8]) -> Result<Vec<Entity>, Error> {
    // Only a document type can define entities, and entities can multiply without end.
    if memchr::memmem::find(xml, b"<!ENTITY").is_some() {
        return Err(Error::RdfDefinesEntities);
    }
    let quads = RdfParser::from_format(RdfFormat::RdfXml)
        .lenient()
        .for_slice(xml)
        .collect::<Result<Vec<Quad>, _>>();
    let quads = quads.map_err(Error::IllFormedRdf)?;
    let mut entities: Vec<Entity> = Vec::new();
    for typed in quads.iter().filter(|quad| local_name(quad.predicate.as_str()) == "type") {
        let kind = match local_name(text(&typed.object)) {
            "Person" => Kind::Person,
            "Organization" => Kind::Organization,
            "Place" => Kind::Place,
            "CreativeWork" => Kind::Work,
            _ => continue,
        };
        let subject = Term::from(typed.subject.clone());
        let own = Identifier::recognise(text(&subject))
            .and_then(Result::ok)
            .filter(|id| matches!(id.scheme, Scheme::Viaf | Scheme::Isni));
        if let Some(own) =
            own.filter(|own| !entities.iter().any(|known| known.identifiers.contains(own)))
        {
            entities.push(describe(&quads, &subject, own, kind));
        }
    }
    Ok(entities)
}

fn describe(quads: &[Quad], subject: &Term, own: Identifier, kind: Kind) -> Entity {
    let about: Vec<&Quad> =
        quads.iter().filter(|quad| Term::from(quad.subject.clone()) == *subject).collect();
    let values = |name: &'static str| {
        about
            .iter()
            .filter(move |quad| local_name(quad.predicate.as_str()) == name)
            .map(|quad| text(&quad.object))
    };
    let mut entity = entity_of(
        own,
        kind,
        values("name").chain(values("alternateName")).map(|text| displayed(kind, text)),
    );
    let dates = &mut entity.dates;
    dates.start = values("birthDate").chain(values("foundingDate")).find_map(date).or(dates.start);
    dates.end = values("deathDate").chain(values("dissolutionDate")).find_map(date).or(dates.end);
    entity.add_fact(Property::Description, values("description").next().unwrap_or_default());
    entity.cancelled.extend(
        values("hasDeprecatedISNI").filter_map(|old| Identifier::new(Scheme::Isni, old).ok()),
    );

    let stated = ["sameAs", "isIdentifiedByAuthority", "source"]
        .into_iter()
        .flat_map(values)
        .filter_map(|uri| Identifier::recognise(uri)?.ok());
    // VIAF names each agency's concept .../sourceID/CODE%7Cid, and focuses it on the cluster.
    let concepts = quads
        .iter()
        .filter(|quad| quad.object == *subject && local_name(quad.predicate.as_str()) == "focus");
    let sourced = concepts.filter_map(|quad| {
        let uri = quad.subject.to_string();
        let listed = uri.split_once("/sourceID/")?.1.split(['#', '>']).next()?.replace('+', " ");
        source_identifier(&percent_encoding::percent_decode_str(&listed).decode_utf8_lossy(), None)
    });
    for identifier in stated.chain(sourced) {
        entity.add_identifier(identifier);
    }
    entity
}

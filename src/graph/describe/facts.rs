//! Facts and notes, as the record words them.

use oxigraph::model::{Literal, NamedNode, Term};

use super::{Description, Triples};
use crate::graph::address::web_address;
use crate::model::{Kind, Property};

impl Description {
    pub(super) fn add_facts(&self, out: &mut Triples<'_>) {
        let kind = self.entity.kind;
        for fact in &self.entity.facts {
            let (value, plain) =
                (fact.value.as_str(), || Term::from(Literal::from(fact.value.as_str())));
            let prose = || Term::from(self.prose(value, fact.language.as_deref()));
            let (predicate, object) = match &fact.property {
                Property::Country if kind == Kind::Person => ("schema:nationality", plain()),
                Property::Country if kind == Kind::Work => ("schema:countryOfOrigin", plain()),
                Property::Country => ("schema:location", plain()),
                Property::Language if kind.is_agent() => ("schema:knowsLanguage", plain()),
                Property::Language => ("schema:inLanguage", plain()),
                Property::BirthPlace => ("schema:birthPlace", plain()),
                Property::DeathPlace => ("schema:deathPlace", plain()),
                Property::Seat => ("rv:seatName", plain()),
                Property::Occupation => ("schema:hasOccupation", plain()),
                Property::Gender => ("schema:gender", plain()),
                Property::Qualifier => ("schema:disambiguatingDescription", plain()),
                Property::Description => ("schema:description", prose()),
                Property::Note => ("skos:note", prose()),
                Property::ScopeNote => ("skos:scopeNote", prose()),
                Property::Form => ("schema:genre", plain()),
                Property::Title => ("rv:associatedTitle", plain()),
                Property::WebPage | Property::SameAs => match web_address(value) {
                    Some(uri) if fact.property == Property::WebPage => ("rdfs:seeAlso", uri.into()),
                    Some(uri) => ("schema:sameAs", uri.into()),
                    None => continue,
                },
                Property::ExactMatch | Property::CloseMatch => {
                    let Some(uri) = web_address(value) else { continue };
                    let predicate = match (&fact.property, kind) {
                        (Property::ExactMatch, Kind::Subject) => "skos:exactMatch",
                        (Property::ExactMatch, _) => "schema:sameAs",
                        (_, Kind::Subject) => "skos:closeMatch",
                        _ => "rdfs:seeAlso",
                    };
                    (predicate, uri.into())
                }
                Property::Custom(uri) => {
                    if let Ok(predicate) = NamedNode::new(uri) {
                        out.add_custom(predicate, plain());
                    }
                    continue;
                }
                Property::Latitude if kind == Kind::Place => ("schema:latitude", plain()),
                Property::Longitude if kind == Kind::Place => ("schema:longitude", plain()),
                Property::Source | Property::Latitude | Property::Longitude => continue,
            };
            out.add(predicate, object);
        }
    }
}

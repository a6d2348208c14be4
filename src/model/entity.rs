use serde::{Deserialize, Serialize};

use super::{Coordinates, Dates, Identifier, Kind, Name, Part, coordinates, text};

/// One person, body, work, place or subject, holding only what may be published.
///
/// Targets keep entities on disk as JSON: add fields and variants, never rename one.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Entity {
    pub kind: Kind,
    pub heading: Name,
    pub variants: Vec<Variant>,
    pub dates: Dates,
    pub identifiers: Vec<Identifier>,
    /// Identifiers that the record marks as cancelled or wrong.
    pub cancelled: Vec<Identifier>,
    pub facts: Vec<Fact>,
    pub relations: Vec<Relation>,
    /// The heading stands for several persons who could not be told apart.
    pub undifferentiated: bool,
    pub record: RecordInfo,
}

/// What is said of the record rather than of the thing.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct RecordInfo {
    pub number: String,
    /// Whose numbering `number` belongs to; empty when the record does not say.
    pub agencies: Vec<String>,
    /// The control number as a public identifier, as in SBN or the Library of Congress.
    pub own_identifier: Option<Identifier>,
    /// `YYYY-MM-DD`.
    pub created: Option<String>,
    /// `YYYY-MM-DD` or `YYYY-MM-DDThh:mm:ss`.
    pub modified: Option<String>,
    /// The cataloguing language, as a BCP 47 tag.
    pub language: Option<String>,
    /// How far the record has been checked, on SBN's scale: 5 (unchecked) to 97 (authority file).
    pub level: Option<u8>,
    pub deleted: bool,
    /// Confidential as a whole. Its entity has nothing but a number, and counts as deleted.
    pub withheld: bool,
    pub successors: Vec<Reference>,
    /// The numbers that SBN gives to variant forms.
    pub aliases: Vec<String>,
    pub former_numbers: Vec<String>,
    /// Those of the former numbers that are public identifiers. They find the record, but are no links.
    pub former_identifiers: Vec<Identifier>,
    /// The cataloguing rules, such as `REICAT` or `rda`.
    pub rules: Option<String>,
    /// The record says that its heading is not yet established.
    pub provisional: bool,
    /// Its rules enter this work under its title, even though it names a creator.
    pub title_is_entry: bool,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Variant {
    pub name: Name,
    pub kind: Option<VariantKind>,
    /// Searchable, but not shown as a reference.
    pub hidden: bool,
    /// Its own BCP 47 tag, empty if it is known to have none. `None` is the record's language.
    pub language: Option<String>,
    /// It is the heading in its language.
    pub preferred: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum VariantKind {
    Pseudonym,
    RealName,
    Acronym,
    ReligiousName,
    SecularName,
    MarriedName,
    BirthName,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Fact {
    pub property: Property,
    pub value: String,
    /// As a variant's.
    #[serde(default)]
    pub language: Option<String>,
    /// The numbers and URIs with which the record identifies a place, a country or an occupation.
    #[serde(default)]
    pub numbers: Vec<String>,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Property {
    Country,
    Language,
    BirthPlace,
    DeathPlace,
    Occupation,
    Gender,
    /// What tells namesakes apart without being part of the heading.
    Qualifier,
    Description,
    Note,
    ScopeNote,
    Source,
    WebPage,
    /// A URI for the same thing, at an agency that is not a known scheme.
    SameAs,
    /// The title of something that the entity made.
    Title,
    /// What sort of work it is, such as a novel or a series.
    Form,
    /// A library's own RDF property.
    Custom(String),
    /// The URI of the same concept in another thesaurus.
    ExactMatch,
    /// The URI of a concept that is nearly the same.
    CloseMatch,
    /// Where a body has its headquarters.
    Seat,
    /// In decimal degrees. An area has two of each.
    Latitude,
    Longitude,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Relation {
    pub kind: RelationKind,
    pub to: Reference,
    /// What a person or body did for a work, as MARC relator codes.
    #[serde(default)]
    pub roles: Vec<String>,
}

/// What the other entity is to this one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum RelationKind {
    Predecessor,
    Successor,
    Broader,
    Narrower,
    Parent,
    Creator,
    Contributor,
    PartOf,
    SupplementTo,
    PrecededBy,
    BasedOn,
    Related,
    /// The work of which this is one text, version or performance.
    ExpressionOf,
    TranslationOf,
}

impl RelationKind {
    /// Whether the other entity made, encloses or includes this one.
    pub fn is_upward(self) -> bool {
        matches!(self, Self::Creator | Self::Broader | Self::Parent | Self::PartOf)
    }
}

/// How one record names another, which may not have been loaded yet.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Reference {
    /// As written: `123`, `(DLC)n 123` or a URI.
    pub numbers: Vec<String>,
    pub heading: Option<Name>,
    pub kind: Option<Kind>,
}

impl Relation {
    pub fn new(kind: RelationKind, to: Reference) -> Self {
        Self { kind, to, roles: Vec::new() }
    }
}

impl Fact {
    /// The kind of record that its value may name.
    pub fn named_kind(&self) -> Option<Kind> {
        match self.property {
            Property::BirthPlace | Property::DeathPlace | Property::Seat => Some(Kind::Place),
            Property::Occupation => Some(Kind::Subject),
            _ => None,
        }
    }

    /// A place or an occupation, as a reference to the record that it may have.
    pub fn reference(&self) -> Option<Reference> {
        let kind = self.named_kind()?;
        let heading = Some(Name::parse(kind, &self.value));
        Some(Reference { numbers: self.numbers.clone(), heading, kind: Some(kind) })
    }
}

impl Entity {
    pub fn named(kind: Kind, heading: Name) -> Self {
        Self { kind, dates: heading.dates(kind), heading, ..Self::default() }
    }

    /// The heading, then the variants.
    pub fn names(&self) -> impl Iterator<Item = &Name> {
        std::iter::once(&self.heading).chain(self.variants.iter().map(|variant| &variant.name))
    }

    pub fn values<'a>(&'a self, property: &'a Property) -> impl Iterator<Item = &'a str> {
        let facts = self.facts.iter();
        facts.filter_map(move |fact| (fact.property == *property).then_some(fact.value.as_str()))
    }

    pub fn coordinates(&self) -> Option<Coordinates> {
        let latitudes = Vec::from_iter(self.values(&Property::Latitude));
        Coordinates::amid(&latitudes, &Vec::from_iter(self.values(&Property::Longitude)))
    }

    pub fn add_fact(&mut self, property: Property, value: &str) {
        let value = text::clean(value);
        self.push_fact(Fact { property, value, language: None, numbers: Vec::new() });
    }

    pub fn add_fact_in(&mut self, language: &str, property: Property, value: &str) {
        let language = Some(language.to_owned());
        self.push_fact(Fact { property, value: text::clean(value), language, numbers: Vec::new() });
    }

    fn push_fact(&mut self, mut fact: Fact) {
        if matches!(fact.property, Property::Latitude | Property::Longitude)
            && let Some(degrees) = coordinates::degrees(&fact.value)
        {
            fact.value = coordinates::rounded(degrees).to_string();
        }
        let is_same = |known: &Fact| {
            (&known.property, &known.value, &known.language)
                == (&fact.property, &fact.value, &fact.language)
        };
        // The same field gives a person's residence, which is not for publishing.
        let is_residence = fact.property == Property::Seat && self.kind != Kind::Organization;
        if !fact.value.is_empty() && !is_residence && !self.facts.iter().any(is_same) {
            self.facts.push(fact);
        }
    }

    pub fn add_variant(&mut self, variant: Variant) {
        let label = &variant.name.label;
        if !label.is_empty() && *label != self.heading.label && !self.variants.contains(&variant) {
            self.variants.push(variant);
        }
    }

    /// Adds a variant given as running text.
    pub fn add_alias(&mut self, text: &str) {
        self.add_variant(Variant { name: Name::parse(self.kind, text), ..Variant::default() });
    }

    /// Those in the heading, then those that it refers to.
    pub fn authors(&self) -> Vec<Name> {
        let creators =
            self.relations.iter().filter(|relation| relation.kind == RelationKind::Creator);
        let mut authors = self.heading.authors();
        authors.extend(creators.filter_map(|relation| relation.to.heading.clone()));
        let mut seen = std::collections::BTreeSet::new();
        authors.retain(|author| seen.insert(text::fold(&author.label)));
        authors
    }

    pub fn add_author(&mut self, author: Name) {
        let to = Reference { heading: Some(author), ..Reference::default() };
        self.relations.push(Relation::new(RelationKind::Creator, to));
    }

    pub fn refer_to_number(&mut self, kind: RelationKind, number: String) {
        let to = Reference { numbers: vec![number], ..Reference::default() };
        self.relations.push(Relation::new(kind, to));
    }

    pub fn add_identifier(&mut self, identifier: Identifier) {
        if !self.identifiers.contains(&identifier) {
            self.identifiers.push(identifier);
        }
    }

    /// The heading with whatever else tells it from its namesakes.
    pub fn distinct_label(&self) -> String {
        let label = &self.heading.label;
        // A work is made in a year, and does not go on living.
        let year = self.dates.start.filter(|start| {
            self.kind == Kind::Work && self.dates.end.is_none_or(|end| end == *start)
        });
        let dates = Some(year.map_or_else(|| self.dates.to_string(), |year| year.to_string()))
            .filter(|dates| !dates.is_empty() && !label.contains(|c: char| c.is_ascii_digit()));
        let is_qualified = self.heading.first(Part::Qualifier).is_some();
        let qualifier = if is_qualified { None } else { self.values(&Property::Qualifier).next() };
        let additions: Vec<&str> = dates.as_deref().into_iter().chain(qualifier).collect();
        if additions.is_empty() {
            label.clone()
        } else {
            format!("{label} ({})", additions.join("; "))
        }
    }

    /// Whether any name of one has a word in common with any name of the other.
    pub fn shares_a_word_with(&self, other: &Self) -> bool {
        let words = |entity: &Self| -> Vec<String> {
            let folded = entity.names().map(|name| text::fold(&name.label));
            folded
                .flat_map(|name| name.split(' ').map(String::from).collect::<Vec<_>>())
                .filter(|word| word.len() > 3 && word.contains(char::is_alphabetic))
                .collect()
        };
        let theirs = words(other);
        text::fold(&self.heading.label) == text::fold(&other.heading.label)
            || words(self).iter().any(|word| theirs.contains(word))
    }
}

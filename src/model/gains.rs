//! What the survivor of a merge takes from the other record, and what changes in those that cited it.
//!
//! Identifiers are not here: they are links, and `settlement` passes them on.

use super::{
    Date, Dates, Entity, Fact, Kind, Name, Part, Property, Reference, Relation, RelationKind,
    Variant, text,
};

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Gains {
    pub variants: Vec<Variant>,
    pub dates: Dates,
    pub facts: Vec<Fact>,
    pub relations: Vec<Relation>,
}

/// A reference to a retired record, and the same to the record that has taken its place.
#[derive(Clone, Debug, PartialEq)]
pub struct Redirect {
    pub from: Reference,
    /// None if that is the citing record itself.
    pub to: Option<Reference>,
    /// The retired record is the author that the citing work is entered under, and no namesake.
    pub is_of_author: bool,
}

impl Gains {
    pub fn count(&self) -> usize {
        let Dates { start, end, active_from, active_to } = self.dates;
        let dates = [start, end, active_from, active_to].iter().flatten().count();
        self.variants.len() + dates + self.facts.len() + self.relations.len()
    }

    pub fn is_empty(&self) -> bool {
        self.count() == 0
    }

    pub fn values<'a>(&'a self, property: &'a Property) -> impl Iterator<Item = &'a str> {
        let facts = self.facts.iter().filter(move |fact| fact.property == *property);
        facts.map(|fact| fact.value.as_str())
    }
}

/// Whether the two cannot be the dates of one entity.
pub fn dates_conflict(one: Dates, other: Dates) -> bool {
    let is_before = |a: Option<Date>, b: Option<Date>| {
        a.zip(b).is_some_and(|(a, b)| !a.is_open() && !b.is_open() && a.latest < b.earliest)
    };
    let differ = |a, b| is_before(a, b) || is_before(b, a);
    differ(one.start, other.start)
        || differ(one.end, other.end)
        || is_before(one.end, other.start)
        || is_before(other.end, one.start)
}

/// A second value would contradict the survivor's own.
fn is_single(kind: Kind, property: &Property) -> bool {
    use Property::*;
    matches!(property, BirthPlace | DeathPlace | Seat | Gender | Form | Qualifier)
        || (kind == Kind::Work && matches!(property, Country | Language))
}

/// True of a heading, whatever kind of entity its record took it for.
fn holds_for_any_kind(property: &Property) -> bool {
    use Property::*;
    matches!(property, Source | Note | Description | WebPage | Title)
}

fn is_prose(property: &Property) -> bool {
    matches!(property, Property::Note | Property::ScopeNote | Property::Description)
}

fn is_same_relation(one: &Relation, other: &Relation) -> bool {
    let (a, b) = (&one.to, &other.to);
    let is_same_name = || match (&a.heading, &b.heading) {
        (Some(a), Some(b)) => text::letters(&a.label) == text::letters(&b.label),
        _ => false,
    };
    let has_numbers = !a.numbers.is_empty() && !b.numbers.is_empty();
    let shares_number = a.numbers.iter().any(|number| b.numbers.contains(number));
    one.kind == other.kind && if has_numbers { shares_number } else { is_same_name() }
}

impl Entity {
    /// Takes what the retired record has and this one lacks. Where the two disagree, this one's word stands.
    pub fn absorb(&mut self, retired: &Entity) {
        let other_language = retired
            .record
            .language
            .clone()
            .filter(|own| Some(own) != self.record.language.as_ref());
        self.absorb_heading(retired);
        for variant in &retired.variants {
            let mut variant = variant.clone();
            if self.kind == Kind::Subject {
                variant.language = variant.language.or(other_language.clone());
            }
            self.add_variant_if_new(variant);
        }
        let is_same_kind = self.kind == retired.kind;
        let own_facts = self.facts.len();
        for fact in &retired.facts {
            let mut alike = self.facts.iter().filter(|own| own.property == fact.property);
            let is_held = alike.any(|own| own.value == fact.value);
            let is_contradicted = is_single(self.kind, &fact.property)
                && self.facts[..own_facts].iter().any(|own| own.property == fact.property);
            if is_held || is_contradicted || !(is_same_kind || holds_for_any_kind(&fact.property)) {
                continue;
            }
            let mut fact = fact.clone();
            if is_prose(&fact.property) {
                fact.language = fact.language.or(other_language.clone());
            }
            self.facts.push(fact);
        }
        if is_same_kind {
            if !dates_conflict(self.dates, retired.dates) {
                self.dates.fill_from(retired.dates);
            }
            self.absorb_relations(retired);
        }
    }

    pub fn absorb_heading(&mut self, retired: &Entity) {
        self.add_variant_if_new(Variant { name: retired.heading.clone(), ..Variant::default() });
    }

    fn add_variant_if_new(&mut self, variant: Variant) {
        if self.names().all(|known| known.label != variant.name.label) {
            self.add_variant(variant);
        }
    }

    fn absorb_relations(&mut self, retired: &Entity) {
        let is_creator = |relation: &Relation| relation.kind == RelationKind::Creator;
        let has_author = self.relations.iter().any(is_creator);
        for relation in &retired.relations {
            let is_held = self.relations.iter().any(|own| is_same_relation(own, relation));
            let is_second_author = has_author && is_creator(relation);
            if !is_held && !is_second_author {
                self.relations.push(relation.clone());
            }
        }
    }

    /// What this says and the other does not. Names that differ only in punctuation count as one.
    pub fn beyond(&self, other: &Entity) -> Gains {
        let mut names: Vec<String> = other.names().map(|name| text::letters(&name.label)).collect();
        let mut gains = Gains::default();
        for variant in &self.variants {
            let name = text::letters(&variant.name.label);
            if !names.contains(&name) {
                names.push(name);
                gains.variants.push(variant.clone());
            }
        }
        let new = |own: Option<Date>, theirs: Option<Date>| if own == theirs { None } else { own };
        let (own, theirs) = (self.dates, other.dates);
        gains.dates = Dates {
            start: new(own.start, theirs.start),
            end: new(own.end, theirs.end),
            active_from: new(own.active_from, theirs.active_from),
            active_to: new(own.active_to, theirs.active_to),
        };
        let has_fact = |fact: &Fact| other.values(&fact.property).any(|value| value == fact.value);
        gains.facts = self.facts.iter().filter(|fact| !has_fact(fact)).cloned().collect();
        let has_relation =
            |relation| other.relations.iter().any(|theirs| is_same_relation(theirs, relation));
        gains.relations = self.relations.iter().filter(|own| !has_relation(own)).cloned().collect();
        gains
    }

    pub fn redirect_relations(&mut self, redirects: &[Redirect]) {
        for mut relation in std::mem::take(&mut self.relations) {
            match redirects.iter().find(|redirect| redirect.from == relation.to) {
                Some(Redirect { to: None, .. }) => continue,
                Some(Redirect { to: Some(to), .. }) => relation.to = to.clone(),
                None => {}
            }
            match self.relations.iter_mut().find(|known| is_same_relation(known, &relation)) {
                Some(known) => known.join(relation),
                None => self.relations.push(relation),
            }
        }
    }

    /// Whether `cited` is a creator, and every numbered creator of that name is among `same`,
    /// the references that lead where it does.
    pub fn is_only_creator_so_named(&self, cited: &Reference, same: &[&Reference]) -> bool {
        let name = |to: &Reference| to.heading.as_ref().map(|name| text::letters(&name.label));
        let is_namesake = |other: &Reference| {
            !other.numbers.is_empty() && name(other) == name(cited) && !same.contains(&other)
        };
        self.creators().any(|own| own == cited) && !self.creators().any(is_namesake)
    }

    pub fn creators(&self) -> impl Iterator<Item = &Reference> {
        let creators = self.relations.iter().filter(|own| own.kind == RelationKind::Creator);
        creators.map(|creator| &creator.to)
    }

    /// Enters a work under its author's surviving heading.
    pub fn redirect_names(&mut self, redirects: &[Redirect]) {
        let variants = self.variants.iter_mut().map(|variant| &mut variant.name);
        for name in variants.chain([&mut self.heading]) {
            if let Some(author) = redirects.iter().find_map(|redirect| redirect.new_author(name)) {
                *name = name.entered_under(author);
            }
        }
    }
}

impl Relation {
    fn join(&mut self, same: Relation) {
        if self.to.numbers.is_empty() {
            self.to.numbers = same.to.numbers;
        }
        self.roles.extend(same.roles);
        self.roles.sort();
        self.roles.dedup();
    }
}

impl Redirect {
    /// The surviving name, if this title is entered under the retired one alone.
    pub fn new_author(&self, title: &Name) -> Option<&Name> {
        let (old, new) = (self.from.heading.as_ref()?, self.to.as_ref()?.heading.as_ref()?);
        let [author] = &title.authors()[..] else { return None };
        let is_retired = text::letters(&author.label) == text::letters(&old.label);
        (self.is_of_author && is_retired && new.first(Part::Title).is_none()).then_some(new)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn named(kind: Kind, heading: &str) -> Entity {
        Entity::named(kind, Name::parse(kind, heading))
    }

    fn merged(survivor: &str, retired: &str) -> Entity {
        let mut survivor = named(Kind::Person, survivor);
        survivor.absorb(&named(Kind::Person, retired));
        survivor
    }

    #[test]
    fn dates_are_taken_only_where_they_fit_the_survivors_own() {
        let dates = |survivor, retired| merged(survivor, retired).dates.to_string();
        assert_eq!(dates("Neera", "Zuccari, Anna <1846-1918>"), "1846-1918");
        assert_eq!(dates("Neera <1846->", "Zuccari, Anna <1846-1918>"), "1846-1918");
        assert_eq!(dates("Neera <1846->", "Zuccari, Anna <1864-1918>"), "1846-");
        assert_eq!(dates("Neera <1846->", "Zuccari, Anna <m. 1818>"), "1846-");
    }

    #[test]
    fn one_is_born_in_one_place_but_has_many_sources() {
        let [mut survivor, mut retired] =
            ["Neera", "Zuccari, Anna"].map(|n| named(Kind::Person, n));
        for (entity, place) in [(&mut survivor, "Milano"), (&mut retired, "Caravaggio")] {
            entity.add_fact(Property::BirthPlace, place);
            entity.add_fact(Property::Source, place);
        }
        let before = survivor.clone();
        survivor.absorb(&retired);
        let gains = survivor.beyond(&before);
        assert_eq!(Vec::from_iter(gains.values(&Property::Source)), ["Caravaggio"]);
        assert_eq!((gains.facts.len(), gains.count()), (1, 2));
    }

    #[test]
    fn a_body_takes_no_dates_from_a_record_that_took_it_for_a_person() {
        let mut body = named(Kind::Organization, "Fratelli Treves");
        body.absorb(&named(Kind::Person, "Treves, Fratelli <1834-1916>"));
        assert!(body.dates.is_empty());
        assert_eq!(body.variants.len(), 1);
    }

    #[test]
    fn a_name_that_is_only_punctuated_otherwise_is_nothing_to_write() {
        let survivor = merged("Neera <1846-1918>", "Neera, 1846-1918");
        assert!(survivor.beyond(&named(Kind::Person, "Neera <1846-1918>")).is_empty());
    }
}

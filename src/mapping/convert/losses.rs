//! What a conversion has not carried, found by reading the new record and comparing the two entities.

use super::dates;
use super::names::main_author;
use crate::mapping::name_field::{self, Heading};
use crate::mapping::{card, codes};
use crate::model::{
    Dates, Element, Entity, Kind, Name, Property, Relation, RelationKind, Variant, spelled, text,
};

#[derive(Clone, Debug, PartialEq)]
pub struct Loss {
    pub what: Lost,
    /// The name, the value or the field, as the source has it.
    pub text: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Lost {
    Name,
    /// A variant is there, but not its language or what sort of variant it is.
    VariantDetail,
    /// The name is there, but not the signs that say how it files.
    Filing,
    Dates,
    Identifier,
    Relation,
    Fact,
    /// The new record must name its agency by a code, and none is known.
    Agency,
    /// A field or subfield that the mapping does not read, or keeps private.
    Field,
}
spelled!(Lost {
    Name = "names", VariantDetail = "variant_details", Filing = "filing", Dates = "dates", Identifier = "identifiers",
    Relation = "relations", Fact = "facts", Agency = "agency", Field = "fields",
});

impl Loss {
    pub fn new(what: Lost, text: &str) -> Self {
        Self { what, text: text.to_owned() }
    }
}

/// What is left of a heading when punctuation and each agency's habits are set aside.
type Essence = fn(&Heading) -> String;

pub fn in_marc(heading: &Heading) -> String {
    let mut heading = heading.without_author().under(heading.author().as_ref());
    for (element, value) in
        heading.elements.iter_mut().take_while(|(own, _)| *own != Element::Title)
    {
        let read = Dates::parse(value, heading.form).filter(|_| *element == Element::Dates);
        if let Some(read) = read.filter(|_| heading.form == Kind::Person) {
            *value = dates::listed(read)
                .map(|date| date.map_or("0".into(), |date| date.edtf()))
                .concat();
        } else if *element == Element::Number {
            value.retain(|c| c.is_ascii_digit());
        }
    }
    let field = name_field::marc21(&heading);
    let mut words = Vec::new();
    for subfield in &field.subfields {
        if "tvxyz".contains(subfield.code) {
            words.push(format!("${}", subfield.code));
        }
        words.extend(text::fold(&text::clean(&subfield.value)).split(' ').map(String::from));
    }
    // Each format has its own order for a person's titles, numeral and dates.
    if heading.form == Kind::Person {
        let name_length = words.iter().take_while(|word| !word.starts_with('$')).count();
        words[..name_length].sort_unstable();
    }
    format!("{}{} {}", field.tag, field.indicator(0), words.join(" "))
}

pub fn in_card(heading: &Heading) -> String {
    text::fold(&card::name_of(heading))
}

/// All that `before` says and `after` does not.
pub fn between(before: &Entity, after: &Entity, essence: Essence) -> Vec<Loss> {
    let mut losses = names(before, after, essence);
    if before.dates.is_empty() && !after.dates.is_empty() {
        // Years among the words of a title now pass for its date.
        losses.push(Loss::new(Lost::Name, &before.heading.label));
    } else if !dates::are_same(before.dates, after.dates) {
        let coded = dates::listed(before.dates).into_iter().flatten().map(|date| date.edtf());
        losses.push(Loss::new(Lost::Dates, &coded.collect::<Vec<_>>().join(", ")));
    }
    let lost = before.identifiers.iter().filter(|own| !after.identifiers.contains(own));
    let kept_cancelled = [&after.cancelled[..], &after.record.former_identifiers].concat();
    let lost_cancelled = before.cancelled.iter().filter(|own| !kept_cancelled.contains(own));
    losses.extend(
        lost.chain(lost_cancelled).map(|own| Loss::new(Lost::Identifier, &own.to_string())),
    );
    let related: Vec<_> =
        after.relations.iter().map(|own| (own, related_name(own, essence))).collect();
    for relation in &before.relations {
        let name = related_name(relation, essence);
        let is_kept = related.iter().any(|(other, other_name)| {
            meaning(relation.kind) == meaning(other.kind)
                && (name.is_none() || name == *other_name)
                && keeps_number(relation, other)
        });
        if !is_kept {
            let label = relation.to.heading.as_ref().map(|name| &name.label);
            losses.extend(
                label.or(relation.to.numbers.first()).map(|to| Loss::new(Lost::Relation, to)),
            );
        }
    }
    let facts = before.facts.iter().filter(|fact| !has_fact(after, &fact.property, &fact.value));
    for fact in facts {
        let is_language = fact.property == Property::Language;
        let shown = if is_language { codes::marc_language(&fact.value) } else { &fact.value };
        losses.push(Loss::new(Lost::Fact, shown));
    }
    losses
}

fn names(before: &Entity, after: &Entity, essence: Essence) -> Vec<Loss> {
    // A work's titles are the same whether or not they repeat its author.
    let essence_in = |entity: &Entity, name: &Name| {
        let author = main_author(entity).map(Heading::of).or(Heading::of(&entity.heading).author());
        essence(&Heading::of(name).under(author.as_ref()))
    };
    let mut losses = Vec::new();
    let heading = essence_in(after, &after.heading);
    let is_same = before.kind == after.kind && essence_in(before, &before.heading) == heading;
    let has_several_authors = |entity: &Entity| entity.heading.authors().len() > 1;
    if !is_same || (has_several_authors(before) && !has_several_authors(after)) {
        losses.push(Loss::new(Lost::Name, &before.heading.label));
    }
    let files_by_signs =
        before.heading.filed_as.is_some() && before.heading.title_article.is_empty();
    if files_by_signs && after.heading.filed_as.is_none() {
        losses.push(Loss::new(Lost::Filing, &before.heading.label));
    }
    // Its variants have changed kind with it.
    if before.kind != after.kind {
        return losses;
    }
    let kept: Vec<(String, &Variant)> =
        after.variants.iter().map(|own| (essence_in(after, &own.name), own)).collect();
    for variant in &before.variants {
        let own = essence_in(before, &variant.name);
        let alike: Vec<&Variant> =
            kept.iter().filter(|(other, _)| *other == own).map(|(_, other)| *other).collect();
        if alike.is_empty() && own != heading {
            losses.push(Loss::new(Lost::Name, &variant.name.label));
        } else if !alike.is_empty() && !alike.iter().any(|other| says_as_much(other, variant)) {
            losses.push(Loss::new(Lost::VariantDetail, &variant.name.label));
        }
    }
    losses
}

fn says_as_much(after: &Variant, before: &Variant) -> bool {
    let names_language = |tag: &String| !tag.is_empty() && !tag.starts_with("und");
    (after.kind, after.hidden) == (before.kind, before.hidden)
        && !before.language.as_ref().is_some_and(names_language)
}

/// A related work is the same whether or not its author is named.
fn related_name(relation: &Relation, essence: Essence) -> Option<String> {
    relation.to.heading.as_ref().map(|name| essence(&Heading::of(name).without_author()))
}

/// UNIMARC has one code for both.
fn meaning(kind: RelationKind) -> RelationKind {
    if kind == RelationKind::Parent { RelationKind::Broader } else { kind }
}

fn keeps_number(before: &Relation, after: &Relation) -> bool {
    let bare = |number: &String| number.rsplit(')').next().unwrap_or_default().to_owned();
    let kept: Vec<String> = after.to.numbers.iter().map(bare).collect();
    before.to.numbers.is_empty() || before.to.numbers.iter().any(|own| kept.contains(&bare(own)))
}

/// Under any property, since a format may have only a note for it.
fn has_fact(entity: &Entity, property: &Property, value: &str) -> bool {
    if *property == Property::Country
        && let Some(code) = codes::country_code(value)
    {
        return entity.values(property).any(|own| codes::country_code(own).as_ref() == Some(&code));
    }
    match property {
        Property::Language | Property::Gender => entity.values(property).any(|own| own == value),
        _ => entity.facts.iter().any(|fact| fact.value.contains(value)),
    }
}

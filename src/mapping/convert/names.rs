//! The heading, the variants and the relations of a converted record.

use super::Writer;
use crate::formats::Field;
use crate::mapping::name_field::{self, Heading};
use crate::mapping::rules::{Habits, VariantRole};
use crate::model::code_lists::{self, ROLES};
use crate::model::{Element, Entity, Kind, Name, Property, Relation, RelationKind, Wording, text};

/// The creator under whom a work is entered, where its heading is the title alone, as in SBN.
pub fn main_author(entity: &Entity) -> Option<&Name> {
    let is_title_alone = entity.kind == Kind::Work && entity.heading.form == Kind::Work;
    if !is_title_alone || entity.record.title_is_entry {
        return None;
    }
    let creators = entity.relations.iter().filter(|own| own.kind == RelationKind::Creator);
    creators.filter_map(|creator| creator.to.heading.as_ref()).find(|name| name.form.is_agent())
}

fn is_same(one: &Heading, other: &Heading) -> bool {
    let words = |heading: &Heading| {
        let values = heading.elements.iter().map(|(_, value)| text::fold(value));
        values.collect::<Vec<_>>().join(" ")
    };
    words(one) == words(other)
}

/// `$wr$iPseudonym:` and the like, before the name.
fn open_with(field: &mut Field, coded: Option<&String>) {
    let mut opening = Field::default();
    for piece in coded.map_or("", String::as_str).split('$') {
        let mut chars = piece.chars();
        if let Some(code) = chars.next() {
            opening.push(code, chars.as_str());
        }
    }
    field.subfields.splice(..0, opening.subfields);
}

impl Writer<'_> {
    /// With its author, if it is a work's that has one.
    pub(super) fn heading(&self) -> Heading {
        self.entered(&self.entity.heading)
    }

    fn entered(&self, name: &Name) -> Heading {
        Heading::of(name).under(main_author(self.entity).map(Heading::of).as_ref())
    }

    pub(super) fn name_fields(&self) -> Vec<Field> {
        let (entity, heading) = (self.entity, self.heading());
        let mut fields = Vec::new();
        if !entity.heading.label.is_empty() {
            fields.push(self.heading_field(&heading));
        }
        let author = heading.author();
        for variant in &entity.variants {
            let role = if variant.hidden {
                Some(VariantRole::Hidden)
            } else {
                variant.kind.map(VariantRole::Kind)
            };
            let mut field = self.variant_field(&self.entered(&variant.name), author.as_ref());
            open_with(&mut field, role.and_then(|role| self.mapping.write.variants.get(&role)));
            fields.push(field);
        }
        for relation in entity.relations.iter().filter(|own| !self.is_implied(own, &heading)) {
            fields.extend(self.relation_field(relation, &heading));
        }
        let mut distinct: Vec<Field> = Vec::with_capacity(fields.len());
        for field in fields {
            if !distinct.contains(&field) {
                distinct.push(field);
            }
        }
        distinct
    }

    fn heading_field(&self, heading: &Heading) -> Field {
        let block = self.mapping.blocks.heading;
        if self.habits != Habits::Sbn || self.entity.kind != Kind::Work {
            return name_field::in_block(self.mapping, block, heading);
        }
        let mut title = name_field::in_block(self.mapping, block, &heading.without_author());
        if title.tag.ends_with("31") {
            self.entity.values(&Property::Form).take(1).for_each(|form| title.push('c', form));
            let dates = self.entity.dates.in_italian(Kind::Work, Wording::Sbn);
            if !dates.is_empty() {
                title.push('d', &dates);
            }
        }
        if heading.is_title_alone() {
            return title;
        }
        // SBN embeds the title alone, and names the author in a 5XX.
        let tag = format!("{block}4{}", &title.tag[2..]);
        let mut field = Field::new(&tag, [' ', ' ']).with('1', &format!("{}  ", title.tag));
        field.subfields.append(&mut title.subfields);
        field
    }

    fn variant_field(&self, variant: &Heading, author: Option<&Heading>) -> Field {
        let is_by_author =
            variant.author().zip(author).is_some_and(|(own, main)| is_same(&own, main));
        if self.habits != Habits::Sbn || !is_by_author {
            return name_field::in_block(self.mapping, '4', variant);
        }
        let mut field = name_field::in_block(self.mapping, '4', &variant.without_author());
        if field.tag == "431" && field.subfields.len() == 1 {
            field.tag = "441".into();
        }
        field
    }

    /// Whether a creator without a number is already named by the heading, or by a fuller field.
    fn is_implied(&self, relation: &Relation, heading: &Heading) -> bool {
        let creator = |own: &Relation| {
            own.to.heading.as_ref().filter(|_| own.kind == RelationKind::Creator).map(Heading::of)
        };
        let Some(name) = creator(relation).filter(|_| relation.to.numbers.is_empty()) else {
            return false;
        };
        let numbered = self.entity.relations.iter().filter(|own| !own.to.numbers.is_empty());
        let in_heading = heading.author().filter(|_| self.habits != Habits::Sbn);
        numbered.filter_map(creator).chain(in_heading).any(|other| is_same(&other, &name))
    }

    /// None if it has no name, which a 5XX needs.
    fn relation_field(&self, relation: &Relation, own: &Heading) -> Option<Field> {
        let other = self.related_heading(relation, own)?;
        let mut field = name_field::in_block(self.mapping, '5', &other);
        let mut kind = relation.kind;
        if kind == RelationKind::Broader
            && self.entity.kind == Kind::Organization
            && other.form == Kind::Organization
        {
            kind = RelationKind::Parent;
        }
        if self.habits == Habits::Sbn && kind == RelationKind::Contributor && other.form.is_agent()
        {
            field.tag.replace_range(2.., "1");
        }
        open_with(&mut field, self.mapping.write.relations.get(&kind));
        // "Creator" and "contributor" would only repeat the relation.
        let roles = relation.roles.iter().filter(|code| !["cre", "ctb"].contains(&code.as_str()));
        for role in roles.filter_map(|code| ROLES.with_code(code)) {
            let code = if self.is_unimarc { code_lists::unimarc_role_code(role) } else { None };
            field.push('4', code.unwrap_or(role.code));
        }
        self.add_numbers(&mut field, &relation.to.numbers);
        Some(field)
    }

    fn related_heading(&self, relation: &Relation, own: &Heading) -> Option<Heading> {
        let Some(name) = &relation.to.heading else {
            return (relation.kind == RelationKind::ExpressionOf).then(|| work_of(own));
        };
        let other = Heading::of(name);
        if self.habits == Habits::Sbn {
            return Some(other.without_author());
        }
        // A part that is named after its whole is by the same author.
        let is_named_after = self.entity.heading.label.starts_with(&format!("{}.", name.label));
        if relation.kind == RelationKind::PartOf && is_named_after {
            return Some(other.under(own.author().as_ref()));
        }
        Some(other)
    }

    /// MARC 21 puts the agency before a number. UNIMARC takes one of the same file, and a URI.
    fn add_numbers(&self, field: &mut Field, numbers: &[String]) {
        let is_uri = |number: &&String| number.contains("://");
        let own_prefix = format!("({})", self.agency);
        if !self.is_unimarc {
            for number in numbers {
                let is_bare =
                    !is_uri(&number) && !number.starts_with('(') && !self.agency.is_empty();
                field.push('0', &[if is_bare { &own_prefix } else { "" }, number].concat());
            }
            return;
        }
        let in_this_file = numbers.iter().find_map(|number| number.strip_prefix(&own_prefix));
        let any = numbers.iter().find(|number| !is_uri(number)).map(String::as_str);
        in_this_file.or(any).into_iter().for_each(|number| field.push('3', number));
        numbers.iter().filter(is_uri).for_each(|uri| field.push('R', uri));
    }
}

/// An expression's heading without what tells it from the others of its work.
fn work_of(expression: &Heading) -> Heading {
    let mut work = expression.clone();
    let title_at = work.elements.iter().position(|(element, _)| *element == Element::Title);
    let after_title = work.elements.iter().skip(title_at.map_or(0, |at| at + 1));
    let parts = after_title
        .take_while(|(element, _)| matches!(element, Element::PartNumber | Element::PartName));
    let length = title_at.map_or(work.elements.len(), |at| at + 1 + parts.count());
    work.elements.truncate(length);
    work
}

//! Makes a MARC record that cited a retired record cite its survivor.

use std::ops::Range;

use super::rules::Dialect;
use super::script::{self, Linkage};
use super::{Merging, heading};
use crate::formats::{Field, Subfield};
use crate::model::{Kind, Redirect, Reference, text};

/// The control numbers of a retired record and of its survivor, in the citing record's file.
pub struct Renumbering {
    pub old: Vec<String>,
    /// None if the survivor is in another file.
    pub new: Option<String>,
}

impl Merging<'_> {
    /// Makes the record cite the survivor, whose heading field is `heading`.
    pub fn redirect(
        &mut self,
        redirect: &Redirect,
        heading: Option<&Field>,
        numbers: &Renumbering,
    ) {
        let blocks = &self.mapping.blocks;
        let mut fields: Vec<Field> = Vec::new();
        let mut changed = Vec::new();
        // Each field that is tied to an 880, as it was and as it is, unless it has gone.
        let mut tied: Vec<(Field, Option<Field>)> = Vec::new();
        for mut field in std::mem::take(&mut self.record.fields) {
            let before = Linkage::of(&field).map(|_| field.clone());
            let is_link = field.tag.starts_with(&blocks.related[..]);
            let is_name = is_link
                || field.tag.starts_with(blocks.heading)
                || field.tag.starts_with(&blocks.variants[..]);
            if is_link && self.cites(&field, &redirect.from) {
                let Some(to) = &redirect.to else {
                    tied.extend(before.map(|before| (before, None)));
                    continue;
                };
                self.renumber(&mut field, to);
                if let Some(heading) = heading {
                    self.rename(&mut field, heading);
                }
                changed.push(field.clone());
            } else if is_name
                && !is_link
                && let Some(heading) = heading
            {
                match self.with_new_author(&field, redirect, heading, numbers) {
                    Rewritten::Unconcerned => {}
                    Rewritten::Unsafe => {
                        self.to_check.insert(field.tag.clone());
                    }
                    Rewritten::As(new) => field = new,
                }
            } else if !is_link {
                self.redirect_thing(&mut field, redirect);
            }
            if let Some(before) = before.filter(|before| *before != field) {
                tied.push((before, Some(field.clone())));
            }
            fields.push(field);
        }
        for (before, after) in tied {
            fields.retain_mut(|other| {
                let is_twin = other.tag == script::TAG
                    && Linkage::of(other).is_some_and(|linkage| linkage.leads_to(&before));
                if let Some(after) = after.as_ref().filter(|_| is_twin) {
                    self.follow_in_other_script(other, &before, after, redirect);
                }
                !is_twin || after.is_some()
            });
        }
        // The record may have cited both.
        for field in changed {
            let mut seen = false;
            fields.retain(|other| *other != field || !std::mem::replace(&mut seen, true));
        }
        self.record.fields = fields;
    }

    /// Keeps an 880 tied to its field. Only a cataloguer can give the new name in that script.
    fn follow_in_other_script(
        &mut self,
        twin: &mut Field,
        before: &Field,
        after: &Field,
        redirect: &Redirect,
    ) {
        let is_link = before.tag.starts_with(&self.mapping.blocks.related[..]);
        if let Some(to) = redirect.to.as_ref().filter(|_| is_link) {
            self.renumber(twin, to);
        }
        if before.tag != after.tag {
            for linkage in twin.subfields.iter_mut().filter(|own| own.code == '6') {
                linkage.value = linkage.value.replacen(&before.tag, &after.tag, 1);
            }
            recode_relators(&mut twin.subfields, &before.tag, &after.tag);
            twin.indicators = after.indicators;
        }
        let name =
            |field| heading::read(self.mapping, field).map(|(_, name)| text::letters(&name.label));
        if !is_link || name(before) != name(after) {
            self.to_check.insert(script::TAG.into());
        }
    }

    /// UNIMARC has a subfield of its own for a URI.
    fn number_code(&self, number: &str, usual: char) -> char {
        let is_uri = self.mapping.dialect == Dialect::Unimarc && number.contains("://");
        if is_uri { 'R' } else { usual }
    }

    /// A place or an occupation that is cited by its number, in a field that may name others.
    fn redirect_thing(&self, field: &mut Field, Redirect { from, to, .. }: &Redirect) {
        let rules = self.mapping.things.iter().find(|(place, _)| place.covers(field));
        let Some(((_, rules), to)) = rules.zip(to.as_ref()) else { return };
        let is_old_number = |subfield: &Subfield| {
            let mut numbers = from.numbers.iter();
            rules.numbers.contains(subfield.code) && numbers.any(|old| old == subfield.value.trim())
        };
        let Some((number, code)) = to.numbers.first().zip(rules.numbers.chars().next()) else {
            return;
        };
        let Some(at) = field.subfields.iter().position(is_old_number) else { return };
        field.subfields.retain(|subfield| !is_old_number(subfield));
        field
            .subfields
            .insert(at, Subfield { code: self.number_code(number, code), value: number.clone() });
        let Some((old, new)) = from.heading.as_ref().zip(to.heading.as_ref()) else { return };
        for name in field.subfields.iter_mut().filter(|own| rules.names.contains(own.code)) {
            if text::clean(&name.value) == old.label {
                name.value.clone_from(&new.label);
            }
        }
    }

    fn numbers<'f>(&self, field: &'f Field) -> Vec<&'f str> {
        let codes = self.mapping.blocks.related_numbers.iter();
        let numbers = codes.flat_map(|&code| field.values(code)).map(str::trim);
        numbers.filter(|number| !number.is_empty()).collect()
    }

    fn cites(&self, field: &Field, reference: &Reference) -> bool {
        let is_same_name = || {
            let name = heading::read(self.mapping, field).map(|(_, name)| name);
            let names = name.as_ref().zip(reference.heading.as_ref());
            names.is_some_and(|(a, b)| text::letters(&a.label) == text::letters(&b.label))
        };
        self.numbers(field) == reference.numbers
            && (!reference.numbers.is_empty() || is_same_name())
    }

    /// The survivor's number takes the place of the first, and the retired record's others go.
    fn renumber(&self, field: &mut Field, to: &Reference) {
        let codes = &self.mapping.blocks.related_numbers;
        let is_unimarc = self.mapping.dialect == Dialect::Unimarc;
        let mut number = to.numbers.first().cloned();
        field.subfields.retain_mut(|subfield| {
            if !codes.contains(&subfield.code) {
                return !(is_unimarc && self.mapping.linking.in_heading.contains(subfield.code));
            }
            let Some(value) = number.take() else { return false };
            *subfield = Subfield { code: self.number_code(&value, codes[0]), value };
            true
        });
        if is_unimarc {
            // A URI follows the name.
            field.subfields.sort_by_key(|subfield| subfield.code == 'R');
        }
    }

    /// Keeps the subfields that say what the relation is.
    fn rename(&self, field: &mut Field, heading: &Field) {
        let is_unimarc = self.mapping.dialect == Dialect::Unimarc;
        let whole = 0..field.subfields.len();
        if !self.replace_name(field, whole, heading, heading.subfields.clone()) {
            return;
        }
        field.indicators = heading.indicators;
        // In UNIMARC, the last digit of a link to an agent is the degree of responsibility.
        let keeps_last = is_unimarc && is_agent_tag(&heading.tag) && is_agent_tag(&field.tag);
        let end = if keeps_last { 2 } else { 3 };
        field.tag.replace_range(1..end, &heading.tag[1..end]);
    }

    /// Puts `new` in place of the name within `range`. False if there is none.
    fn replace_name(
        &self,
        field: &mut Field,
        range: Range<usize>,
        heading: &Field,
        new: Vec<Subfield>,
    ) -> bool {
        let is_unimarc = self.mapping.dialect == Dialect::Unimarc;
        let relator = relator_code(&field.tag);
        let is_name = |code: char| match code {
            '1' => is_unimarc,
            'r' if is_unimarc => !is_agent_tag(&heading.tag),
            'o' if is_unimarc => false,
            _ if is_unimarc => code.is_ascii_lowercase(),
            _ => code.is_ascii_lowercase() && !['w', 'i', relator].contains(&code),
        };
        let mut kept = field.subfields[range.clone()].to_vec();
        let Some(at) = kept.iter().position(|subfield| is_name(subfield.code)) else {
            return false;
        };
        kept.retain(|subfield| !is_name(subfield.code));
        field.subfields.splice(range.clone(), kept);
        if !is_unimarc {
            recode_relators(&mut field.subfields, &field.tag, &heading.tag);
        }
        let at = range.start + at;
        field.subfields.splice(at..at, new);
        true
    }

    /// A name and title, with the survivor in its author's part.
    fn with_new_author(
        &self,
        field: &Field,
        redirect: &Redirect,
        heading: &Field,
        numbers: &Renumbering,
    ) -> Rewritten {
        let Some((Kind::Work, title)) = heading::read(self.mapping, field) else {
            return Rewritten::Unconcerned;
        };
        let Some(author) = redirect.new_author(&title) else { return Rewritten::Unconcerned };
        let mut field = field.clone();
        let done = if self.embeds(&field) {
            self.rename_embedded_author(&mut field, heading, numbers)
        } else {
            self.rename_author(&mut field, heading, &author.label, numbers)
        };
        done.map_or(Rewritten::Unsafe, |()| Rewritten::As(field))
    }

    fn rename_embedded_author(
        &self,
        field: &mut Field,
        heading: &Field,
        numbers: &Renumbering,
    ) -> Option<()> {
        let is_opening = |subfield: &Subfield| subfield.code == '1';
        let subfields = &mut field.subfields;
        let opening =
            subfields.iter().position(|own| is_opening(own) && is_agent_tag(&own.value))?;
        let start = opening + 1;
        let length = subfields[start..].iter().position(is_opening);
        let end = length.map_or(subfields.len(), |length| start + length);
        subfields[opening].value =
            format!("{}{}{}", heading.tag, heading.indicator(0), heading.indicator(1));
        // Before the embedded fields, any other number is the work's own.
        let outer = subfields.iter().position(is_opening)?;
        for subfield in subfields[..outer].iter_mut().filter(|own| numbers.is_old(own)) {
            subfield.value = numbers.new.clone()?;
        }
        numbers.apply(&mut subfields[start..end])?;
        self.replace_name(field, start..end, heading, heading.subfields.clone()).then_some(())
    }

    fn rename_author(
        &self,
        field: &mut Field,
        heading: &Field,
        label: &str,
        numbers: &Renumbering,
    ) -> Option<()> {
        let [start, end] =
            ['a', 't'].map(|code| field.subfields.iter().position(|s| s.code == code));
        let (start, end) = start.zip(end).filter(|(start, end)| start < end)?;
        if self.mapping.dialect == Dialect::Unimarc {
            let rules = self.mapping.headings.get(field.tag.get(1..)?);
            if rules.is_none_or(|rules| rules.work_number != Some('3')) {
                numbers.apply(&mut field.subfields[..end])?;
            }
            let new = vec![Subfield { code: 'a', value: label.into() }];
            return self.replace_name(field, start..end, heading, new).then_some(());
        }
        let mut new = heading.subfields.clone();
        if field.subfields[end - 1].code != relator_code(&field.tag) {
            end_with_full_stop(&mut new);
        }
        self.replace_name(field, start..end, heading, new);
        field.tag.replace_range(1.., &heading.tag[1..]);
        field.indicators = heading.indicators;
        Some(())
    }
}

enum Rewritten {
    Unconcerned,
    /// It names the retired author, in a way that cannot be changed with certainty.
    Unsafe,
    As(Field),
}

impl Renumbering {
    fn is_old(&self, subfield: &Subfield) -> bool {
        subfield.code == '3' && self.old.iter().any(|old| old == subfield.value.trim())
    }

    /// Renumbers an author's `$3`. None if it may be a namesake's, or the survivor has no number here.
    fn apply(&self, subfields: &mut [Subfield]) -> Option<()> {
        for subfield in subfields.iter_mut().filter(|own| own.code == '3') {
            let new = self.new.as_ref()?;
            if !self.is_old(subfield) && subfield.value.trim() != new {
                return None;
            }
            subfield.value.clone_from(new);
        }
        Some(())
    }
}

/// In MARC 21, a meeting's `$e` is a subordinate unit.
fn relator_code(tag: &str) -> char {
    if tag.ends_with("11") { 'j' } else { 'e' }
}

fn recode_relators(subfields: &mut [Subfield], old_tag: &str, new_tag: &str) {
    for relator in subfields.iter_mut().filter(|own| own.code == relator_code(old_tag)) {
        relator.code = relator_code(new_tag);
    }
}

/// UNIMARC's persons, bodies and families, in any block.
fn is_agent_tag(tag: &str) -> bool {
    matches!(tag.as_bytes(), [b'2'..=b'9', b'0'..=b'2', b'0'..=b'2', ..])
}

fn end_with_full_stop(subfields: &mut [Subfield]) {
    if let Some(last) = subfields.last_mut()
        && !last.value.ends_with(['.', '-', '?', '!'])
    {
        last.value.push('.');
    }
}

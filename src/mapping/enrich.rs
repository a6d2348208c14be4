//! Writes identifiers into a record, and touches nothing else.

use super::rules::{Dialect, IdentifierField, Mapping};
use super::{identifiers, linking, muscat};
use crate::formats::{Field, Record};
use crate::model::{Gains, Identifier, Scheme, Time, spelled};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Profile {
    #[default]
    Standard,
    /// RISM's Muscat: MARC 21, with the bare id in 024 and an agency from its menu.
    Muscat,
    /// UNIMARC as SBN writes it.
    Sbn,
    /// UNIMARC by the Scuola Normale Superiore's manual for Alma.
    Alma,
}
spelled!(Profile { Standard = "standard", Muscat = "muscat", Sbn = "sbn", Alma = "alma" });

impl Profile {
    /// The only one that its system takes.
    pub fn dialect(self) -> Option<Dialect> {
        match self {
            Self::Standard => None,
            Self::Muscat => Some(Dialect::Marc21),
            Self::Sbn | Self::Alma => Some(Dialect::Unimarc),
        }
    }
}

/// How a record's export differs from what was imported. All of it is ASCII, and so is the
/// same in every character set that a record may be in.
#[derive(Debug, Default)]
pub struct Enrichment {
    pub add: Vec<Identifier>,
    /// Identifiers in the record that a person has rejected, or their service has replaced.
    pub cancel: Vec<Identifier>,
    /// Replaced or rejected identifiers that the record does not hold, though its copy at home may.
    pub retired: Vec<Identifier>,
    /// The number minted for a record that had none.
    pub number: Option<String>,
    /// It went home as merged, and that merge has been undone.
    pub is_restored: bool,
    /// A merge has given it something, or changed whom it cites. A MARC record holds that already.
    pub is_merged_into: bool,
    /// What a merge has given it. Unlike the rest, this is not all ASCII.
    pub gains: Gains,
    pub time: Time,
}

impl Enrichment {
    pub fn is_empty(&self) -> bool {
        self.is_empty_but_for_merges() && !self.is_merged_into
    }

    pub fn is_empty_but_for_merges(&self) -> bool {
        self.add.is_empty()
            && self.cancel.is_empty()
            && self.retired.is_empty()
            && self.number.is_none()
            && !self.is_restored
    }

    pub fn apply(&self, mapping: &Mapping, profile: Profile, record: &mut Record) {
        if !self.is_empty() {
            self.write_into(mapping, record);
        }
        if profile == Profile::Muscat {
            muscat::rewrite(mapping, record);
        }
    }

    fn write_into(&self, mapping: &Mapping, record: &mut Record) {
        if let Some(number) = &self.number {
            record.set_control("001", number);
        }
        let unmarked = self.cancel_everywhere(mapping, record);
        record.fields.retain_mut(|field| self.revive_in(mapping, field));
        for identifier in &self.add {
            record.insert(identifier_field(mapping, identifier));
        }
        for identifier in self.retired.iter().chain(&unmarked) {
            record.insert(cancelled_field(mapping, identifier));
        }
        record.set_control("005", &self.time.marc());
    }

    /// Returns the rejected identifiers that need a field of their own to say so. A heading has no
    /// subfield for a cancelled one, and in 010 or 035 it would pass for a former number.
    fn cancel_everywhere(&self, mapping: &Mapping, record: &mut Record) -> Vec<Identifier> {
        if self.cancel.is_empty() {
            return Vec::new();
        }
        let (mut unmarked, mut marked) = (Vec::new(), Vec::new());
        record.fields.retain_mut(|field| {
            self.cancel_in(mapping, field);
            let cancelled = identifiers::cancelled_in(mapping, field);
            if identifiers::holds_former_numbers(mapping, field)
                && mapping.dialect == Dialect::Marc21
            {
                unmarked.extend(cancelled);
            } else {
                marked.extend(cancelled);
            }
            let removed = linking::remove(mapping, field, &self.cancel);
            let is_emptied =
                !removed.is_empty() && field.subfields.iter().all(|s| s.code.is_ascii_digit());
            unmarked.extend(removed);
            !is_emptied
        });
        let needs_field = |id: &&Identifier| unmarked.contains(id) && !marked.contains(id);
        self.cancel.iter().filter(needs_field).cloned().collect()
    }

    /// Drops the cancellation of an identifier that is added again. False if the field held no other.
    fn revive_in(&self, mapping: &Mapping, field: &mut Field) -> bool {
        let Some(rules) = mapping.identifiers.get(&field.tag) else {
            return true;
        };
        let original = field.clone();
        field.subfields.retain(|subfield| {
            let held =
                identifiers::in_subfield(rules, &original, &subfield.value).and_then(Result::ok);
            !(rules.cancelled.contains(subfield.code)
                && held.is_some_and(|held| self.add.contains(&held)))
        });
        let holds_one = |code| {
            [&rules.value, &rules.uris, &rules.cancelled].iter().any(|codes| codes.contains(code))
        };
        *field == original || field.subfields.iter().any(|subfield| holds_one(subfield.code))
    }

    /// Moves a rejected identifier to the subfield for cancelled ones, and drops its URIs.
    fn cancel_in(&self, mapping: &Mapping, field: &mut Field) {
        let Some(rules) = mapping.identifiers.get(&field.tag) else {
            return;
        };
        let Some(cancelled_code) = rules.cancelled.chars().next() else {
            return;
        };
        let original = field.clone();
        let mut moved = false;
        field.subfields.retain_mut(|subfield| {
            let is_uri = rules.uris.contains(subfield.code);
            let held = (is_uri || rules.value.contains(subfield.code))
                .then(|| identifiers::in_subfield(rules, &original, &subfield.value)?.ok())
                .flatten();
            if !held.is_some_and(|identifier| self.cancel.contains(&identifier)) {
                return true;
            }
            subfield.code = cancelled_code;
            !(std::mem::replace(&mut moved, true) && is_uri)
        });
    }
}

pub(super) fn identifier_field(mapping: &Mapping, identifier: &Identifier) -> Field {
    let Identifier { scheme, value } = identifier;
    let fields = &mapping.write.identifiers;
    let chosen = fields.get(scheme.as_str()).or(fields.get("default")).copied();
    let code = scheme.as_str().to_uppercase();
    match (chosen.unwrap_or(IdentifierField::Standard), identifier.uri()) {
        (IdentifierField::Standard, _) => field_024(identifier),
        (IdentifierField::Isni, _) if *scheme == Scheme::Isni => {
            Field::new("010", [' ', ' ']).with('a', value)
        }
        (IdentifierField::Uri, Some(uri)) => {
            Field::new("033", [' ', ' ']).with('a', &uri).with('2', &code)
        }
        (IdentifierField::Other, _) => {
            Field::new("017", ['7', ' ']).with('a', value).with('2', &code)
        }
        _ => Field::new("035", [' ', ' ']).with('a', value).with('2', &code),
    }
}

pub(super) fn cancelled_field(mapping: &Mapping, identifier: &Identifier) -> Field {
    let mut field = identifier_field(mapping, identifier);
    Enrichment { cancel: vec![identifier.clone()], ..Enrichment::default() }
        .cancel_in(mapping, &mut field);
    field
}

fn field_024(identifier: &Identifier) -> Field {
    let Identifier { scheme, value } = identifier;
    let field = Field::new("024", ['7', ' ']);
    match (scheme.marc_code(), identifier.uri()) {
        (Some(code), _) => {
            let mut field = field.with('a', value).with('2', code);
            for (subfield, uri) in [('0', identifier.record_uri()), ('1', identifier.thing_uri())] {
                if let Some(uri) = uri {
                    field.push(subfield, &uri);
                }
            }
            field
        }
        (None, Some(uri)) => field.with('a', &uri).with('2', "uri"),
        (None, None) => Field::new("024", ['8', ' ']).with('a', value).with('q', scheme.label()),
    }
}

pub fn declare_unicode(record: &mut Record, dialect: Dialect) {
    if dialect == Dialect::Marc21 {
        return record.set_leader(9, 'a');
    }
    let coded =
        record.fields.iter_mut().filter(|field| field.tag == "100").flat_map(|f| &mut f.subfields);
    for subfield in coded.filter(|subfield| subfield.code == 'a' && subfield.value.is_ascii()) {
        if subfield.value.len() >= 21 && subfield.value.get(13..15) == Some("01") {
            subfield.value.replace_range(13..21, "50      ");
        }
    }
}

/// Marks a record as deleted in favour of the record with that number.
pub fn mark_merged(record: &mut Record, dialect: Dialect, survivor: &str, time: Time) {
    let (status, note) = match dialect {
        Dialect::Unimarc => (
            'd',
            Field::new("835", [' ', ' '])
                .with('a', "Merged into another record")
                .with('9', survivor),
        ),
        _ => (
            'x',
            Field::new("682", [' ', ' '])
                .with('i', "Merged into another record:")
                .with('0', survivor),
        ),
    };
    record.set_leader(5, status);
    record.set_control("005", &time.marc());
    record.insert(note);
}

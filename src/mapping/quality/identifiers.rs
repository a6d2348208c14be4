//! Rules that compare the numbers in MARC 21's field 024.

use super::Fault;
use crate::formats::{Field, Record};
use crate::model::{Identifier, Kind, Scheme};

fn fields(record: &Record) -> impl Iterator<Item = &Field> {
    record.fields.iter().filter(|field| field.tag == "024")
}

fn agency(field: &Field) -> Option<Scheme> {
    Scheme::named(field.value('2')?)
}

/// An invalid one is left out, since another rule reports it.
fn in_subfields(field: &Field, code: char) -> impl Iterator<Item = Identifier> {
    field.values(code).filter_map(|value| {
        Identifier::recognise(value).or_else(|| Some(Identifier::new(agency(field)?, value)))?.ok()
    })
}

fn all(record: &Record, code: char) -> impl Iterator<Item = Identifier> {
    fields(record).flat_map(move |field| in_subfields(field, code))
}

fn fault(identifier: &Identifier) -> Fault {
    Fault::new("024", format!("{} {}", identifier.scheme.label(), identifier.value))
}

/// A URI at another agency may well name the same thing, and nothing here can tell.
pub fn other_uris(record: &Record) -> Vec<Fault> {
    let mut faults = Vec::new();
    for field in fields(record) {
        let Some(own) = in_subfields(field, 'a').next() else { continue };
        for uri in field.subfields.iter().filter(|subfield| matches!(subfield.code, '0' | '1')) {
            if matches!(Identifier::recognise(&uri.value), Some(Ok(other)) if other.rivals(&own)) {
                let both = format!("{}, {}", own.value, uri.value);
                faults.push(Fault::new(format!("024${}", uri.code), both));
            }
        }
    }
    faults
}

pub fn of_other_agency(record: &Record) -> Vec<Fault> {
    let foreign = |field: &Field| {
        let (named, value) = (agency(field)?, field.value('a')?);
        let shown = Identifier::recognise(value)?.ok()?.scheme;
        // The Swiss National Library now uses GND numbers.
        let agrees = shown == named || (shown, named) == (Scheme::Gnd, Scheme::Swnl);
        (!agrees).then(|| Fault::new("024$a", format!("{value}, {}", named.label())))
    };
    fields(record).filter_map(foreign).collect()
}

pub fn also_cancelled(record: &Record) -> Vec<Fault> {
    let cancelled: Vec<Identifier> = all(record, 'z').collect();
    let mut faults: Vec<Fault> =
        all(record, 'a').filter(|own| cancelled.contains(own)).map(|own| fault(&own)).collect();
    // The numbers of an agency that is not known can only be compared as they are written.
    let unknown = || fields(record).filter(|field| in_subfields(field, 'a').next().is_none());
    for field in unknown() {
        let mut same_source = unknown().filter(|other| other.value('2') == field.value('2'));
        let Some(valid) = field.value('a') else { continue };
        if same_source.any(|other| other.values('z').any(|cancelled| cancelled == valid)) {
            faults.push(Fault::new("024", valid));
        }
    }
    faults
}

pub fn seconds(record: &Record) -> Vec<Fault> {
    // A field whose source is "uri" often restates another's number.
    let named = fields(record).filter(|field| agency(field).is_some());
    let valid: Vec<Identifier> = named.flat_map(|field| in_subfields(field, 'a')).collect();
    let is_second = |(at, own): &(usize, &Identifier)| {
        valid[..*at].iter().any(|earlier| earlier == *own || earlier.rivals(own))
    };
    valid.iter().enumerate().filter(is_second).map(|(_, own)| fault(own)).collect()
}

pub fn of_other_kind(record: &Record, kind: Kind) -> Vec<Fault> {
    all(record, 'a').filter(|own| !suits(own, kind)).map(|own| fault(&own)).collect()
}

fn suits(identifier: &Identifier, kind: Kind) -> bool {
    match (identifier.scheme, identifier.value.chars().nth(3)) {
        (Scheme::Isil | Scheme::Moc, _) => kind == Kind::Organization,
        (Scheme::Iccu, Some('V')) => kind.is_agent(),
        (Scheme::Iccu, Some('L')) => kind == Kind::Place,
        (Scheme::Iccu, Some('C' | 'D' | 'M')) => kind == Kind::Subject,
        (Scheme::Iccu, _) => kind == Kind::Work,
        _ => true,
    }
}

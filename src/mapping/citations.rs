//! The headings in a bibliographic record, and how each is tied to an authority.

use std::ops::Range;

use super::{Dialect, Mappings};
use crate::formats::{Element, Field, Record, Subfield};
use crate::model::{Entity, Kind, Name, text};

/// A heading's tags, and the last two digits of the authority field that has its subfields.
#[rustfmt::skip]
const MARC21: [(&str, &str); 6] = [
    ("100 600 700 800", "00"), ("110 610 710 810", "10"), ("111 611 711 811", "11"),
    ("130 240 630 730 830", "30"), ("650", "50"), ("651", "51"),
];
#[rustfmt::skip]
const UNIMARC: [(&str, &str); 11] = [
    ("600 700 701 702 703 790", "00"), ("601 710 711 712 713 791", "10"), ("602 720 721 722 723", "20"),
    ("500 605", "30"), ("506", "31"), ("507", "32"), ("604", "40"), ("576", "41"), ("577", "42"),
    ("606", "50"), ("607", "15"),
];

/// Owners, donors, depositors, binders, inscribers and dedicatees: MARC 21's codes, then UNIMARC's.
const BYSTANDER_CODES: &str = "own fmo dnr dpt bnd bdd ins dte 110 120 280 320 390 450";
const BYSTANDER_TERMS: &str = "owner donor depositor binder inscriber dedicatee \
    possessore proprietario provenienza donatore legatore dedicatario";

pub struct Citation {
    pub tag: String,
    /// Its field and subfields; in a card, which of the author groups it is.
    field: usize,
    subfields: Range<usize>,
    /// What the heading says; its label is empty if the field has only a number.
    pub entity: Entity,
    pub numbers: Vec<String>,
    /// Whether the record's own title is evidence of who or what this is.
    pub is_responsible: bool,
    /// Whether it names a work that the publication holds, and not its subject or its series.
    pub is_contained: bool,
    /// Whether it names the publication's main author.
    pub is_main_author: bool,
}

/// None for an authority record.
pub fn bibliographic_dialect(record: &Record) -> Option<Dialect> {
    let is_unimarc = record.field("200").is_some() && record.field("245").is_none();
    (!matches!(record.leader_at(6), 'x' | 'y' | 'z')).then_some(if is_unimarc {
        Dialect::Unimarc
    } else {
        Dialect::Marc21
    })
}

pub fn title(record: &Record, dialect: Dialect) -> String {
    let field = record.field(if dialect == Dialect::Unimarc { "200" } else { "245" });
    let title = text::without_filing_signs(&text::clean(
        field.and_then(|field| field.value('a')).unwrap_or_default(),
    ));
    title.trim_end_matches([' ', '/', ':', ';', '=', ',', '.']).to_owned()
}

/// Whether a field is about one copy, or names someone who had no hand in the text.
fn is_bystander(field: &Field, dialect: Dialect) -> bool {
    let lists = |list: &str, role: &str| {
        text::fold(role).split(' ').any(|word| list.split_whitespace().any(|listed| listed == word))
    };
    let term = if field.tag.ends_with("11") { 'j' } else { 'e' };
    let mut roles = Vec::new();
    if dialect == Dialect::Marc21 {
        roles.extend(field.values(term).map(|term| lists(BYSTANDER_TERMS, term)));
    }
    roles.extend(field.values('4').map(|code| lists(BYSTANDER_CODES, code)));
    field.value('5').is_some()
        || (dialect == Dialect::Unimarc && matches!(&*field.tag, "703" | "713" | "723"))
        || (field.tag.starts_with('7') && !roles.is_empty() && !roles.contains(&false))
}

fn is_main_entry(field: &Field, dialect: Dialect) -> bool {
    match dialect {
        Dialect::Unimarc => matches!(&*field.tag, "700" | "710" | "720"),
        _ => matches!(&*field.tag, "100" | "110" | "111"),
    }
}

/// In MARC 21, an added entry is for a related work unless it is marked as analytical.
fn holds_a_work(field: &Field, dialect: Dialect) -> bool {
    match dialect {
        Dialect::Unimarc => field.tag.starts_with('5'),
        _ if field.tag.starts_with('7') => field.indicator(1) == '2',
        _ => field.tag.starts_with(['1', '2']),
    }
}

/// A field as it stands or, for UNIMARC's 4XX, each field that it embeds.
fn pieces(field: &Field, dialect: Dialect) -> Vec<(Field, Range<usize>)> {
    if dialect != Dialect::Unimarc || !field.tag.starts_with('4') {
        return vec![(field.clone(), 0..field.subfields.len())];
    }
    let mut found: Vec<(Field, Range<usize>)> = Vec::new();
    for (at, subfield) in field.subfields.iter().enumerate() {
        if subfield.code == '1' {
            let indicator = |at| subfield.value.chars().nth(at).unwrap_or(' ');
            found.push((
                Field::new(
                    subfield.value.get(..3).unwrap_or_default(),
                    [indicator(3), indicator(4)],
                ),
                at + 1..at + 1,
            ));
        } else if let Some((inner, range)) = found.last_mut() {
            inner.subfields.push(subfield.clone());
            range.end = at + 1;
        }
    }
    found
}

pub fn in_record(mappings: &Mappings, record: &Record, dialect: Dialect) -> Vec<Citation> {
    let is_unimarc = dialect == Dialect::Unimarc;
    let (table, block, codes) =
        if is_unimarc { (&UNIMARC[..], '2', "3") } else { (&MARC21[..], '1', "01") };
    let mut citations: Vec<Citation> = Vec::new();
    for (at, field) in record.fields.iter().enumerate() {
        for (mut heading, subfields) in pieces(field, dialect) {
            let Some((_, suffix)) =
                table.iter().find(|(tags, _)| tags.split(' ').any(|tag| tag == heading.tag))
            else {
                continue;
            };
            let tag = std::mem::replace(&mut heading.tag, format!("{block}{suffix}"));
            let numbers = codes
                .chars()
                .flat_map(|code| heading.values(code))
                .map(|number| number.trim().to_owned());
            let numbers: Vec<String> = numbers.filter(|number| !number.is_empty()).collect();
            // Outside subjects, these hold a volume or an ISSN.
            heading
                .subfields
                .retain(|subfield| tag.starts_with('6') || !"vx".contains(subfield.code));
            let (kind, name) = mappings.name_in(dialect, &heading).unwrap_or_default();
            if name.label.is_empty() && numbers.is_empty() {
                continue;
            }
            // A name-and-title field names a work even if a cataloguer left its title out.
            let kind =
                if kind.is_agent() && suffix.starts_with(['3', '4']) { Kind::Work } else { kind };
            let mut entity = Entity::named(kind, name);
            let is_responsible = field.tag == tag
                && kind.is_agent()
                && tag.starts_with(['1', '7'])
                && record.leader_at(5) != 'd'
                && !is_bystander(field, dialect);
            // A uniform title is known by the record's main author too.
            let main = record.fields.iter().find(|own| is_main_entry(own, dialect));
            let author = main.filter(|_| matches!(&*field.tag, "240" | "500")).and_then(|main| {
                let tag = format!("{block}{}", &main.tag[1..]);
                mappings.name_in(dialect, &Field { tag, ..main.clone() })
            });
            author.into_iter().for_each(|(_, author)| entity.add_author(author));
            citations.push(Citation {
                is_contained: kind == Kind::Work && holds_a_work(field, dialect),
                is_main_author: is_responsible && is_main_entry(field, dialect),
                tag,
                field: at,
                subfields,
                entity,
                numbers,
                is_responsible,
            });
        }
    }
    citations
}

impl Citation {
    /// Gives the heading a subfield, in place of one with `old` if that is given. Later headings
    /// must be tied first, since this moves the subfields after it.
    pub fn tie(&self, record: &mut Record, code: char, value: &str, old: Option<&str>) {
        let subfields = &mut record.fields[self.field].subfields;
        let is_old =
            |subfield: &&mut Subfield| subfield.code == code && Some(subfield.value.trim()) == old;
        match subfields[self.subfields.clone()].iter_mut().find(is_old) {
            Some(subfield) => subfield.value = value.into(),
            None => subfields.insert(self.subfields.end, Subfield { code, value: value.into() }),
        }
    }

    /// Fills in the agency and the code of a card's author group.
    pub fn tie_in_card(&self, card: &mut Element, agency: &str, code: &str) {
        let mut at = 0;
        card.visit(&mut |group| {
            if !is_author_group(group) {
                return;
            }
            // Only 4.00 has AUTP for the kind of heading, and it puts the codes first.
            let is_version_4 = group.value("AUTP").is_some() || group.value("AUTJ").is_some();
            let wanted =
                [("AUTH", code), ("AUTJ", agency)].into_iter().take(1 + usize::from(is_version_4));
            if at == self.field {
                for (tag, value) in wanted {
                    match group.children.iter_mut().find(|own| own.name == tag) {
                        Some(own) => own.text = value.into(),
                        None => group.children.insert(
                            if is_version_4 { 0 } else { group.children.len() },
                            Element::leaf(tag, value),
                        ),
                    }
                }
            }
            at += 1;
        });
    }
}

fn is_author_group(element: &Element) -> bool {
    element.name == "AUT" && ["AUTN", "AUTB", "AUTH"].iter().any(|tag| element.value(tag).is_some())
}

pub fn in_card(card: &Element) -> Vec<Citation> {
    let mut citations = Vec::new();
    let own_agency = card.value("CD/ESC").unwrap_or_default();
    card.clone().visit(&mut |group| {
        if !is_author_group(group) {
            return;
        }
        let is_body = group.value("AUTP") == Some("E") || group.value("AUTB").is_some();
        let kind = if is_body { Kind::Organization } else { Kind::Person };
        let mut entity = Entity::named(
            kind,
            Name::parse(kind, group.value("AUTN").or(group.value("AUTB")).unwrap_or_default()),
        );
        entity.dates.fill_from(
            group
                .value("AUTA")
                .and_then(|text| crate::model::Dates::parse_free_text(text, kind))
                .unwrap_or_default(),
        );
        let numbers = group
            .value("AUTH")
            .map(|code| format!("{}-{code}", group.value("AUTJ").unwrap_or(own_agency)));
        let (field, numbers) = (citations.len(), numbers.into_iter().collect());
        citations.push(Citation {
            tag: "AUT".into(),
            field,
            subfields: 0..0,
            entity,
            numbers,
            is_responsible: true,
            is_contained: false,
            is_main_author: false,
        });
    });
    citations
}

/// The number of a bibliographic record, with its agency; empty if it has none.
pub fn publication(record: &Record) -> String {
    let number = record.control("001").unwrap_or_default().trim();
    match record.control("003") {
        Some(agency) if !number.is_empty() => format!("({}){number}", agency.trim()),
        _ => number.to_owned(),
    }
}

pub fn is_deleted(record: &Record) -> bool {
    record.leader.as_bytes().get(5) == Some(&b'd')
}

/// A card's catalogue number; empty if it has none.
pub fn card_publication(card: &Element) -> String {
    let parts = ["CD/NCT/NCTR", "CD/NCT/NCTN", "CD/NCT/NCTS", "RV/RVE/RVEL"];
    parts.iter().filter_map(|path| card.value(path)).collect::<Vec<_>>().join("-")
}

/// A confidential card gives no title.
pub fn card_title(card: &Element) -> String {
    let is_public = card.value("AD/ADS/ADSP").is_none_or(|profile| profile == "1");
    let leaves = card.leaves();
    let titles =
        leaves.iter().filter(|leaf| is_public && ["SGTT", "SGLT"].contains(&leaf.name.as_str()));
    titles.map(|leaf| text::clean(&leaf.text)).next().unwrap_or_default()
}

/// What describes the publication. Notes, holdings and local fields may be private.
pub fn keep_public_fields(record: &mut Record, dialect: Dialect) {
    record.fields.retain(|field| match (dialect, field.tag.as_bytes()) {
        (_, [_, b'9', _] | [b'9', ..]) | (Dialect::Marc21, b"037") => false,
        _ if is_bystander(field, dialect) => false,
        (Dialect::Unimarc, tag) => matches!(tag, [b'0'..=b'2' | b'4'..=b'7', ..] | b"801"),
        (_, tag) => {
            matches!(tag, [b'0'..=b'2' | b'6' | b'7', ..] | b"300" | [b'8', b'0'..=b'3', _])
        }
    });
    for field in &mut record.fields {
        let has_note = dialect == Dialect::Marc21 && ("760"..="787").contains(&&*field.tag);
        field
            .subfields
            .retain(|subfield| subfield.code != '9' && !(has_note && subfield.code == 'n'));
    }
    // An embedded field may be any field, such as a holding.
    record.fields.retain(|field| dialect != Dialect::Unimarc || !field.tag.starts_with('4'));
}

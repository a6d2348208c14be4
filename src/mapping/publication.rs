//! A bibliographic record as one publication of a work.

use super::{Dialect, citations, codes};
use crate::formats::{Field, Record};
use crate::model::{Entity, Kind, Name, Publication, text};

const LONGEST_TEXT: usize = 300;

pub fn read(record: &Record, dialect: Dialect) -> Publication {
    let is_unimarc = dialect == Dialect::Unimarc;
    let statement = record.fields.iter().find(|field| match &*field.tag {
        // The second indicator tells a publisher from a maker or a distributor.
        "214" => is_unimarc && matches!(field.indicator(1), '0' | ' '),
        "264" => !is_unimarc && field.indicator(1) == '1',
        tag => tag == if is_unimarc { "210" } else { "260" },
    });
    let stated = |code| statement.and_then(|field| field.value(code)).unwrap_or_default();
    let first = |tag, code| record.field(tag).and_then(|field| field.value(code));
    let (publisher, date, coded_year, language) = if is_unimarc {
        let coded_year = first("100", 'a').and_then(|coded| coded.get(9..13));
        (stated('c'), stated('d'), coded_year, first("101", 'a'))
    } else {
        let coded = |span| record.control("008").and_then(|coded| coded.get(span));
        (stated('b'), stated('c'), coded(7..11), first("041", 'a').or(coded(35..38)))
    };
    Publication {
        year: coded_year.and_then(year_in).or_else(|| year_in(date)).unwrap_or_default().into(),
        title: shown(&title_with_parts(record, dialect)),
        publisher: shown(publisher),
        language: language.and_then(codes::language_tag).unwrap_or_default(),
        number: text::clean(&citations::publication(record)),
    }
}

fn title_field(record: &Record, dialect: Dialect) -> Option<&Field> {
    record.field(if dialect == Dialect::Unimarc { "200" } else { "245" })
}

/// `Divina Commedia. Inferno`, so that a part does not pass for the whole.
fn title_with_parts(record: &Record, dialect: Dialect) -> String {
    let codes = if dialect == Dialect::Unimarc { "hi" } else { "np" };
    let subfields = title_field(record, dialect).into_iter().flat_map(|field| &field.subfields);
    let parts = subfields.filter(|subfield| codes.contains(subfield.code));
    parts.fold(citations::title(record, dialect), |title, part| {
        format!("{}. {}", title.trim_end_matches('.'), shown(&part.value))
    })
}

/// The work that the record would hold if it were known by the record's own title.
/// None if the title names several works.
pub fn own_work(record: &Record, dialect: Dialect, author: Option<&Name>) -> Option<Entity> {
    let field = title_field(record, dialect)?;
    let title = title_with_parts(record, dialect);
    if field.values('a').count() > 1 || title.is_empty() {
        return None;
    }
    let mut work = Entity::named(Kind::Work, Name::parse(Kind::Work, &title));
    author.into_iter().for_each(|author| work.add_author(author.clone()));
    Some(work)
}

/// Without the punctuation that leads to the next subfield.
fn shown(value: &str) -> String {
    let cleaned = text::clean(value);
    let trimmed = cleaned.trim_end_matches([' ', '/', ':', ';', '=', ',']);
    trimmed[..trimmed.floor_char_boundary(LONGEST_TEXT)].to_owned()
}

fn year_in(text: &str) -> Option<&str> {
    let mut numbers = text.split(|c: char| !c.is_ascii_digit());
    numbers.find(|number| number.len() == 4 && ("1000".."2200").contains(number))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::mapping::tests::record;

    #[test]
    fn both_dialects_tell_an_edition_alike() {
        let unimarc = [
            "001 b1",
            "101 0_$aeng",
            "200 1_$aThe *aeneid$hBook 2",
            "210 __$aLeeds$cCairns$d[1987?]",
        ];
        let marc21 = [
            "001 b1",
            "041 1_$aeng",
            "245 14$aThe aeneid.$nBook 2 /",
            "264 _3$bA printer",
            "264 _1$aLeeds :$bCairns,$cc1987.",
        ];
        for (dialect, lines) in [(Dialect::Unimarc, &unimarc[..]), (Dialect::Marc21, &marc21)] {
            let Publication { year, title, publisher, language, number } =
                read(&record('a', lines), dialect);
            assert_eq!(
                [year, title, publisher, language, number],
                ["1987", "The aeneid. Book 2", "Cairns", "en", "b1"]
            );
        }
    }
}

//! A line of GeoNames' gazetteer: 19 columns parted by tabs, with no header.

use crate::model::text::is_latin;
use crate::model::{Entity, Identifier, Kind, Name, Property, Scheme};
use crate::sources::{Error, entity_of};

const COLUMNS: usize = 19;
/// The names are in alphabetical order, so a short list would end before "Roma".
const MAX_NAMES: usize = 200;

pub(in crate::sources) fn is_row(line: &[u8]) -> bool {
    let line = String::from_utf8_lossy(line);
    let cells: Vec<&str> = line.split('\t').collect();
    let is_number = |column: usize| cells[column].parse::<f64>().is_ok();
    cells.len() == COLUMNS && [0, 4, 5].into_iter().all(is_number) && cells[6].len() <= 1
}

/// A country's archive is `IT.txt` beside `readme.txt`.
pub(super) fn is_readme(member: &str, members: &[String]) -> bool {
    let is_country = |name: &String| {
        let code = name.strip_suffix(".txt").unwrap_or_default();
        code.len() == 2 && code.bytes().all(|byte| byte.is_ascii_uppercase())
    };
    member == "readme.txt" && members.iter().any(is_country)
}

pub(in crate::sources) fn read(line: &[u8]) -> Result<Entity, Error> {
    let line = str::from_utf8(line).map_err(|_| Error::NotUtf8)?;
    let cells: Vec<&str> = line.trim_end_matches(['\r', '\n']).split('\t').collect();
    if cells.len() < COLUMNS || cells[COLUMNS..].iter().any(|cell| !cell.trim().is_empty()) {
        return Err(Error::NotAGazetteerLine { found: cells.len(), expected: COLUMNS });
    }
    let (id, name, others, class, country) = (cells[0], cells[1], cells[3], cells[6], cells[8]);
    let identifier = Identifier::new(Scheme::Geonames, id)?;
    let mut entity = entity_of(identifier, Kind::Place, [Name::parse(Kind::Place, name)]);
    if entity.heading.label.is_empty() {
        return Err(Error::Nameless { id: id.to_owned() });
    }
    let mut others: Vec<&str> = others.split(',').filter(|name| !is_airport_code(name)).collect();
    others.sort_by_key(|name| !is_latin(name));
    for other in others.into_iter().take(MAX_NAMES) {
        entity.add_alias(other);
    }
    entity.add_fact(Property::Country, country);
    entity.add_fact(Property::Latitude, cells[4]);
    entity.add_fact(Property::Longitude, cells[5]);
    entity.add_fact(Property::Description, class_in_words(class));
    Ok(entity)
}

fn is_airport_code(name: &str) -> bool {
    name.len() == 3 && name.bytes().all(|byte| byte.is_ascii_uppercase())
}

/// What tells a town from the province and the station of the same name.
fn class_in_words(class: &str) -> &'static str {
    match class.trim() {
        "A" => "administrative division",
        "H" => "body of water",
        "L" => "area",
        "P" => "populated place",
        "R" => "road or railway",
        "S" => "building or site",
        "T" => "landform",
        "U" => "undersea feature",
        "V" => "vegetation",
        _ => "",
    }
}

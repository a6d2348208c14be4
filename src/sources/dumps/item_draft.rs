//! A Wikidata item put together from RDF, in the form of the JSON dump. So one reader, with one
//! set of rules, serves every way in which an item can arrive.

use serde_json::{Map, Value, json};

use crate::model::text::is_latin;

pub const ENTITY: &str = "http://www.wikidata.org/entity/";
pub const DIRECT: &str = "http://www.wikidata.org/prop/direct/";
pub const LABEL: &str = "http://www.w3.org/2000/01/rdf-schema#label";
pub const ALIAS: &str = "http://www.w3.org/2004/02/skos/core#altLabel";
pub const DESCRIPTION: &str = "http://schema.org/description";
const JULIAN: &str = "Q1985786";
const YEAR_PRECISION: u8 = 9;
const DAY_PRECISION: u8 = 11;

#[derive(Default)]
pub struct ItemDraft {
    labels: Map<String, Value>,
    aliases: Map<String, Value>,
    descriptions: Map<String, Value>,
    claims: Map<String, Value>,
}

fn append(lists: &mut Map<String, Value>, key: &str, value: Value) {
    if let Value::Array(list) = lists.entry(key).or_insert_with(|| json!([]))
        && !list.contains(&value)
    {
        list.push(value);
    }
}

impl ItemDraft {
    pub fn has_label(&self) -> bool {
        !self.labels.is_empty()
    }

    /// If it has no label in these languages, all that it has become names in the first of them.
    pub fn adopt_labels(&mut self, languages: &[String]) {
        let has_own = languages.iter().any(|language| self.labels.contains_key(language));
        let Some(language) = languages.first().filter(|_| !has_own) else { return };
        let labels = std::mem::take(&mut self.labels);
        let mut names: Vec<&str> =
            labels.values().filter_map(|term| term["value"].as_str()).collect();
        names.sort_by_key(|name| (!is_latin(name), *name));
        for (at, name) in names.into_iter().enumerate() {
            self.add(if at == 0 { LABEL } else { ALIAS }, name, language);
        }
    }

    /// Takes a name, a description or a direct statement. Any other triple is passed over.
    pub fn add(&mut self, predicate: &str, object: &str, language: &str) {
        let term = || json!({ "language": language, "value": object });
        match predicate {
            LABEL => drop(self.labels.insert(language.to_owned(), term())),
            DESCRIPTION => drop(self.descriptions.insert(language.to_owned(), term())),
            ALIAS => append(&mut self.aliases, language, term()),
            _ => {
                if let Some(property) = predicate.strip_prefix(DIRECT) {
                    self.add_claim(property, direct_value(object, language));
                }
            }
        }
    }

    pub fn add_time(&mut self, property: &str, time: &str, precision: u8, calendar: &str) {
        if let Some(value) = time_value(time, Some(precision), calendar.ends_with(JULIAN)) {
            self.add_claim(property, value);
        }
    }

    fn add_claim(&mut self, property: &str, value: Value) {
        let snak = json!({ "snaktype": "value", "datavalue": { "value": value } });
        append(&mut self.claims, property, json!({ "rank": "normal", "mainsnak": snak }));
    }

    pub fn into_json(self, id: &str) -> String {
        let Self { labels, aliases, descriptions, claims } = self;
        let item = json!({
            "type": "item", "id": id,
            "labels": labels, "aliases": aliases, "descriptions": descriptions, "claims": claims,
        });
        item.to_string()
    }
}

fn direct_value(object: &str, language: &str) -> Value {
    if let Some(id) = object.strip_prefix(ENTITY) {
        json!({ "id": id })
    } else if !language.is_empty() {
        json!({ "text": object, "language": language })
    } else {
        time_value(object, None, false).unwrap_or_else(|| json!(object))
    }
}

/// RDF has a year 0 and only the Gregorian calendar, while an item is dated as its sources are.
fn time_value(time: &str, precision: Option<u8>, is_julian: bool) -> Option<Value> {
    let (day, _) = time.split_once('T')?;
    let mut units = day.rsplitn(3, '-').map(|unit| unit.parse::<i16>().ok());
    let (mut day, mut month, mut year) = (units.next()??, units.next()??, units.next()??);
    // A bare year is written as the first of January.
    let guessed = if (month, day) == (1, 1) { YEAR_PRECISION } else { DAY_PRECISION };
    let precision = precision.unwrap_or(guessed);
    if is_julian && precision >= DAY_PRECISION {
        (year, month, day) = as_julian(year, month, day).unwrap_or((year, month, day));
    }
    let year = i32::from(year) - i32::from(year <= 0 && precision >= YEAR_PRECISION);
    let time = format!("{year:+05}-{month:02}-{day:02}T00:00:00Z");
    Some(json!({ "time": time, "precision": precision }))
}

/// The Julian date of a Gregorian day.
fn as_julian(year: i16, month: i16, day: i16) -> Option<(i16, i16, i16)> {
    let date = jiff::civil::Date::new(year, month.try_into().ok()?, day.try_into().ok()?).ok()?;
    // Counted from the Julian 1 March of the year 0, so that a leap day ends each four years.
    let days = date.duration_since(jiff::civil::date(0, 2, 28)).as_hours() / 24;
    let year = (4 * days + 3).div_euclid(1461);
    let day_of_year = days - (1461 * year).div_euclid(4);
    let months_from_march = (5 * day_of_year + 2) / 153;
    let day = day_of_year - (153 * months_from_march + 2) / 5 + 1;
    let (year, month) = (year + months_from_march / 10, (months_from_march + 2) % 12 + 1);
    Some((year.try_into().ok()?, month.try_into().ok()?, day.try_into().ok()?))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_time_is_given_back_as_the_item_has_it() {
        for (rdf, precision, is_julian, expected) in [
            ("1861-12-19T00:00:00Z", Some(11), false, "+1861-12-19 11"),
            ("1643-01-04T00:00:00Z", Some(11), true, "+1642-12-25 11"),
            ("1582-10-15T00:00:00Z", Some(11), true, "+1582-10-05 11"),
            ("1500-03-10T00:00:00Z", Some(11), true, "+1500-02-29 11"),
            ("-0043-03-13T00:00:00Z", Some(11), true, "-0044-03-15 11"),
            ("1265-01-01T00:00:00Z", Some(9), true, "+1265-01-01 9"),
            ("0000-01-01T00:00:00Z", Some(9), false, "-0001-01-01 9"),
            ("-0500-01-01T00:00:00Z", Some(7), false, "-0500-01-01 7"),
            ("1900-01-01T00:00:00Z", None, false, "+1900-01-01 9"),
        ] {
            let value = time_value(rdf, precision, is_julian).unwrap();
            let found =
                format!("{} {}", &value["time"].as_str().unwrap()[..11], value["precision"]);
            assert_eq!(found, expected);
        }
        assert_eq!(time_value("IT-FI0098", None, false), None);
        assert_eq!(time_value("-13798000000-01-01T00:00:00Z", Some(3), false), None);
    }
}

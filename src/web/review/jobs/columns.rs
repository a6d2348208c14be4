//! What the chooser offers for a table's column, each as an import spells it.

use crate::mapping::table::ColumnRule;
use crate::model::Scheme;
use crate::web::page::Page;

type Named = &'static [(&'static str, &'static str)];

const GROUPS: [(&str, Named); 4] = [
    ("fields-unpublished", &[("unused", "field-unused"), ("private", "field-private")]),
    (
        "fields-names",
        &[
            ("id", "field-id"),
            ("type", "field-type"),
            ("name", "field-name"),
            ("surname", "field-surname"),
            ("forename", "field-forename"),
            ("middle_name", "field-middle-name"),
            ("particle", "field-particle"),
            ("second_surname", "field-second-surname"),
            ("body_heading", "field-body-heading"),
            ("qualifier", "field-qualifier"),
            ("variants", "field-variants"),
            ("pseudonym", "field-pseudonym"),
            ("author", "field-author"),
        ],
    ),
    (
        "fields-dates",
        &[
            ("dates", "field-dates"),
            ("born", "field-born"),
            ("died", "field-died"),
            ("active", "field-active"),
            ("active_from", "field-active-from"),
            ("active_to", "field-active-to"),
            ("birth_day", "field-birth-day"),
            ("birth_month", "field-birth-month"),
            ("death_day", "field-death-day"),
            ("death_month", "field-death-month"),
            ("dated_note", "field-dated-note"),
        ],
    ),
    (
        "fields-facts",
        &[
            ("birth_place", "field-birth-place"),
            ("death_place", "field-death-place"),
            ("country", "field-country"),
            ("language", "field-language"),
            ("gender", "field-gender"),
            ("occupation", "field-occupation"),
            ("description", "field-description"),
            ("note", "field-note"),
            ("source", "field-source"),
            ("title", "field-title"),
            ("web_page", "field-web-page"),
            ("identifiers", "field-identifiers"),
        ],
    ),
];

const MANNERS: Named = &[
    ("day-first", "manner-day-first"),
    ("month-first", "manner-month-first"),
    ("mixed-order", "manner-mixed-order"),
    ("semicolons", "manner-semicolons"),
    ("commas", "manner-commas"),
    ("slashes", "manner-slashes"),
    ("spaces", "manner-spaces"),
    ("lines", "manner-lines"),
    ("digits", "manner-digits"),
    ("whole", "manner-whole"),
];

/// The readings that an import cannot always tell by itself, each offered after its plain field.
const WITH_MANNERS: [&str; 6] = [
    "name:whole",
    "variants:commas",
    "born:day-first",
    "born:month-first",
    "died:day-first",
    "died:month-first",
];

pub struct Group {
    pub label: &'static str,
    /// Each value with its words.
    pub options: Vec<(String, String)>,
}

fn named(page: &Page, names: Named, spelling: &str) -> Option<&'static str> {
    names.iter().find(|(known, _)| *known == spelling).map(|(_, id)| page.t(id))
}

/// A library's own property has no other name than its spelling.
pub fn label(page: &Page, spelling: &str) -> String {
    let (field, manner) = spelling.split_once(':').unwrap_or((spelling, ""));
    let known = GROUPS.iter().find_map(|(_, fields)| named(page, fields, field));
    let Some(field) = known.or_else(|| Scheme::named(field).map(Scheme::label)) else {
        return spelling.to_owned();
    };
    let kind = manner.parse().ok().map(|kind| page.kind(&kind));
    match named(page, MANNERS, manner).map(String::from).or(kind) {
        Some(manner) => format!("{field} ({manner})"),
        None => field.to_owned(),
    }
}

/// `current` is among them, whatever it is.
pub fn choices(page: &Page, current: &ColumnRule) -> Vec<Group> {
    let option = |spelling: &str| (spelling.to_owned(), label(page, spelling));
    let with_manners = |&(field, _): &(&'static str, &str)| {
        let others =
            WITH_MANNERS.into_iter().filter(move |own| own.split(':').next() == Some(field));
        [field].into_iter().chain(others)
    };
    let group = |(id, fields): (&'static str, Named)| Group {
        label: page.t(id),
        options: fields.iter().flat_map(with_manners).map(option).collect(),
    };
    let mut groups = Vec::from(GROUPS.map(group));
    let options = Scheme::public().map(|scheme| option(scheme.as_str())).collect();
    groups.push(Group { label: page.t("fields-identifiers"), options });
    let current = current.to_string();
    if !groups.iter().flat_map(|group| &group.options).any(|(value, _)| *value == current) {
        groups.insert(
            0,
            Group { label: page.t("fields-recognised"), options: vec![option(&current)] },
        );
    }
    groups
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_choice_is_spelled_as_an_import_shows_it() {
        let fields = GROUPS.iter().flat_map(|(_, fields)| *fields).map(|(field, _)| *field);
        for spelling in fields.chain(WITH_MANNERS).chain(Scheme::public().map(Scheme::as_str)) {
            assert_eq!(spelling.parse::<ColumnRule>().unwrap().to_string(), spelling);
        }
    }
}

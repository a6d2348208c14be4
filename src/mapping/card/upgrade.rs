//! An older card as version 4.00, the first with a place for identifiers. No value is dropped.

use crate::formats::Element;
use crate::mapping::rules::{Mapping, Role};
use crate::model::Kind;

/// What 4.00 has no field for goes, under its old name, into the notes.
#[rustfmt::skip]
const INTO_HISTORY: [(&str, &str); 8] = [
    ("AUTC", "Cognome"), ("AUTO", "Nome"), ("AUTF", "Monogramma, firma"), ("AUTL", "Luogo di nascita"),
    ("AUTD", "Data di nascita"), ("AUTX", "Luogo di morte"), ("AUTT", "Data di morte"),
    ("AUTG", "Luogo o periodo di attività"),
];

/// These and those above land in fields that 4.00 publishes.
const DESCRIPTIVE: [&str; 7] = ["AUTP", "AUTE", "AUTV", "AUTA", "AUTQ", "AUTY", "AUTU"];

/// What the mapping keeps private goes into the remarks, which are never published.
pub fn upgraded(mapping: &Mapping, old: &Element, kind: Kind) -> Element {
    let (private, leaves): (Vec<_>, Vec<_>) = old.leaves().into_iter().partition(|leaf| {
        let mut published = INTO_HISTORY.iter().map(|(tag, _)| tag).chain(&DESCRIPTIVE);
        published.any(|tag| *tag == leaf.name)
            && mapping.card.v3.get(&leaf.name).is_none_or(|role| *role == Role::Private)
    });
    let texts = |tags: &[&str]| -> Vec<&str> {
        let wanted = leaves.iter().filter(|leaf| tags.contains(&leaf.name.as_str()));
        wanted.map(|leaf| leaf.text.trim()).filter(|text| !text.is_empty()).collect()
    };
    let copied = |tag: &str, from: &[&str]| -> Vec<Element> {
        texts(from).into_iter().map(|text| Element::leaf(tag, text)).collect()
    };
    let fixed = |tag: &str, text: &str| vec![Element::leaf(tag, text)];
    let joined = |tag: &str, lines: Vec<String>| match lines.is_empty() {
        true => Vec::new(),
        false => fixed(tag, &lines.join(". ")),
    };
    let group = |tag: &str, fields: &[Vec<Element>]| match fields.concat() {
        fields if fields.is_empty() => Vec::new(),
        fields => vec![Element::group(tag, fields)],
    };
    let labelled = |(tag, label): (&str, &str)| -> Vec<String> {
        texts(&[tag]).into_iter().map(|text| format!("{label}: {text}")).collect()
    };

    let mut names = copied("AUTN", &["AUTN", "AUTB"]);
    let other_names = names.split_off(names.len().min(1)).into_iter().map(|name| name.text);
    let variants = texts(&["AUTP", "AUTE", "AUTV"]).into_iter().flat_map(|text| text.split('/'));
    let mut variants: Vec<String> =
        other_names.chain(variants.map(|v| v.trim().to_owned())).collect();
    variants.dedup();
    let heading = [
        names,
        copied("AUTH", &["AUTH"]),
        fixed("AUTP", if kind == Kind::Person { "P" } else { "E" }),
        copied("AUTE", &["AUTZ"]),
        copied("AUTA", &["AUTA"]),
        copied("AUTQ", &["AUTQ"]),
        copied("AUTF", &["AUTY"]),
        copied("AUTU", &["AUTU"]),
    ];
    let administrative = ["ECP", "AGGD", "AGGN", "AGGE", "AGGR", "AGGF"].map(|tag| (tag, tag));
    let remarks = texts(&["OSS"]).into_iter().map(String::from);
    let private = private.iter().map(|leaf| format!("{}: {}", leaf.name, leaf.text.trim()));
    let remarks =
        remarks.chain(private).chain(administrative.into_iter().flat_map(labelled)).collect();
    // The older versions have neither a level nor an access profile: the lowest of each is given.
    let access =
        [fixed("ADSP", "1"), fixed("ADSM", "scheda contenente dati liberamente accessibili")];
    let paragraphs = [
        group(
            "CD",
            &[
                fixed("TSK", "AUT"),
                fixed("LIR", "I"),
                copied("NCU", &["NCU", "NCUN"]),
                copied("ESC", &["ESC"]),
            ],
        ),
        group(
            "AU",
            &[
                group("AUT", &heading),
                variants.iter().map(|variant| Element::leaf("AUV", variant)).collect(),
                joined("NSC", INTO_HISTORY.into_iter().flat_map(labelled).collect()),
            ],
        ),
        match old.all("AD").first() {
            Some(&own) => vec![own.clone()],
            None => group("AD", &[group("ADS", &access)]),
        },
        group(
            "CM",
            &[
                group("CMP", &[copied("CMPD", &["CMPD"]), copied("CMPN", &["CMPN"])]),
                copied("RSR", &["RSR"]),
                copied("FUR", &["FUR"]),
            ],
        ),
        group("AN", &[joined("OSS", remarks)]),
    ];
    Element::group("scheda", paragraphs.concat())
}

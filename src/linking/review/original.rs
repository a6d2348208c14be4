//! A record as it was imported, private fields included, in lines that a person can read.

use crate::formats::{Element, Field, Parsed};

#[derive(Debug, PartialEq)]
pub struct Line {
    /// A tag with its indicators, a column's header, or the path of an element.
    pub name: String,
    /// Each with its subfield's code, if it has one.
    pub values: Vec<(Option<char>, String)>,
}

fn plain(name: &str, text: &str) -> Line {
    Line { name: name.to_owned(), values: vec![(None, text.to_owned())] }
}

pub fn lines(parsed: &Parsed) -> Vec<Line> {
    let mut lines = Vec::new();
    match parsed {
        Parsed::Marc(record) => {
            lines.push(plain("LDR", &record.leader));
            lines.extend(record.fields.iter().map(marc_line));
        }
        Parsed::Row(row) => {
            let filled = row.0.iter().filter(|(_, cell)| !cell.trim().is_empty());
            lines.extend(filled.map(|(header, cell)| plain(header, cell)));
        }
        Parsed::Card(root) | Parsed::Eac(root) => add_elements(root, &mut lines),
        Parsed::Concept(concept) => {
            lines.push(plain("URI", &concept.uri));
            for statement in &concept.statements {
                let name = statement.property.rsplit(['#', '/']).next().unwrap_or_default();
                let name = format!("{name} {}", statement.language);
                lines.push(plain(name.trim_end(), &statement.value));
            }
        }
    }
    lines
}

fn marc_line(field: &Field) -> Line {
    let Some(indicators) = field.indicators else { return plain(&field.tag, &field.data) };
    let indicators = String::from_iter(indicators).replace(' ', "#");
    let values = field.subfields.iter().map(|own| (Some(own.code), own.value.clone()));
    Line { name: format!("{} {indicators}", field.tag), values: values.collect() }
}

/// Each under its own name and its parent's, since a whole path would leave no room for the text.
fn add_elements(parent: &Element, lines: &mut Vec<Line>) {
    for child in &parent.children {
        let name = format!("{}/{}", parent.name, child.name);
        for (attribute, value) in &child.attributes {
            lines.push(plain(&format!("{}/@{attribute}", child.name), value));
        }
        if !child.text.trim().is_empty() {
            lines.push(plain(&name, child.text.trim()));
        }
        add_elements(child, lines);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::formats::marcmaker;

    #[test]
    fn every_field_and_element_is_shown() {
        let record = "=LDR  00000nz  a2200000n  4500\n=001  a\n=100  1\\$aNeri, Ada$d1900-\n";
        let shown = lines(&Parsed::Marc(marcmaker::parse(record).unwrap()));
        let values = vec![(Some('a'), "Neri, Ada".into()), (Some('d'), "1900-".into())];
        assert_eq!(shown[1..], [plain("001", "a"), Line { name: "100 1#".into(), values }]);

        let card =
            Element::parse("<scheda><AU><AUTN kind=\"x\">Neri</AUTN></AU></scheda>").unwrap();
        assert_eq!(
            lines(&Parsed::Card(card)),
            [plain("AUTN/@kind", "x"), plain("AU/AUTN", "Neri")]
        );
    }
}

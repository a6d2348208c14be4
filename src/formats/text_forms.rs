//! Writers for the two readable forms of a MARC record: MARCMaker text and MARC-in-JSON.

use serde_json::{Value, json};

use super::{Field, Record, Subfield};

fn coded(field: &Field) -> impl Iterator<Item = &Subfield> {
    field.subfields.iter().filter(|subfield| subfield.code != Subfield::NO_CODE)
}

pub fn marcmaker(record: &Record) -> String {
    let mnemonics = |text: &str, is_fixed: bool| -> String {
        let spell = |c: char| match c {
            '$' => "{dollar}".into(),
            '{' => "{lcub}".into(),
            '}' => "{rcub}".into(),
            '\\' => "{bsol}".into(),
            ' ' if is_fixed => "\\".into(),
            '\0'..='\u{1f}' => format!("{{{:02X}}}", u32::from(c)),
            _ => c.to_string(),
        };
        text.chars().map(spell).collect()
    };
    let mut text = format!("=LDR  {}\n", mnemonics(&record.leader, true));
    for field in &record.fields {
        let indicators: String = field.indicators.iter().flatten().collect();
        text += &format!("={}  {}", field.tag, mnemonics(&(indicators + &field.data), true));
        for subfield in coded(field) {
            text += &format!("${}{}", subfield.code, mnemonics(&subfield.value, false));
        }
        text.push('\n');
    }
    text + "\n"
}

pub fn marc_in_json(record: &Record) -> Value {
    let field = |field: &Field| match field.indicators {
        None => json!({ &field.tag: field.data }),
        Some([ind1, ind2]) => {
            let subfields: Vec<Value> =
                coded(field).map(|s| json!({ s.code.to_string(): s.value })).collect();
            json!({ &field.tag: { "ind1": ind1, "ind2": ind2, "subfields": subfields } })
        }
    };
    json!({ "leader": record.leader, "fields": record.fields.iter().map(field).collect::<Vec<_>>() })
}

//! What of a record may be published. Nothing else ever sees the rest.

use crate::formats::Element;
use crate::mapping::statement_rules::{
    DateRole, EacRules, Meaning, NameRole, lines_for, prevailing,
};

/// A value that is misspelt is more safely taken for "internal".
pub fn is_internal(element: &Element) -> bool {
    let mut audiences = element.attributes.iter().filter(|(name, _)| name == "audience");
    audiences.any(|(_, value)| !matches!(value.trim().to_lowercase().as_str(), "external" | ""))
}

/// `trail` is an element after its ancestors.
pub fn meaning<'r>(rules: &'r EacRules, trail: &[&Element]) -> Option<&'r Meaning> {
    let lines = rules.elements.iter().filter(|(path, _)| path.leads_to(trail));
    prevailing(lines.map(|(_, meaning)| meaning), &Meaning::Private)
}

fn has_private_type(rules: &EacRules, element: &Element) -> bool {
    let own = element.attribute("localType");
    match element.name.as_str() {
        "nameEntry" | "part" => lines_for(&rules.names, own).any(|role| *role == NameRole::Private),
        "date" | "dateRange" | "fromDate" | "toDate" => {
            lines_for(&rules.dates, own).any(|role| *role == DateRole::Private)
        }
        _ => false,
    }
}

/// A relation is what it leads to, and of what sort it is.
fn rests_on_internal(element: &Element) -> bool {
    let is_essential = |child: &&Element| {
        matches!(child.name.as_str(), "targetEntity" | "relationType" | "relationEntry")
    };
    element.children.iter().filter(is_essential).any(is_internal)
}

pub fn public_part(rules: &EacRules, record: &Element) -> Element {
    copy(rules, record, &mut Vec::new())
}

fn copy<'r>(rules: &EacRules, element: &'r Element, trail: &mut Vec<&'r Element>) -> Element {
    let mut public = Element::leaf(&element.name, &element.text);
    public.attributes.clone_from(&element.attributes);
    trail.push(element);
    for child in &element.children {
        trail.push(child);
        let is_private = is_internal(child)
            || rests_on_internal(child)
            || has_private_type(rules, child)
            || meaning(rules, trail) == Some(&Meaning::Private);
        trail.pop();
        if !is_private {
            public.children.push(copy(rules, child, trail));
        }
    }
    trail.pop();
    public
}

//! Rules on the build of an ICCD card. A layout is the path of every field, in order.

use super::Fault;
use crate::formats::Element;
use crate::model::{Identifier, Scheme};

fn path_of<'l>(element: &Element, layout: &'l [String]) -> Option<&'l String> {
    layout.iter().find(|path| path.rsplit('/').next() == Some(&element.name))
}

/// The card's elements with their paths. What an unknown one holds is left out.
fn walk<'e>(parent: &'e Element, path: &str, layout: &[String]) -> Vec<(String, &'e Element)> {
    let mut found = Vec::new();
    for child in &parent.children {
        found.push((format!("{path}{}", child.name), child));
        if let Some(own) = path_of(child, layout) {
            found.extend(walk(child, &format!("{own}/"), layout));
        }
    }
    found
}

pub fn unknown_fields(card: &Element, layout: &[String]) -> Vec<Fault> {
    let all = walk(card, "", layout).into_iter();
    let unknown = all.filter(|(_, element)| path_of(element, layout).is_none());
    unknown.map(|(path, _)| Fault::new(&path, &path)).collect()
}

pub fn misplaced_fields(card: &Element, layout: &[String]) -> Vec<Fault> {
    let misplaced = |(path, element): (String, &Element)| {
        let right = path_of(element, layout)?;
        (*right != path).then(|| Fault::new(path, right))
    };
    walk(card, "", layout).into_iter().filter_map(misplaced).collect()
}

pub fn fields_out_of_order(card: &Element, layout: &[String]) -> Vec<Fault> {
    let groups = walk(card, "", layout).into_iter().map(|(path, group)| (path + "/", group));
    let mut faults = Vec::new();
    for (path, group) in groups.chain([(String::new(), card)]) {
        let rank = |child: &Element| {
            layout.iter().position(|own| own.strip_prefix(&path) == Some(&child.name))
        };
        let ranked: Vec<(usize, &Element)> =
            group.children.iter().filter_map(|child| Some((rank(child)?, child))).collect();
        for pair in ranked.windows(2).filter(|pair| pair[0].0 > pair[1].0) {
            faults.push(Fault::new(&pair[1].1.name, &pair[0].1.name));
        }
    }
    faults
}

pub fn other_addresses(card: &Element) -> Vec<Fault> {
    let differing = |code: &Element| {
        let (value, address) = (code.value("ACCC")?, code.value("ACCW")?);
        let at_address = Identifier::recognise(address)?.ok()?;
        let scheme = code.value("ACCE").and_then(Scheme::named).unwrap_or(at_address.scheme);
        let own = Identifier::new(scheme, value).ok()?;
        (own != at_address).then(|| Fault::new("ACCW", format!("{value}, {address}")))
    };
    card.all("AC/ACC").into_iter().filter_map(differing).collect()
}

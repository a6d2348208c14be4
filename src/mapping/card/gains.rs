//! Writes what a card has gained in a merge.

use crate::formats::Element;
use crate::model::{Dates, Gains, Kind, Property, Wording};

/// Before 4.00, the fields that the schemas put before AUTV.
const BEFORE_VARIANTS: [&str; 8] = ["AUTN", "AUTA", "AUTB", "AUTC", "AUTO", "AUTP", "AUTE", "AUTF"];

/// A card has no way to hide a variant.
fn names(gains: &Gains) -> impl Iterator<Item = &str> {
    let shown = gains.variants.iter().filter(|variant| !variant.hidden);
    shown.map(|variant| variant.name.label.as_str())
}

fn child<'e>(parent: &'e mut Element, name: &str) -> Option<&'e mut Element> {
    parent.children.iter_mut().find(|child| child.name == name)
}

fn insert_after(parent: &mut Element, earlier: &[&str], new: Element) {
    let last = parent.children.iter().rposition(|child| earlier.contains(&child.name.as_str()));
    parent.children.insert(last.map_or(0, |at| at + 1), new);
}

pub fn add_gains(card: &mut Element, gains: &Gains) {
    let is_version_4 = card.attribute("version") >= "4";
    let Some(paragraph) = child(card, "AU") else { return };
    if is_version_4 {
        for name in names(gains) {
            insert_after(paragraph, &["AUT", "AUV"], Element::leaf("AUV", name));
        }
        if let Some(history) = gains.values(&Property::Description).next()
            && paragraph.all("NSC").is_empty()
        {
            paragraph.children.push(Element::leaf("NSC", history));
        }
    }
    if let Some(heading) = child(paragraph, "AUT") {
        add_dates(heading, gains.dates, is_version_4);
        if is_version_4 {
            for occupation in gains.values(&Property::Occupation) {
                let earlier = ["AUTN", "AUTH", "AUTP", "AUTE", "AUTA", "AUTQ"];
                insert_after(heading, &earlier, Element::leaf("AUTQ", occupation));
            }
        } else {
            add_joined_variants(heading, gains);
        }
    }
    for source in gains.values(&Property::Source).filter(|_| is_version_4) {
        if card.all("DO").is_empty() {
            insert_after(card, &["CD", "AC", "AU"], Element::group("DO", []));
        }
        if let Some(sources) = child(card, "DO") {
            sources.children.push(Element::group("BIB", [Element::leaf("BIBM", source)]));
        }
    }
}

/// AUTA does not repeat, so only one that says nothing gives way.
fn add_dates(heading: &mut Element, dates: Dates, is_version_4: bool) {
    if dates.is_empty() {
        return;
    }
    // A card is never of a single event, and every other kind words its dates alike.
    let words = dates.in_italian(Kind::Person, Wording::Iccd);
    match child(heading, "AUTA") {
        Some(own) if own.text.trim().is_empty() || own.text.trim().starts_with("NR") => {
            own.text = words;
        }
        Some(_) => {}
        None => {
            let earlier: &[&str] =
                if is_version_4 { &["AUTN", "AUTH", "AUTP", "AUTE"] } else { &["AUTN", "AUTB"] };
            insert_after(heading, earlier, Element::leaf("AUTA", &words));
        }
    }
}

fn add_joined_variants(heading: &mut Element, gains: &Gains) {
    for name in names(gains).filter(|name| !name.contains('/')) {
        match child(heading, "AUTV") {
            Some(own) if own.text.trim().is_empty() => name.clone_into(&mut own.text),
            Some(own) => own.text = format!("{}/ {name}", own.text.trim_end()),
            None => insert_after(heading, &BEFORE_VARIANTS, Element::leaf("AUTV", name)),
        }
    }
}

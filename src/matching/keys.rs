//! The keys under which an entity is indexed, and those under which another looks for it.
//! A key is the entity's class, a letter for the sort of key, and a text.

use foldhash::HashMap;

use super::names::{Form, MAX_FORMS, Names, Word, terms, wordings};
use super::profile::{Profile, class};
use crate::model::{Dates, Entity, Identifier, Kind, Shape};

pub type Key = String;

/// What choosing the keys of a search needs to know of an index.
pub trait KeyCounts {
    /// How many entities have this key.
    fn count(&self, key: &str) -> u64;
}

/// How many entities each search brings in for comparison.
const BY_HEADING: usize = 25;
const BY_ALL_NAMES: usize = 15;
const BY_INITIALS: usize = 5;
const BY_KIND: usize = 15;
const LONGEST_WORDING: usize = 120;

pub fn everyone(class: char) -> Key {
    format!("{class}*")
}

fn key(class: char, sort: char, text: &str) -> Key {
    let mut key = String::with_capacity(2 + text.len());
    key.extend([class, sort]);
    key + text
}

pub fn sound(class: char, sound: &str) -> Key {
    key(class, 's', sound)
}

/// Only for a word that is not written as it sounds.
pub fn spelling(class: char, text: &str) -> Key {
    key(class, 'w', text)
}

pub fn meaning(class: char, meaning: &str) -> Key {
    key(class, 'm', meaning)
}

fn initials(letters: &str) -> Key {
    key('b', 'a', letters)
}

/// The same in every class, so that an identifier also finds an entity of the wrong kind.
pub fn identifier(identifier: &Identifier) -> Key {
    format!("#{identifier}")
}

/// Its catalog key or, in a target, its own identifier.
pub fn own(key: &str) -> Key {
    format!("={key}")
}

/// A folded name, or its beginning. The same in every class, so that they form one alphabet.
pub fn wording(folded: &str) -> Key {
    ["^", &folded[..folded.floor_char_boundary(LONGEST_WORDING)]].concat()
}

pub fn wordings_of(entities: &[Entity]) -> Vec<Key> {
    let mut keys = Vec::new();
    for entity in entities {
        let all = entity.names().take(MAX_FORMS).flat_map(|name| wordings(entity.kind, name));
        keys.extend(all.map(|found| wording(&found.text)));
    }
    keys
}

fn word_keys(class: char, word: &Word) -> Vec<(Key, f32)> {
    if word.is_initial() {
        return vec![(key(class, 'i', &word.text), 0.3)];
    }
    let mut keys = Vec::with_capacity(6);
    keys.push((sound(class, &word.sound), 0.5));
    keys.extend(word.joined.iter().map(|joined| (sound(class, joined), 0.3)));
    keys.extend(word.meanings.iter().map(|found| (meaning(class, found), 0.5)));
    if !word.is_ordinary {
        let (stem, skeleton) = (word.stem(), word.skeleton());
        keys.push((key(class, 't', stem), 0.3));
        keys.push((key(class, 'b', &stem[..stem.len().min(4)]), 0.2));
        keys.extend((skeleton.len() >= 3).then(|| (key(class, 'c', &skeleton), 0.2)));
    }
    keys
}

/// One key for the whole name, whatever the order and language of its words.
fn whole_name(class: char, names: &Names, form: &Form) -> Key {
    let mut words: Vec<&str> = names
        .core(form)
        .map(|word| word.meanings.first().copied().unwrap_or(word.stem()))
        .collect();
    words.sort_unstable();
    let seed = form.marks.numeral.map_or(0, |numeral| numeral as u64);
    // Hashed, since the index pays for each letter of a key that only one entity has.
    let hash = xxhash_rust::xxh3::xxh3_64_with_seed(words.join(" ").as_bytes(), seed);
    [class, 'n']
        .into_iter()
        .chain(hash.to_le_bytes()[..6].iter().map(|byte| char::from(b'0' + byte % 64)))
        .collect()
}

fn year_keys(class: char, dates: &Dates) -> Vec<(Key, f32)> {
    let years = [('<', dates.start), ('>', dates.end)]
        .into_iter()
        .filter_map(|(side, date)| Some((side, date?)));
    let years = years.filter(|(_, date)| matches!(date.shape, Shape::Year | Shape::Either));
    years
        .flat_map(|(side, date)| {
            [date.earliest, date.latest].map(|year| (format!("{class}{side}{year}"), 0.5))
        })
        .collect()
}

fn form_keys(class: char, names: &Names, form: &Form) -> Vec<(Key, f32)> {
    let mut keys: Vec<_> =
        form.tokens.iter().flat_map(|&(word, _)| word_keys(class, &names.words[word])).collect();
    keys.push((whole_name(class, names, form), 0.6));
    if class == 'p' {
        // "J. Smith" must find John among the Smiths.
        let initials = names.core(form).filter(|word| !word.is_initial());
        keys.extend(initials.map(|word| (key(class, 'i', &word.text[..1]), 0.0)));
    }
    keys
}

/// What only one kind has: a subject's whole terms, and the names of a work's authors.
fn kind_keys(entity: &Entity) -> Vec<Key> {
    match entity.kind {
        Kind::Subject => {
            let roots = terms(entity).into_iter().flat_map(|term| term.roots());
            roots.map(|root| key('s', 'r', &root[..root.len().min(LONGEST_WORDING)])).collect()
        }
        Kind::Work => {
            let names = Names::of(Kind::Person, entity.authors().iter().take(6));
            let surnames =
                names.words.iter().filter(|word| !word.is_ordinary && !word.is_initial());
            surnames.map(|word| key('w', 'a', word.stem())).collect()
        }
        _ => Vec::new(),
    }
}

pub fn of_entry(key: &str, profile: &Profile<'_>) -> Vec<Key> {
    let (entity, names) = (profile.entity, &profile.names);
    let class = class(entity.kind);
    let weighted = names
        .forms
        .iter()
        .flat_map(|form| form_keys(class, names, form))
        .chain(year_keys(class, &entity.dates));
    let mut keys: Vec<Key> = weighted
        .map(|(key, _)| key)
        .chain(entity.identifiers.iter().map(identifier).filter(|term| term[1..] != *key))
        .collect();
    keys.extend([everyone(class), own(key)]);
    keys.extend(kind_keys(entity));
    let respelt = names.words.iter().filter(|word| class == 'p' && word.has_own_spelling());
    keys.extend(respelt.map(|word| spelling(class, &word.text)));
    if class == 'b' {
        keys.extend(names.initials().map(|letters| initials(&letters)));
    }
    keys.sort_unstable();
    keys.dedup();
    keys
}

/// The words of the heading that no entity in the index has.
pub fn unknown_words<'p>(
    profile: &'p Profile<'_>,
    index: &impl KeyCounts,
) -> impl Iterator<Item = &'p Word> {
    let words = profile.names.forms.first().into_iter().flat_map(|form| profile.names.core(form));
    words.filter(move |word| index.count(&sound(class(profile.entity.kind), &word.sound)) == 0)
}

/// The searches that should bring in every plausible candidate, with how many each may bring.
pub fn searches(profile: &Profile<'_>, index: &impl KeyCounts) -> Vec<(HashMap<Key, f32>, usize)> {
    let (entity, names) = (profile.entity, &profile.names);
    let class = class(entity.kind);
    let mut keys: HashMap<Key, f32> = year_keys(class, &entity.dates).into_iter().collect();
    let mut searches = Vec::new();
    if entity.kind == Kind::Work {
        keys.extend(kind_keys(entity).into_iter().map(|key| (key, 0.8)));
    } else if entity.kind == Kind::Subject {
        // The heading's terms first, since a crowd of variants must not push them out.
        let heading = Entity::named(entity.kind, entity.heading.clone());
        for named in [&heading, entity] {
            searches.push((kind_keys(named).into_iter().map(|key| (key, 1.0)).collect(), BY_KIND));
        }
    }
    for (of_heading, limit) in [(true, BY_HEADING), (false, BY_ALL_NAMES)] {
        let before = keys.len();
        for form in names.forms.iter().filter(|form| (form.source == 0) == of_heading).take(12) {
            keys.extend(
                form_keys(class, names, form).into_iter().filter(|(_, weight)| *weight > 0.0),
            );
        }
        if of_heading {
            let corrections = unknown_words(profile, index)
                .take(3)
                .flat_map(|word| misspellings(&word.sound))
                .map(|spelling| sound(class, &spelling));
            keys.extend(corrections.filter(|key| index.count(key) > 0).map(|key| (key, 0.6)));
        }
        if keys.len() > before {
            searches.push((keys.clone(), limit));
        }
    }
    if class == 'b' {
        let spelt_out = names.acronym().map(|acronym| initials(&acronym.text));
        let shortened = || Some(sound(class, &Word::new(names.initials()?).sound));
        if let Some(other_form) = spelt_out.or_else(shortened) {
            searches.push(([(other_form, 1.0)].into_iter().collect(), BY_INITIALS));
        }
    }
    if !entity.identifiers.is_empty() {
        searches.push((
            entity
                .identifiers
                .iter()
                .flat_map(|id| [(identifier(id), 1.0), (own(&id.to_string()), 1.0)])
                .collect(),
            5,
        ));
    }
    searches
}

/// Every sound that is one slip of the keyboard away.
fn misspellings(word: &str) -> Vec<String> {
    if !(4..=16).contains(&word.len()) {
        return Vec::new();
    }
    let mut spellings = Vec::new();
    for at in 0..=word.len() {
        let (before, rest) = word.split_at(at);
        let after = rest.get(1..).unwrap_or_default();
        spellings.push(format!("{before}{after}"));
        spellings.extend(
            rest.get(2..).map(|tail| format!("{before}{}{}{tail}", &rest[1..2], &rest[..1])),
        );
        for letter in "abdefgiklmnoprstuv".chars() {
            spellings
                .extend([format!("{before}{letter}{rest}"), format!("{before}{letter}{after}")]);
        }
    }
    spellings
}

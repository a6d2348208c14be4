//! Two subjects: whether they are one term, and in one sense.

use super::Comparison;
use crate::matching::lexicon::SUBJECT_WORDS;
use crate::matching::names::spelling::plain_words;
use crate::matching::names::{Sameness, Term, is_joint, noun, terms};
use crate::matching::profile::above;
use crate::matching::weights::{Feature, Weights};
use crate::model::{Agreement, Doubt, Entity, EvidenceKind, Property};

/// `by_words` is the comparison as phrases, which is all that is known of two different terms.
pub fn compare(
    (ours, our_terms): (&Entity, &[Term]),
    theirs: &Entity,
    by_words: Comparison,
    weights: &Weights,
) -> Comparison {
    let their_terms = terms(theirs);
    let pairs = our_terms.iter().flat_map(|a| their_terms.iter().map(move |b| [a, b]));
    let same = pairs.filter_map(|pair| {
        let sameness = pair[0].sameness(pair[1])?;
        Some(as_one_term([ours, theirs], pair, sameness))
    });
    let score = |comparison: &Comparison| weights.score(&comparison.features);
    let best = same.min_by(|a, b| score(b).total_cmp(&score(a)));
    best.unwrap_or_else(|| as_two_terms(by_words))
}

fn as_two_terms(by_words: Comparison) -> Comparison {
    let share = by_words.amount(Feature::OurShare) * by_words.amount(Feature::TheirShare);
    let is_by_variant = by_words.has(Feature::PhraseVariant);
    let mut out = Comparison { features: Vec::new(), ..by_words };
    out.add(Feature::Subject, 1);
    out.add(Feature::TermShare, if is_by_variant { share / 2.0 } else { share });
    out.caveat = Some(Doubt::WordingDiffers);
    out
}

fn as_one_term(entities: [&Entity; 2], [a, b]: [&Term; 2], sameness: Sameness) -> Comparison {
    let mut out = Comparison { shares_a_word: true, their_name: b.source, ..Comparison::default() };
    out.add(Feature::Subject, 1);
    out.add(Feature::TermSame, 1);
    out.add(Feature::TermInflected, sameness.is_inflected);
    out.add(Feature::TermRearranged, sameness.is_rearranged);
    out.add(Feature::OurVariantTerm, a.source > 0);
    out.add(Feature::TheirVariantTerm, b.source > 0);
    out.flag(Feature::PhraseWhole);
    let is_literal = sameness == Sameness::default();
    if is_literal {
        out.flag(Feature::PhraseLiteral);
    }
    let agreement = if is_literal { Agreement::Equal } else { Agreement::Close };
    let kind = match a.source + b.source {
        0 => EvidenceKind::Name(agreement),
        _ => EvidenceKind::VariantName(agreement),
    };
    let our_name = entities[0].names().nth(a.source);
    out.evidence.push(kind.ours(our_name.map_or("", |name| &name.label)));
    compare_senses(entities, [a, b], &mut out);
    // Sources that describe their entries keep the capital for proper names: Turkey, and turkeys.
    let is_capitalised = entities[1]
        .names()
        .nth(b.source)
        .is_some_and(|name| name.label.starts_with(char::is_uppercase));
    let is_described = entities[1].values(&Property::Description).next().is_some();
    let may_be_proper = sameness.is_inflected && is_capitalised && is_described;
    if (sameness.is_unsure || may_be_proper) && !out.has(Feature::SenseAgrees) {
        out.caveat = out.caveat.or(Some(Doubt::WordingDiffers));
    }
    // A thesaurus files narrower terms as variants. A translation of the heading is no such variant.
    let variant = a.source.checked_sub(1).and_then(|at| entities[0].variants.get(at));
    if variant.is_some_and(|variant| !variant.preferred) {
        out.caveat = out.caveat.or(Some(Doubt::VariantMayBeNarrower));
    } else {
        out.features.retain(|(feature, _)| *feature != Feature::OurVariantTerm);
    }
    out
}

/// What tells a term from its homonyms: a qualifier, or a source's description.
fn compare_senses([ours, theirs]: [&Entity; 2], [a, b]: [&Term; 2], out: &mut Comparison) {
    let qualifier = |entity: &Entity, term: &Term| -> Vec<String> {
        let apart = entity.values(&Property::Qualifier).flat_map(telling_words);
        apart.chain(term.qualifier.iter().cloned()).filter(|word| !is_joint(word)).collect()
    };
    let (our_sense, their_qualifier) = (qualifier(ours, a), qualifier(theirs, b));
    let descriptions: Vec<&str> = theirs.values(&Property::Description).collect();
    let described = descriptions.iter().flat_map(|text| plain_words(text));
    let their_sense: Vec<String> = described.chain(their_qualifier.iter().cloned()).collect();
    let is_borne_out = |word: &String| their_sense.iter().any(|other| are_akin(word, other));
    let agrees = match their_qualifier.is_empty() {
        true => our_sense.iter().any(is_borne_out),
        // "Greek mythology" is not "Norse mythology".
        false => is_within(&our_sense, &their_qualifier) || is_within(&their_qualifier, &our_sense),
    };
    // Its broader term says in which sense a bare heading is meant.
    let mut broader = above(ours).filter_map(|to| to.heading.as_ref());
    let is_placed = our_sense.is_empty()
        && broader.any(|name| is_within(&telling_words(&name.label), &their_sense));
    if agrees || is_placed {
        return out.note(Feature::SenseAgrees, EvidenceKind::QualifierAgrees);
    }
    let their_bracket = their_qualifier.join(" ");
    if descriptions.into_iter().chain([their_bracket.as_str()]).any(names_one_thing) {
        out.note(Feature::NamedThing, EvidenceKind::NamedThing);
        out.caveat = Some(Doubt::NamedAfter);
    } else if !our_sense.is_empty() && !their_qualifier.is_empty() {
        out.note(Feature::SenseDiffers, EvidenceKind::QualifierDiffers);
        out.flag(Feature::SeatDiffers);
    } else if !our_sense.is_empty() && !their_sense.is_empty() {
        out.note(Feature::SenseUnconfirmed, EvidenceKind::QualifierUnconfirmed);
        out.caveat = Some(Doubt::QualifierOneSided);
    } else if !their_qualifier.is_empty() {
        out.add(Feature::SenseUnconfirmed, 1);
        out.caveat = Some(Doubt::QualifierOneSided);
    } else {
        out.add(Feature::SenseUnstated, !our_sense.is_empty());
    }
}

fn telling_words(text: &str) -> Vec<String> {
    plain_words(text).into_iter().filter(|word| !is_joint(word)).collect()
}

fn is_within(some: &[String], all: &[String]) -> bool {
    !some.is_empty() && some.iter().all(|word| all.iter().any(|other| are_akin(word, other)))
}

/// "Psychology" and "psychological", "instruments" and "instrument".
fn are_akin(a: &str, b: &str) -> bool {
    let shared = a.bytes().zip(b.bytes()).take_while(|(a, b)| a == b).count();
    let shorter = a.len().min(b.len());
    let is_derived = shared >= 5 && shared + 2 >= shorter;
    a == b || is_derived || noun::is_plural_of(a, b) || noun::is_plural_of(b, a)
}

/// "German rock band" and "singolo del 1984" do. "Film genre" and "type of song" do not.
fn names_one_thing(description: &str) -> bool {
    let all = plain_words(description.split([',', ';', '(']).next().unwrap_or_default());
    let is_within_clause = |word: &&String| !is_joint(word) && !SUBJECT_WORDS.lists(word, "sequel");
    let clause: Vec<&String> =
        all.iter().skip_while(|word| is_joint(word)).take_while(is_within_clause).collect();
    let is_listed = |words: Option<&[&String]>, head| {
        let joined = words.map(|words| Vec::from_iter(words.iter().map(|w| w.as_str())).join("_"));
        joined.is_some_and(|joined| SUBJECT_WORDS.lists(&joined, head))
    };
    let has_noun = (1..=2).any(|length| {
        let end = clause.len().checked_sub(length).map(|from| &clause[from..]);
        is_listed(end, "named") || is_listed(clause.get(..length), "named_first")
    });
    has_noun && !clause.iter().any(|word| SUBJECT_WORDS.lists(word, "sort"))
}

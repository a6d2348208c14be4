//! Matching for someone who has chosen this file, and so expects the name to be in it.
//!
//! Namesakes elsewhere in the world do not count here. Those within the file still do.

use super::names::spelling::plain_words;
use super::names::wordings;
use super::profile::{Profile, class, qualifiers};
use super::weights::Feature::{self, *};
use super::whereabouts::countries;
use super::{Comparison, Entry, Matcher, Result, Scored, Thresholds, keys};
use crate::model::{Entity, Kind, Property, Verdict, text};

/// With more namesakes than this, only what the index can search by tells them apart.
const MAX_NAMESAKES: usize = 200;
const MAX_SLIPS: usize = 40;
/// In log-odds, what bearing the very name is worth on top of the comparison.
const SAME_WORDING: f64 = 6.0;

#[rustfmt::skip]
const CLUES: [Feature; 6] =
    [YearEqual, DayEqual, IdentifierShared, OccupationAgrees, AuthorAgrees, GenreEqual];
/// Enough to prefer a candidate over one that is ruled out, but not over one that is silent.
const HINTS: [Feature; 5] = [YearNear, YearFits, ActivityFits, CountryEqual, SeatAgrees];
#[rustfmt::skip]
const CONFLICTS: [Feature; 12] = [
    YearDiffers, YearConflicts, ErasApart, IdentifierConflicts, OccupationDiffers, AuthorDiffers,
    GenreDiffers, SeatDiffers, CountryDiffers, NumeralDiffers, GenerationDiffers, AttributionDiffers,
];

pub struct Found {
    /// The likeliest first.
    pub candidates: Vec<Scored>,
    /// Whether the first may be taken unseen.
    pub is_match: bool,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum MatchedName {
    Other,
    Variant,
    Heading,
}

/// How a candidate stands to the query, apart from its score.
struct CandidateFit {
    matched_name: MatchedName,
    /// The wording is one that a match may rest on alone.
    is_full: bool,
    is_ruled_out: bool,
    clues: usize,
    has_hint: bool,
}

impl CandidateFit {
    fn of(query: &Entity, candidate: &Scored) -> Self {
        let (theirs, evidence) = (&candidate.entry.entity, &candidate.comparison);
        let asked: Vec<_> = query.names().flat_map(|name| wordings(query.kind, name)).collect();
        let (mut matched_name, mut is_full) = (MatchedName::Other, false);
        for (at, name) in theirs.names().enumerate().filter(|_| !evidence.has(OrderSwapped)) {
            for wording in wordings(theirs.kind, name) {
                if asked.iter().any(|asked| asked.text == wording.text) {
                    matched_name = matched_name.max(if at == 0 {
                        MatchedName::Heading
                    } else {
                        MatchedName::Variant
                    });
                    is_full |= wording.is_full;
                }
            }
        }
        let count = |wanted: &[Feature]| {
            evidence.features.iter().filter(|(feature, _)| wanted.contains(feature)).count()
        };
        let is_described = is_described_alike(query, theirs);
        let has_hint = is_described || count(&CLUES) + count(&HINTS) > 0;
        // "Eva <film>" is not the only "Eva" in the file unless that one says so too.
        let needs_qualifier = qualifiers(query).next().is_some()
            && (query.kind != Kind::Person || qualifiers(theirs).next().is_some());
        let is_qualified = is_described
            || evidence.has(OccupationAgrees)
            || (qualifiers(theirs).next().is_none()
                && evidence.has_any(&[GenreEqual, SeatAgrees, AuthorAgrees]))
            || (query.kind != Kind::Work && evidence.has(SeatAgrees));
        let is_proved = evidence.has(IdentifierShared);
        // Whoever asks for the son has not asked for a namesake who may be his father.
        let lacks_mark = evidence.has(MarkOneSided)
            && !evidence.has(YearEqual)
            && Profile::of(query).names.forms.first().is_some_and(|form| {
                form.marks.generation.is_some() || form.marks.numeral.is_some()
            });
        let has_caveat =
            query.kind == Kind::Person && evidence.caveat.is_some() && !evidence.has(YearEqual);
        // A qualified heading, given in full, is what the qualifier was added for.
        let is_verbatim = qualifiers(query).next().is_some()
            && text::fold(&query.heading.label) == text::fold(&theirs.heading.label);
        Self {
            matched_name,
            is_full,
            is_ruled_out: evidence.has(IdentifierConflicts)
                || (!is_proved
                    && (count(&CONFLICTS) > 0
                        || has_caveat
                        || lacks_mark
                        || (needs_qualifier && !is_qualified))),
            clues: count(&CLUES)
                + usize::from(is_described)
                + 5 * usize::from(is_verbatim)
                + 10 * usize::from(is_proved),
            has_hint,
        }
    }

    fn rank(&self) -> (bool, usize, MatchedName) {
        (!self.is_ruled_out, self.clues, self.matched_name)
    }
}

/// Whether the query names the entity by its heading, and not by a variant or another spelling.
pub fn is_heading_of(query: &Entity, entity: &Entity) -> bool {
    let own = wordings(entity.kind, &entity.heading);
    wordings(query.kind, &query.heading)
        .iter()
        .any(|asked| own.iter().any(|wording| wording.text == asked.text))
}

/// Whether their description has the words of one of the query's qualifiers or occupations.
fn is_described_alike(query: &Entity, theirs: &Entity) -> bool {
    let mut stated = qualifiers(query).chain(query.values(&Property::Occupation)).peekable();
    if stated.peek().is_none() {
        return false;
    }
    let described: Vec<String> = qualifiers(theirs)
        .chain(theirs.values(&Property::Occupation))
        .chain(theirs.values(&Property::Description))
        .flat_map(plain_words)
        .collect();
    let mut agreements = stated
        .map(plain_words)
        .map(|words| !words.is_empty() && words.iter().all(|word| described.contains(word)));
    // A person has many trades, but each qualifier of a work parts it from another.
    if query.kind == Kind::Person {
        agreements.any(|agrees| agrees)
    } else {
        agreements.all(|agrees| agrees)
    }
}

/// Between two files, a person's country is too often disputed to count. A user who states it means it.
fn compare_countries(query: &Entity, theirs: &Entity, evidence: &mut Comparison) {
    if evidence.has_any(&[CountryEqual, CountryDiffers]) {
        return;
    }
    let (ours, theirs) = (countries(query), countries(theirs));
    if ours.iter().any(|country| theirs.contains(country)) {
        evidence.note(CountryEqual, crate::model::EvidenceKind::CountryEqual);
    } else if !ours.is_empty() && !theirs.is_empty() {
        evidence.note(CountryDiffers, crate::model::EvidenceKind::CountryDiffers);
    }
}

fn reading_for<'e>(readings: &'e [Entity], entry: &Entry) -> Option<&'e Entity> {
    readings.iter().find(|reading| class(reading.kind) == class(entry.entity.kind))
}

fn says_more_than_a_name(query: &Entity) -> bool {
    !(query.dates.is_empty()
        && query.identifiers.is_empty()
        && query.facts.is_empty()
        && query.relations.is_empty()
        && qualifiers(query).next().is_none())
}

impl Matcher<'_> {
    /// `read` gives the query as an entity of a kind, since a name is taken apart by its kind.
    pub fn look_up(
        &self,
        kinds: &[Kind],
        read: impl Fn(Kind) -> Entity,
        admits: impl Fn(&Entity) -> bool,
        thresholds: &Thresholds,
    ) -> Result<Found> {
        let mut kinds = kinds.to_vec();
        kinds.retain(|&kind| self.index.count(&keys::everyone(class(kind))) > 0);
        kinds.sort_by_key(|&kind| (class(kind), kind != Kind::Organization));
        kinds.dedup_by_key(|kind| class(*kind));
        let readings: Vec<Entity> = kinds.into_iter().map(read).collect();
        let subjects: Vec<_> = readings.iter().map(|query| self.subject(query)).collect();
        let mut weighed: Vec<(Scored, CandidateFit)> = Vec::new();
        let weigh = |weighed: &mut Vec<(Scored, CandidateFit)>, entries: Vec<Entry>| {
            for entry in entries.into_iter().filter(|entry| admits(&entry.entity)) {
                let subject = subjects
                    .iter()
                    .find(|subject| class(subject.profile.entity.kind) == class(entry.entity.kind));
                let is_new = weighed.iter().all(|(known, _)| known.entry.key != entry.key);
                let Some(subject) = subject.filter(|_| is_new) else { continue };
                let query = subject.profile.entity;
                let mut comparison = subject.compare(&entry.entity);
                compare_countries(query, &entry.entity, &mut comparison);
                let score = self.weights.score(&comparison.features);
                let scored = Scored { score, probability: 0.0, doubt: None, comparison, entry };
                let fit = CandidateFit::of(query, &scored);
                if fit.matched_name != MatchedName::Other
                    || scored.comparison.shares_a_word
                    || scored.comparison.has(IdentifierShared)
                {
                    weighed.push((scored, fit));
                }
            }
        };

        let namesakes =
            self.index.entries_with_any_key(&keys::wordings_of(&readings), MAX_NAMESAKES)?;
        let is_crowded = namesakes.len() >= MAX_NAMESAKES;
        weigh(&mut weighed, namesakes);
        let is_settled = |(_, fit): &(Scored, CandidateFit)| {
            fit.is_full
                && !fit.is_ruled_out
                && (fit.clues > 0 || !readings.iter().any(says_more_than_a_name))
        };
        let has_identifier = readings.iter().any(|query| !query.identifiers.is_empty());
        // Most queries end here: no similar name can beat one that agrees word for word.
        if is_crowded || has_identifier || !weighed.iter().any(is_settled) {
            let is_new_name = weighed.is_empty();
            if is_new_name {
                let mut written = keys::wordings_of(&readings);
                let mut seen = foldhash::HashSet::default();
                written.retain(|wording| seen.insert(wording.clone()));
                weigh(&mut weighed, self.index.near(&written, MAX_SLIPS)?);
            }
            // A word that nobody has, one slip away from a whole name, was only mistyped.
            let is_mistyped = is_new_name
                && !has_identifier
                && !weighed.is_empty()
                && subjects.iter().all(|subject| {
                    keys::unknown_words(&subject.profile, self.index).next().is_some()
                });
            for subject in subjects.iter().filter(|_| !is_mistyped) {
                let similar = self.index.search(&keys::searches(&subject.profile, self.index))?;
                weigh(&mut weighed, similar);
            }
        }
        weighed.sort_by(|(a, _), (b, _)| super::by_score(a, b));
        let (mut candidates, fits): (Vec<_>, Vec<_>) = weighed.into_iter().unzip();
        super::share_probability(&mut candidates);
        let query = candidates.first().and_then(|best| reading_for(&readings, &best.entry));
        let is_accepted = query.is_some_and(|query| {
            thresholds.judge(query, &mut candidates, false).first() == Some(&Verdict::Accept)
        });
        let chosen = choose(&candidates, &fits, is_accepted).filter(|&at| {
            !is_crowded || candidates[at].comparison.has_any(&[BothYearsAgree, IdentifierShared])
        });
        Ok(ranked(candidates, &fits, chosen))
    }

    /// Whether an entity has the dates, identifiers or traits that the nameless `wanted` has.
    pub fn agrees(&self, wanted: &Entity, entity: &Entity) -> bool {
        let mut evidence = self.subject(wanted).compare(entity);
        compare_countries(wanted, entity, &mut evidence);
        is_described_alike(wanted, entity)
            || (evidence.has_any(&[&CLUES[..], &[YearFits, ActivityFits, CountryEqual]].concat())
                && !evidence.has_any(&CONFLICTS))
    }
}

/// The one candidate that the query tells from all others that bear its name.
/// `is_accepted` says that the first would be accepted between any two files.
fn choose(candidates: &[Scored], fits: &[CandidateFit], is_accepted: bool) -> Option<usize> {
    let bare = |candidate: &Scored| {
        let entity = &candidate.entry.entity;
        let wording = wordings(entity.kind, &entity.heading).into_iter().next();
        wording.map_or_else(|| text::fold(&entity.heading.label), |wording| wording.text)
    };
    let mut rivals: Vec<usize> = (0..candidates.len())
        .filter(|&at| {
            fits[at].matched_name != MatchedName::Other
                || (is_accepted && bare(&candidates[at]) == bare(&candidates[0]))
        })
        .collect();
    rivals.sort_by_key(|&at| std::cmp::Reverse(fits[at].rank()));
    let (&first, others) = rivals.split_first()?;
    let best = &fits[first];
    let is_told_from = |other: &CandidateFit| match other.is_ruled_out {
        true => best.has_hint || other.matched_name < best.matched_name,
        false => other.rank() < best.rank(),
    };
    let is_enough = match best.matched_name {
        MatchedName::Other => first == 0,
        _ => best.is_full || best.clues > 0,
    };
    // A name spelt otherwise, but with the query's dates, outweighs the same name with none.
    let is_outweighed =
        fits[..first].iter().any(|other| !other.is_ruled_out && other.clues > best.clues);
    (is_enough
        && !best.is_ruled_out
        && !is_outweighed
        && !candidates[first].entry.entity.undifferentiated
        && others.iter().all(|&at| is_told_from(&fits[at])))
    .then_some(first)
}

/// Clients sort by score and look only at the first, so a match must have the highest.
fn ranked(mut candidates: Vec<Scored>, fits: &[CandidateFit], chosen: Option<usize>) -> Found {
    for (candidate, fit) in candidates.iter_mut().zip(fits) {
        if fit.matched_name != MatchedName::Other && fit.is_full && !fit.is_ruled_out {
            candidate.score = candidate.score.max(-2.0) + SAME_WORDING;
        }
    }
    if let Some(chosen) = chosen {
        let others = candidates.iter().enumerate().filter(|(at, _)| *at != chosen);
        let highest = others.map(|(_, other)| other.score).fold(0.0, f64::max);
        candidates[chosen].score = candidates[chosen].score.max(highest + SAME_WORDING / 2.0);
    }
    super::share_probability(&mut candidates);
    Found { candidates, is_match: chosen.is_some() }
}

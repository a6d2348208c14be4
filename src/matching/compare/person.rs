//! What an alignment of two personal names is evidence of.

use super::Comparison;
use super::align::{Alignment, OURS, Pair, Pairing, THEIRS};
use crate::matching::names::{Likeness, Marks, Role};
use crate::matching::weights::Feature;
use crate::model::{Doubt, EvidenceKind};

/// About how many of those who share a name are known by it alone, bear it after a particle
/// ("of Malmesbury"), bear it with one given regnal number, or are its "Pseudo-".
const MONONYM_SHARE: f64 = 0.01;
const PARTICLE_SHARE: f64 = 0.3;
const NUMERAL_SHARE: f64 = 0.0001;
const ATTRIBUTION_SHARE: f64 = 0.001;
/// A name with a word rarer than this is not a common one, whatever its other words.
const RARE_WORD_SHARE: f64 = 1.0 / 40_000.0;

pub fn weigh(pairing: &Pairing<'_>, alignment: &Alignment<'_>) -> Comparison {
    let mut out = Comparison::default();
    let pairs = &alignment.pairs;
    let count = |number: usize| number.min(3) as f64;
    let of_likeness =
        |likeness| count(pairs.iter().filter(|pair| pair.likeness == likeness).count());
    out.add(Feature::Person, 1);

    // Given names go in fashions, so each after the first says half as much.
    let mut information = 0.0;
    let mut given_names = 0;
    for pair in pairs {
        let is_given =
            pairing.word(OURS, pair.words[OURS]).is_ordinary || pair.likeness == Likeness::Initial;
        given_names += usize::from(is_given);
        information +=
            pairing.information(pair) * if is_given && given_names > 1 { 0.5 } else { 1.0 };
    }
    out.add(Feature::NameRarity, pairing.frequencies.rarity(information));
    let rarest = pairs.iter().map(|pair| pairing.information(pair)).fold(0.0, f64::max);
    out.add(Feature::RarestWord, pairing.frequencies.rarity(rarest).min(1.0));
    out.add(Feature::WordTranslated, of_likeness(Likeness::Translated));
    out.add(Feature::WordClose, of_likeness(Likeness::Close));
    out.add(Feature::WordLoose, of_likeness(Likeness::Loose));
    // The same initial on both sides is no abbreviation of one by the other.
    let is_abbreviated = |pair: &&Pair| {
        let initials = [OURS, THEIRS].map(|side| pairing.word(side, pair.words[side]).is_initial());
        initials[OURS] != initials[THEIRS]
    };
    out.add(Feature::WordInitial, count(pairs.iter().filter(is_abbreviated).count()));
    out.add(Feature::WordBorrowed, count(pairs.iter().filter(|pair| pair.is_borrowed).count()));
    out.add(Feature::OnlyGivenNames, given_names == pairs.len());
    out.add(Feature::OurVariant, alignment.forms[OURS].source > 0);
    out.add(Feature::TheirVariant, alignment.forms[THEIRS].source > 0);

    let unpaired = |wanted: fn(Role) -> bool| {
        [OURS, THEIRS].map(|side| pairing.unpaired(alignment, side, wanted).len())
    };
    let core = unpaired(|role| !matches!(role, Role::Optional | Role::Lineage));
    let (lineage, optional) =
        (unpaired(|role| role == Role::Lineage), unpaired(|role| role == Role::Optional));
    let is_whole = core == [0, 0];
    out.add(Feature::NameWhole, is_whole);
    let is_same_word = |pair: &Pair| {
        !pair.is_borrowed
            && pairing.word(OURS, pair.words[OURS]).text
                == pairing.word(THEIRS, pair.words[THEIRS]).text
    };
    out.add(Feature::NameExact, is_whole && pairs.len() > 1 && pairs.iter().all(is_same_word));
    out.add(Feature::NameWithin, !is_whole && core.contains(&0));
    out.add(Feature::WordsConflict, !core.contains(&0));
    let mut extra_given = 0;
    for (side, feature) in [(OURS, Feature::OurExtraWord), (THEIRS, Feature::TheirExtraWord)] {
        let extra = pairing
            .unpaired(alignment, side, |role| !matches!(role, Role::Optional | Role::Lineage));
        let distinctive =
            extra.iter().filter(|word| !word.is_ordinary && !word.is_initial()).count();
        extra_given += extra.len() - distinctive;
        out.add(feature, count(distinctive));
    }
    out.add(Feature::ExtraGivenName, count(extra_given));
    out.add(Feature::ThreeWords, pairs.iter().filter(|pair| !pair.is_borrowed).count() >= 3);
    out.add(Feature::ExtraLineage, lineage != [0, 0]);
    out.add(Feature::LineageConflicts, !lineage.contains(&0));
    let is_direct =
        |side: usize| alignment.forms[side].tokens.iter().all(|(_, role)| *role != Role::Surname);
    let realm_against = |side: usize| {
        is_direct(side) && optional[side] > 0 && core[1 - side] + optional[1 - side] > 0
    };
    out.add(
        Feature::RealmConflicts,
        (realm_against(OURS) || realm_against(THEIRS)) && given_names == pairs.len(),
    );

    let changes_gender = |pair: &Pair| {
        let [a, b] = [OURS, THEIRS].map(|side| pairing.word(side, pair.words[side]));
        let is_feminine_of = |word: &str, other: &str| {
            (word.ends_with('a') && other.ends_with(['e', 'o', 'i']))
                || matches!(word.strip_prefix(other), Some("a" | "e" | "ne" | "le"))
        };
        (a.is_ordinary || b.is_ordinary)
            && a.meanings.iter().all(|meaning| !b.meanings.contains(meaning))
            && (is_feminine_of(&a.text, &b.text) || is_feminine_of(&b.text, &a.text))
    };
    out.caveat = pairs.iter().any(changes_gender).then_some(Doubt::ForenameGender);

    weigh_positions(pairing, alignment, &mut out);
    weigh_marks(pairing, alignment, &mut out);
    let is_mononym = is_whole && pairs.len() == 1;
    let follows_particle = |pair: &Pair| {
        [OURS, THEIRS].iter().all(|&side| pairing.word(side, pair.words[side]).joined.is_some())
    };
    let has_byname = pairs.iter().any(follows_particle);
    out.add(Feature::Mononym, is_mononym);
    out.add(Feature::SingleWord, pairs.len() <= 1 && !is_mononym);
    out.add(Feature::SameParticle, has_byname);
    let crossings = [OURS, THEIRS].map(|side| crosses_lineage(alignment, side));
    out.add(Feature::LineageCrossed, crossings.contains(&true));
    if crossings == [true; 2] {
        out.note(Feature::LineageReversed, EvidenceKind::LineageReversed);
    }
    let is_byname = [OURS, THEIRS].into_iter().any(|side| is_known_by_entry(alignment, side, core));
    out.add(Feature::KnownByEntry, is_byname);
    let narrowing = [
        (is_mononym, MONONYM_SHARE),
        (has_byname, PARTICLE_SHARE),
        (out.has(Feature::AttributionEqual), ATTRIBUTION_SHARE),
        (out.has(Feature::NumeralEqual), NUMERAL_SHARE),
    ];
    let narrowing: f64 =
        narrowing.iter().filter(|(holds, _)| *holds).map(|(_, share)| share).product();
    let has_rare_word = rarest > -RARE_WORD_SHARE.ln();
    out.chance = if has_rare_word { 0.0 } else { (-information).exp() * narrowing };
    out
}

/// Whether one's own name was paired with the other's father's: Ahmad ibn Ali is not Ali ibn Ahmad.
fn crosses_lineage(alignment: &Alignment<'_>, side: usize) -> bool {
    let own_name =
        alignment.tokens(side).find(|(role, _)| matches!(role, Role::Forename | Role::Plain));
    own_name.is_some_and(|(_, own)| {
        own.is_some()
            && alignment.tokens(1 - side).any(|(role, pair)| role == Role::Lineage && pair == own)
    })
}

/// A name with a chain of fathers is entered under the byname by which its bearer is known, and
/// another file may give that alone: "Ibn Rushd" for "Ibn Rushd, Muhammad ibn Ahmad".
fn is_known_by_entry(alignment: &Alignment<'_>, side: usize, unpaired: [usize; 2]) -> bool {
    let has = |wanted: Role| alignment.tokens(side).any(|(role, _)| role == wanted);
    let is_entry_alone =
        alignment.tokens(side).all(|(role, pair)| (role == Role::Surname) == pair.is_some());
    has(Role::Lineage) && has(Role::Surname) && is_entry_alone && unpaired[1 - side] == 0
}

/// Where a form has its first forename and its surname, by their pairs.
struct Anchors {
    forename: Option<Option<usize>>,
    surname: Option<Option<usize>>,
    is_certain: bool,
}

fn anchors(pairing: &Pairing<'_>, alignment: &Alignment<'_>, side: usize) -> Anchors {
    let (tokens, paired) = (&alignment.forms[side].tokens, &alignment.paired[side]);
    let with_role = |wanted: Role| (0..tokens.len()).filter(move |&at| tokens[at].1 == wanted);
    if with_role(Role::Surname).next().is_some() {
        return Anchors {
            forename: with_role(Role::Forename).next().map(|at| paired[at]),
            surname: Some(with_role(Role::Surname).find_map(|at| paired[at])),
            is_certain: true,
        };
    }
    let plain: Vec<usize> = with_role(Role::Plain).collect();
    let is_given = |at: &usize| pairing.word(side, tokens[*at].0).is_ordinary;
    let (forename, surname) = match plain[..] {
        [] => (None, None),
        [only] => (None, Some(only)),
        // "Reni Guido" has no comma, but its given name shows the order.
        [first, .., last] if !is_given(&first) && is_given(&last) => {
            (plain.iter().copied().find(is_given), Some(first))
        }
        [first, .., last] => (Some(first), Some(last)),
    };
    Anchors {
        forename: forename.map(|at| paired[at]),
        surname: surname.map(|at| paired[at]),
        is_certain: false,
    }
}

fn weigh_positions(pairing: &Pairing<'_>, alignment: &Alignment<'_>, out: &mut Comparison) {
    let sides = [OURS, THEIRS].map(|side| anchors(pairing, alignment, side));
    let forenames_missing = sides.iter().filter(|side| side.forename == Some(None)).count();
    out.add(
        Feature::SurnameMissing,
        sides.iter().filter(|side| side.surname == Some(None)).count() as f64,
    );
    out.add(Feature::ForenameMissing, forenames_missing as f64);
    out.add(Feature::ForenamesConflict, forenames_missing == 2);
    let crosses =
        |a: &Anchors, b: &Anchors| a.surname.flatten().is_some() && a.surname == b.forename;
    // Only two given names can change places by accident: Thomas William is not William Thomas.
    let all_given =
        alignment.pairs.iter().all(|pair| pairing.word(OURS, pair.words[OURS]).is_ordinary);
    let is_telling = sides.iter().all(|side| side.is_certain)
        || (all_given && sides.iter().any(|side| side.is_certain));
    if is_telling && crosses(&sides[OURS], &sides[THEIRS]) && crosses(&sides[THEIRS], &sides[OURS])
    {
        out.note(Feature::OrderSwapped, EvidenceKind::OrderSwapped);
    }
}

fn weigh_marks(pairing: &Pairing<'_>, alignment: &Alignment<'_>, out: &mut Comparison) {
    // A variant that drops "Pseudo-" or "the Younger" still names whom the heading names.
    let [ours, theirs] = [OURS, THEIRS].map(|side| {
        let (own, heading) = (alignment.forms[side].marks, pairing.names[side].forms[0].marks);
        Marks {
            numeral: own.numeral.or(heading.numeral),
            generation: own.generation.or(heading.generation),
            attribution: heading.attribution.filter(|&kind| kind != "master").or(own.attribution),
        }
    });
    match (ours.numeral, theirs.numeral) {
        (Some(a), Some(b)) if a == b => {
            out.note(Feature::NumeralEqual, EvidenceKind::NumeralEqual.between(a, b))
        }
        (Some(a), Some(b)) => {
            out.note(Feature::NumeralDiffers, EvidenceKind::NumeralDiffers.between(a, b))
        }
        _ => {}
    }
    // Frans II is Frans the Younger.
    let generation =
        |marks: Marks, other: Marks| match (marks.generation, marks.numeral, other.numeral) {
            (None, Some(1), None) if other.generation.is_some() => Some("elder"),
            (None, Some(2), None) if other.generation.is_some() => Some("younger"),
            (generation, ..) => generation,
        };
    match (generation(ours, theirs), generation(theirs, ours)) {
        (Some(a), Some(b)) if a == b => {
            out.note(Feature::GenerationEqual, EvidenceKind::GenerationEqual.between(a, b))
        }
        (Some(a), Some(b)) => {
            out.note(Feature::GenerationDiffers, EvidenceKind::GenerationDiffers.between(a, b))
        }
        (None, None) if ours.numeral.is_some() == theirs.numeral.is_some() => {}
        _ if ours.numeral.is_some() && theirs.numeral.is_some() => {}
        _ => out.note(Feature::MarkOneSided, EvidenceKind::MarkOneSided),
    }
    let has_generation =
        |side: usize| pairing.names[side].forms.iter().any(|form| form.marks.generation.is_some());
    out.is_one_of_two = has_generation(OURS) != has_generation(THEIRS)
        && !out.has_any(&[Feature::GenerationEqual, Feature::NumeralEqual]);
    out.add(
        Feature::AttributionEqual,
        ours.attribution.is_some() && ours.attribution == theirs.attribution,
    );
    if ours.attribution != theirs.attribution {
        out.note(Feature::AttributionDiffers, EvidenceKind::AttributionDiffers);
    }
}

//! The years in which a person was active, against another's life or activity.

use super::Comparison;
use crate::matching::weights::Feature;
use crate::model::{Date, Dates, Doubt, EvidenceKind, Shape};

/// Before this, sources disagree by years even when they do not say "circa".
pub const RELIABLE_FROM: i32 = 1700;
/// Hardly anyone is first heard of at an age outside these.
const FIRST_ACTIVE: std::ops::RangeInclusive<i32> = 15..=70;

pub fn compare(ours: &Dates, theirs: &Dates, out: &mut Comparison) {
    if is_active_out_of_life(ours, theirs) || is_active_out_of_life(theirs, ours) {
        out.caveat = Some(Doubt::ActiveOutsideLife);
    }
    if is_active_at_odd_age(ours, theirs) || is_active_at_odd_age(theirs, ours) {
        out.withdraw(Feature::ActivityFits, EvidenceKind::PeriodsAgree);
        out.note(Feature::ActiveAtOddAge, EvidenceKind::ActiveAtOddAge.between(ours, theirs));
    }
    let Some((a, b)) = span(ours).zip(span(theirs)) else { return };
    let is_within = |a: [i32; 2], b: [i32; 2]| b[0] <= a[0] && a[1] <= b[1];
    let shown = |dates: &Dates| Dates { start: None, end: None, ..*dates };
    if is_within(a, b) || is_within(b, a) {
        let [shorter, longer] =
            [i32::min, i32::max].map(|pick| f64::from(pick(a[1] - a[0], b[1] - b[0]) + 1));
        out.add(Feature::ActivityWithin, 1);
        out.add(Feature::ActivityShared, shorter / longer.max(1.0));
    } else if a[0] >= RELIABLE_FROM && (a[1] < b[0] || b[1] < a[0]) {
        // Of earlier persons each source knows only some documents.
        out.note(
            Feature::ActivityApart,
            EvidenceKind::ActiveApart.between(shown(ours), shown(theirs)),
        );
        out.caveat = out.caveat.or(Some(Doubt::Namesakes).filter(|_| !out.has(Feature::YearEqual)));
    } else {
        out.add(Feature::ActivityOverhangs, a[0] >= RELIABLE_FROM);
    }
}

fn exact(date: Option<Date>) -> Option<i32> {
    date.filter(|date| date.shape == Shape::Year && !date.approximate).map(|date| date.earliest)
}

fn span(dates: &Dates) -> Option<[i32; 2]> {
    Some([exact(dates.active_from)?, exact(dates.active_to)?])
}

/// Only when the active one has no birth of its own to compare.
fn is_active_at_odd_age(active: &Dates, life: &Dates) -> bool {
    // A round year may stand for its century.
    let birth = exact(life.start).filter(|year| {
        active.start.is_none() && (*year >= RELIABLE_FROM || year.rem_euclid(100) > 1)
    });
    let age = birth.zip(exact(active.active_from)).map(|(birth, first)| first - birth);
    age.is_some_and(|age| !FIRST_ACTIVE.contains(&age))
}

fn is_active_out_of_life(active: &Dates, life: &Dates) -> bool {
    // A round year may stand for its century.
    let is_exact = |date: &Date| {
        date.shape == Shape::Year && !date.approximate && date.earliest.rem_euclid(100) > 1
    };
    let closed = |date: Option<Date>| date.filter(|date| !date.is_open());
    let is_before =
        |date: Option<Date>, year: i32| closed(date).is_some_and(|date| date.latest < year);
    let is_too_early = |birth: Date| {
        is_before(active.active_to.or(active.end), birth.earliest + 8) && active.start.is_none()
            || is_before(active.active_from, birth.earliest - 5)
    };
    let is_too_late = |death: Date| {
        closed(active.active_to).is_some_and(|last| last.earliest > death.latest + 10)
    };
    life.start.filter(is_exact).is_some_and(is_too_early)
        || life.end.filter(is_exact).is_some_and(is_too_late)
}

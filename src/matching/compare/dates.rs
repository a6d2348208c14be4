//! Dates compared at the precision that each claims.

use super::Comparison;
use super::activity::{self, RELIABLE_FROM};
use crate::matching::weights::Feature;
use crate::model::{Date, Dates, Evidence, EvidenceKind, Kind, Milestone, Shape};

const LONGEST_LIFE: i32 = 100;

pub fn compare(kind: Kind, ours: &Dates, theirs: &Dates, out: &mut Comparison) {
    let milestones = if kind == Kind::Person {
        [Milestone::Birth, Milestone::Death]
    } else {
        [Milestone::Start, Milestone::End]
    };
    let mut findings = Vec::new();
    for (milestone, a, b) in
        [(milestones[0], ours.start, theirs.start), (milestones[1], ours.end, theirs.end)]
    {
        if let (Some(a), Some(b)) = (a, b) {
            // A body is founded, refounded and renamed, so its sources rarely agree on a year.
            let finding = match compare_years(a, b) {
                Feature::YearConflicts if kind == Kind::Organization => Feature::YearDiffers,
                // But a meeting of another year is another meeting.
                _ if kind == Kind::Meeting && gap(a, b) > 0 => Feature::YearConflicts,
                finding => finding,
            };
            out.note(finding, evidence(milestone, finding, a, b));
            compare_days(milestone, a, b, out);
            let is_exact = |date: Date| {
                date.shape == Shape::Year && !date.approximate && date.earliest >= RELIABLE_FROM
            };
            let is_certain = kind == Kind::Person && is_exact(a) && is_exact(b);
            out.add(Feature::ExactYearEqual, is_certain && finding == Feature::YearEqual);
            out.add(Feature::ExactYearDiffers, is_certain && gap(a, b) > 1);
            findings.push(finding);
        }
    }
    out.add(
        Feature::BothYearsAgree,
        findings.len() == 2
            && findings.iter().all(|f| matches!(f, Feature::YearEqual | Feature::YearNear)),
    );
    if kind == Kind::Person {
        compare_periods(ours, theirs, findings.is_empty(), out);
        let is_undisputed =
            findings.iter().all(|f| matches!(f, Feature::YearEqual | Feature::YearNear));
        out.add(
            Feature::WholeNameAndYear,
            is_undisputed && out.has(Feature::YearEqual) && out.has(Feature::NameWhole),
        );
        activity::compare(ours, theirs, out);
    } else if kind.is_agent() && (ends_before(ours, theirs) || ends_before(theirs, ours)) {
        out.note(Feature::ErasApart, EvidenceKind::ExistedApart.between(ours, theirs));
    }
}

fn ends_before(one: &Dates, other: &Dates) -> bool {
    let closed = |date: &Date| !date.is_open();
    let years = one.end.filter(closed).zip(other.start.filter(closed));
    years.is_some_and(|(end, start)| end.latest + 2 < start.earliest)
}

fn gap(a: Date, b: Date) -> i32 {
    let bounds = |date: Date| match date.shape {
        Shape::Before => (date.latest - 40, date.latest),
        Shape::After => (date.earliest, date.earliest + 40),
        _ => (date.earliest, date.latest),
    };
    let ((a_from, a_to), (b_from, b_to)) = (bounds(a), bounds(b));
    (a_from - b_to).max(b_from - a_to).max(0)
}

fn compare_years(a: Date, b: Date) -> Feature {
    let gap = gap(a, b);
    let is_wide = |date: Date| date.is_open() || date.latest - date.earliest > 10;
    let is_vague =
        [a, b].iter().any(|date| date.approximate || date.uncertain || date.shape != Shape::Year);
    let is_old = a.earliest < RELIABLE_FROM;
    // Files that hold only years write "14th century" as 1400 or 1301.
    let stands_for_century = |date: Date, other: Date| {
        is_old
            && date.shape == Shape::Year
            && date.month == 0
            && match date.earliest.rem_euclid(100) {
                0 => (date.earliest - 100..date.earliest + 100).contains(&other.earliest),
                1 => (date.earliest..date.earliest + 100).contains(&other.earliest),
                _ => false,
            }
    };
    let shares_a_bound = a.earliest == b.earliest || a.latest == b.latest;
    let is_wide = is_wide(a) || is_wide(b);
    match gap {
        0 if !is_wide => Feature::YearEqual,
        0 if shares_a_bound && a.shape != Shape::Era && b.shape != Shape::Era => Feature::YearNear,
        // Files differ by one on years before the common era, since only some count a year 0.
        1 if !is_wide && a.earliest < 0 => Feature::YearEqual,
        1 if !is_wide => Feature::YearNear,
        2..=3 if !is_wide && is_vague => Feature::YearNear,
        0..=10 if is_vague => Feature::YearFits,
        _ if stands_for_century(a, b) || stands_for_century(b, a) => Feature::YearFits,
        2..=4 => Feature::YearDiffers,
        5..=12 if is_old => Feature::YearDiffers,
        11..=25 if is_vague && is_old => Feature::YearDiffers,
        _ => Feature::YearConflicts,
    }
}

fn evidence(milestone: Milestone, finding: Feature, a: Date, b: Date) -> Evidence {
    let kind = match (finding, gap(a, b)) {
        (Feature::YearEqual, _) => EvidenceKind::YearEqual(milestone),
        (Feature::YearFits, _) | (_, 0) => EvidenceKind::YearFits(milestone),
        (Feature::YearNear, _) => EvidenceKind::YearNear(milestone),
        _ => EvidenceKind::YearDiffers(milestone),
    };
    kind.between(a, b)
}

fn compare_days(milestone: Milestone, a: Date, b: Date, out: &mut Comparison) {
    // Catalogues write 1 January when they know only the year.
    let ordinal = |date: Date| {
        let day = jiff::civil::Date::new(
            date.earliest.try_into().ok()?,
            date.month.try_into().ok()?,
            date.day.try_into().ok()?,
        )
        .ok()?;
        (day.day_of_year() > 1).then_some(day)
    };
    let Some((first, second)) = ordinal(a).zip(ordinal(b)) else {
        return;
    };
    let days = (first - second).get_days().abs();
    let julian_lag = a.earliest / 100 - a.earliest / 400 - 2;
    if days == 0 {
        out.note(Feature::DayEqual, EvidenceKind::DayEqual(milestone).between(a.edtf(), b.edtf()));
    } else if a.earliest < 1924 && (days - julian_lag).abs() <= 1 {
        out.note(
            Feature::DayEqual,
            EvidenceKind::DayEqualAcrossCalendars(milestone).between(a.edtf(), b.edtf()),
        );
    } else if a.earliest == b.earliest && days > 3 {
        out.note(
            Feature::DayDiffers,
            EvidenceKind::DayDiffers(milestone).between(a.edtf(), b.edtf()),
        );
    }
}

/// The years in which the person may have been alive.
fn possible_life(dates: &Dates) -> Option<(i32, i32)> {
    let known = [dates.start, dates.active_from, dates.active_to, dates.end];
    let (first, last) = (known.iter().flatten().next()?, known.iter().flatten().next_back()?);
    let from = dates
        .start
        .filter(|date| date.shape != Shape::Before)
        .map_or(last.earliest - LONGEST_LIFE, |date| date.earliest);
    let to = dates
        .end
        .filter(|date| date.shape != Shape::After)
        .map_or(first.latest + LONGEST_LIFE, |date| date.latest);
    Some((from.min(first.earliest), to.max(last.latest)))
}

/// A span of which the person was surely alive for some part.
fn attested(dates: &Dates) -> Option<(i32, i32)> {
    let known = [dates.start, dates.active_from, dates.active_to, dates.end];
    let years = || known.iter().flatten();
    Some((years().map(|date| date.earliest).min()?, years().map(|date| date.latest).max()?))
}

/// Activity is never taken for birth or death: it only has to fall within a life.
fn compare_periods(ours: &Dates, theirs: &Dates, no_year_compared: bool, out: &mut Comparison) {
    let distance = |a: &Dates, b: &Dates| {
        let ((from, to), (first, last)) = (possible_life(a)?, attested(b)?);
        Some((from - last).max(first - to))
    };
    let Some(distance) = distance(ours, theirs).max(distance(theirs, ours)) else {
        return;
    };
    let is_old = attested(ours).is_some_and(|(first, _)| first < RELIABLE_FROM);
    if distance > if is_old { 20 } else { 2 } {
        out.note(Feature::ErasApart, EvidenceKind::LivedApart.between(ours, theirs));
    } else if distance <= 0 && no_year_compared {
        out.note(Feature::ActivityFits, EvidenceKind::PeriodsAgree.between(ours, theirs));
    }
}

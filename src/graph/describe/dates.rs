//! Dates twice: as EDTF, and as years to filter by.

use oxigraph::model::Literal;

use super::{Description, Triples};
use crate::model::{Date, Kind, Shape};

impl Description {
    pub(super) fn add_dates(&self, out: &mut Triples<'_>) {
        let dates = self.entity.dates;
        let is_person = self.entity.kind == Kind::Person;
        let (start, end) = match self.entity.kind {
            Kind::Person => ("mads:birthDate", "mads:deathDate"),
            Kind::Work => ("mads:creationDateStart", "mads:creationDateEnd"),
            _ => ("mads:establishDate", "mads:terminateDate"),
        };
        let activity = [
            ("mads:activityStartDate", dates.active_from),
            ("mads:activityEndDate", dates.active_to),
        ];
        for (predicate, date) in
            [(start, dates.start), (end, dates.end)].into_iter().chain(activity)
        {
            if let Some(date) = date {
                out.add_typed(predicate, &date.edtf(), "edtf:EDTF");
            }
        }
        // "19XX" is no year of birth, and an open bound is no year at all.
        let exact = |date: Option<Date>| date.filter(|date| is_person && date.shape != Shape::Era);
        let span = |own: Option<Date>, active: Option<Date>| {
            if is_person { active } else { own.or(active) }
        };
        for (predicate, date, is_start) in [
            ("rv:birthYear", exact(dates.start), true),
            ("rv:deathYear", exact(dates.end), false),
            ("rv:startYear", span(dates.start, dates.active_from), true),
            ("rv:endYear", span(dates.end, dates.active_to), false),
        ] {
            if let Some(date) = date.filter(|date| !date.is_open()) {
                out.add(
                    predicate,
                    Literal::from(i64::from(if is_start { date.earliest } else { date.latest })),
                );
            }
        }
    }
}

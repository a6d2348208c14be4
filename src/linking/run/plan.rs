//! The quickest way to link this catalog: what to fetch, and what is left to ask live.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use crate::http::Limits;
use crate::model::{Kind, Scheme};

/// About what a search by name takes for one record, with its variants, guesses and items.
const REQUESTS_BY_NAME: f64 = 3.5;
/// A looked-up item must also be fetched, fifty to a request.
const FETCH_COST: f64 = 0.02;
/// Asking live finds most, so a download is proposed only when that takes longer than this.
const NIGHT_HOURS: f64 = 10.0;
/// The dumps of VIAF and ISNI are old and huge, so they must save more than a night.
const MONTH_HOURS: f64 = 30.0 * 24.0;
/// A kind with fewer records is quicker to ask about than to fetch.
const FEWEST_TO_FETCH: u64 = 2000;
/// Somewhat fewer than two cores match against five million persons.
const LOCAL_RECORDS_AN_HOUR: f64 = 2000.0 * 3600.0;

#[derive(Default)]
pub struct Survey {
    /// Each local target, with the records that it has yet to be matched against.
    pub targets: Vec<(String, u64)>,
    pub local_schemes: Vec<Scheme>,
    /// In the order in which the services are asked.
    pub workloads: Vec<Workload>,
}

/// The records that one service would be asked about.
pub struct Workload {
    pub name: String,
    pub scheme: Scheme,
    pub kinds: BTreeMap<Kind, u64>,
    /// The share of them that have an identifier to look up.
    pub identified_share: f64,
    /// What one identifier takes from the budget.
    pub lookup_cost: f64,
    /// For a sample of the persons, the first year that is known of each.
    pub years: Vec<Option<i32>>,
    pub limits: Limits,
}

#[derive(Debug, PartialEq, Serialize)]
pub struct Step {
    pub action: Action,
    pub command: String,
    /// At most: a step before it may settle many of them.
    pub records: u64,
    /// For a live service: if every look-up finds its record, and if none does.
    pub hours: Option<[f64; 2]>,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum Action {
    Fetch,
    MatchLocally,
    AskLive,
}

/// What one target or service has yet to be asked.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Estimate {
    /// As a run is told it: a service's name has `live:` before it.
    pub against: String,
    pub records: u64,
    /// At best and at worst.
    pub hours: [f64; 2],
    /// What to fetch instead, if that is quicker.
    pub download: Option<Download>,
}

/// A part of a service's data, to match against locally.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Download {
    /// Every kind when empty.
    pub kinds: Vec<Kind>,
    pub period: Option<(i32, i32)>,
    /// How many of the catalog's records it is for.
    pub records: u64,
}

impl Download {
    /// As `targets fetch` takes them.
    fn options(&self) -> String {
        let names: Vec<&str> = self.kinds.iter().map(|kind| kind.as_str()).collect();
        let kinds = (!names.is_empty()).then(|| format!(" --kinds {}", names.join(",")));
        let period = self.period.map(|(from, to)| format!(" --period {from}..{to}"));
        kinds.into_iter().chain(period).collect()
    }
}

impl Survey {
    fn download(&self, workload: &Workload) -> Option<Download> {
        workload.download().filter(|_| !self.local_schemes.contains(&workload.scheme))
    }
}

impl Workload {
    fn records(&self) -> u64 {
        self.kinds.values().sum()
    }

    fn hours(&self, records: u64) -> [f64; 2] {
        let lookups = self.identified_share * (self.lookup_cost + FETCH_COST);
        let by_name = [1.0 - self.identified_share, 1.0].map(|share| share * REQUESTS_BY_NAME);
        by_name.map(|searches| hours_for(records as f64 * (lookups + searches), &self.limits))
    }

    fn download(&self) -> Option<Download> {
        let [least, most] = self.hours(self.records());
        let is_wikidata = self.scheme == Scheme::Wikidata;
        let patience = if is_wikidata { NIGHT_HOURS } else { MONTH_HOURS };
        if least.midpoint(most) <= patience {
            return None;
        } else if !is_wikidata {
            return Some(Download { kinds: Vec::new(), period: None, records: self.records() });
        }
        let is_worth = |(kind, count): &(&Kind, &u64)| {
            **count >= FEWEST_TO_FETCH
                && matches!(kind, Kind::Person | Kind::Organization | Kind::Place)
        };
        let (kinds, counts): (Vec<Kind>, Vec<u64>) = self.kinds.iter().filter(is_worth).unzip();
        let period = period(&self.years).filter(|_| kinds == [Kind::Person]);
        (!kinds.is_empty()).then(|| Download { kinds, period, records: counts.iter().sum() })
    }
}

/// A day's budget is spent at the service's pace, and then the next day's must be waited for.
fn hours_for(requests: f64, limits: &Limits) -> f64 {
    let daily = limits.daily();
    let whole_days = ((requests / daily).ceil() - 1.0).max(0.0);
    let hours = whole_days * 24.0 + (requests - whole_days * daily) / limits.per_minute / 60.0;
    (hours * 10.0).ceil() / 10.0
}

/// The centuries in which nearly all the persons lived, if that leaves out the crowded present.
fn period(years: &[Option<i32>]) -> Option<(i32, i32)> {
    const LIFE: i32 = 100;
    let mut known: Vec<i32> = years.iter().flatten().copied().collect();
    // A subset by period lacks whoever has no dates, and an undated record may be anyone.
    if known.is_empty() || known.len() * 10 < years.len() * 9 {
        return None;
    }
    known.sort_unstable();
    let outliers = known.len() / 100;
    let (first, last) = (known[outliers], known[known.len() - 1 - outliers]);
    let from = (first - LIFE).div_euclid(100) * 100;
    let to = (last + 50).div_euclid(50) * 50;
    (from > 0 && to <= 1950).then_some((from, to))
}

pub fn estimates(survey: &Survey) -> Vec<Estimate> {
    let local = survey.targets.iter().map(|(name, records)| Estimate {
        against: name.clone(),
        records: *records,
        hours: [*records as f64 / LOCAL_RECORDS_AN_HOUR; 2],
        download: None,
    });
    let live = survey.workloads.iter().map(|workload| Estimate {
        against: format!("live:{}", workload.name),
        records: workload.records(),
        hours: workload.hours(workload.records()),
        download: survey.download(workload),
    });
    local.chain(live).collect()
}

pub fn plan(survey: &Survey) -> Vec<Step> {
    let local = |name: &str, records: u64| {
        let command = format!("rinvio match --against {name}");
        Step { action: Action::MatchLocally, command, records, hours: None }
    };
    let mut steps: Vec<Step> =
        survey.targets.iter().map(|(name, records)| local(name, *records)).collect();
    for workload in &survey.workloads {
        let (name, mut records) = (&workload.name, workload.records());
        if let Some(download) = survey.download(workload) {
            let (options, covered) = (download.options(), download.records);
            let target = format!("{name}-local");
            let command = format!("rinvio targets fetch {target} {name}{options}");
            steps.push(Step { action: Action::Fetch, command, records: covered, hours: None });
            steps.push(local(&target, covered));
            records -= covered;
        }
        let is_hidden = survey.targets.iter().any(|(target, _)| target == name);
        let command =
            format!("rinvio match --against {}{name}", if is_hidden { "live:" } else { "" });
        steps.push(Step {
            action: Action::AskLive,
            command,
            records,
            hours: Some(workload.hours(records)),
        });
    }
    steps.retain(|step| step.records > 0);
    steps
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::sources::Service;

    fn workload(service: Service, kinds: &[(Kind, u64)], identified_share: f64) -> Workload {
        Workload {
            scheme: service.scheme(),
            kinds: kinds.iter().copied().collect(),
            identified_share,
            lookup_cost: service.info.lookup_cost(1000) as f64 / 1000.0,
            years: (1480..1790).map(Some).collect(),
            name: service.name,
            limits: service.limits,
        }
    }

    fn commands(survey: &Survey) -> Vec<String> {
        plan(survey).iter().map(|step| format!("{} {}", step.records, step.command)).collect()
    }

    #[test]
    fn a_small_file_is_asked_about_live() {
        let workloads = [Service::wikidata(), Service::viaf()]
            .map(|service| workload(service, &[(Kind::Person, 3000)], 0.0));
        let survey = Survey { workloads: workloads.into(), ..Survey::default() };
        assert_eq!(
            commands(&survey),
            ["3000 rinvio match --against wikidata", "3000 rinvio match --against viaf"]
        );
        assert_eq!(plan(&survey)[0].hours, Some([1.5, 1.5]));
    }

    #[test]
    fn a_large_file_gets_a_subset_and_only_the_rest_is_asked_about() {
        let kinds = [(Kind::Person, 96_000), (Kind::Organization, 1000), (Kind::Work, 3000)];
        let workloads = vec![workload(Service::wikidata(), &kinds, 0.5)];
        let mut survey = Survey { workloads, ..Survey::default() };
        assert_eq!(
            commands(&survey),
            [
                "96000 rinvio targets fetch wikidata-local wikidata --kinds person --period 1300..1800",
                "96000 rinvio match --against wikidata-local",
                "4000 rinvio match --against wikidata"
            ]
        );
        survey.targets.push(("wikidata".into(), 0));
        survey.local_schemes.push(Scheme::Wikidata);
        assert_eq!(commands(&survey), ["100000 rinvio match --against live:wikidata"]);
    }

    #[test]
    fn a_spent_budget_costs_the_rest_of_the_day() {
        let limits = Service::viaf().limits;
        assert_eq!(
            [480.0, 950.0, 1430.0].map(|requests| hours_for(requests, &limits)),
            [1.0, 2.0, 25.0]
        );
    }

    #[test]
    fn no_period_is_proposed_for_undated_or_living_persons() {
        assert_eq!(period(&[Some(1500), None]), None);
        assert_eq!(period(&[Some(1500), Some(1960)]), None);
    }
}

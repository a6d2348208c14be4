//! Coverage over time, the work waiting, and the precision that spot checks have measured.

use askama::Template;

use super::access::Reviewer;
use super::chart::Chart;
use crate::linking::review::summary::{self, Precision, Summary};
use crate::linking::share::in_percent;
use crate::linking::worklist::{Filter, Held, Outcome};
use crate::model::Time;
use crate::web::failure::Reply;
use crate::web::page::Page;

#[derive(Template)]
#[template(path = "workbench/summary.html", config = "src/web/askama.toml")]
struct SummaryPage<'a> {
    page: &'a Page,
    reviewer: &'a Reviewer,
    summary: Summary,
    chart: Option<Chart>,
}

impl SummaryPage<'_> {
    /// Each count, with the query that lists its records and its name.
    fn figures(&self) -> [(i64, &'static str, &'static str); 4] {
        let (page, summary) = (self.page, &self.summary);
        [
            (summary.records, "", page.t("summary-records")),
            (summary.linked, "?status=accepted", page.t("summary-linked")),
            (summary.waiting, "?status=review", page.t("summary-waiting")),
            (summary.unmatched, "?status=none", page.t("summary-unmatched")),
        ]
    }

    fn percent(&self, share: f64) -> String {
        self.page.say(&in_percent(share))
    }

    fn share_of_records(&self, count: i64) -> f64 {
        count as f64 / self.summary.records.max(1) as f64
    }

    fn interval(&self, precision: &Precision) -> String {
        let [low, high] = precision.interval().map(|share| self.percent(share));
        format!("{low} – {high}")
    }

    fn waiting_under(&self, held: &Held) -> String {
        let filter = Filter { status: Some(Outcome::Review), ..Filter::default() };
        format!(
            "{}?{}",
            self.page.path("review/records"),
            Filter { hold: Some(*held), ..filter }.to_query()
        )
    }

    fn reason(&self, held: &Held) -> String {
        match held {
            Held::ForItsScore => self.page.t("summary-unsure").into(),
            Held::For(cause) => self.page.say(cause),
        }
    }
}

pub async fn show(page: Page, reviewer: Reviewer) -> Reply {
    let summary =
        page.site.with(|workspace, site| summary::summary(workspace, &site.worklist)).await?;
    let chart = Chart::new(&summary.coverage, summary.records, Time::now());
    page.render(&SummaryPage { page: &page, reviewer: &reviewer, summary, chart })
}

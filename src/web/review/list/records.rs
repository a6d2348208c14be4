//! The list of all records.

use askama::Template;

use super::facets::{Facet, facets};
use super::words;
use crate::linking::worklist::{
    self, Condition, Decider, Filter, Finding, Listing, Outcome, Row, Search, Sort,
};
use crate::messages::message;
use crate::web::failure::Reply;
use crate::web::page::Page;
use crate::web::review::access::Reviewer;
use crate::workspace;

const PAGE_SIZE: usize = 50;

#[derive(Template)]
#[template(path = "workbench/list.html", config = "src/web/askama.toml")]
struct ListPage<'a> {
    page: &'a Page,
    reviewer: &'a Reviewer,
    filter: Filter,
    sort: Sort,
    listing: Listing,
    rows: Vec<Row>,
}

/// The head of a column by which the list can be sorted.
struct Sorter {
    href: String,
    /// For `aria-sort`. Empty unless the list is sorted by it.
    direction: &'static str,
}

impl ListPage<'_> {
    fn address(&self, filter: &Filter, sort: Sort, number: usize) -> String {
        let mut query = form_urlencoded::Serializer::new(String::new());
        query.extend_pairs(filter.to_pairs());
        if sort != Sort::default() {
            query.append_pair("sort", sort.as_str());
        }
        if number > 1 {
            query.append_pair("page", &number.to_string());
        }
        words::list_address(self.page, &query.finish())
    }

    fn facets(&self) -> Vec<Facet> {
        let address = |filter: &Filter| self.address(filter, self.sort, 1);
        facets(self.page, &self.filter, &self.listing.facets, address)
    }

    /// The words of each condition, and the address of the list without it.
    fn chips(&self) -> Vec<(String, String)> {
        let chip = |condition: &Condition| {
            let without = self.address(&self.filter.without(condition), self.sort, 1);
            (words::in_full(self.page, condition), without)
        };
        self.filter.conditions().iter().map(chip).collect()
    }

    /// The hidden fields of a form that sets one parameter and keeps the rest.
    fn kept(&self, changed: &str) -> Vec<(String, String)> {
        let mut pairs = self.filter.to_pairs();
        pairs.retain(|(name, _)| name != changed);
        if self.sort != Sort::default() {
            pairs.push(("sort".to_owned(), self.sort.to_string()));
        }
        pairs
    }

    fn sorter(&self, column: &str) -> Sorter {
        let (ascending, descending) = match column {
            "score" => (Sort::LowestScore, Sort::HighestScore),
            "decision" => (Sort::EarliestDecision, Sort::LatestDecision),
            _ => (Sort::Heading, Sort::HeadingBackwards),
        };
        let (next, direction) = match self.sort {
            sort if sort == ascending => (descending, "ascending"),
            sort if sort == descending => (ascending, "descending"),
            _ if ascending == Sort::Heading => (ascending, ""),
            _ => (descending, ""),
        };
        Sorter { href: self.address(&self.filter, next, 1), direction }
    }

    fn pages(&self) -> usize {
        self.listing.total.div_ceil(PAGE_SIZE)
    }

    fn neighbour(&self, step: isize) -> Option<String> {
        let number = self.listing.page.checked_add_signed(step)?;
        (1..=self.pages()).contains(&number).then(|| self.address(&self.filter, self.sort, number))
    }

    /// The address and the words of the way to the desk, which takes those that wait unless it is
    /// given another status.
    fn way_to_desk(&self) -> Option<(String, String)> {
        let address =
            format!("{}?{}&sort={}", self.page.path("review"), self.filter.to_query(), self.sort);
        let facets = &self.listing.facets;
        let waiting = facets.iter().find(|(value, _)| *value == Condition::Status(Outcome::Review));
        let words = match self.filter.status {
            Some(_) => self.page.t("list-one-by-one").to_owned(),
            None => words::counted(self.page, "list-waiting-one-by-one", waiting?.1),
        };
        (self.listing.total > 0).then_some((address, words))
    }

    fn badge(&self, status: &Outcome) -> &'static str {
        match status {
            Outcome::Review => "warn",
            Outcome::Accepted | Outcome::Broader | Outcome::Narrower | Outcome::Close => "good",
            Outcome::Rejected => "bad",
            Outcome::None => "",
        }
    }

    /// Why it waits, or why it ended.
    fn remarks(&self, finding: &Finding) -> Vec<String> {
        let Some(link) = &finding.link else { return Vec::new() };
        let holds = link.holds.iter().map(|hold| self.page.say(hold));
        let ending = link.ending.iter().map(|ending| self.page.say(ending));
        holds.chain(ending).map(|remark| words::capitalized(&remark)).collect()
    }

    /// The day on which a person decided it.
    fn day(&self, finding: &Finding) -> String {
        let is_by_person = matches!(finding.traits.by, Some(Decider::Person(_)));
        let decided = finding.link.as_ref().filter(|_| is_by_person);
        decided.map(|link| link.time.format("%Y-%m-%d")).unwrap_or_default()
    }

    /// What a row with no match says of the search.
    fn search(&self, row: &Row) -> &'static str {
        let has_candidate = row.shown.iter().any(|finding| finding.candidate.is_some());
        match row.search {
            None => "",
            Some(Search::Unfinished) => self.page.t("list-search-unfinished"),
            Some(_) if has_candidate => self.page.t("list-search-too-weak"),
            Some(Search::NotBegun) => self.page.t("list-search-not-begun"),
            Some(Search::Finished) => self.page.t("list-search-found-nothing"),
        }
    }

    fn also_linked(&self, row: &Row) -> String {
        let schemes = Vec::from_iter(row.also_linked.iter().map(|scheme| scheme.label()));
        self.page.say(&message!("list-also-linked", schemes))
    }
}

pub async fn show(page: Page, reviewer: Reviewer) -> Reply {
    let filter = Filter::from_pairs(&page.parameters);
    let sort = page.get("sort").parse().unwrap_or_default();
    let number = page.get("page").parse().unwrap_or(1);
    let read = page.site.with(move |workspace, site| {
        let listing = site.worklist.list(workspace, &filter, sort, number, PAGE_SIZE)?;
        let rows =
            listing.ids.iter().filter_map(|&id| worklist::row(workspace, &filter, id).transpose());
        let rows = workspace.catalog.read(|| rows.collect::<workspace::Result<_>>())?;
        Ok::<_, workspace::Error>((filter, listing, rows))
    });
    let (filter, listing, rows) = read.await?;
    page.render(&ListPage { page: &page, reviewer: &reviewer, filter, sort, listing, rows })
}

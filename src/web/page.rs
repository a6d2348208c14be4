//! What every page knows of its request: the site, the parameters and the reader's language.

use std::convert::Infallible;
use std::sync::Arc;

use askama::Template;
use axum::extract::FromRequestParts;
use axum::http::request::Parts;
use axum::http::{HeaderMap, header};
use axum::response::{AppendHeaders, Html, IntoResponse, IntoResponseParts};

use super::failure::{Failure, Reply};
use super::site::Site;
use crate::messages::{Language, Localize, message};
use crate::model::Kind;

pub struct Page {
    pub site: Arc<Site>,
    /// The path that was asked for.
    pub route: String,
    pub parameters: Vec<(String, String)>,
    pub language: Language,
}

pub fn cookie<'h>(headers: &'h HeaderMap, name: &str) -> Option<&'h str> {
    let lines = headers.get_all(header::COOKIE).iter().filter_map(|line| line.to_str().ok());
    lines
        .flat_map(|line| line.split(';'))
        .find_map(|pair| pair.trim().strip_prefix(name)?.strip_prefix('='))
}

pub fn pairs(encoded: &[u8]) -> Vec<(String, String)> {
    form_urlencoded::parse(encoded).into_owned().collect()
}

/// A path with those of the parameters that have a value.
pub fn with_query<'a>(
    path: &str,
    parameters: impl IntoIterator<Item = &'a (String, String)>,
) -> String {
    let stated = parameters.into_iter().filter(|(_, value)| !value.is_empty());
    let query = form_urlencoded::Serializer::new(String::new()).extend_pairs(stated).finish();
    if query.is_empty() { path.to_owned() } else { format!("{path}?{query}") }
}

impl FromRequestParts<Arc<Site>> for Page {
    type Rejection = Infallible;

    async fn from_request_parts(parts: &mut Parts, site: &Arc<Site>) -> Result<Self, Infallible> {
        let parameters = pairs(parts.uri.query().unwrap_or_default().as_bytes());
        let route = parts.uri.path().to_owned();
        let page =
            Self { site: Arc::clone(site), route, parameters, language: Language::default() };
        let accepted =
            parts.headers.get(header::ACCEPT_LANGUAGE).and_then(|value| value.to_str().ok());
        let mut wishes = [page.get("lang")]
            .into_iter()
            .chain(cookie(&parts.headers, "lang"))
            .chain(accepted.unwrap_or_default().split(','));
        let language = wishes.find_map(Language::of_tag).unwrap_or_default();
        drop(wishes);
        Ok(Self { language, ..page })
    }
}

impl Page {
    /// A parameter, or nothing.
    pub fn get(&self, name: &str) -> &str {
        self.parameters.iter().find(|(known, _)| known == name).map_or("", |(_, value)| value)
    }

    /// Whether this page is at that path of the site, or below it.
    pub fn is_under(&self, path: &str) -> bool {
        self.route.strip_prefix('/').is_some_and(|route| route.starts_with(path))
    }

    pub fn has(&self, name: &str, value: impl ToString) -> bool {
        self.get(name) == value.to_string()
    }

    /// A message without arguments, in the reader's language.
    pub fn t(&self, id: &'static str) -> &'static str {
        self.language.text(id)
    }

    pub fn say(&self, what: &impl Localize) -> String {
        what.localize(self.language)
    }

    pub fn path(&self, rest: &str) -> String {
        self.site.path(rest)
    }

    /// This page's address, with one parameter changed.
    pub fn with(&self, name: &str, value: impl ToString) -> String {
        let kept = self
            .parameters
            .iter()
            .filter(|(known, value)| known != name && known != "key" && !value.is_empty());
        form_urlencoded::Serializer::for_suffix("?".to_owned(), 1)
            .extend_pairs(kept)
            .append_pair(name, &value.to_string())
            .finish()
    }

    pub fn number(&self, number: impl ToString) -> String {
        let digits: Vec<char> = number.to_string().chars().collect();
        let groups: Vec<String> = digits.rchunks(3).rev().map(String::from_iter).collect();
        groups.join(self.t("thousands-separator"))
    }

    pub fn century(&self, century: &i32) -> String {
        if *century < 0 {
            return self.say(&message!("century-before-christ", century = century.abs()));
        }
        century.to_string()
    }

    pub fn kinds(&self, kind: &Kind) -> &'static str {
        match kind {
            Kind::Person => self.t("kind-persons"),
            Kind::Family => self.t("kind-families"),
            Kind::Organization => self.t("kind-organizations"),
            Kind::Meeting => self.t("kind-meetings"),
            Kind::Place => self.t("kind-places"),
            Kind::Subject => self.t("kind-subjects"),
            Kind::Work => self.t("kind-works"),
        }
    }

    pub fn kind(&self, kind: &Kind) -> String {
        self.say(kind)
    }

    /// The templates escape everything that comes from a record or a request.
    pub fn render(&self, template: &impl Template) -> Reply {
        let html = Html(template.render().map_err(Failure::internal)?);
        let vary = [(header::VARY, "Accept-Language, Cookie")];
        Ok((vary, self.language_choice(), html).into_response())
    }

    /// The header that makes `?lang=` hold for later pages.
    pub fn language_choice(&self) -> impl IntoResponseParts + use<> {
        let choice =
            format!("lang={}; Path=/; Max-Age=31536000; SameSite=Lax", self.language.code());
        AppendHeaders((!self.get("lang").is_empty()).then_some((header::SET_COOKIE, choice)))
    }
}

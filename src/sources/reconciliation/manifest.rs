//! What a reconciliation service says of itself.

use reqwest::Url;
use serde::{Deserialize, Serialize};
use serde_json::Value;

use super::json::{JSON, list, parse};
use crate::http::{Client, Failure, unexpected};
use crate::messages::message;
use crate::model::Kind;

/// The last part of a type's id, in lower case, as schema.org, GND, VIAF and Wikidata have it.
const TYPE_NAMES: [(Kind, &[&str]); 7] = [
    (Kind::Person, &["person", "differentiatedperson", "personalname", "q5"]),
    (Kind::Family, &["family"]),
    (Kind::Organization, &["organization", "organisation", "corporatebody", "corporatename"]),
    (Kind::Meeting, &["meeting", "conferenceorevent"]),
    (Kind::Place, &["place", "placeorgeographicname", "location"]),
    (Kind::Subject, &["subject", "subjectheading", "concept"]),
    (Kind::Work, &["work", "creativework"]),
];

#[derive(Debug, Serialize, Deserialize)]
pub struct Manifest {
    pub identifier_space: String,
    pub batch_size: usize,
    types: Vec<(Kind, String)>,
    /// Where it proposes properties for data extension.
    proposals_url: Option<String>,
}

impl Manifest {
    pub fn fetch(client: &Client<'_>) -> Result<Self, Failure> {
        let url = client.url("", &[]);
        client.get(&url, JSON, |reply| Self::read(&parse(reply)?, &url))
    }

    fn read(json: &Value, url: &str) -> Result<Self, Failure> {
        if !json["name"].is_string() {
            return Err(unexpected(message!("reply-no-manifest")));
        }
        // 0.1, which has the same queries, often names no version.
        let versions = list(&json["versions"]);
        if !versions.is_empty() && !versions.iter().any(|one| one == "0.2" || one == "0.1") {
            let cause = message!("reply-other-version");
            return Err(Failure::Down(cause));
        }
        let known = |one: &Value| Some((kind_of_type(one)?, type_id(one)?.to_owned()));
        Ok(Self {
            identifier_space: json["identifierSpace"].as_str().unwrap_or_default().into(),
            batch_size: json["batchSize"].as_u64().map_or(usize::MAX, |size| size as usize),
            types: list(&json["defaultTypes"]).iter().filter_map(known).collect(),
            proposals_url: proposals_url(&json["extend"]["propose_properties"], url),
        })
    }

    pub fn type_for(&self, kind: Kind) -> Option<&str> {
        self.types.iter().find(|(known, _)| *known == kind).map(|(_, id)| id.as_str())
    }

    /// The ids of the properties that it offers for a type.
    pub fn proposals(
        &self,
        client: &Client<'_>,
        type_id: Option<&str>,
    ) -> Result<Vec<String>, Failure> {
        let Some(mut url) = self.proposals_url.as_deref().and_then(|url| Url::parse(url).ok())
        else {
            return Ok(Vec::new());
        };
        url.query_pairs_mut().append_pair("type", type_id.unwrap_or_default());
        client.get(url.as_str(), JSON, |reply| {
            let json = parse(reply)?;
            let proposed = json["properties"].as_array();
            let proposed = proposed.ok_or_else(|| unexpected(message!("reply-no-properties")))?;
            Ok(proposed.iter().filter_map(|one| one["id"].as_str()).map(String::from).collect())
        })
    }
}

/// Only the server that the settings name is ever asked, wherever its manifest points.
fn proposals_url(service: &Value, own: &str) -> Option<String> {
    let base = service["service_url"].as_str().unwrap_or(own);
    let url = Url::parse(&format!("{base}{}", service["service_path"].as_str()?)).ok()?;
    (url.origin() == Url::parse(own).ok()?.origin()).then(|| url.into())
}

fn type_id(one: &Value) -> Option<&str> {
    one.as_str().or(one["id"].as_str())
}

pub fn kind_of_type(one: &Value) -> Option<Kind> {
    let name = type_id(one)?.rsplit(['/', '#', ':']).next()?.to_lowercase();
    TYPE_NAMES.iter().find(|(_, names)| names.contains(&name.as_str())).map(|(kind, _)| *kind)
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;

    #[test]
    fn types_are_known_by_the_end_of_their_ids() {
        let types =
            json!([{ "id": "/all" }, { "id": "/people/person" }, "http://schema.org/Place"]);
        let manifest = Manifest::read(&json!({ "name": "x", "defaultTypes": types }), "").unwrap();
        assert_eq!(manifest.type_for(Kind::Person), Some("/people/person"));
        assert_eq!(manifest.type_for(Kind::Place), Some("http://schema.org/Place"));
        assert_eq!(manifest.type_for(Kind::Work), None);
    }

    #[test]
    fn a_manifest_cannot_send_the_client_to_another_server() {
        let at = |base: &str| {
            let service = json!({ "service_url": base, "service_path": "/propose" });
            proposals_url(&service, "https://a.example/r")
        };
        assert_eq!(at("https://a.example/x").as_deref(), Some("https://a.example/x/propose"));
        assert_eq!(at("https://b.example/r"), None);
        assert_eq!(at("https://a.example:8080/r"), None);
    }
}

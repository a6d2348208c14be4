//! The Accept header, as RFC 9110 defines it.

use axum::http::{HeaderMap, header};

struct Range {
    media_type: String,
    /// In thousandths.
    quality: u16,
}

fn ranges(headers: &HeaderMap) -> Vec<Range> {
    let values = headers.get_all(header::ACCEPT).iter().filter_map(|value| value.to_str().ok());
    let range = |item: &str| {
        let mut pieces = item.split(';').map(str::trim);
        let media_type =
            pieces.next().filter(|name| name.contains('/') || *name == "*")?.to_ascii_lowercase();
        let quality =
            pieces.find_map(|piece| piece.strip_prefix(['q', 'Q'])?.trim_start().strip_prefix('='));
        let quality = quality.and_then(|value| value.trim().parse::<f32>().ok()).unwrap_or(1.0);
        Some(Range { media_type, quality: (quality.clamp(0.0, 1.0) * 1000.0).round() as u16 })
    };
    values.flat_map(|value| value.split(',')).filter_map(range).collect()
}

/// The offers that the client accepts, the best first. Each has its own media type, then any
/// others that it answers to.
pub fn ranked<T: Copy>(headers: &HeaderMap, offers: &[(T, &[&str])]) -> Vec<T> {
    let ranges = ranges(headers);
    if ranges.is_empty() {
        return offers.iter().map(|(offer, _)| *offer).collect();
    }
    let mut accepted = Vec::new();
    for (offer, names) in offers {
        let specificity = |range: &Range| match range.media_type.as_str() {
            exact if exact == names[0] => Some(3),
            other if names.contains(&other) => Some(2),
            "*/*" | "*" => Some(0),
            family => {
                family.strip_suffix('*').filter(|start| names[0].starts_with(start)).map(|_| 1)
            }
        };
        // The most specific range decides, so "text/html;q=0" holds against "*/*".
        let fitting = ranges
            .iter()
            .enumerate()
            .filter_map(|(at, range)| Some((specificity(range)?, range.quality, usize::MAX - at)));
        if let Some((specificity, quality @ 1.., earliness)) = fitting.max() {
            accepted.push((std::cmp::Reverse((quality, specificity, earliness)), *offer));
        }
    }
    accepted.sort_by_key(|(rank, _)| *rank);
    accepted.into_iter().map(|(_, offer)| offer).collect()
}

pub const HTML: &[&str] = &["text/html", "application/xhtml+xml"];
pub const TURTLE: &[&str] = &["text/turtle", "application/x-turtle", "application/turtle"];
pub const JSON_LD: &[&str] = &["application/ld+json", "application/json"];
pub const N_TRIPLES: &[&str] = &["application/n-triples", "text/plain"];
pub const RDF_XML: &[&str] = &["application/rdf+xml", "application/xml", "text/xml"];

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_best_offer_is_chosen() {
        for (accept, expected) in [
            ("", Some("html")),
            ("*/*", Some("html")),
            ("text/html,application/xhtml+xml,application/xml;q=0.9,*/*;q=0.8", Some("html")),
            ("text/html;q=0.2, TEXT/Turtle ; Q=0.7", Some("ttl")),
            ("text/turtle, */*", Some("ttl")),
            ("*/*, text/html;q=0", Some("ttl")),
            ("application/*", Some("jsonld")),
            ("application/json", Some("jsonld")),
            ("application/ld+json;profile=\"x\", text/turtle", Some("jsonld")),
            ("image/png", None),
            ("text/turtle;q=0", None),
        ] {
            let headers = HeaderMap::from_iter([(header::ACCEPT, accept.parse().unwrap())]);
            let best = ranked(&headers, &[("html", HTML), ("ttl", TURTLE), ("jsonld", JSON_LD)]);
            assert_eq!(best.first().copied(), expected, "{accept}");
        }
    }
}

//! The address at which a client has reached the site.

use axum::http::{HeaderMap, header};

use super::site::Site;
use crate::graph::Base;

/// The base URI once it is set. Until then, the address that the client or its proxy used.
pub fn origin(site: &Site, headers: &HeaderMap) -> String {
    let base = &site.settings.base_uri;
    let first = |name: &str| Some(headers.get(name)?.to_str().ok()?.split(',').next()?.trim());
    let used = || {
        let host = first("x-forwarded-host").or(first(header::HOST.as_str()))?;
        let scheme = first("x-forwarded-proto").unwrap_or("http");
        let prefix = first("x-forwarded-prefix").unwrap_or_default();
        Base::try_from(format!("{scheme}://{host}{prefix}")).ok()
    };
    used().filter(|_| *base == Base::default()).unwrap_or_else(|| base.clone()).into()
}

/// Like `origin`, but a client that came straight to the server under another name is given that
/// name: a base URI may be chosen long before it leads anywhere.
pub fn working_origin(site: &Site, headers: &HeaderMap) -> String {
    let base = &site.settings.base_uri;
    let is_proxied = headers.keys().any(|name| name.as_str().contains("forwarded"));
    let host = headers.get(header::HOST).and_then(|host| host.to_str().ok());
    let is_other = |host: &&str| base.as_str().split('/').nth(2) != Some(host);
    match host.filter(is_other) {
        Some(host) if !is_proxied => format!("http://{host}{}", base.path()),
        _ => origin(site, headers),
    }
}

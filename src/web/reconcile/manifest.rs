//! What a client learns when it registers the service. It never asks again.

use serde_json::{Value, json};

use super::{Request, Version, replies};
use crate::model::{Identifier, Kind};
use crate::reconcile::Reconciler;
use crate::web::site::Site;

pub fn manifest(request: &Request, site: &Site, reconciler: &Reconciler<'_>) -> Value {
    let (origin, base) = (&request.origin, site.settings.base_uri.as_str());
    let mut endpoint = format!("{origin}/reconcile");
    let mut name = site.settings.title.clone();
    let (mut view, mut space) = (format!("{origin}/id/"), format!("{base}/id/"));
    if let Some(target) = &reconciler.target {
        endpoint = format!("{endpoint}/targets/{}", target.name);
        name = format!("{} at {name}", target.name);
        view = format!("{endpoint}/view?id=");
        let agency_space = reconciler.scheme().and_then(|scheme| {
            let example = Identifier { scheme, value: "0".into() };
            let uri = example.thing_uri().or_else(|| example.record_uri())?;
            uri.strip_suffix('0').map(String::from)
        });
        space =
            agency_space.unwrap_or(format!("{base}/reconcile/targets/{}/view?id=", target.name));
    }
    let mut manifest = match request.version {
        Version::Stable => {
            let at = |path: &str| json!({ "service_url": endpoint, "service_path": path });
            json!({
                "versions": ["0.2"],
                "identifierSpace": space,
                "schemaSpace": format!("{base}/ns#"),
                "view": { "url": format!("{view}{{{{id}}}}") },
                "suggest": {
                    "entity": at("/suggest/entity"),
                    "type": at("/suggest/type"),
                    "property": at("/suggest/property"),
                },
                "preview": { "url": format!("{endpoint}/preview?id={{{{id}}}}") },
                "extend": { "propose_properties": at("/extend/propose") },
            })
        }
        Version::Draft => json!({
            "versions": ["1.0-draft"],
            "view": { "url": format!("{view}{{+id}}") },
            "suggest": { "entity": true, "type": true, "property": true },
            "preview": {},
            "extend": { "proposeProperties": true },
            "standardizedScore": true,
        }),
    };
    manifest["name"] = name.into();
    manifest["serviceVersion"] = env!("CARGO_PKG_VERSION").into();
    manifest["defaultTypes"] = Kind::ALL.map(replies::type_of).into();
    manifest["batchSize"] = site.settings.reconcile.batch_size.get().into();
    manifest["preview"]["width"] = 440.into();
    manifest["preview"]["height"] = 260.into();
    manifest
}

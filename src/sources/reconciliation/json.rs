//! How the protocol's JSON is sent and received.

use serde_json::Value;

use crate::http::{Client, Failure, Reply, Request, unexpected};

pub const JSON: &str = "application/json";

pub fn parse(reply: &Reply) -> Result<Value, Failure> {
    serde_json::from_slice(reply.content()?).map_err(unexpected)
}

/// Sends the value as the one field of a form.
pub fn post<T>(
    client: &Client<'_>,
    field: &str,
    value: &Value,
    read: impl Fn(&Value) -> Result<T, Failure>,
) -> Result<T, Failure> {
    let mut form = form_urlencoded::Serializer::new(String::new());
    let form = form.append_pair(field, &value.to_string()).finish();
    let request = Request { url: &client.url("", &[]), accept: JSON, form: Some(&form) };
    client.fetch(request, |reply| read(&parse(reply)?))
}

/// Services write a list of one as a bare value, and an empty one as null.
pub fn list(value: &Value) -> &[Value] {
    match value {
        Value::Array(members) => members,
        Value::Null => &[],
        one => std::slice::from_ref(one),
    }
}

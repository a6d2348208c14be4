//! A MARCXML authority record inside a service's reply, read with the built-in mappings.

use std::sync::LazyLock;

use super::tree::Node;
use super::{MAX_VARIANTS, entity_of};
use crate::formats::{Field, Parsed, Record};
use crate::http::{Failure, unexpected};
use crate::mapping::{Mappings, Unmapped};
use crate::messages::message;
use crate::model::{Entity, Identifier};

pub(super) static MAPPINGS: LazyLock<Mappings> =
    LazyLock::new(|| Mappings::new("").expect("tests read the built-in mappings"));

pub(super) fn data_field(node: &Node) -> Option<Field> {
    let indicator = |name| node.text_at(name).and_then(|text| text.chars().next()).unwrap_or(' ');
    let mut field = Field::new(node.text_at("tag")?, [indicator("ind1"), indicator("ind2")]);
    for subfield in node.all("subfield") {
        field.push(subfield.text_at("code")?.chars().next()?, &subfield.text);
    }
    Some(field)
}

fn record(node: &Node) -> Record {
    let control = |node: &Node| Some(Field::control(node.text_at("tag")?, &node.text));
    let mut fields: Vec<Field> = node.all("controlfield").filter_map(control).collect();
    fields.extend(node.all("datafield").filter_map(data_field));
    let leader = node.all("leader").next().map(|leader| leader.text.clone());
    Record { leader: leader.unwrap_or_default(), fields }
}

/// `None` for a record that is deleted, or whose heading names nothing that Rinvio describes.
pub(super) fn entity_in(holder: &Node) -> Result<Option<Entity>, Failure> {
    let is_field = |node: &Node| node.name == "controlfield" || node.name == "datafield";
    let records = holder.find(&|node| node.children.iter().any(is_field));
    let node = records.first().ok_or_else(|| unexpected(message!("reply-not-marcxml")))?;
    match MAPPINGS.map(&Parsed::Marc(record(node))) {
        Ok(mapped) if mapped.entity.record.deleted => Ok(None),
        Ok(mapped) => Ok(Some(mapped.entity)),
        Err(Unmapped::NoHeading { .. }) => Ok(None),
        Err(cause) => Err(unexpected(message!("reply-record-unusable", cause))),
    }
}

/// The entity as a candidate, which goes by the service's identifier and not by its 001.
pub(super) fn identified(mut entity: Entity, identifier: Identifier) -> Entity {
    entity.record = entity_of(identifier.clone(), entity.kind, []).record;
    entity.variants.truncate(MAX_VARIANTS);
    entity.add_identifier(identifier);
    entity
}

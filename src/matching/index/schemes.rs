//! Which schemes of identifiers an index holds.

use super::{Result, Snapshot};
use crate::matching::keys;
use crate::model::{Identifier, Scheme};

impl Snapshot {
    /// Whether any entity has an identifier of this scheme, as its own or beside it.
    pub fn has_scheme(&self, scheme: Scheme) -> Result<bool> {
        let blank = Identifier { scheme, value: String::new() };
        for prefix in [keys::identifier(&blank), keys::own(&blank.to_string())] {
            if !self.keys_from(&prefix, &prefix, 1)?.is_empty() {
                return Ok(true);
            }
        }
        Ok(false)
    }
}

//! How a long operation says what it is doing.

/// Where a job says what it is doing.
pub trait Progress: Sync {
    /// Begins a stage of `total` steps; 0 when their number is not known.
    fn stage(&self, name: &str, total: u64);
    fn advance(&self, steps: u64);
    fn message(&self, text: &str);
}

/// Says nothing.
impl Progress for () {
    fn stage(&self, _: &str, _: u64) {}
    fn advance(&self, _: u64) {}
    fn message(&self, _: &str) {}
}

//! What a reviewer sees and does: a case, the next one, a decision, and a summary of the work.

mod acting;
mod case;
pub mod comparison;
mod leases;
mod original;
mod queue;
pub mod summary;

pub use acting::{Action, Click, Subject, act};
pub use case::{Case, Ours, Proposal, Twin, add_note, found_again, of_record, search};
pub use leases::Leases;
pub use queue::{Desk, Queue, Visit, desk};

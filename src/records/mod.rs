//! A stored record as an entity, and all that follows from the stored records: where references
//! and retired records lead, which merges hold, and which links each record has.

mod deriving;
mod describe;
mod former;
mod hashes;
mod links;
mod loading;
mod merged;
mod merges;
mod neighbours;
mod references;
mod settling;
mod successors;
mod works;

pub use deriving::{are_identifiers_right, derive, derive_all};
pub use describe::{
    KeyLookup, accepted_links, describe, description, family_candidates, look_up, look_up_key,
    named_by, referrers,
};
pub use former::{former_holders, formerly_numbered};
pub use hashes::{former_keys, hashes};
pub use links::{Logging, are_links_right, settle_links};
pub use loading::{
    CHUNK, MappedRecord, load, load_all, load_revision, minted_number, parse, remap,
};
pub use merged::{
    Citation, Donor, add_merged_names_and_titles, citations, cited_by, donors,
    note_merges_come_home,
};
pub use merges::{standing_merge, update_merges, wrongly_merged};
pub use neighbours::{add_neighbours, titles_of_works};
pub use references::{cited_by_number, find, resolve};
pub use settling::{settle_everything, write};
pub use successors::{
    NoLiveRecord, follow, known_record, live_record, stated_successors, successors,
};
pub use works::{is_by, name_related_works, work_expressed};

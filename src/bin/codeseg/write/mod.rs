//! The formats that communities are written in.

mod communities;
mod dot;
mod format;
mod json;
mod lines;
mod memberships;
mod roles;
mod sheet;
mod xml;
mod xml_text;

pub use communities::communities;
pub use dot::dot;
pub use format::{Format, check_extension, delimiter_for};
pub use json::json;
pub use lines::lines;
pub use memberships::memberships;
pub use roles::{Figures, roles};
pub use sheet::{Formulas, Sheet};
pub use xml::{gexf, graphml};
pub use xml_text::is_beyond_xml;

/// The version of the JSON documents. It rises when a key changes its meaning or goes.
pub const FORMAT_VERSION: u32 = 1;

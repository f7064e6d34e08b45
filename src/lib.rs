//! Finds communities in any [petgraph] graph: disjoint, overlapping or nested; weighted or not;
//! directed or not.
//!
//! The nodes play a game that lowers the graph's two-dimensional structural entropy, as in CoDeSEG
//! (Xian et al., WWW 2025). The recommended mode, *auto*, also uses modularity, to find communities
//! that are larger than the entropy's own. The result is the same, bit for bit, on every run and any
//! number of threads. The [`manual`] has [recipes](manual::recipes), and compares
//! [the modes](manual::options#the-modes).
//!
//! ```
//! use codeseg::petgraph::graphmap::UnGraphMap;
//! use codeseg::{Detector, Options};
//!
//! let friends = UnGraphMap::<_, ()>::from_edges([
//!     ("ann", "bo"), ("bo", "cy"), ("cy", "ann"), ("cy", "di"), ("di", "ed"), ("ed", "flo"), ("flo", "di"),
//! ]);
//! let partition = friends.detect_communities_with(&Options::auto())?;
//! assert_eq!(partition.community_of("ann"), partition.community_of("bo"));
//! assert_ne!(partition.community_of("ann"), partition.community_of("ed"));
//! # Ok::<(), codeseg::Error>(())
//! ```
//!
//! | to | start at |
//! |---|---|
//! | find communities in one call | [`Detector`] |
//! | let the graph set the scale | [`Options::auto`] |
//! | replace a call to Leiden or Louvain | [`Options::modularity`] |
//! | ask for a size or a count | [`Options::typical_size`], [`Options::communities`] |
//! | see every scale, or get groups like some examples | [`Scales`] |
//! | choose [`Options`], or ask one graph many times | [`Network`] |
//! | use ids of your own, such as `String`s | [`Network::undirected`], [`Network::map_ids`], [`Partition::map_ids`] |
//! | use any other graph, such as an older petgraph's | [`Network::from_nodes_and_edges`] |
//! | take negative weights, layers or node sizes | [`Signed`], [`Detector::layered_network_by`], [`Network::with_sizes`] |
//! | start warm, pin nodes, watch or cancel a run | [`Detection`] |
//! | keep community ids from one run to the next | [`Partition::inherited_ids`] |
//! | update a hierarchy, and learn what changed | [`Detection::update`] |
//! | follow a changing graph | [`Tracker`] |
//! | read a result | [`Partition`], [`Cover`], [`Hierarchy`] |
//! | find hubs, connectors and the edges between communities | [`Profile`] |
//! | walk a hierarchy as a tree | [`Branch`] |
//! | look inside one community | [`Network::subnetwork`] |
//! | explain a node's place | [`Network::alternatives`] |
//! | learn which options have no effect | [`Detection::ignored`] |
//! | score any communities | [`metrics`] |
//!
//! # petgraph's version
//!
//! The crate takes graphs of petgraph 0.8, which it re-exports. With another version, the compiler
//! says ``the method `detect_communities` exists for struct `Graph<…>`, but its trait bounds were not
//! satisfied``. Depend on 0.8, or hand the nodes and the edges to [`Network::from_nodes_and_edges`].
//!
//! # Features
//!
//! | feature | adds |
//! |---|---|
//! | `rayon` (default) | Runs on the caller's rayon pool. Results are the same without it. |
//! | `serde` | Stores [`Options`], results and trackers, with a format version. Loading validates them. Reads options from a configuration file, and sends a tracker's changes and updates. |
//! | `io` | The module `io`, which reads graph files. |
//! | `cli` | The `codeseg` program. |

#![cfg_attr(docsrs, feature(doc_cfg))]

mod communities;
mod detection;
mod detector;
mod entropy;
mod error;
mod explain;
#[doc(hidden)]
pub mod for_report;
mod game;
mod ignored;
#[cfg(feature = "io")]
pub mod io;
mod machine;
#[cfg(any(doc, doctest))]
pub mod manual;
pub mod metrics;
mod modes;
mod network;
mod options;
#[cfg(test)]
#[path = "../tests/library/oracle.rs"]
#[allow(dead_code, reason = "shared with the tests of the public API")]
mod oracle;
mod profile;
mod progress;
mod revision;
mod scales;
#[cfg(feature = "serde")]
mod stored;
mod tracker;

pub use petgraph;

pub use communities::{
    Branch, Communities, Community, CommunityId, Cover, CoverIter, Hierarchy, Membership, Partition,
};
pub use detection::Detection;
pub use detector::Detector;
pub use error::{ChangeFault, Error, LayerFault};
pub use explain::Alternative;
pub use ignored::{Ignored, Task};
pub use network::{Network, Signed, Weight};
pub use options::Options;
pub use profile::{Profile, Role};
pub use progress::{Phase, Progress};
pub use revision::Revision;
pub use scales::{Scale, Scales};
pub use tracker::{Change, Event, Move, Tracker, TrackerIter, Update};

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct ExampleInTheReadme;

//! What messages call the [`ReadOptions`](super::ReadOptions): by the flags of the `codeseg` program.
//! No reader spells a flag itself, or looks for one in a message.

pub(super) const INPUT_FORMAT: &str = "--input-format";
pub(super) const DIRECTED: &str = "--directed";
pub(super) const UNDIRECTED: &str = "--undirected";
pub(super) const UNWEIGHTED: &str = "--unweighted";
pub(super) const SOURCE_COLUMN: &str = "--source-column";
pub(super) const TARGET_COLUMN: &str = "--target-column";
pub(super) const WEIGHT_COLUMN: &str = "--weight-column";
pub(super) const LAYER_COLUMN: &str = "--layer-column";
pub(super) const LAYER_FACTOR: &str = "--layer-factor";
pub(super) const DELIMITER: &str = "--delimiter";
pub(super) const DECIMAL: &str = "--decimal";
pub(super) const HEADER: &str = "--header";
pub(super) const NO_HEADER: &str = "--no-header";
pub(super) const ENCODING: &str = "--encoding";
pub(super) const NEGATIVE: &str = "--negative";
pub(super) const KEEP_IDS: &str = "--keep-ids";
pub(super) const TRANSPOSE: &str = "--transpose";
pub(super) const BIPARTITE: &str = "--bipartite";
pub(super) const SKIP_EMPTY_ENDS: &str = "--skip-empty-ends";

//! What the caller knows about a file that the file may not say.

use super::flags::{
    BIPARTITE, LAYER_COLUMN, SKIP_EMPTY_ENDS, SOURCE_COLUMN, TARGET_COLUMN, TRANSPOSE,
    WEIGHT_COLUMN,
};
use super::{Format, ReadErrorKind, Result};
use crate::network::Direction;

/// Whether the first row of an edge list names its columns.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Header {
    /// The first row names the columns.
    Present,
    /// The first row is an edge.
    Absent,
}

/// The sign between the whole and the fractional part of a weight.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum DecimalMark {
    /// `1,234.5`
    Point,
    /// `1.234,5`
    Comma,
}

/// What becomes of an edge of negative weight, if it is not an error.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Negative {
    Drop,
    Repel,
}

/// Overrides for what is otherwise worked out from the file.
///
/// Error messages name these settings by their command-line flags, given with each setter.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
#[must_use]
pub struct ReadOptions {
    pub(super) format: Option<Format>,
    pub(super) direction: Option<Direction>,
    pub(super) unweighted: bool,
    pub(super) source_column: Option<String>,
    pub(super) target_column: Option<String>,
    pub(super) weight_column: Option<String>,
    pub(super) delimiter: Option<char>,
    pub(super) decimal_mark: Option<DecimalMark>,
    pub(super) header: Option<Header>,
    pub(super) encoding: Option<String>,
    pub(super) negative: Option<Negative>,
    pub(super) layer_column: Option<String>,
    /// Each factor as its bits, which unlike a float can be compared and hashed.
    pub(super) layer_factors: Vec<(String, u64)>,
    pub(super) keeps_ids: bool,
    pub(super) transposed: bool,
    pub(super) bipartite: bool,
    pub(super) skips_empty_ends: bool,
    pub(super) keeps_node_attributes: bool,
}

impl ReadOptions {
    /// Works everything out from the file.
    pub fn new() -> Self {
        Self::default()
    }

    /// Reads the file as `format`, whatever it looks like (`--input-format`).
    pub fn format(mut self, format: Format) -> Self {
        self.format = Some(format);
        self
    }

    /// Reads each edge as an arc from its source to its target (`--directed`).
    pub fn directed(mut self) -> Self {
        self.direction = Some(Direction::Directed);
        self
    }

    /// Ignores the direction of arcs (`--undirected`).
    pub fn undirected(mut self) -> Self {
        self.direction = Some(Direction::Undirected);
        self
    }

    /// Gives each edge the weight 1 (`--unweighted`). The file's weights are then read only for their
    /// signs, with [`drop_negative`](Self::drop_negative) or [`repel_negative`](Self::repel_negative).
    pub fn unweighted(mut self) -> Self {
        self.unweighted = true;
        self
    }

    /// Leaves out the edges of negative weight, which are otherwise an error, and keeps their
    /// nodes (`--negative drop`).
    pub fn drop_negative(mut self) -> Self {
        self.negative = Some(Negative::Drop);
        self
    }

    /// Keeps the edges of negative weight as [foes](crate::Signed), which repel (`--negative repel`). The later
    /// of this and [`drop_negative`](Self::drop_negative) counts.
    pub fn repel_negative(mut self) -> Self {
        self.negative = Some(Negative::Repel);
        self
    }

    /// Each edge's layer, from a column or an attribute as for [`weight_column`](Self::weight_column)
    /// (`--layer-column`). The network scales each layer to the same total weight, as
    /// [`Detector::layered_network_by`](crate::Detector::layered_network_by) does.
    pub fn layer_column(mut self, column: &str) -> Self {
        self.layer_column = Some(column.to_owned());
        self
    }

    /// Gives one layer so many times the total weight that it would have (`--layer-factor LAYER=FACTOR`).
    /// Finite and 0 or more.
    pub fn layer_factor(mut self, layer: &str, factor: f64) -> Self {
        self.layer_factors.push((layer.to_owned(), factor.to_bits()));
        self
    }

    /// Names nodes by their ids in the file, even if they have labels (`--keep-ids`).
    pub fn keep_ids(mut self) -> Self {
        self.keeps_ids = true;
        self
    }

    /// Reads an edge list that has an edge in each column, not in each row (`--transpose`).
    pub fn transposed(mut self) -> Self {
        self.transposed = true;
        self
    }

    /// Takes the sources and the targets of an edge list for two sets of nodes, which may use the same
    /// names. They are then called `left:name` and `right:name` (`--bipartite`).
    pub fn bipartite(mut self) -> Self {
        self.bipartite = true;
        self
    }

    /// Skips the rows of an edge list that have only one end, which are otherwise an error (`--skip-empty-ends`).
    pub fn skip_empty_ends(mut self) -> Self {
        self.skips_empty_ends = true;
        self
    }

    /// The sources: a column's name or its position from 1 in an edge list, or a key in JSON (`--source-column`).
    pub fn source_column(mut self, column: &str) -> Self {
        self.source_column = Some(column.to_owned());
        self
    }

    /// The targets: a column's name or its position from 1 in an edge list, or a key in JSON (`--target-column`).
    pub fn target_column(mut self, column: &str) -> Self {
        self.target_column = Some(column.to_owned());
        self
    }

    /// The weights: a column's name or its position from 1 in an edge list, or the name of an
    /// edge attribute in GML, GraphML, GEXF and JSON (`--weight-column`).
    pub fn weight_column(mut self, column: &str) -> Self {
        self.weight_column = Some(column.to_owned());
        self
    }

    /// The ASCII character between the fields of an edge list. A space stands for any run of
    /// spaces and tabs (`--delimiter`).
    pub fn delimiter(mut self, delimiter: char) -> Self {
        self.delimiter = Some(delimiter);
        self
    }

    /// Settles whether the weight `1,234` is above a thousand (`--decimal point`) or below two
    /// (`--decimal comma`).
    pub fn decimal_mark(mut self, mark: DecimalMark) -> Self {
        self.decimal_mark = Some(mark);
        self
    }

    /// Whether an edge list starts with the names of its columns (`--header`, `--no-header`).
    pub fn header(mut self, header: Header) -> Self {
        self.header = Some(header);
        self
    }

    /// The encoding of a file that has no byte-order mark, by its WHATWG label, such as
    /// `windows-1251` or `shift_jis` (`--encoding`).
    pub fn encoding(mut self, label: &str) -> Self {
        self.encoding = Some(label.to_owned());
        self
    }

    /// Refuses a choice of columns that `format` would have to ignore.
    pub(super) fn check_for(&self, format: Format) -> Result<()> {
        let flag = match format {
            Format::EdgeList => return Ok(()),
            _ if self.transposed => TRANSPOSE,
            _ if self.bipartite => BIPARTITE,
            _ if self.skips_empty_ends => SKIP_EMPTY_ENDS,
            Format::NodeLink => return Ok(()),
            _ if self.source_column.is_some() => SOURCE_COLUMN,
            _ if self.target_column.is_some() => TARGET_COLUMN,
            Format::Gml | Format::GraphMl | Format::Gexf => return Ok(()),
            _ if self.weight_column.is_some() => WEIGHT_COLUMN,
            _ if self.layer_column.is_some() => LAYER_COLUMN,
            _ => return Ok(()),
        };
        Err(ReadErrorKind::InvalidOption
            .because(format!("{flag} does not apply to the format {format}; leave it out")))
    }

    /// Whether the caller has said where the ends of an edge are.
    pub(super) fn places_ends(&self) -> bool {
        self.source_column.is_some() || self.target_column.is_some() || self.transposed
    }

    /// Keeps what [`GraphFile::node_attributes`](super::GraphFile::node_attributes) gives. This is not part of
    /// the crate's interface.
    #[doc(hidden)]
    pub fn keep_node_attributes(mut self) -> Self {
        self.keeps_node_attributes = true;
        self
    }

    /// The names that an edge attribute with the weights may have, best first.
    pub(super) fn weight_attributes(&self) -> Vec<&str> {
        match &self.weight_column {
            _ if self.unweighted => Vec::new(),
            Some(name) => vec![name],
            None => vec!["weight", "value"],
        }
    }
}

/// `None` stands for what is worked out from the file.
impl ReadOptions {
    /// What [`format`](Self::format) set.
    pub fn get_format(&self) -> Option<Format> {
        self.format
    }

    /// True after [`directed`](Self::directed), and false after [`undirected`](Self::undirected).
    pub fn get_directed(&self) -> Option<bool> {
        self.direction.map(|direction| direction == Direction::Directed)
    }

    /// Whether [`unweighted`](Self::unweighted) was called.
    pub fn is_unweighted(&self) -> bool {
        self.unweighted
    }

    /// Whether [`drop_negative`](Self::drop_negative) was called.
    pub fn drops_negative(&self) -> bool {
        self.negative == Some(Negative::Drop)
    }

    /// Whether [`repel_negative`](Self::repel_negative) was called.
    pub fn repels_negative(&self) -> bool {
        self.negative == Some(Negative::Repel)
    }

    /// What [`layer_column`](Self::layer_column) set.
    pub fn get_layer_column(&self) -> Option<&str> {
        self.layer_column.as_deref()
    }

    /// What each call of [`layer_factor`](Self::layer_factor) set.
    pub fn get_layer_factors(&self) -> impl Iterator<Item = (&str, f64)> {
        self.layer_factors.iter().map(|(layer, bits)| (layer.as_str(), f64::from_bits(*bits)))
    }

    /// Whether [`keep_ids`](Self::keep_ids) was called.
    pub fn keeps_ids(&self) -> bool {
        self.keeps_ids
    }

    /// Whether [`transposed`](Self::transposed) was called.
    pub fn is_transposed(&self) -> bool {
        self.transposed
    }

    /// Whether [`bipartite`](Self::bipartite) was called.
    pub fn is_bipartite(&self) -> bool {
        self.bipartite
    }

    /// Whether [`skip_empty_ends`](Self::skip_empty_ends) was called.
    pub fn skips_empty_ends(&self) -> bool {
        self.skips_empty_ends
    }

    /// What [`source_column`](Self::source_column) set.
    pub fn get_source_column(&self) -> Option<&str> {
        self.source_column.as_deref()
    }

    /// What [`target_column`](Self::target_column) set.
    pub fn get_target_column(&self) -> Option<&str> {
        self.target_column.as_deref()
    }

    /// What [`weight_column`](Self::weight_column) set.
    pub fn get_weight_column(&self) -> Option<&str> {
        self.weight_column.as_deref()
    }

    /// What [`delimiter`](Self::delimiter) set.
    pub fn get_delimiter(&self) -> Option<char> {
        self.delimiter
    }

    /// What [`decimal_mark`](Self::decimal_mark) set.
    pub fn get_decimal_mark(&self) -> Option<DecimalMark> {
        self.decimal_mark
    }

    /// What [`header`](Self::header) set.
    pub fn get_header(&self) -> Option<Header> {
        self.header
    }

    /// What [`encoding`](Self::encoding) set.
    pub fn get_encoding(&self) -> Option<&str> {
        self.encoding.as_deref()
    }
}

//! The columns of an edge list that has layers.

use crate::io::flags::{SOURCE_COLUMN, TARGET_COLUMN};
use crate::io::remarks::Remarks;
use crate::io::table::{Row, Table, headings};

/// In fewer rows, columns agree by chance too often to tell a layout.
const TELLING_ROWS: usize = 5;

#[derive(Clone, Copy)]
pub(super) struct Layered {
    pub(super) layer: usize,
    /// Where the layer column pushes the ends to, unless a header names them.
    pub(super) ends: Option<[usize; 2]>,
    /// The first column that may hold the weights.
    first_weight: usize,
}

impl Layered {
    /// `None` if the file has no layers. `ends` and `layer` are the columns that the caller chose.
    pub(super) fn infer(
        table: &Table<'_>,
        ends: Option<[usize; 2]>,
        layer: Option<usize>,
        remarks: &mut Remarks,
    ) -> Option<Self> {
        let fits_choice = match layer {
            Some(layer) => [1, 3].contains(&layer) && ends.is_none_or(|ends| ends == [0, 2]),
            None => ends.is_none(),
        };
        // Without a weight, the rows could also be `node layer node weight`, so they must speak for themselves.
        let fits_width = table.width() == 5 || (table.width() == 4 && layer.is_none());
        if fits_width && fits_choice && has_layer_after_each_end(table, layer.is_some()) {
            if layer.is_none() {
                remarks.note(format!(
                    "the rows were read as `node layer node layer weight`; with {SOURCE_COLUMN} \
                     and {TARGET_COLUMN} they have no layers"
                ));
            }
            return Some(Self { layer: layer.unwrap_or(1), ends: Some([0, 2]), first_weight: 4 });
        }
        let layer = layer?;
        let are_named =
            table.header.as_ref().is_some_and(|header| headings::usual_ends(header).is_some());
        let ends = [usize::from(layer == 0), 2];
        Some(Self { layer, ends: (layer < 2 && !are_named).then_some(ends), first_weight: 0 })
    }

    /// Without a header, the weights are in the next column after the `ends` that holds no layer, if it has
    /// numbers that are not times.
    pub(super) fn weights(self, table: &Table<'_>, ends: [usize; 2]) -> Option<usize> {
        let after_ends = (ends[0].max(ends[1]) + 1).max(self.first_weight);
        let column = (after_ends..table.width()).find(|&column| column != self.layer)?;
        let values = table.values(column);
        (values.is_mostly_numeric() && !values.is_time()).then_some(column)
    }
}

/// Whether the rows look like `node layer node layer weight`, as muxViz and Infomap write them. Most rows of such
/// a file stay in one layer or join a node to itself in another, and it has fewer layers than nodes.
///
/// Any attribute of the nodes, such as a department, looks the same. So a header must speak of layers, unless the
/// caller `expects_layers`.
fn has_layer_after_each_end(table: &Table<'_>, expects_layers: bool) -> bool {
    let is_usual = |row: &&Row<'_>| row.get(1) == row.get(3) || row.get(0) == row.get(2);
    let [sources, layers, targets] = [0, 1, 2].map(|column| table.values(column).variety());
    let is_telling = match table.header {
        Some(_) => [1, 3].iter().all(|&at| table.heading(at).to_lowercase().contains("layer")),
        None => table.rows.len() >= TELLING_ROWS && layers < sources.max(targets),
    };
    (expects_layers || is_telling)
        && 2 * table.rows.iter().filter(is_usual).count() >= table.rows.len()
}

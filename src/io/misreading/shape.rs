//! Graphs of a shape that hardly anybody would search for communities: empty, in tiny pieces, or complete.

use hashbrown::HashSet;
use petgraph::unionfind::UnionFind;

use super::Reading;
use crate::io::edge_list::likely_ends;
use crate::io::remedy::Setting;
use crate::io::table::{Doubt, headings};
use crate::io::weight::Notation;

impl Reading<'_> {
    /// A file may well be empty, or have only its header. But a line of code can pass for a header too.
    pub(super) fn no_edges(&self) -> Option<Doubt> {
        let mut headings = self.table.header.iter().flat_map(|header| header.iter());
        let has_content =
            !self.table.rows.is_empty() || headings.any(|it| it.contains(['{', '<', '=']));
        let doubt = || Doubt::question("no row holds an edge".into());
        (self.edges.is_empty() && has_content)
            .then(|| doubt().advising_ends(likely_ends(self.table, &[])))
    }

    /// A table with a row for each node gives single edges or stars that have nothing to do with each other.
    pub(super) fn table_of_nodes(&self) -> Option<Doubt> {
        const TELLING_EDGES: usize = 3;
        let table = self.table;
        let edges = self.edges.len();
        let ends = self.columns.ends;
        let is_open = self.are_ends_guessed && !self.are_ends_named;
        let is_sparse = (TELLING_EDGES..=self.names.len()).contains(&edges);
        if !is_open || !is_sparse {
            return None;
        }
        let [sources, targets] = self.sides();
        let top = table.header.as_ref().or(table.rows.first())?;
        let has_key = headings::is_key_name(top.get(ends[0]));
        // Ids that are numbers may be the same as the numbers of a few groups.
        let are_groups = has_key && targets.count_ones(..).pow(2) <= 2 * edges;
        let has_row_for_each_source = sources.count_ones(..) == edges;
        if !has_row_for_each_source || !(sources.is_disjoint(&targets) || are_groups) {
            return None;
        }
        let is_matching = edges > TELLING_EDGES && self.lone_edges() == edges;
        let is_headed_so =
            (has_key || table.header.is_some()) && !headings::is_role_name(top.get(ends[1]));
        let cause = format!(
            "the file looks like a table of nodes, not of edges: each row starts with another \
             name, and {} link no rows into a network",
            self.labels()
        );
        let doubt = Doubt::note(cause);
        (is_headed_so || is_matching)
            .then(|| doubt.advising(Setting::Ends(ends).remedy("if each row is an edge after all")))
    }

    /// A survey lists every pair, and says in another column which of them are tied.
    pub(super) fn zeros_as_edges(&self) -> Option<Doubt> {
        const MAX_SEARCHED: usize = 100;
        let notation = Notation::new(self.table.options);
        if self.columns.weight.is_some() || self.table.options.unweighted {
            return None;
        }
        let unused = (0..self.table.width()).filter(|&column| self.columns.uses(column) == 0);
        let column = unused.take(MAX_SEARCHED).find(|&column| {
            let values = self.table.values(column);
            let zeros = values.filled().filter(|cell| notation.parse(cell) == Ok(0.0)).count();
            3 * zeros >= values.len() && values.variety() > 1
        })?;
        let label = self.table.label(column);
        let cause =
            format!("nearly every pair of nodes has a row, and column {label} is 0 in many");
        let doubt =
            Doubt::note(cause).advising(Setting::WeightColumn(column).remedy("if 0 means no edge"));
        self.lists_all_pairs().then_some(doubt)
    }

    /// Whether each component is nearly complete, or nearly complete between its sources and its targets.
    fn lists_all_pairs(&self) -> bool {
        let nodes = self.names.len();
        let [sources, targets] = self.sides();
        let mut components = UnionFind::new(nodes);
        for &[u, v] in self.edges {
            components.union(u, v);
        }
        let mut counts = vec![Counts::default(); nodes];
        for (node, component) in components.into_labeling().into_iter().enumerate() {
            let counts = &mut counts[component as usize];
            counts.nodes += 1;
            counts.sources += usize::from(sources[node]);
            counts.targets += usize::from(targets[node]);
        }
        let possible: usize = counts.iter().map(Counts::possible_pairs).sum();
        // A forest is complete between its sources and targets if it is only stars, so it must not pass.
        let enough = 0.9 * possible.max(nodes + nodes / 9) as f64;
        let pairs = self.edges.iter().filter(|[u, v]| u != v).map(|&[u, v]| [u.min(v), u.max(v)]);
        self.edges.len() as f64 >= enough && pairs.collect::<HashSet<_>>().len() as f64 >= enough
    }
}

/// The nodes of one connected component.
#[derive(Clone, Default)]
struct Counts {
    nodes: usize,
    sources: usize,
    targets: usize,
}

impl Counts {
    fn possible_pairs(&self) -> usize {
        let among_all = self.nodes * self.nodes.saturating_sub(1) / 2;
        among_all.min(self.sources * self.targets)
    }
}

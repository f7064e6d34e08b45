//! Signs that the first row of a table was wrongly taken for an edge, or for a header.

use super::{Reading, form};
use crate::io::Header;
use crate::io::error::Quoted;
use crate::io::remedy::Setting;
use crate::io::table::headings::names_both_ends;
use crate::io::table::{Delimiter, Doubt, Row, Values, is_missing};
use crate::io::weight::is_number;

impl Reading<'_> {
    /// The first edge and the others, if the table was only guessed to have no header.
    fn first_edge(&self) -> Option<(&[u32; 2], &[[u32; 2]])> {
        let is_guess = self.table.header.is_none() && self.table.options.header.is_none();
        self.edges.split_first().filter(|_| is_guess)
    }

    /// A header in unknown words becomes an edge that touches no other.
    pub(super) fn header_as_edge(&self) -> Option<Doubt> {
        /// Among fewer edges, the first is too often alone by chance.
        const TELLING_EDGES: usize = 5;
        let (first, rest) = self.first_edge()?;
        let (row, body) = self.table.rows.split_first()?;
        let ends = self.columns.ends;
        let delimiter = self.table.dialect.delimiter;
        // pandas heads columns without names 0, 1 and so on, which is also a likely first edge.
        let recurs = body.iter().any(|it| [it.get(0), it.get(1)] == ["0", "1"]);
        let is_pandas = delimiter == Delimiter::Char(b',')
            && row.counts_columns()
            && (row.width() > 2 || recurs || is_alone(first, rest));
        let has_lone_names = !row.iter().any(is_number) && is_alone(first, rest);
        if body.is_empty() || !(is_pandas || has_lone_names) {
            return None;
        }
        let names = ends.map(|column| row.get(column));
        let is_csv = delimiter != Delimiter::Blanks;
        let is_alike =
            |other: &Row<'_>| ends.iter().any(|&at| form(other.get(at)) == form(row.get(at)));
        let stands_out = !body.iter().any(is_alike);
        let are_words = names.iter().all(|name| name.len() > 1 && !name.contains(char::is_numeric));
        let is_likely = are_words && stands_out && rest.len() >= TELLING_EDGES;
        let [source, target] = names.map(Quoted);
        let cause = format!("line {} was read as an edge from {source} to {target}", row.line);
        let doubt = Doubt::note(cause)
            .advising(Setting::Header(Header::Present).remedy("if it names the columns"));
        let is_doubtful = is_likely || is_csv || body.iter().all(Row::has_numbers_at_ends);
        is_doubtful.then_some(doubt)
    }

    /// A second header, or a row of units, has only words where the rows below it have numbers.
    pub(super) fn second_header_as_edge(&self) -> Option<Doubt> {
        const TELLING_ROWS: usize = 3;
        let table = self.table;
        let ends = self.columns.ends;
        table.header.as_ref()?;
        let is_edge = |row: &Row<'_>| ends.iter().all(|&column| !row.get(column).is_empty());
        let at = table.rows.iter().position(is_edge)?;
        let (row, body) = table.rows[at..].split_first()?;
        if body.len() < TELLING_ROWS || row.iter().any(is_number) {
            return None;
        }
        let heads_numbers =
            |column: usize| !is_missing(row.get(column)) && Values::of(body, column).is_numeric();
        let (first, rest) = self.edges.split_first()?;
        if !(0..row.width()).any(heads_numbers) || !is_alone(first, rest) {
            return None;
        }
        let [source, target] = ends.map(|column| Quoted(row.get(column)));
        Some(Doubt::note(format!(
            "line {} was read as an edge from {source} to {target}; remove it if it is a second \
             header or a row of units",
            row.line
        )))
    }

    /// A header that shares a name with a node, or is just two words above other words.
    pub(super) fn edge_as_header(&self) -> Option<Doubt> {
        let table = self.table;
        let ends = self.columns.ends;
        let header = table.header.as_ref().filter(|_| table.options.header.is_none())?;
        let names = ends.map(|column| header.get(column));
        let edges = table.rows.iter().map(|row| ends.map(|column| row.get(column)));
        let node = edges.filter(|&ends| ends != names).flatten().find(|end| names.contains(end));
        let is_two_words = table.dialect.delimiter == Delimiter::Blanks
            && header.width() == 2
            && !(names_both_ends(header, table.options) || table.values(0).is_numeric());
        let reason = node.map(|node| format!(", although {} is also a node", Quoted(node)));
        let reason = reason.or(is_two_words.then(String::new))?;
        let cause = format!("line {} was read as a header{reason}", header.line);
        Some(
            Doubt::note(cause).advising(Setting::Header(Header::Absent).remedy("if it is an edge")),
        )
    }

    /// A first edge that could be `nodes edges`, or the `rows columns entries` of a matrix.
    pub(super) fn counts_as_edge(&self) -> Option<Doubt> {
        let (first, rest) = self.first_edge()?;
        let [nodes, second] = first.map(|node| self.names.name(node).parse::<usize>().ok());
        let nodes = nodes?;
        let second = second?;
        let edges = rest.len();
        let is_size_line = nodes == second && self.weights.first() == Some(&(edges as f64));
        let is_count_line =
            second == edges && second > nodes && !rest.as_flattened().contains(&first[1]);
        // The line itself may have added two nodes.
        let covers_nodes = edges > 2 && nodes.saturating_add(2) >= self.names.len();
        let is_exact = second == edges && nodes == self.names.len() - 1;
        let doubt = Doubt::note("the first row matches the counts of nodes and edges".into())
            .advising(Setting::Header(Header::Present).remedy("to skip it"));
        (covers_nodes && (is_size_line || is_count_line || is_exact)).then_some(doubt)
    }
}

/// Whether `edge` shares no node with the `others`.
fn is_alone(edge: &[u32; 2], others: &[[u32; 2]]) -> bool {
    !others.as_flattened().iter().any(|node| edge.contains(node))
}

//! The Matrix Market exchange format: the entry in row i and column j is an edge from i to j.

use std::borrow::Cow;

use super::limits::{check_declared_nodes, check_node_count, index, miscounted};
use super::weight::Notation;
use super::{Draft, Format, Quoted, ReadErrorKind, ReadOptions, Result, Setting, Text, malformed};
use crate::network::Direction;

pub(super) fn read(text: &mut Text<'_>, options: &ReadOptions) -> Result<Draft> {
    let mut banner = None;
    let mut matrix: Option<Matrix> = None;
    let outcome = text.for_each_line(|number, line| {
        match (banner, &mut matrix) {
            _ if line.is_empty() => {}
            (None, _) => banner = Some(Banner::parse(line, options)?),
            _ if line.starts_with('%') => {}
            (Some(banner), None) => matrix = Some(Matrix::new(banner, line, number)?),
            (_, Some(matrix)) => matrix.read_entry(line, options)?,
        }
        Ok(())
    });
    // If no line gives the size, the first entry has failed as one, or has passed for that of a matrix that is not square.
    let may_lack_size = matrix.as_ref().is_none_or(|matrix| matrix.rows != matrix.columns);
    let has_arcs = banner.is_some_and(|it| it.triangle.is_none()) && options.direction.is_none();
    let as_edges = Setting::Format(Format::EdgeList).remedy("if no line gives the size");
    let as_edges = if has_arcs { as_edges.and(Setting::Directed) } else { as_edges };
    let missing =
        malformed("the size line of the matrix is missing; check that the file is complete");
    outcome.and_then(|()| matrix.ok_or(missing)?.finish(options)).map_err(|error| {
        if may_lack_size && error.kind() == ReadErrorKind::Malformed {
            error.guessing(as_edges)
        } else {
            error
        }
    })
}

#[derive(Clone, Copy)]
struct Banner {
    is_dense: bool,
    values_per_entry: usize,
    /// If only the lower triangle is stored, how far below the diagonal it starts: 1 in a skew matrix, else 0.
    triangle: Option<u32>,
}

impl Banner {
    fn parse(line: &str, options: &ReadOptions) -> Result<Self> {
        let invalid = || {
            malformed(format!(
                "{} is not a Matrix Market banner such as \"%%MatrixMarket matrix coordinate real \
                 general\"; add or correct the banner",
                Quoted(line)
            ))
        };
        let lowercase = line.trim_start_matches('%').to_ascii_lowercase();
        let words: Vec<_> = lowercase.split_whitespace().take(5).collect();
        let ["matrixmarket", "matrix", storage, field, symmetry] = words[..] else {
            return Err(invalid());
        };
        let banner = Self {
            is_dense: match storage {
                "array" if field != "pattern" => true,
                "coordinate" => false,
                _ => return Err(invalid()),
            },
            values_per_entry: match field {
                "pattern" => 0,
                "real" | "double" | "integer" | "unsigned-integer" => 1,
                "complex" => 2,
                _ => return Err(invalid()),
            },
            triangle: match symmetry {
                "general" => None,
                "symmetric" | "hermitian" => Some(0),
                "skew-symmetric" => Some(1),
                _ => return Err(invalid()),
            },
        };
        if !options.unweighted && (field == "complex" || banner.triangle == Some(1)) {
            let cause = format!("a {field} {symmetry} matrix has values that cannot be weights");
            let remedy = Setting::Unweighted.remedy("to read its pattern");
            return Err(ReadErrorKind::InvalidWeight.because(cause).offering(remedy));
        }
        Ok(banner)
    }
}

struct Matrix {
    banner: Banner,
    size_line: u64,
    rows: u32,
    columns: u32,
    entries_declared: u64,
    entries_read: u64,
    /// The row and column of the next entry of a dense matrix.
    cursor: [u32; 2],
    /// Whether an entry has been seen below, and above, the diagonal.
    triangles: [bool; 2],
    draft: Draft,
}

impl Matrix {
    fn new(banner: Banner, line: &str, size_line: u64) -> Result<Self> {
        const ADVICE: &str = "give the rows, the columns and, unless it is an array, the entries";
        let invalid = || malformed(format!("{} is not a size line; {ADVICE}", Quoted(line)));
        let sizes: Result<Vec<u64>, _> = line.split_whitespace().take(4).map(str::parse).collect();
        let (rows, columns, entries) = match (sizes.as_deref(), banner.is_dense) {
            (Ok(&[rows, columns]), true) => (rows, columns, None),
            (Ok(&[rows, columns, entries]), false) => (rows, columns, Some(entries)),
            _ => return Err(invalid()),
        };
        check_node_count(if rows == columns { rows } else { rows.saturating_add(columns) })?;
        if rows != columns && banner.triangle.is_some() {
            return Err(malformed(
                "a symmetric matrix must be square; correct the banner or the size",
            ));
        }
        let side = banner.triangle.map(|offset| rows.saturating_sub(offset.into()));
        let cells = side.map_or(rows * columns, |side| side * (side + 1) / 2);
        Ok(Self {
            banner,
            size_line,
            rows: rows as u32,
            columns: columns as u32,
            entries_declared: entries.unwrap_or(cells),
            entries_read: 0,
            cursor: [banner.triangle.unwrap_or(0), 0],
            triangles: [false; 2],
            draft: Draft::default(),
        })
    }

    fn read_entry(&mut self, line: &str, options: &ReadOptions) -> Result<()> {
        if self.entries_read == self.entries_declared {
            return Err(malformed(format!(
                "there are more entries than the {} declared; correct the size line",
                self.entries_declared
            )));
        }
        self.entries_read += 1;
        let mut words = line.split_ascii_whitespace();
        let [row, column] = if self.banner.is_dense {
            self.advance()
        } else {
            [index(words.next(), self.rows)?, index(words.next(), self.columns)?]
        };
        let values = words.clone().count();
        let ignores_values = options.unweighted && !self.banner.is_dense;
        if values != self.banner.values_per_entry && !ignores_values {
            return Err(malformed(format!(
                "the entry {} does not have the values that the banner promises; correct one of them",
                Quoted(line)
            )));
        }
        let notation = Notation::new(options);
        let mut values = words.map(without_fortran_exponent);
        if self.banner.is_dense && values.clone().all(|value| notation.parse(&value) == Ok(0.0)) {
            return Ok(());
        }
        let weight =
            values.next().map_or(Ok(1.0), |it| notation.of_numbered_edge([row, column], &it))?;
        if row != column {
            self.triangles[usize::from(row < column)] = true;
        }
        let first_column_node = if self.rows == self.columns { 0 } else { self.rows };
        self.draft.push([row, first_column_node + column], weight, None)
    }

    /// Dense matrices are stored column by column.
    fn advance(&mut self) -> [u32; 2] {
        let [row, column] = self.cursor;
        let top = self.banner.triangle.map_or(0, |offset| column + 1 + offset);
        self.cursor = if row + 1 < self.rows { [row + 1, column] } else { [top, column + 1] };
        [row, column]
    }

    fn finish(self, options: &ReadOptions) -> Result<Draft> {
        let Self { banner, rows, columns, mut draft, size_line, .. } = self;
        if self.entries_read < self.entries_declared {
            return Err(
                miscounted("entries", self.entries_declared, self.entries_read).at(size_line)
            );
        }
        let nodes = if rows == columns { rows } else { rows + columns };
        check_declared_nodes(nodes, draft.edges.ends.len(), size_line)?;
        if rows == columns {
            draft.names.push_numbered("", rows);
        } else {
            draft.names.push_numbered("row:", rows);
            draft.names.push_numbered("column:", columns);
            draft
                .remarks
                .note("the matrix is not square, so its rows and columns are separate nodes");
        }
        if banner.triangle.is_some() {
            if self.triangles == [true; 2] {
                draft.remarks.note(
                    "the matrix is symmetric but has entries on both sides of its diagonal; each \
                     was read as an edge",
                );
            }
            draft.declare_symmetric(options);
        } else if rows == columns {
            draft.direction = Some(Direction::Directed);
        }
        draft.weight_column = (banner.values_per_entry > 0).then(|| "value".to_owned());
        Ok(draft)
    }
}

/// Fortran writes a number of double precision as `1.0D+00`.
fn without_fortran_exponent(value: &str) -> Cow<'_, str> {
    let is_fortran = value.bytes().any(|byte| matches!(byte, b'D' | b'd'))
        && value.ends_with(|it: char| it.is_ascii_digit());
    if is_fortran { value.replace(['D', 'd'], "e").into() } else { value.into() }
}

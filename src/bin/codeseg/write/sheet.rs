//! Rows of CSV in which names stay text.

use std::fmt::{Display, Write as _};
use std::io::{self, Write};

use crate::quoting::{FORMULA_GUARD, needs_formula_guard};

/// What becomes of a name that a spreadsheet could run as a formula.
#[derive(Clone, Copy, PartialEq)]
pub enum Formulas {
    Guarded,
    Raw,
}

pub struct Sheet<W: Write> {
    writer: csv::Writer<W>,
    formulas: Formulas,
    /// Reused, so that no cell allocates.
    cell: String,
}

impl<W: Write> Sheet<W> {
    pub fn new(out: W, delimiter: u8, formulas: Formulas) -> Self {
        let writer = csv::WriterBuilder::new().delimiter(delimiter).from_writer(out);
        Self { writer, formulas, cell: String::new() }
    }

    pub fn name(&mut self, name: &str) -> io::Result<()> {
        if self.formulas == Formulas::Guarded && needs_formula_guard(name) {
            self.cells([format_args!("{FORMULA_GUARD}{name}")])
        } else {
            self.writer.write_field(name).map_err(with_io_kind)
        }
    }

    pub fn cells(&mut self, values: impl IntoIterator<Item = impl Display>) -> io::Result<()> {
        for value in values {
            self.cell.clear();
            write!(self.cell, "{value}").map_err(io::Error::other)?;
            self.writer.write_field(&self.cell).map_err(with_io_kind)?;
        }
        Ok(())
    }

    /// A cell that is empty if there is no `value`.
    pub fn optional(&mut self, value: Option<impl Display>) -> io::Result<()> {
        match value {
            Some(value) => self.cells([value]),
            None => self.cells([""]),
        }
    }

    pub fn end_row(&mut self) -> io::Result<()> {
        self.writer.write_record(None::<&str>).map_err(with_io_kind)
    }

    pub fn finish(mut self) -> io::Result<()> {
        self.writer.flush()
    }
}

/// The `csv` crate's own conversion would hide that a pipe was closed.
fn with_io_kind(error: csv::Error) -> io::Error {
    match error.kind() {
        csv::ErrorKind::Io(cause) => io::Error::new(cause.kind(), error),
        _ => error.into(),
    }
}

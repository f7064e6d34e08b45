//! The flags that say how to read a graph file.

use clap::{Args, ValueEnum};
use codeseg::io::{DecimalMark, Format, Header, ReadOptions};

use super::search::set;

#[derive(Args, Default, PartialEq)]
pub struct ReadingArgs {
    /// Read each edge as going from its source to its target
    #[arg(long, conflicts_with = "undirected")]
    directed: bool,

    /// Ignore the direction that the file declares
    #[arg(long)]
    undirected: bool,

    /// Give every edge the weight 1, or -1 if it repels
    #[arg(long, conflicts_with = "weight_column")]
    unweighted: bool,

    /// What to do with edges of negative weight, which are otherwise an error
    #[arg(long, value_name = "ACTION")]
    negative: Option<Negative>,

    /// Name nodes by their ids in the file, not by their labels
    #[arg(long)]
    keep_ids: bool,

    /// edgelist, csv, matrix, mtx, metis, gml, graphml, gexf, json, pajek or sif [default: by content and name]
    #[arg(long, value_name = "FORMAT")]
    input_format: Option<Format>,

    /// The column or JSON key of sources: a name, or a position from 1
    #[arg(long, value_name = "COLUMN")]
    source_column: Option<String>,

    /// The column or JSON key of targets: a name, or a position from 1
    #[arg(long, value_name = "COLUMN")]
    target_column: Option<String>,

    /// The column or attribute of weights: a name, or a position from 1
    #[arg(long, value_name = "COLUMN")]
    weight_column: Option<String>,

    /// The column or attribute of each edge's layer. Each layer is scaled to the same total weight
    #[arg(long, value_name = "COLUMN")]
    layer_column: Option<String>,

    /// Give one layer so many times its total weight, or with 0 leave it out. May be repeated
    #[arg(long, value_name = "LAYER=FACTOR", value_parser = layer_factor)]
    layer_factor: Vec<(String, f64)>,

    /// What separates columns: one character, tab or space
    #[arg(long, value_name = "CHAR", value_parser = delimiter)]
    delimiter: Option<char>,

    /// The decimal mark of weights such as 1,234: point or comma
    #[arg(long, value_name = "MARK", value_parser = decimal_mark)]
    decimal: Option<DecimalMark>,

    /// The first row names the columns
    #[arg(long, conflicts_with = "no_header")]
    header: bool,

    /// The first row is an edge
    #[arg(long)]
    no_header: bool,

    /// Each column is an edge, not each row
    #[arg(long)]
    transpose: bool,

    /// Sources and targets are two sets of nodes, which may use the same names
    #[arg(long)]
    bipartite: bool,

    /// Skip the rows that have only one end
    #[arg(long)]
    skip_empty_ends: bool,

    /// The text encoding, such as utf-16le, windows-1252 or shift_jis
    #[arg(long, value_name = "NAME")]
    encoding: Option<String>,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Negative {
    /// Leave them out, and keep their nodes
    Drop,
    /// Let them push their ends into different communities
    Repel,
}

impl ReadingArgs {
    /// Whether any flag is given that only a graph has a use for.
    pub fn concerns_a_graph(&self) -> bool {
        *self != Self { encoding: self.encoding.clone(), ..Self::default() }
    }

    pub fn options(&self) -> ReadOptions {
        type Switch = fn(ReadOptions) -> ReadOptions;
        let switches: [(bool, Switch); 9] = [
            (self.directed, ReadOptions::directed),
            (self.undirected, ReadOptions::undirected),
            (self.unweighted, ReadOptions::unweighted),
            (self.negative == Some(Negative::Drop), ReadOptions::drop_negative),
            (self.negative == Some(Negative::Repel), ReadOptions::repel_negative),
            (self.keep_ids, ReadOptions::keep_ids),
            (self.transpose, ReadOptions::transposed),
            (self.bipartite, ReadOptions::bipartite),
            (self.skip_empty_ends, ReadOptions::skip_empty_ends),
        ];
        let given = switches.into_iter().filter(|&(is_given, _)| is_given);
        let mut options = given.fold(ReadOptions::new(), |options, (_, switch)| switch(options));
        options = set(options, ReadOptions::format, self.input_format);
        options = set(options, ReadOptions::source_column, self.source_column.as_deref());
        options = set(options, ReadOptions::target_column, self.target_column.as_deref());
        options = set(options, ReadOptions::weight_column, self.weight_column.as_deref());
        options = set(options, ReadOptions::layer_column, self.layer_column.as_deref());
        for (layer, factor) in &self.layer_factor {
            options = options.layer_factor(layer, *factor);
        }
        options = set(options, ReadOptions::delimiter, self.delimiter);
        options = set(options, ReadOptions::decimal_mark, self.decimal);
        options = set(options, ReadOptions::header, self.header.then_some(Header::Present));
        options = set(options, ReadOptions::header, self.no_header.then_some(Header::Absent));
        set(options, ReadOptions::encoding, self.encoding.as_deref())
    }
}

fn delimiter(text: &str) -> Result<char, &'static str> {
    match text {
        "tab" | "\\t" => Ok('\t'),
        "space" => Ok(' '),
        _ => text.parse().or(Err("expected one character, tab or space")),
    }
}

fn layer_factor(text: &str) -> Result<(String, f64), &'static str> {
    let pair = text
        .rsplit_once('=')
        .and_then(|(layer, factor)| Some((layer.to_owned(), factor.parse().ok()?)));
    pair.filter(|&(_, factor): &(_, f64)| factor >= 0.0 && factor.is_finite())
        .ok_or("expected a layer, = and a finite factor of 0 or more, such as mail=2")
}

fn decimal_mark(text: &str) -> Result<DecimalMark, &'static str> {
    match text {
        "point" | "." => Ok(DecimalMark::Point),
        "comma" | "," => Ok(DecimalMark::Comma),
        _ => Err("expected point or comma"),
    }
}

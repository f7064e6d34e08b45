//! The report: one web page that needs no network, and is the same on every run.
//!
//! This side packs the graph and its communities. The script in `page/` lays them out and draws them.

mod ladder;
mod links;
mod markup;
mod order;
mod payload;
mod sources;
mod summary;

use std::io::{self, Write};

use codeseg::io::GraphFile;

use crate::found::Found;
use crate::graph::Graph;
use links::Links;
use markup::{Text, script_json};
use order::Order;
use payload::Payload;
use summary::Summary;

pub struct Report<'a> {
    pub title: &'a str,
    pub graph: &'a Graph,
    pub edges: &'a GraphFile,
    pub found: &'a Found,
    pub notes: &'a [&'a str],
    /// A doubt about how the file was read.
    pub hint: Option<&'a str>,
}

impl Report<'_> {
    pub fn write(&self, out: &mut impl Write) -> io::Result<()> {
        let (hierarchy, chosen) = self.found.scales().expect("the scales are kept for the report");
        let order = Order::of(hierarchy);
        let links = Links::of(self.edges, &self.graph.network, &order);
        let summary = Summary::new(self, hierarchy, chosen, &links);
        let payload = Payload::new(self.graph, self.found, hierarchy, &order, links);
        write!(
            out,
            include_str!("page/page.html"),
            style = sources::STYLE,
            script = sources::script(),
            version = env!("CARGO_PKG_VERSION"),
            title = Text(self.title),
            summary = script_json(&summary)?,
            payload = payload.to_base64()?,
        )
    }
}

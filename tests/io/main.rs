//! The file readers, through their public interface.

#![cfg(feature = "io")]

mod adjacency_matrix;
mod archives;
mod columns;
mod edge_list;
mod encodings;
mod gexf;
mod gml;
mod graphml;
mod layers;
mod limits;
mod matrix_market;
mod metis;
mod misreadings;
mod node_link;
mod pajek;
mod real_files;
mod refusals;
mod same_graph;
#[path = "../library/seed.rs"]
mod seed;
mod sif;
mod support;
mod tables;

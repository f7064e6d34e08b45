//! Judges any communities by the measures that auto applies to its own, for the program's report.

use std::cell::LazyCell;

use super::chance::is_more_than_chance;
use super::contrast::Reweighed;
use super::sample::{Sample, evidence, in_links, whole_account};
use crate::entropy::Account;
use crate::game::board::Board;
use crate::network::{Components, Csr, Label, label_count, number};

/// How well the graph supports one partition.
#[derive(Clone, Copy, Debug, Default)]
pub struct Assessment {
    /// The bits that the communities save in a description of the graph, as auto reports them.
    pub evidence: f64,
    /// How many nodes have a neighbour.
    pub linked_nodes: usize,
    /// How many nodes lie in components that the partition divides.
    pub divided_nodes: usize,
    /// How many of the `divided_nodes` lie in components whose division fails auto's test against
    /// chance.
    pub doubtful_nodes: usize,
}

/// Assesses each of the `partitions`, which are given together because they share the work on each component.
///
/// Like auto, this function takes one connected component at a time. So a community that spans
/// several components counts as a separate community in each.
pub(crate) fn assess(csr: &Csr, partitions: &[&[Label]]) -> Vec<Assessment> {
    let mut assessments = vec![Assessment::default(); partitions.len()];
    let mut accounts: Vec<Vec<Account>> = vec![Vec::new(); partitions.len()];
    let components = Components::of(csr);
    for component in (0..components.len()).filter(|&it| components.members(it).len() > 1) {
        let members = components.members(component);
        let links = components.link_count(csr, component);
        // Most small components are whole in every partition, and then need no network of their own.
        let played = LazyCell::new(|| {
            let graph = Reweighed::of(components.network(csr, component)).csr;
            (Sample::of(&graph), graph)
        });
        for (index, labels) in partitions.iter().enumerate() {
            let assessment = &mut assessments[index];
            assessment.linked_nodes += members.len();
            let labels = number(members.iter().map(|&node| labels[node]));
            if label_count(&labels) == 1 {
                accounts[index].extend(whole_account(csr.load_of(members), links));
                continue;
            }
            let (sample, graph) = &*played;
            let board = Board::new(graph, labels, u64::MAX);
            assessment.divided_nodes += members.len();
            if !is_more_than_chance(&board, *sample, u64::MAX) {
                assessment.doubtful_nodes += members.len();
            }
            accounts[index].extend(in_links(board.ledger().accounts(), links));
        }
    }
    for (index, labels) in partitions.iter().enumerate() {
        assessments[index].evidence = evidence(csr, labels, &accounts[index]);
    }
    assessments
}

//! Judges any communities by the measures that auto applies to its own, for the program's report.

use std::borrow::Cow;
use std::cell::LazyCell;

use super::auto::{evidence, is_more_than_chance};
use super::by_component::{Division, whole_account};
use super::contrast::reweigh_for_ladder;
use super::sample::Sample;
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
    let all_members = (0..components.members().len()).map(|index| &components.members()[index]);
    for members in all_members.filter(|members| members.len() > 1) {
        // Most small components are whole in every partition, and then need no network of their own.
        let played = LazyCell::new(|| {
            let component =
                reweigh_for_ladder(Cow::Owned(components.network(members))).into_owned();
            (Sample::of(&component), component)
        });
        for ((labels, assessment), accounts) in
            partitions.iter().zip(&mut assessments).zip(&mut accounts)
        {
            assessment.linked_nodes += members.len();
            let labels = number(members.iter().map(|&node| labels[node]));
            if label_count(&labels) == 1 {
                accounts.push(whole_account(csr, members));
                continue;
            }
            let (sample, component) = &*played;
            let board = Board::new(component, labels, u64::MAX);
            assessment.divided_nodes += members.len();
            if !is_more_than_chance(&board, *sample) {
                assessment.doubtful_nodes += members.len();
            }
            accounts.append(&mut Division::of(board, 1.0).accounts);
        }
    }
    for ((labels, assessment), accounts) in partitions.iter().zip(&mut assessments).zip(&accounts) {
        assessment.evidence = evidence(csr, labels, accounts);
    }
    assessments
}

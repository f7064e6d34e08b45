//! Signs that a column holds something other than what it was read as.

use super::Reading;
use crate::io::Format;
use crate::io::edge_list::likely_ends;
use crate::io::options::Negative;
use crate::io::remedy::Setting;
use crate::io::table::headings::{self, Role};
use crate::io::table::{Doubt, Table};
use crate::io::weight::number;

impl Reading<'_> {
    /// The columns that were read may hold times, scores or something about the nodes, while two others hold the nodes.
    pub(super) fn values_as_nodes(&self) -> Option<Doubt> {
        let table = self.table;
        let ends = self.columns.ends;
        let nodes = self.names.len();
        if table.width() <= 3 || !self.are_ends_guessed {
            return None;
        }
        let rivals = likely_ends(table, &ends);
        let [source, target] = ends.map(|column| table.values(column));
        let [first, second] = rivals.first()?.map(|column| table.values(column));
        // Small numbers such as scores are linked by chance, so they do not outweigh the usual headings.
        let has_usual_names = table.header.as_ref().and_then(headings::usual_ends).is_some();
        let is_rival_better =
            first.is_linked_to(&second) && !(has_usual_names && first.is_numeric());
        let is_scattered = !source.meets(&target) && nodes == 2 * self.edges.len();
        // What is said about nodes has fewer values than there are nodes, and both ends of an edge often share it.
        let is_coarser =
            rivals[0][1] < ends[0].min(ends[1]) && first.joint_variety(&second) > nodes;
        let shares_values = source.share_equal(&target) >= 0.2 && first.seldom_equals(&second);
        let are_measures = source.is_measure() && target.is_measure() && !has_usual_names;
        let opens_span = ["from", "start"].contains(&&*table.heading(ends[0]).to_lowercase());
        let content = if opens_span && source.is_span_to(&target) {
            "a span of time"
        } else if is_coarser && (is_rival_better || shares_values) {
            "something about the nodes"
        } else if is_rival_better && (is_scattered || are_measures) {
            "values"
        } else {
            return None;
        };
        let cause = format!("{} look like {content}, not like nodes", self.labels());
        Some(Doubt::note(cause).advising_ends(rivals))
    }

    /// In rows of `layer node node weight`, one end is always among the first few numbers, and the third column has nodes.
    pub(super) fn layers_as_nodes(&self) -> Option<Doubt> {
        let table = self.table;
        let nodes = self.names.len();
        let is_wide = table.width() > 3;
        // With a weight after it, the layout is common. Without one, it must stand out from a few stars with weights.
        let telling_rows = if is_wide { 6 } else { 20 };
        let is_open = self.columns.ends == [0, 1] && self.are_ends_guessed && !self.are_ends_named;
        if table.width() < 3 || table.rows.len() < telling_rows || !is_open {
            return None;
        }
        let side = usize::from(table.values(1).variety() < table.values(0).variety());
        let other_end = table.values(1 - side);
        let third = table.values(2);
        let spans_nodes =
            |greatest: f64| is_wide && (0.5..=2.0).contains(&(greatest / nodes as f64));
        let has_nodes =
            third.likeness(&other_end) >= 0.5 || third.greatest().is_some_and(spans_nodes);
        if !has_nodes || third.is_measure() || !third.seldom_equals(&other_end) {
            return None;
        }
        let layers = self.numbers(&self.sides()[side])?;
        let are_few = layers.len() < third.variety() && 2 * layers.len() <= nodes;
        if !are_few || *layers.last()? > layers.len() {
            return None;
        }
        let doubt = Doubt::note(format!("column {} looks like layers", table.label(side)));
        Some(doubt.advising(Setting::LayerColumn(side).remedy("if it has layers")))
    }

    /// Two kinds of node that are each numbered from the start share their numbers, and so make loops by chance.
    pub(super) fn two_sets_as_one(&self) -> Option<Doubt> {
        let names = self.columns.ends.map(|column| self.table.heading(column));
        if !headings::are_two_kinds(names) || self.are_ends_named {
            return None;
        }
        let [sources, targets] = self.sides();
        if sources.is_disjoint(&targets) {
            return None;
        }
        let sources = self.numbers(&sources)?;
        let targets = self.numbers(&targets)?;
        if *sources.first()? > 1 && *targets.first()? > 1 {
            return None;
        }
        let lower = *sources.last()?.min(targets.last()?) as f64;
        let upper = *sources.last()?.max(targets.last()?) as f64;
        let are_ids = names.iter().all(|name| name.to_lowercase().ends_with("id"));
        let loops = self.edges.iter().filter(|[u, v]| u == v).count();
        // Ids that reach equally far are most likely one set, unless there are too few to tell.
        let differ = upper > lower * if are_ids { 1.05 } else { 1.5 };
        let has_many_loops = upper <= 12.0 && 4 * loops >= self.edges.len();
        if !(has_many_loops || differ || (are_ids && loops > 0)) {
            return None;
        }
        let cause = format!("{} look like two kinds of node with the same numbers", self.labels());
        Some(Doubt::note(cause).advising(Setting::Bipartite.remedy("to keep them apart")))
    }

    /// Ignoring a negative weight turns repulsion into attraction.
    pub(super) fn foes_as_friends(&self) -> Option<Doubt> {
        let column = match &self.table.header {
            Some(header) => Role::Weight.usual_column(header)?,
            None => 2,
        };
        if !self.table.options.unweighted || self.columns.ends.contains(&column) {
            return None;
        }
        let is_negative = |cell| number(cell, None).is_ok_and(|weight| weight < 0.0);
        if !self.table.values(column).filled().any(is_negative) {
            return None;
        }
        let doubt = Doubt::note("edges of negative weight were kept like any other".into())
            .advising(Setting::Negative(Negative::Repel).remedy("to keep their sign"))
            .advising(Setting::Negative(Negative::Drop).remedy("to leave them out"));
        Some(doubt)
    }
}

/// By SIF's rule, a score after each target is one more target.
pub(super) fn scores_in_sif(table: &Table<'_>) -> Option<Doubt> {
    let [targets, scores] = [2, 3].map(|column| table.values(column));
    let stands_out = !targets.is_numeric() || (scores.has_fractions() && !targets.has_fractions());
    let are_scores = stands_out && scores.is_numeric() && scores.filled().count() == scores.len();
    let doubt = Doubt::question("column 4 looks like scores, which SIF would make nodes".into())
        .advising(Setting::Ends([0, 2]).remedy("if they are weights").and(Setting::WeightColumn(3)))
        .advising(Setting::Format(Format::Sif).remedy("if they are nodes"));
    (are_scores && table.options.format.is_none()).then_some(doubt)
}

//! Which options have no effect on a run.

use std::fmt;

use crate::detection::Detection;
use crate::modes::free_rounds;
use crate::options::Options;

/// What is taken from a [`Detection`]. See [`Detection::ignored`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Task {
    /// A [`Partition`](crate::Partition).
    Partition,
    /// A [`Cover`](crate::Cover), or the overlap of a tracker.
    Cover,
    /// A [`Hierarchy`](crate::Hierarchy).
    Hierarchy,
    /// A [`Revision`](crate::Revision) of an earlier hierarchy.
    Update,
    /// A [`Tracker`](crate::Tracker).
    Tracker,
    /// The [`Scales`](crate::Scales). Any other tasks are then taken from those.
    Scales,
}

/// An option that has no effect. It displays as a warning. See [`Detection::ignored`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Ignored {
    /// The name of the function that set it, such as `"tau"`, `"paper"` or `"with_sizes"`.
    pub name: &'static str,
    /// When it has no effect, in words that follow "has no effect".
    pub condition: &'static str,
    /// Whether the option differs from its default.
    is_set: bool,
}

impl fmt::Display for Ignored {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} has no effect {}", self.name, self.condition)
    }
}

impl<N> Detection<'_, N> {
    /// The options that differ from their defaults, but have no effect on any of these `tasks`. This
    /// runs nothing.
    ///
    /// Such an option is no error, so that one set of options can serve many calls. An option that is
    /// not listed takes part in the run, but may still leave the result as it is.
    ///
    /// ```
    /// use codeseg::{Network, Options, Task};
    ///
    /// let network = Network::undirected([("ann", "bo", ())])?;
    /// let detection = network.detection(&Options::auto().max_leaf_size(50));
    /// assert!(detection.ignored(&[Task::Hierarchy]).is_empty());
    ///
    /// let ignored = detection.ignored(&[Task::Partition]);
    /// assert_eq!(ignored[0].to_string(), "max_leaf_size has no effect without a hierarchy");
    /// # Ok::<(), codeseg::Error>(())
    /// ```
    pub fn ignored(&self, tasks: &[Task]) -> Vec<Ignored> {
        let mut ignored = self.without_effect(tasks);
        ignored.retain(|option| option.is_set);
        ignored
    }

    /// As [`ignored`](Self::ignored), but with the options that have their defaults too.
    pub(crate) fn without_effect(&self, tasks: &[Task]) -> Vec<Ignored> {
        let given = &self.options;
        let default = Options::new();
        let has = |task| tasks.contains(&task);
        let has_levels = has(Task::Hierarchy) || has(Task::Update);
        let mut ignored = Vec::new();
        let mut add = |name, is_set, condition| ignored.push(Ignored { name, condition, is_set });

        let mut played = given.clone();
        if has(Task::Scales) {
            played = given.for_scales();
            let condition = "on the scales, from which you choose afterwards";
            add("communities", given.communities.is_some(), condition);
            add("typical_size", given.typical_size.is_some(), condition);
            add("modularity", given.get_modularity().is_some(), condition);
        } else if has(Task::Tracker) {
            played = given.without_paper();
            add("paper", given.is_paper(), "on a tracker, which plays the fine mode");
        }

        if has(Task::Update) && !has(Task::Hierarchy) && !has(Task::Partition) {
            add(
                "communities",
                given.communities.is_some(),
                "on an update, which keeps the levels' scales",
            );
        }
        let chooses_overlap_rule = has(Task::Cover) && played.significance.is_none();
        if played.communities.is_some() && !chooses_overlap_rule {
            add("auto", given.is_auto(), "with a count, except to choose the rule for overlap");
        }
        if !played.is_paper() {
            add("tau", given.tau != default.tau, "outside the paper mode");
        }
        if !has(Task::Cover) {
            add("gamma", given.gamma != default.gamma, "without overlap");
            add("significance", given.significance.is_some(), "without overlap");
        } else if played.significance_level().is_some() {
            add("gamma", given.gamma != default.gamma, "where overlap goes by significance");
        }
        if !has_levels {
            add("max_leaf_size", given.max_leaf_size.is_some(), "without a hierarchy");
        }
        let has_leaf_size = has_levels && played.max_leaf_size.is_some();
        if !played.has_size_limits() && !has_leaf_size {
            add("with_sizes", !self.network.csr.loads().is_empty(), "without a size limit");
        }

        // The seed serves only the rounds of refinement.
        let has_seed = given.seed != default.seed;
        if played.is_paper() && !has_levels {
            let condition = "in the paper mode, except on the levels of a hierarchy";
            add("effort", given.effort != default.effort, condition);
            add("seed", has_seed, condition);
        } else if played.effort == 0 && played.reads_ladder() {
            add("seed", has_seed, "at effort 0 with auto, a typical size or a count");
        } else if played.effort == 0 && !self.may_have_free_rounds(&played, tasks) {
            add("seed", has_seed, "at effort 0 in the fine mode on so large a graph");
        }
        ignored
    }

    /// Whether a search with these `options` may play rounds of refinement even at effort 0.
    fn may_have_free_rounds(&self, options: &Options, tasks: &[Task]) -> bool {
        // Levels and pins are played on a smaller graph, and a tracker's graph can shrink.
        let may_be_smaller =
            tasks.iter().any(|task| !matches!(task, Task::Partition | Task::Cover))
                || !self.pins.is_empty();
        may_be_smaller
            || options.get_modularity().is_some()
            || free_rounds(&self.network.csr, 0) > 0
    }
}

//! What can be chosen.

mod getters;

use crate::error::Error;

/// How communities are found.
///
/// Start from one of the four modes: [`auto`](Self::auto), which is recommended,
/// [`fine`](Self::fine), [`modularity`](Self::modularity) or [`paper`](Self::paper).
/// [The manual](crate::manual::options) compares them, and says which option suits which question.
///
/// Setters cannot fail. Every run checks the values first, as [`validate`](Self::validate) does.
/// [`Detection::ignored`](crate::Detection::ignored) tells which of them a run would ignore.
/// With the feature `serde`, options also load from a few fields of a configuration file, such as
/// `{"auto": true, "max_size": 50}`.
///
/// ```
/// use codeseg::Options;
///
/// let limited = Options::auto().max_size(50);
/// assert!(limited.validate().is_ok());
/// assert!(Options::paper().tau(-1.0).validate().is_err());
/// ```
#[derive(Clone, Debug, PartialEq)]
#[must_use]
pub struct Options {
    pub(crate) algorithm: Algorithm,
    pub(crate) resolution: f64,
    pub(crate) effort: u32,
    pub(crate) seed: u64,
    pub(crate) tau: f64,
    pub(crate) gamma: f64,
    pub(crate) min_size: usize,
    pub(crate) max_size: Option<usize>,
    pub(crate) communities: Option<usize>,
    pub(crate) max_leaf_size: Option<usize>,
    pub(crate) significance: Option<f64>,
    pub(crate) typical_size: Option<f64>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Algorithm {
    Fine,
    Paper,
    Auto,
    /// Modularity at this resolution.
    Modularity(f64),
}

impl Options {
    /// The fine mode: a search for a partition of low entropy, whose communities are small and tight.
    ///
    /// Every community without pins is connected; [`communities`](Self::communities) has one exception.
    /// At resolution 1 and without a count, pins, size limits or foes, no node can lower the entropy by more
    /// than 10⁻¹⁰ bits by moving to another community or leaving to be alone. That tolerance grows only
    /// where settling a large graph would otherwise take quadratic time.
    pub fn fine() -> Self {
        Self {
            algorithm: Algorithm::Fine,
            resolution: 1.0,
            effort: 0,
            seed: 0,
            tau: 0.3,
            gamma: 1.0,
            min_size: 1,
            max_size: None,
            communities: None,
            max_leaf_size: None,
            significance: None,
            typical_size: None,
        }
    }

    /// The default options, which are those of the [fine mode](Self::fine).
    pub fn new() -> Self {
        Self::fine()
    }

    /// Auto, the recommended mode: communities at modularity's scale, unless the graph clearly shows
    /// another, as cliques do. If you know anything about the scale that you want, give it to
    /// [`Scales`](crate::Scales) instead.
    ///
    /// Each connected component gets its own answer. In a graph of up to 500,000 linked pairs of
    /// nodes, that does not depend on the rest of the graph, and hardly on the order of the nodes.
    /// A component without structure, such as a clique, a star or a random graph that is far from a tree, is
    /// one community. Every community without pins is connected; [`communities`](Self::communities)
    /// has one exception. Direction and loops play no part. The result tells its
    /// [`persistence`], [`resolution`] and [`evidence`], and a hierarchy offers up to five scales.
    /// A cover finds its overlap by [`significance`](Self::significance).
    ///
    /// ```
    /// use codeseg::petgraph::graph::UnGraph;
    /// use codeseg::{Detector, Options};
    ///
    /// let clique = UnGraph::<(), ()>::from_edges((0..20).flat_map(|x| (0..x).map(move |y| (x, y))));
    /// assert_eq!(clique.detect_communities_with(&Options::auto())?.len(), 1);
    /// assert_eq!(clique.detect_communities()?.len(), 2);
    /// # Ok::<(), codeseg::Error>(())
    /// ```
    ///
    /// [`persistence`]: crate::Partition::persistence
    /// [`resolution`]: crate::Partition::resolution
    /// [`evidence`]: crate::Partition::evidence
    pub fn auto() -> Self {
        Self { algorithm: Algorithm::Auto, ..Self::new() }
    }

    /// Maximises modularity at this `resolution`, as Leiden and Louvain do. Their default is 1, and a
    /// higher one gives smaller communities. It must be finite and above 0.
    ///
    /// Every community without pins is connected. Direction plays no part, and loops count. A higher
    /// [`effort`](Self::effort) never gives a lower modularity, unless [`min_size`](Self::min_size) is
    /// set. A hierarchy has this partition as its best level, with other scales round it as auto's
    /// has, and a cover finds its overlap by [`significance`](Self::significance).
    ///
    /// ```
    /// use codeseg::petgraph::graph::UnGraph;
    /// use codeseg::{Detector, Options};
    ///
    /// let ring = UnGraph::<(), ()>::from_edges((0..100).map(|x| (x, (x + 1) % 100)));
    /// assert_eq!(ring.detect_communities_with(&Options::modularity(1.0))?.len(), 10);
    /// assert_eq!(ring.detect_communities_with(&Options::modularity(4.0))?.len(), 20);
    /// # Ok::<(), codeseg::Error>(())
    /// ```
    pub fn modularity(resolution: f64) -> Self {
        Self { algorithm: Algorithm::Modularity(resolution), ..Self::new() }
    }

    /// The paper mode, which is the published algorithm: its moves, its stop rule and its overlap.
    ///
    /// It is faster than the fine mode and stops at smaller communities of higher entropy. It
    /// promises only to end.
    pub fn paper() -> Self {
        Self { algorithm: Algorithm::Paper, ..Self::new() }
    }

    /// The entropy's resolution, for the fine mode and the paper mode. Above 1 gives smaller
    /// communities, below 1 larger ones. The default, 1, minimises the entropy itself. Finite and
    /// above 0; and 1 with any other way to set the scale.
    ///
    /// Leiden's resolution is another, and goes to [`modularity`](Self::modularity).
    pub fn resolution(self, resolution: f64) -> Self {
        Self { resolution, ..self }
    }

    /// Exactly this many communities, 1 or more. Direction and loops play no part, and auto and the
    /// fine mode give the same partition.
    ///
    /// Each community without pins is connected, unless [`max_size`](Self::max_size) or
    /// [`min_size`](Self::min_size) is set too.
    ///
    /// Where components, pins or size limits stand in the way, a run ends with
    /// [`Error::UnreachableCount`], which names the nearest count that it can give. Not with
    /// [`paper`](Self::paper) or [`modularity`](Self::modularity), nor for a tracker.
    ///
    /// ```
    /// use codeseg::petgraph::graph::UnGraph;
    /// use codeseg::{Detector, Error, Options};
    ///
    /// let pairs = UnGraph::<(), ()>::from_edges([(0, 1), (2, 3), (4, 5)]);
    /// let found = match pairs.detect_communities_with(&Options::new().communities(2)) {
    ///     Err(Error::UnreachableCount { nearest, .. }) => {
    ///         pairs.detect_communities_with(&Options::new().communities(nearest))?
    ///     }
    ///     other => other?,
    /// };
    /// assert_eq!(found.len(), 3);
    /// # Ok::<(), codeseg::Error>(())
    /// ```
    pub fn communities(self, count: usize) -> Self {
        Self { communities: Some(count), ..self }
    }

    /// Communities of about this many nodes, 1 or more. This takes the place of auto's rule, and
    /// all else is as with [`auto`](Self::auto), whether the options began so or as [`fine`](Self::fine).
    ///
    /// Each connected component takes the scale whose
    /// [typical size](crate::Partition::typical_size) is nearest by ratio, or stays whole if that is
    /// nearer. So the graph still decides where the borders are, and single communities can be far
    /// larger or smaller. [`Network::scales`](crate::Network::scales) lists the sizes that a graph
    /// offers. The size counts nodes, even if they have [sizes](crate::Network::with_sizes).
    ///
    /// Not with [`paper`](Self::paper), [`modularity`](Self::modularity) or
    /// [`communities`](Self::communities).
    ///
    /// ```
    /// use codeseg::{Network, Options};
    ///
    /// let ring = Network::undirected((0..1000).map(|x| (x, (x + 1) % 1000, ())))?;
    /// let arcs = ring.partition(&Options::auto().typical_size(50.0))?;
    /// assert!((35.0..70.0).contains(&arcs.typical_size()));
    /// # Ok::<(), codeseg::Error>(())
    /// ```
    pub fn typical_size(self, size: f64) -> Self {
        Self { typical_size: Some(size), ..self }
    }

    /// Spends more time on a lower entropy, or on a higher [`modularity`](Self::modularity). The
    /// effort ranges from 0, the default, to 1,000.
    ///
    /// Each unit buys two rounds of refinement. In the fine mode, at resolution 1 and without foes,
    /// `min_size` or `communities`, the partition's entropy never ends higher. With auto or a count, the
    /// rounds refine only an early step, so the result may stay the same or get worse. The paper mode
    /// uses them only for the other levels of a hierarchy.
    pub fn effort(self, effort: u32) -> Self {
        Self { effort, ..self }
    }

    /// Seeds the rounds of refinement, and nothing else. The default is 0.
    ///
    /// At [`effort`](Self::effort) 0 it does nothing to auto or a count. It then changes only a small
    /// graph's partition in the fine mode or by modularity, and the levels above a partition of the fine
    /// or the paper mode.
    pub fn seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// The stop rule of [`paper`](Self::paper): stop when a sweep's mean gain per move is at most
    /// τ times the one-dimensional entropy per node. Finite and 0 or more; the default is 0.3.
    pub fn tau(self, tau: f64) -> Self {
        Self { tau, ..self }
    }

    /// How much a node must bring to a further community to overlap with it, as a share of what
    /// the mean member brings. Lower gives more overlap. Finite and 0 or more; the default is 1.
    ///
    /// This is the paper's rule. Outside [`paper`](Self::paper) it has one exception: where most of a
    /// community would join a community that is smaller than that crowd, the small one's members
    /// join the large one instead. It plays no part where the overlap goes by
    /// [`significance`](Self::significance).
    pub fn gamma(self, gamma: f64) -> Self {
        Self { gamma, ..self }
    }

    /// A node joins a further community if chance would send so many of its links there with less
    /// than this probability. Higher gives more overlap. Above 0 and at most 1.
    ///
    /// [`auto`](Self::auto), a [`typical_size`](Self::typical_size) and [`modularity`](Self::modularity)
    /// use this rule by themselves, at 0.01. Other options use it only once this is set.
    ///
    /// ```
    /// use codeseg::petgraph::graphmap::UnGraphMap;
    /// use codeseg::{Detector, Options};
    ///
    /// // Two cliques that share node 5.
    /// let clique = |first: u32| (first..first + 6).flat_map(move |x| (first..x).map(move |y| (x, y)));
    /// let network = UnGraphMap::<_, ()>::from_edges(clique(0).chain(clique(5))).network()?;
    /// assert_eq!(network.cover(&Options::auto())?.memberships(5).len(), 2);
    /// assert_eq!(network.cover(&Options::auto().significance(1e-9))?.memberships(5).len(), 1);
    /// # Ok::<(), codeseg::Error>(())
    /// ```
    pub fn significance(self, level: f64) -> Self {
        Self { significance: Some(level), ..self }
    }

    /// Communities of fewer nodes join their best neighbour, if one has room for them. At most
    /// [`max_size`](Self::max_size).
    pub fn min_size(self, min_size: usize) -> Self {
        Self { min_size, ..self }
    }

    /// No community holds more nodes, in a partition, a cover or any level. 1 or more.
    ///
    /// If the nodes have [sizes](crate::Network::with_sizes), this and the other two limits count those.
    pub fn max_size(self, max_size: usize) -> Self {
        Self { max_size: Some(max_size), ..self }
    }

    /// A hierarchy gets levels below its partition, until no community of level 0 holds more nodes.
    /// Only those that are too large are split, and never nodes that are pinned together. Their related
    /// parts merge again while they fit.
    ///
    /// At least 1 and [`min_size`](Self::min_size). It has no effect on a partition or a cover.
    pub fn max_leaf_size(self, max_leaf_size: usize) -> Self {
        Self { max_leaf_size: Some(max_leaf_size), ..self }
    }

    /// Checks the options without running anything.
    ///
    /// # Errors
    ///
    /// [`Error::InvalidOption`] for the first option that is out of range.
    pub fn validate(&self) -> Result<(), Error> {
        const NOT_NEGATIVE: &str = "a finite number of 0 or more";
        let check = |name, value: f64, in_range: bool, expected| {
            if in_range && value.is_finite() {
                return Ok(());
            }
            Err(Error::InvalidOption { name, value, expected })
        };
        let max_size = self.max_size.unwrap_or(usize::MAX);
        check("resolution", self.resolution, self.resolution > 0.0, "a finite number above 0")?;
        if let Some(resolution) = self.get_modularity() {
            check("modularity", resolution, resolution > 0.0, "a finite number above 0")?;
            let expected = "1 with modularity, which takes a resolution of its own";
            check("resolution", self.resolution, self.resolution == 1.0, expected)?;
        }
        let takes_hints = matches!(self.algorithm, Algorithm::Fine | Algorithm::Auto);
        check("effort", self.effort.into(), self.effort <= 1000, "at most 1000")?;
        check("tau", self.tau, self.tau >= 0.0, NOT_NEGATIVE)?;
        check("gamma", self.gamma, self.gamma >= 0.0, NOT_NEGATIVE)?;
        if let Some(level) = self.significance {
            check(
                "significance",
                level,
                level > 0.0 && level <= 1.0,
                "a number above 0 and at most 1",
            )?;
        }
        check("max_size", max_size as f64, max_size >= 1, "1 or more")?;
        check("min_size", self.min_size as f64, self.min_size <= max_size, "at most max_size")?;
        let leaf_size = self.max_leaf_size.unwrap_or(usize::MAX);
        check("max_leaf_size", leaf_size as f64, leaf_size >= 1, "1 or more")?;
        check(
            "min_size",
            self.min_size as f64,
            self.min_size <= leaf_size,
            "at most max_leaf_size",
        )?;
        if let Some(count) = self.communities {
            check("communities", count as f64, count >= 1, "1 or more")?;
            let expected = "a count only in the fine mode or with auto";
            check("communities", count as f64, takes_hints, expected)?;
        }
        if let Some(size) = self.typical_size {
            check("typical_size", size, size >= 1.0, "a finite number of 1 or more")?;
            let expected = "a size only in the fine mode or with auto";
            check("typical_size", size, takes_hints, expected)?;
            let expected = "a size only without communities, which also sets the scale";
            check("typical_size", size, self.communities.is_none(), expected)?;
        }
        let is_free = self.resolution == 1.0 || !self.reads_ladder();
        let expected = "1 with auto, communities or typical_size, which choose it";
        check("resolution", self.resolution, is_free, expected)
    }

    pub(crate) fn validate_for_tracker(&self) -> Result<(), Error> {
        self.validate()?;
        let expected = "a count only for a single run, not for a tracker";
        let refusal =
            |count| Error::InvalidOption { name: "communities", value: count as f64, expected };
        self.communities.map(refusal).map_or(Ok(()), Err)
    }

    /// With the fine mode in place of the paper mode.
    pub(crate) fn without_paper(&self) -> Self {
        let algorithm = if self.is_paper() { Algorithm::Fine } else { self.algorithm };
        Self { algorithm, ..*self }
    }

    /// With auto in place of whatever sets the scale.
    pub(crate) fn for_scales(&self) -> Self {
        Self { algorithm: Algorithm::Auto, communities: None, typical_size: None, ..*self }
    }

    /// `None` for the paper's overlap rule.
    pub(crate) fn significance_level(&self) -> Option<f64> {
        const AUTO: f64 = 0.01;
        let has_large_communities = self.chooses_rung() || self.get_modularity().is_some();
        self.significance.or(has_large_communities.then_some(AUTO))
    }

    /// Whether these options are auto's, with its rule or with a typical size in the rule's place.
    pub(crate) fn chooses_rung(&self) -> bool {
        self.is_auto() || self.typical_size.is_some()
    }

    /// Whether the communities come from a ladder of scales, and not from the resolution.
    pub(crate) fn reads_ladder(&self) -> bool {
        self.chooses_rung() || self.communities.is_some()
    }

    /// Whether a hierarchy's other levels come from a ladder, and not from the entropy of a tree.
    pub(crate) fn has_levels_of_ladder(&self) -> bool {
        self.reads_ladder() || self.get_modularity().is_some()
    }

    pub(crate) fn has_size_limits(&self) -> bool {
        self.max_size.is_some() || self.min_size > 1
    }

    /// The largest size that a community may have.
    pub(crate) fn size_limit(&self) -> u64 {
        self.max_size.map_or(u64::MAX, |size| size as u64)
    }
}

impl Default for Options {
    fn default() -> Self {
        Self::new()
    }
}

//! Runs the game on a network and puts the outcome in the caller's terms.

use std::borrow::{Borrow, Cow};
use std::fmt;
use std::hash::Hash;
use std::ops::ControlFlow;
use std::sync::Arc;

use crate::communities::{Cover, Hierarchy, Partition, best_level, tree_entropy};
use crate::entropy;
use crate::error::Error;
use crate::game::{Board, Callback, Run};
use crate::modes::{self, Division, Ladders, OtherLevels};
use crate::network::{Csr, Label, Network, Node};
use crate::options::Options;
use crate::progress::Progress;

impl<N: Clone> Network<N> {
    /// Finds disjoint communities. [`Options::auto`] suits most graphs.
    ///
    /// # Errors
    ///
    /// [`Error::InvalidOption`] and [`Error::UnreachableCount`]; [`Error::NodeExceedsMaxSize`] if the nodes have
    /// sizes, and [`Error::Unsupported`] for the paper mode with foes.
    ///
    /// # Complexity
    ///
    /// A sweep takes O(n + m) time for n nodes and m edges. [`Options::paper`] makes at most 10; the
    /// fine mode's number grows slowly with the graph. Memory is O(n + m), and O(n) for each thread.
    ///
    /// ```
    /// use codeseg::petgraph::graph::UnGraph;
    /// use codeseg::{Detector, Options};
    ///
    /// let ring = UnGraph::<(), ()>::from_edges((0..60).map(|x| (x, (x + 1) % 60)));
    /// let network = ring.network()?;
    /// let plain = network.partition(&Options::new())?;
    /// let smaller = network.partition(&Options::new().resolution(4.0))?;
    /// assert!(smaller.len() > plain.len());
    /// # Ok::<(), codeseg::Error>(())
    /// ```
    pub fn partition(&self, options: &Options) -> Result<Partition<N>, Error> {
        self.detection(options).partition()
    }

    /// Finds overlapping communities: a [`partition`](Self::partition), and then its
    /// [`overlap`](Self::overlap) in O(n + m) more time. See [`Cover`] for an example.
    ///
    /// # Errors
    ///
    /// As for [`partition`](Self::partition).
    pub fn cover(&self, options: &Options) -> Result<Cover<N>, Error> {
        self.detection(options).cover()
    }

    /// Finds nested communities: a [`partition`](Self::partition), and then the same game on an
    /// ever smaller network for each level. See [`Hierarchy`] for an example.
    ///
    /// # Errors
    ///
    /// As for [`partition`](Self::partition).
    pub fn hierarchy(&self, options: &Options) -> Result<Hierarchy<N>, Error> {
        self.detection(options).hierarchy()
    }

    /// Prepares a run that can take a warm start, pins or a progress callback.
    pub fn detection(&self, options: &Options) -> Detection<'_, N> {
        Detection {
            network: self,
            options: options.clone(),
            start: None,
            pins: Vec::new(),
            ladders: None,
            callback: None,
        }
    }
}

impl<N: Clone + Eq + Hash> Network<N> {
    /// The partition that any labelling describes, with its entropy. O(n + m).
    ///
    /// Nodes without a label are alone, nodes that the network lacks are ignored, and a node's
    /// last label counts.
    ///
    /// ```
    /// use codeseg::Detector;
    /// use codeseg::petgraph::graphmap::UnGraphMap;
    ///
    /// let network = UnGraphMap::<_, ()>::from_edges([(0, 1), (2, 3)]).network()?;
    /// let pairs = network.partition_from([(0, "a"), (1, "a"), (2, "b"), (3, "b")]);
    /// assert_eq!(pairs.entropy(), 1.0);
    /// # Ok::<(), codeseg::Error>(())
    /// ```
    pub fn partition_from<L: Eq + Hash>(
        &self,
        labelling: impl IntoIterator<Item = (N, L)>,
    ) -> Partition<N> {
        let labels = self.label_all(&self.translate::<N, L>(labelling));
        let division = Division::of_labels(&self.csr, labels);
        Partition::of_network(self, division, entropy::one_dimensional(&self.csr))
    }

    /// Lets the nodes of any partition, such as a level of a hierarchy, join further communities.
    /// O(n + m).
    ///
    /// A partition of another network is taken as a [labelling](Self::partition_from). The partition
    /// does not change, so [`Options::max_size`] only keeps guests out.
    ///
    /// # Errors
    ///
    /// [`Error::InvalidOption`].
    pub fn overlap(&self, partition: &Partition<N>, options: &Options) -> Result<Cover<N>, Error> {
        self.detection(options).overlap(partition)
    }

    /// `partition` with this network's nodes and sums.
    pub(crate) fn own<'p>(&self, partition: &'p Partition<N>) -> Cow<'p, Partition<N>> {
        if Arc::ptr_eq(&self.roster, &partition.roster) {
            return Cow::Borrowed(partition);
        }
        Cow::Owned(self.partition_from(partition.assignments()))
    }
}

/// One run on a [`Network`], with what [`Options`] cannot hold: a start, pins and a callback.
///
/// ```
/// use codeseg::petgraph::graphmap::UnGraphMap;
/// use codeseg::{Detector, Options};
///
/// let mut graph = UnGraphMap::<_, ()>::from_edges([(0, 1), (1, 2), (2, 0), (2, 3), (3, 4), (4, 5), (5, 3)]);
/// let before = graph.detect_communities()?;
/// graph.add_edge(5, 6, ());
///
/// let after = graph
///     .network()?
///     .detection(&Options::new())
///     .start(before.assignments())
///     .pins([(0, "left"), (5, "right")])
///     .partition()?;
/// assert_ne!(after.community_of(0), after.community_of(5));
/// # Ok::<(), codeseg::Error>(())
/// ```
#[must_use]
pub struct Detection<'a, N> {
    pub(crate) network: &'a Network<N>,
    pub(crate) options: Options,
    pub(crate) start: Option<Vec<Label>>,
    pub(crate) pins: Vec<(Node, Label)>,
    /// The ladders for these options and pins, if they have been built already.
    pub(crate) ladders: Option<&'a Ladders>,
    callback: Option<Callback<'a>>,
}

impl<N: Clone + Eq + Hash> Detection<'_, N> {
    /// Starts from an earlier result's [`assignments`](Partition::assignments), or any labelling.
    ///
    /// Nodes without a label start alone, and nodes that the network lacks are ignored. Without
    /// pins or size limits, and at resolution 1, the entropy never ends above the start's. At effort
    /// 0, a start of connected communities that no node wants to leave comes back as it was. The
    /// fine mode's results are such starts; those of the paper mode or `min_size` need not be.
    ///
    /// The other modes promise none of that. [`Options::auto`] and [`Options::typical_size`] bring
    /// the start to the scale that they would choose without it: they split a community that has come
    /// apart, merge others and move single nodes. They ignore a start that chance could explain.
    /// [`Options::communities`] only merges and moves, and ignores a start that has too few.
    ///
    /// The result is numbered afresh. [`Partition::inherited_ids`] carries the start's ids over to it.
    pub fn start<L: Eq + Hash>(self, labelling: impl IntoIterator<Item = (N, L)>) -> Self {
        let given = self.network.translate::<N, L>(labelling);
        Self { start: Some(self.network.label_all(&given)), ..self }
    }

    /// [`start`](Self::start) for borrowed ids, such as those of a `&HashMap<String, u32>`.
    pub fn start_by_key<'q, Q: Eq + Hash + ?Sized + 'q, L: Eq + Hash>(
        self,
        labelling: impl IntoIterator<Item = (&'q Q, L)>,
    ) -> Self
    where
        N: Borrow<Q>,
    {
        let given = self.network.translate::<Q, L>(labelling);
        Self { start: Some(self.network.label_all(&given)), ..self }
    }

    /// Keeps nodes with the same label in one community, and nodes with different labels apart, at
    /// every level. Other nodes may join them. In a cover, pinned nodes are nobody's guests.
    ///
    /// Nodes that the network lacks are ignored. A second call replaces the first.
    pub fn pins<L: Eq + Hash>(self, pins: impl IntoIterator<Item = (N, L)>) -> Self {
        Self { pins: self.network.translate::<N, L>(pins), ladders: None, ..self }
    }

    /// [`pins`](Self::pins) for borrowed ids, such as `&str`s for `String`s.
    ///
    /// ```
    /// use codeseg::{Network, Options};
    ///
    /// let network = Network::undirected([("ann".to_owned(), "bo".to_owned(), ())])?;
    /// let apart = network.detection(&Options::auto()).pins_by_key([("ann", 1), ("bo", 2)]).partition()?;
    /// assert_ne!(apart.community_of_key("ann"), apart.community_of_key("bo"));
    /// # Ok::<(), codeseg::Error>(())
    /// ```
    pub fn pins_by_key<'q, Q: Eq + Hash + ?Sized + 'q, L: Eq + Hash>(
        self,
        pins: impl IntoIterator<Item = (&'q Q, L)>,
    ) -> Self
    where
        N: Borrow<Q>,
    {
        Self { pins: self.network.translate::<Q, L>(pins), ladders: None, ..self }
    }

    /// Runs as [`Network::overlap`] does, with pinned nodes kept at home. A start plays no part.
    ///
    /// # Errors
    ///
    /// [`Error::InvalidOption`] and [`Error::Cancelled`].
    pub fn overlap(mut self, partition: &Partition<N>) -> Result<Cover<N>, Error> {
        let mut run = self.begin()?;
        self.add_overlap(self.network.own(partition).into_owned(), &mut run)
    }
}

impl<'a, N: Clone> Detection<'a, N> {
    /// Calls `callback` on the calling thread after every sweep, and many times during a long one.
    /// [`Options::auto`] plays many small components side by side, and then calls it between them.
    /// [`ControlFlow::Break`] ends the run with [`Error::Cancelled`].
    pub fn on_progress(
        self,
        callback: impl FnMut(Progress) -> ControlFlow<()> + Send + 'a,
    ) -> Self {
        Self { callback: Some(Box::new(callback)), ..self }
    }

    /// Runs as [`Network::partition`] does.
    ///
    /// # Errors
    ///
    /// Those of [`Network::partition`], [`Error::ConflictingPins`], [`Error::PinsExceedMaxSize`] and
    /// [`Error::Cancelled`].
    pub fn partition(mut self) -> Result<Partition<N>, Error> {
        let mut run = self.begin()?;
        self.play(&mut run)
    }

    /// Runs as [`Network::cover`] does.
    ///
    /// # Errors
    ///
    /// As for [`partition`](Self::partition).
    pub fn cover(mut self) -> Result<Cover<N>, Error> {
        let mut run = self.begin()?;
        let partition = self.play(&mut run)?;
        self.add_overlap(partition, &mut run)
    }

    /// Runs as [`Network::hierarchy`] does.
    ///
    /// # Errors
    ///
    /// As for [`partition`](Self::partition).
    pub fn hierarchy(mut self) -> Result<Hierarchy<N>, Error> {
        let mut run = self.begin()?;
        self.build_hierarchy(&mut run)
    }

    pub(crate) fn build_hierarchy(&mut self, run: &mut Run<'_>) -> Result<Hierarchy<N>, Error> {
        let start = self.start.take();
        let Self { network, options, pins, .. } = &*self;
        let chosen;
        let others;
        if options.has_levels_of_ladder() {
            let ladders = match self.ladders {
                Some(ladders) => Cow::Borrowed(ladders),
                None => Cow::Owned(Ladders::build(&network.csr, pins, options, run)?),
            };
            chosen = self.divide(start, Some(&ladders), run)?;
            others = ladders.levels(&chosen, options, run)?;
        } else {
            chosen = self.divide(start, None, run)?;
            others = modes::levels(&network.csr, &chosen.labels, pins, options, run)?;
        }

        let OtherLevels { below, above } = others;
        let own = below.len();
        let mut levels = Vec::new();
        for division in below.into_iter().chain([chosen]).chain(above) {
            levels.push(Partition::of_network(network, division, run.one_dimensional()));
        }
        let mut best = own;
        if !options.has_levels_of_ladder() {
            best += best_level(&levels[own..]);
        }
        let entropy = tree_entropy(&levels, network.csr.volume());
        Ok(Hierarchy::new(levels, best, entropy))
    }

    /// The options of this run. After [`Scales::like`](crate::Scales::like), they hold the typical
    /// size that the examples chose, and can be stored or used on another graph.
    pub fn options(&self) -> &Options {
        &self.options
    }

    pub(crate) fn begin(&mut self) -> Result<Run<'a>, Error> {
        self.options.validate()?;
        self.check_network()?;
        let mut run = Run::new(&self.network.csr, &self.options);
        run.report_to(self.callback.take());
        Ok(run)
    }

    /// Refuses what these options cannot do with this network's foes or sizes.
    fn check_network(&self) -> Result<(), Error> {
        let csr = &self.network.csr;
        let max_size = self.options.size_limit();
        if self.options.is_paper() && csr.foes().is_some() {
            return Err(Error::Unsupported {
                what: "negative weights",
                by: "the paper's algorithm",
            });
        }
        let sizes = csr.loads().iter().map(|load| load.size as usize);
        match sizes.enumerate().find(|&(_, size)| size as u64 > max_size) {
            Some((position, size)) => {
                Err(Error::NodeExceedsMaxSize { position, size, max_size: max_size as usize })
            }
            None => Ok(()),
        }
    }

    fn play(&mut self, run: &mut Run<'_>) -> Result<Partition<N>, Error> {
        let start = self.start.take();
        let division = self.divide(start, self.ladders, run)?;
        Ok(Partition::of_network(self.network, division, run.one_dimensional()))
    }

    /// Plays the mode of the options. `ladders` are those of these options and pins, if they have
    /// been built already.
    fn divide(
        &self,
        start: Option<Vec<Label>>,
        ladders: Option<&Ladders>,
        run: &mut Run<'_>,
    ) -> Result<Division, Error> {
        let Self { network, options, pins, .. } = self;
        let csr = &network.csr;
        if options.reads_ladder() {
            let ladders = match ladders {
                Some(ladders) => Cow::Borrowed(ladders),
                None => Cow::Owned(Ladders::for_one_partition(csr, pins, options, run)?),
            };
            return ladders.divide(start.as_deref(), options, run);
        }
        if options.get_modularity().is_some() && network.is_directed() {
            let undirected = Csr::clone(csr).undirected_with_loops();
            let division = modes::play(&undirected, start, pins, options, run)?;
            return Ok(Division::of_labels(csr, division.labels));
        }
        modes::play(csr, start, pins, options, run)
    }

    fn add_overlap(&self, partition: Partition<N>, run: &mut Run<'_>) -> Result<Cover<N>, Error> {
        let labels = partition.labels.clone();
        let accounts = partition.accounts.clone();
        let board = Board::of(&*self.network.csr, labels, accounts, run.max_size);
        let affiliations = modes::overlap(&board, &self.pins, &self.options, run)?;
        Ok(Cover::of_affiliations(partition, &affiliations))
    }
}

impl<N> fmt::Debug for Detection<'_, N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Detection")
            .field("network", self.network)
            .field("options", &self.options)
            .finish_non_exhaustive()
    }
}

//! The communities that a run found, in whichever shape was asked for.

use anyhow::{Result, ensure};
use codeseg::for_report::LadderRecord;
use codeseg::petgraph::graph::NodeIndex;
use codeseg::{
    Community, CommunityId, Cover, Detection, Error, Hierarchy, Options, Partition, metrics,
};
use serde::Serialize;

use crate::args::Level;
use crate::console::counted;
use crate::update::Changes;

pub struct Found {
    base: Base,
    pub choice: Choice,
    cover: Option<Cover<NodeIndex>>,
    /// The number that each community is written with, if that is not its id.
    numbers: Option<Vec<CommunityId>>,
    /// Where these are not quite what was asked for.
    pub note: Option<String>,
    /// How `--auto` chose, which only the report shows.
    pub ladder: Option<LadderRecord>,
    /// The typical size that `--typical-size` asked for, or that `--like` chose.
    pub asked_size: Option<f64>,
    pub examples: Option<Examples>,
    /// What `--update` changed.
    pub changes: Option<Changes>,
}

/// How well the communities match the examples of `--like`.
#[derive(Clone, Copy, Serialize)]
pub struct Examples {
    pub count: usize,
    pub resemblance: f64,
}

enum Base {
    Flat(Partition<NodeIndex>),
    /// A partition was asked for. It is this level, and only the report and the table show the others.
    AmongScales(Hierarchy<NodeIndex>, usize),
    Nested(Hierarchy<NodeIndex>, usize),
}

/// What set the scale of the communities.
#[derive(Clone, Copy, PartialEq, Serialize)]
#[serde(rename_all = "camelCase")]
pub enum Choice {
    /// The fine mode.
    Entropy,
    Paper,
    Resolution,
    Modularity,
    Auto,
    TypicalSize,
    Like,
    Count,
    Level,
    BestLevel,
    Update,
}

impl Choice {
    pub fn of(options: &Options, level: Option<Level>) -> Self {
        match level {
            Some(Level::Number(_)) => Self::Level,
            _ if options.get_communities().is_some() => Self::Count,
            _ if options.get_typical_size().is_some() => Self::TypicalSize,
            _ if options.get_modularity().is_some() => Self::Modularity,
            _ if options.is_auto() => Self::Auto,
            Some(Level::Best) => Self::BestLevel,
            None if options.get_resolution() != 1.0 => Self::Resolution,
            None if options.is_paper() => Self::Paper,
            None => Self::Entropy,
        }
    }
}

impl Found {
    /// `keep_levels` builds the hierarchy even without a `level`, and changes no community.
    pub fn detect(
        detection: Detection<'_, NodeIndex>,
        level: Option<Level>,
        keep_levels: bool,
    ) -> Result<Self> {
        let choice = Choice::of(detection.options(), level);
        let asked_size = detection.options().get_typical_size();
        let base = match level {
            None if !keep_levels => Base::Flat(detection.partition()?),
            None => {
                let hierarchy = detection.hierarchy()?;
                let has_finer_levels = matches!(
                    choice,
                    Choice::Auto | Choice::TypicalSize | Choice::Count | Choice::Modularity
                );
                let level = if has_finer_levels { hierarchy.best_level() } else { 0 };
                Base::AmongScales(hierarchy, level)
            }
            Some(level) => {
                let hierarchy = detection.hierarchy()?;
                let level = choose(level, &hierarchy)?;
                Base::Nested(hierarchy, level)
            }
        };
        Ok(Self { asked_size, ..Self::new(base, choice) })
    }

    /// One level of a `hierarchy` that `--update` has brought up to date.
    pub fn updated(
        hierarchy: Hierarchy<NodeIndex>,
        level: Level,
        changes: Changes,
    ) -> Result<Self> {
        let level = choose(level, &hierarchy)?;
        let numbers = Some(changes.numbers[level].clone());
        Ok(Self {
            numbers,
            changes: Some(changes),
            ..Self::new(Base::Nested(hierarchy, level), Choice::Update)
        })
    }

    fn new(base: Base, choice: Choice) -> Self {
        Self {
            base,
            choice,
            cover: None,
            numbers: None,
            note: None,
            ladder: None,
            asked_size: None,
            examples: None,
            changes: None,
        }
    }

    /// Records that these `examples` chose the scale, and how well they are matched.
    pub fn compare_with(&mut self, examples: &[Vec<NodeIndex>]) {
        if self.choice == Choice::TypicalSize {
            self.choice = Choice::Like;
        }
        let resemblance = metrics::resemblance(self.partition(), examples);
        self.examples = Some(Examples { count: examples.len(), resemblance });
    }

    pub fn add_overlap(&mut self, detection: Detection<'_, NodeIndex>) -> Result<()> {
        self.cover = Some(detection.overlap(self.partition())?);
        Ok(())
    }

    /// Numbers the communities after those of an `earlier` result.
    pub fn inherit(&mut self, earlier: impl Iterator<Item = (NodeIndex, CommunityId)>) {
        self.numbers = Some(self.partition().inherited_ids(earlier));
    }

    /// The number that a community of the partition is written with.
    pub fn number(&self, id: CommunityId) -> CommunityId {
        self.numbers.as_ref().map_or(id, |numbers| numbers[id.index()])
    }

    /// The number that a community of this `level` is written with.
    pub fn number_at(&self, level: usize, id: CommunityId) -> CommunityId {
        self.inherited_at(level).map_or(id, |numbers| numbers[id.index()])
    }

    /// The numbers of the communities at `level`, if they were inherited. With `--update` all levels
    /// inherit theirs, and with `--keep-numbers` only the chosen one.
    pub fn inherited_at(&self, level: usize) -> Option<&[CommunityId]> {
        if let Some(changes) = &self.changes {
            return changes.numbers.get(level).map(Vec::as_slice);
        }
        self.numbers.as_deref().filter(|_| self.scales().is_some_and(|(_, chosen)| chosen == level))
    }

    /// Whether the inherited numbers skip some number.
    pub fn has_gaps(&self) -> bool {
        self.numbers.iter().flatten().any(|number| number.index() >= self.partition().len())
    }

    /// The number of each node's community, by the node's index.
    pub fn homes(&self) -> Vec<CommunityId> {
        self.partition().assignments().map(|(_, home)| self.number(home)).collect()
    }

    /// The [`homes`](Self::homes) at each level of the hierarchy, if one was asked for.
    pub fn homes_by_level(&self) -> Vec<Vec<CommunityId>> {
        let levels = self.hierarchy().map_or(&[][..], |(hierarchy, _)| hierarchy.levels());
        let homes = |(level, partition): (usize, &Partition<NodeIndex>)| {
            partition.assignments().map(|(_, home)| self.number_at(level, home)).collect()
        };
        levels.iter().enumerate().map(homes).collect()
    }

    /// The communities of the partition, in the order of their numbers.
    pub fn in_order(&self) -> impl Iterator<Item = Community<'_, NodeIndex>> {
        let mut ids: Vec<_> = (0..self.partition().len()).map(CommunityId::new).collect();
        ids.sort_by_key(|&id| self.number(id));
        ids.into_iter().filter_map(|id| self.partition().community(id))
    }

    /// The partition or the chosen level, before any overlap.
    pub fn partition(&self) -> &Partition<NodeIndex> {
        match &self.base {
            Base::Flat(partition) => partition,
            Base::AmongScales(hierarchy, level) | Base::Nested(hierarchy, level) => {
                &hierarchy.levels()[*level]
            }
        }
    }

    pub fn cover(&self) -> Option<&Cover<NodeIndex>> {
        self.cover.as_ref()
    }

    /// The hierarchy and its chosen level, if one was asked for.
    pub fn hierarchy(&self) -> Option<(&Hierarchy<NodeIndex>, usize)> {
        self.scales().filter(|_| matches!(self.base, Base::Nested(..)))
    }

    /// The hierarchy and the level of these communities, if one was built.
    pub fn scales(&self) -> Option<(&Hierarchy<NodeIndex>, usize)> {
        match &self.base {
            Base::Flat(_) => None,
            Base::AmongScales(hierarchy, level) | Base::Nested(hierarchy, level) => {
                Some((hierarchy, *level))
            }
        }
    }

    /// Each community with all of its members, those of the overlap included.
    pub fn communities(&self) -> impl Iterator<Item = (CommunityId, &[NodeIndex])> {
        self.in_order().map(|community| {
            let with_overlap = self.cover().and_then(|cover| cover.members(community.id()));
            (community.id(), with_overlap.unwrap_or(community.members()))
        })
    }

    /// How many nodes are in more than one community, if overlap was asked for.
    pub fn overlapping_nodes(&self) -> Option<usize> {
        let cover = self.cover()?;
        let nodes = self.partition().assignments().map(|(node, _)| node);
        Some(nodes.filter(|&node| cover.memberships(node).len() > 1).count())
    }
}

/// What `detect` finds, for the nearest count if the one in `options` is out of reach.
pub fn with_nearest_count(
    options: &Options,
    mut detect: impl FnMut(&Options) -> Result<Found>,
) -> Result<Found> {
    let outcome = detect(options);
    let Some(&Error::UnreachableCount { requested, nearest: count @ 1.., .. }) =
        outcome.as_ref().err().and_then(|error| error.downcast_ref())
    else {
        return outcome;
    };
    let obstacle = if count > requested {
        "unconnected parts of the graph, or --max-size, stand in the way of fewer"
    } else {
        "the number of nodes, or --min-size, stands in the way of more"
    };
    let given = counted(count, "community");
    let note = Some(format!("gave {given} for --communities {requested}: {obstacle}"));
    detect(&options.clone().communities(count)).map(|found| Found { note, ..found })
}

fn choose(level: Level, hierarchy: &Hierarchy<NodeIndex>) -> Result<usize> {
    let Level::Number(level) = level else {
        return Ok(hierarchy.best_level());
    };
    let count = hierarchy.levels().len();
    ensure!(
        level < count,
        "--level {level} is past the top: this graph has {}, and the top one is {}; \
         give that or less, or --level best",
        counted(count, "level"),
        count - 1,
    );
    Ok(level)
}

//! All of a stored tracker but its options and node ids. Nodes go by their places.

use serde::{Deserialize, Serialize};

use super::require;
use crate::communities::CommunityId;
use crate::machine::mix;
use crate::network::{Direction, EdgeList, Label, Node, Unit};
use crate::options::Options;
use crate::tracker::{Entry, History, RoundRobin, State, Totals};

/// A float as its bits, which no format rounds. Signed, since some formats have no other integers.
#[derive(Clone, Copy, Serialize, Deserialize)]
#[serde(transparent)]
struct Bits(i64);

impl Bits {
    fn of(value: f64) -> Self {
        Self(value.to_bits().cast_signed())
    }

    fn word(self) -> u64 {
        self.0.cast_unsigned()
    }

    fn value(self) -> f64 {
        f64::from_bits(self.word())
    }
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Body {
    directed: bool,
    resolution: Bits,
    unit: Bits,
    vacant_places: Vec<u32>,
    edges: Vec<[u32; 2]>,
    /// Empty if every weight is 1.
    weights: Vec<Bits>,
    pinned: Vec<u32>,
    communities: Vec<Group>,
    vacant_communities: Vec<u32>,
    next_id: usize,
    /// In the order of the fields of [`Totals`].
    totals: [Bits; 5],
    next_review: usize,
    reviews_owed: Bits,
    credit: usize,
    peak: usize,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct Group {
    id: Option<usize>,
    members: Vec<u32>,
    sums: [Bits; 3],
}

impl Body {
    pub(super) fn of<N>(state: &State<N>, history: History) -> Self {
        let places = |nodes: &[Node]| nodes.iter().map(|node| node.0).collect();
        let group = |(entry, sums): (&Entry, [f64; 3])| Group {
            id: entry.id.map(CommunityId::index),
            members: places(&entry.members),
            sums: sums.map(Bits::of),
        };
        let Totals { volume, degree_logs, inner, inner_logs, churn } = history.totals;
        Self {
            directed: state.direction == Direction::Directed,
            resolution: Bits::of(state.resolution),
            unit: Bits::of(history.unit.0),
            vacant_places: places(&history.vacant_places),
            edges: state.edges.ends.clone(),
            weights: state.edges.weights.iter().copied().map(Bits::of).collect(),
            pinned: places(&state.pinned),
            communities: state.communities.iter().zip(history.sums).map(group).collect(),
            vacant_communities: history.vacant_labels.iter().map(|label| label.0).collect(),
            next_id: state.next_id,
            totals: [volume, degree_logs, inner, inner_logs, churn].map(Bits::of),
            next_review: history.round_robin.next,
            reviews_owed: Bits::of(history.round_robin.owed),
            credit: history.credit,
            peak: history.peak,
        }
    }

    pub(super) fn load<N>(
        self,
        options: Options,
        nodes: Vec<N>,
    ) -> Result<(State<N>, History), String> {
        let [resolution, unit] = [self.resolution, self.unit].map(Bits::value);
        require([resolution, unit].iter().all(|value| *value > 0.0 && value.is_finite()), || {
            format!("its resolution is {resolution} and its unit {unit}")
        })?;
        let mut is_taken = vec![true; nodes.len() + self.vacant_places.len()];
        for &place in &self.vacant_places {
            require(is_taken.get_mut(place as usize).is_some_and(std::mem::take), || {
                format!("place {place} cannot be vacant")
            })?;
        }
        let mut nodes = nodes.into_iter();
        let places = is_taken.into_iter().map(|is_taken| is_taken.then(|| nodes.next()).flatten());

        let nodes = |places: Vec<u32>| places.into_iter().map(Node).collect();
        let group = |Group { id, members, sums }| {
            (Entry { id: id.map(CommunityId::new), members: nodes(members) }, sums.map(Bits::value))
        };
        let (communities, sums) = self.communities.into_iter().map(group).unzip();
        let weights = self.weights.into_iter().map(Bits::value).collect();
        let [volume, degree_logs, inner, inner_logs, churn] = self.totals.map(Bits::value);
        let state = State {
            options,
            resolution,
            direction: if self.directed { Direction::Directed } else { Direction::Undirected },
            places: places.collect(),
            edges: EdgeList { ends: self.edges, weights },
            communities,
            pinned: nodes(self.pinned),
            next_id: self.next_id,
        };
        let history = History {
            unit: Unit(unit),
            vacant_places: nodes(self.vacant_places),
            vacant_labels: self.vacant_communities.into_iter().map(Label).collect(),
            sums,
            totals: Totals { volume, degree_logs, inner, inner_logs, churn },
            round_robin: RoundRobin { next: self.next_review, owed: self.reviews_owed.value() },
            credit: self.credit,
            peak: self.peak,
        };
        Ok((state, history))
    }

    /// Part of the format, and so is [`mix`].
    pub(super) fn checksum(&self) -> i64 {
        let mut sum = Checksum(0);
        let counts = [self.directed.into(), self.next_id, self.next_review, self.credit, self.peak];
        sum.add(counts.map(|count| count as u64));
        for floats in
            [&[self.resolution, self.unit, self.reviews_owed][..], &self.totals, &self.weights]
        {
            sum.add(floats.iter().map(|bits| bits.word()));
        }
        for places in
            [&self.vacant_places, self.edges.as_flattened(), &self.pinned, &self.vacant_communities]
        {
            sum.add(places.iter().copied().map(u64::from));
        }
        for Group { id, members, sums } in &self.communities {
            sum.add(id.map(|id| id as u64));
            sum.add(members.iter().copied().map(u64::from));
            sum.add(sums.map(Bits::word));
        }
        sum.0.cast_signed()
    }
}

struct Checksum(u64);

impl Checksum {
    /// Marks the end too, so that a number cannot slip into the next list unseen.
    fn add(&mut self, words: impl IntoIterator<Item = u64>) {
        self.0 = !words.into_iter().fold(self.0, |sum, word| mix(sum ^ word));
    }
}

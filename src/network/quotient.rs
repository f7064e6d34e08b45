//! The quotient of a graph by its communities, which is Louvain's aggregation.

use crossbeam_utils::CachePadded;

use super::csr::Csr;
use super::ids::{Label, Node};
use super::labels::members;
use super::lists::Lists;
use super::player::{Load, Player, Weights};
use super::tally::Tally;
use crate::error::Error;
use crate::machine::share_out_after;

impl Csr {
    /// Contracts each of `count` communities to one player, whose loops are the arcs inside the
    /// community. `tallies` holds one tally for each thread. `checkpoint` is called now and then,
    /// and stops the work if it returns an error.
    pub(crate) fn quotient(
        &self,
        labels: &[Label],
        count: usize,
        tallies: &mut [CachePadded<Tally>],
        mut checkpoint: impl FnMut() -> Result<(), Error>,
    ) -> Result<Self, Error> {
        let members = members(labels, count);
        let mut contract =
            |csr: &Self| csr.contract_all(labels, &members, tallies, &mut checkpoint);
        Ok(contract(self)?.with_foes(self.foes().map(contract).transpose()?))
    }

    /// The quotient of this graph's links, without its foes.
    fn contract_all(
        &self,
        labels: &[Label],
        members: &Lists<Node>,
        tallies: &mut [CachePadded<Tally>],
        mut checkpoint: impl FnMut() -> Result<(), Error>,
    ) -> Result<Self, Error> {
        const JOBS_PER_THREAD: usize = 8;
        let count = members.len();
        let jobs = self.jobs(members);
        let most_links = self.link_count.min(count.saturating_mul(count));
        let mut quotient = Self::with_capacity(self.volume, count, most_links);
        let mut workers: Vec<_> = tallies
            .iter_mut()
            .map(|tally| CachePadded::new((tally, Self::empty(self.volume))))
            .collect();
        // Each job writes its rows into a small graph of its own. The jobs run in rounds: while the
        // threads fill the `pieces` of one round, the `finished` ones of the round before are
        // appended to the quotient.
        let mut pieces = Vec::new();
        let mut finished = Vec::new();
        for jobs in jobs.chunks(JOBS_PER_THREAD * workers.len()) {
            checkpoint()?;
            pieces.resize_with(jobs.len(), || Self::empty(self.volume));
            let append = || finished.iter_mut().for_each(|piece| quotient.append(piece));
            share_out_after(
                append,
                &mut workers,
                jobs.iter().zip(&mut pieces),
                |worker, (job, place)| {
                    let (tally, piece) = &mut **worker;
                    let mut queue = members.joined(job.clone());
                    for community in job.clone() {
                        let size = members[community].len();
                        let player =
                            self.contract(Label::new(community), queue, size, labels, count, tally);
                        piece.push(
                            player,
                            tally.drain().map(|sum| (sum.label.contracted(), sum.weight)),
                        );
                        queue = &queue[size..];
                    }
                    // The rows were built in this thread's own buffer, and are now copied in one
                    // go. Another core read the job's output buffer last, so writing there link by
                    // link would wait for that core's cache again and again.
                    place.append(piece);
                },
            );
            std::mem::swap(&mut pieces, &mut finished);
        }
        for piece in finished.iter_mut() {
            quotient.append(piece);
        }

        Ok(quotient)
    }

    /// Returns the player that the community `label` becomes, and leaves that player's links in
    /// `tally`. The community's members are the first `size` nodes of `queue`. The rest of `queue`
    /// serves only for prefetching.
    #[inline(always)]
    fn contract(
        &self,
        label: Label,
        queue: &[Node],
        size: usize,
        labels: &[Label],
        count: usize,
        tally: &mut Tally,
    ) -> Player {
        let mut whole = Player { degree: 0.0, loops: 0.0, load: Load::default() };
        let are_labels_far = self.gains_by_prefetching_labels();
        tally.begin(|| queue[..size].iter().map(|&node| self.neighbours(node).len()).sum(), count);
        for (index, &member) in queue[..size].iter().enumerate() {
            self.prefetch_rows(&queue[index..]);
            let player = self.player(member);
            whole.degree += player.degree;
            whole.loops += player.loops;
            whole.load = whole.load + player.load;
            if are_labels_far {
                self.prefetch_labels(&queue[index..], labels);
            }
            // Each link inside the community is met from both its ends, so half of it counts each
            // time.
            whole.loops += tally.add(self.links(member), labels, label) / 2.0;
        }
        whole
    }

    /// Moves all of `piece` to the end of this network.
    fn append(&mut self, piece: &mut Self) {
        let start = self.neighbours.len();
        self.offsets.extend(piece.offsets.drain(1..).map(|offset| start + offset));
        self.neighbours.to_mut().append(piece.neighbours.to_mut());
        if let (Weights::Listed(all), Weights::Listed(more)) =
            (&mut self.weights, &mut piece.weights)
        {
            all.to_mut().append(more.to_mut());
        }
        self.degrees.append(&mut piece.degrees);
        self.loops.append(&mut piece.loops);
        self.loads.append(&mut piece.loads);
        self.link_count = self.neighbours.len();
    }
}

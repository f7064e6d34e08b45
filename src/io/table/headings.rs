//! What the names of columns mean.

use super::sample::Row;
use crate::io::ReadOptions;
use crate::io::flags::{LAYER_COLUMN, SOURCE_COLUMN, TARGET_COLUMN, WEIGHT_COLUMN};

/// Names for the two ends that leave no doubt, the most usual first.
const END_NAMES: &[(&str, &[&str])] = &[
    ("source", &["target"]),
    ("from", &["to"]),
    ("src", &["dst", "dest", "tgt", "trg"]),
    ("origin", &["destination", "dest"]),
    ("sender", &["receiver", "recipient"]),
    ("start", &["end"]),
];
/// Names that mean the two ends if they come together, and are not nodes themselves.
const PAIRED_NAMES: &[[&str; 2]] = &[
    ["subject", "object"],
    ["head", "tail"],
    ["parent", "child"],
    ["citing", "cited"],
    ["caller", "callee"],
    ["follower", "followee"],
    ["ego", "alter"],
    ["bait", "prey"],
    ["u", "v"],
    ["i", "j"],
];
/// What tells apart two names that are otherwise the same, and what a third would have.
const NUMERALS: [[&str; 3]; 3] = [["1", "2", "3"], ["a", "b", "c"], ["A", "B", "C"]];
const WEIGHT_NAMES: &str = "weight weights edgeweight w wt value strength count frequency freq score similarity \
     combinedscore";
const TIME_WORDS: &str = "t ts time timestamp date datetime year month day";
const AMOUNT_WORDS: &str = "quantity qty amount price cost total rating duration distance";
const RELATION_NAMES: &str = "type kind relation relationship edgetype";
/// Parts of words for one node's role towards another of its own kind.
const ROLE_STEMS: &str = "friend follow neighbo parent child manag boss contact partner peer repl mention cite citing \
     refer other next source target from";
/// The last words of headings such as `duplicate_of` and `depends_on`.
const PREPOSITIONS: [&str; 5] = ["of", "on", "by", "with", "as"];
/// Pairs are looked for among this many columns.
const MAX_COLUMNS: usize = 40;

#[derive(Clone, Copy)]
pub(in crate::io) enum Role {
    Source,
    Target,
    Weight,
    Layer,
}

/// How usual a name is for a role; the lowest is best.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Rank {
    is_label: bool,
    place: usize,
    has_affix: bool,
    name: &'static str,
}

impl Role {
    pub(in crate::io) const ALL: [Self; 4] =
        [Self::Source, Self::Target, Self::Weight, Self::Layer];

    /// The role's flag, and its value in `options`.
    pub(in crate::io) fn option(self, options: &ReadOptions) -> (&'static str, Option<&str>) {
        match self {
            Self::Source => (SOURCE_COLUMN, options.source_column.as_deref()),
            Self::Target => (TARGET_COLUMN, options.target_column.as_deref()),
            Self::Weight => (WEIGHT_COLUMN, options.weight_column.as_deref()),
            Self::Layer => (LAYER_COLUMN, options.layer_column.as_deref()),
        }
    }

    fn chosen_name(self, options: &ReadOptions) -> Option<&str> {
        self.option(options).1.filter(|choice| choice.parse::<usize>().is_err())
    }

    fn usual_names(self) -> Vec<&'static str> {
        match self {
            Self::Source => END_NAMES.iter().map(|&(source, _)| source).collect(),
            Self::Target => END_NAMES.iter().flat_map(|&(_, targets)| targets).copied().collect(),
            Self::Weight => WEIGHT_NAMES.split(' ').collect(),
            Self::Layer => Vec::new(),
        }
    }

    fn rank(self, heading: &str) -> Option<Rank> {
        // Drops a unit, as in "Weight (kg)", and a type, as in "weight:float".
        let heading = heading.trim_start_matches(':').split(['(', '[', ':']).next()?;
        let letters = words(heading).concat();
        let core =
            ["id", "name", "label", "node", "vertex"].iter().fold(&*letters, |core, affix| {
                core.strip_suffix(affix).or_else(|| core.strip_prefix(affix)).unwrap_or(core)
            });
        let (place, name) = self.usual_names().into_iter().enumerate().find(|it| it.1 == core)?;
        let is_label = letters.ends_with("name") || letters.ends_with("label");
        Some(Rank { is_label, place, has_affix: core != letters, name })
    }

    /// The columns with a usual name for this role, the best first.
    fn ranked(self, header: &Row<'_>) -> Vec<(Rank, usize)> {
        let ranks = header.iter().zip(0..).filter_map(|(name, at)| Some((self.rank(name)?, at)));
        let mut ranks: Vec<_> = ranks.collect();
        ranks.sort_unstable();
        ranks.truncate(MAX_COLUMNS);
        ranks
    }

    pub(in crate::io) fn usual_column(self, header: &Row<'_>) -> Option<usize> {
        self.ranked(header).first().map(|&(_, column)| column)
    }

    pub(in crate::io) fn fits(self, heading: &str) -> bool {
        self.rank(heading).is_some()
    }
}

/// Whether `row` has the names that `options` ask for, or else usual ones, for both ends.
pub(in crate::io) fn names_both_ends(row: &Row<'_>, options: &ReadOptions) -> bool {
    [Role::Source, Role::Target].into_iter().all(|role| match role.chosen_name(options) {
        Some(name) => column_called(name, row).is_some(),
        None => role.usual_column(row).is_some(),
    })
}

pub(super) fn any_chosen_by_name(options: &ReadOptions) -> bool {
    Role::ALL.iter().any(|it| it.chosen_name(options).is_some())
}

pub(in crate::io) fn column_called(name: &str, header: &Row<'_>) -> Option<usize> {
    let lowercase = name.to_lowercase();
    (header.iter().position(|field| field == name))
        .or_else(|| header.iter().position(|field| field.to_lowercase() == lowercase))
}

/// The two columns whose names say that they are the ends, in any of the three ways below.
pub(in crate::io) fn any_pair(header: &Row<'_>, body: &[Row<'_>]) -> Option<[usize; 2]> {
    usual_ends(header).or_else(|| numbered_pair(header, body)).or_else(|| worded_pair(header))
}

/// The ends by their usual names. Names that go together win, so that beside `from` and `to`, a
/// `source` is where the data came from.
pub(in crate::io) fn usual_ends(header: &Row<'_>) -> Option<[usize; 2]> {
    let sources = Role::Source.ranked(header);
    let targets = Role::Target.ranked(header);
    // After two other columns, a bare "start" and "end" are times.
    let is_time = |column: usize| {
        column >= 2 && ["start", "end"].iter().any(|it| header.get(column).eq_ignore_ascii_case(it))
    };
    let pairs =
        sources.iter().flat_map(|source| targets.iter().map(move |target| (source, target)));
    pairs
        .filter(|(source, target)| !(is_time(source.1) && is_time(target.1)))
        .min_by_key(|(source, target)| !END_NAMES[source.0.place].1.contains(&target.0.name))
        .map(|(source, target)| [source.1, target.1])
}

/// Neighbouring columns such as `node1` and `node2`, or `Gene A` and `Gene B`, without a third,
/// unless the nodes themselves are named that way.
pub(in crate::io) fn numbered_pair(row: &Row<'_>, body: &[Row<'_>]) -> Option<[usize; 2]> {
    for second in 1..row.width().min(MAX_COLUMNS) {
        let first = second - 1;
        for [one, two, three] in NUMERALS {
            let Some(stem) = row.get(first).strip_suffix(one) else { continue };
            let has_second = row.get(second).strip_suffix(two) == Some(stem);
            let has_third = row.get(second + 1).strip_suffix(three) == Some(stem);
            let is_so_named = |row: &Row<'_>| {
                row.get(first).starts_with(stem) || row.get(second).starts_with(stem)
            };
            if stem.len() > 1 && has_second && !has_third && !body.iter().any(is_so_named) {
                return Some([first, second]);
            }
        }
    }
    None
}

/// Columns whose names differ in one word that tells the ends apart, such as `from_city` and
/// `to_city`, or `subject` and `object`.
pub(in crate::io) fn worded_pair(row: &Row<'_>) -> Option<[usize; 2]> {
    let names: Vec<_> = row.iter().take(MAX_COLUMNS).map(words).collect();
    for first in 0..names.len() {
        if is_time_name(row.get(first)) {
            continue;
        }
        for second in first + 1..names.len() {
            let Some([this, that]) = only_difference(&names[first], &names[second]) else {
                continue;
            };
            if are_usual_ends(that, this) {
                return Some([second, first]);
            }
            let has_stem = names[first].len() > 1 && names[first][0].len() > 1;
            let is_used = |numeral: &str| names.iter().flatten().any(|word| word == numeral);
            let are_numerals = NUMERALS
                .iter()
                .any(|&[one, two, three]| [this, that] == [one, two] && !is_used(three));
            let are_paired =
                PAIRED_NAMES.contains(&[this, that]) || PAIRED_NAMES.contains(&[that, this]);
            if are_usual_ends(this, that) || (has_stem && are_numerals) || are_paired {
                return Some([first, second]);
            }
        }
    }
    None
}

/// The two words in which the names differ, if they are otherwise the same.
fn only_difference<'a>(these: &'a [String], those: &'a [String]) -> Option<[&'a str; 2]> {
    let mut differing = these.iter().zip(those).filter(|(this, that)| this != that);
    let (this, that) = differing.next()?;
    if these.len() != those.len() || differing.next().is_some() {
        return None;
    }
    Some([this, that])
}

fn are_usual_ends(source: &str, target: &str) -> bool {
    END_NAMES.iter().any(|(name, targets)| *name == source && targets.contains(&target))
}

pub(in crate::io) fn is_time_name(heading: &str) -> bool {
    words(heading).iter().any(|word| TIME_WORDS.split(' ').any(|time| time == word))
}

pub(in crate::io) fn is_relation_name(heading: &str) -> bool {
    let letters = words(heading).concat();
    RELATION_NAMES.split(' ').any(|name| name == letters)
}

pub(in crate::io) fn is_amount_name(heading: &str) -> bool {
    words(heading).last().is_some_and(|word| AMOUNT_WORDS.split(' ').any(|amount| amount == word))
}

/// Whether `heading` names the ids of some kind of thing, as `orderID` does.
pub(in crate::io) fn is_id_of_kind(heading: &str) -> bool {
    matches!(&words(heading)[..], [_, .., last] if last == "id")
}

pub(in crate::io) fn is_row_id_name(heading: &str) -> bool {
    ["id", "index", "row", "edgeid", "rowid", "unnamed0"].contains(&&*words(heading).concat())
}

/// Whether `heading` is what a table of nodes calls its first column.
pub(in crate::io) fn is_key_name(heading: &str) -> bool {
    ["id", "name", "label", "node", "nodeid", "vertex"].contains(&&*words(heading).concat())
}

/// Whether `heading` names a node by what it is to another, as `friend_id` does.
pub(in crate::io) fn is_role_name(heading: &str) -> bool {
    words(heading)
        .iter()
        .any(|word| word == "to" || ROLE_STEMS.split(' ').any(|stem| word.starts_with(stem)))
}

/// Whether `heading` is a phrase that the column's values complete, as `depends_on` is.
pub(super) fn ends_in_preposition(heading: &str) -> bool {
    matches!(&words(heading)[..], [_, .., last] if PREPOSITIONS.contains(&last.as_str()))
}

/// Whether two headings name different kinds of thing, as `user_id` and `movie_id` do, but not `author` and `coauthor`.
pub(in crate::io) fn are_two_kinds(headings: [&str; 2]) -> bool {
    let kinds =
        headings.map(|it| words(it).into_iter().filter(|word| word != "id").collect::<String>());
    let recurs = |[one, other]: [&str; 2]| other.contains(&one.chars().take(4).collect::<String>());
    !(recurs([&kinds[0], &kinds[1]]) || recurs([&kinds[1], &kinds[0]]))
        && kinds.iter().all(|kind| kind.len() > 2)
        && !headings.into_iter().any(is_role_name)
}

/// The words of `from_city`, `fromCity` or `Gene1`, in lower case.
fn words(heading: &str) -> Vec<String> {
    let mut words = Vec::<String>::new();
    let mut last = ' ';
    for character in heading.chars() {
        let goes_on = last.is_alphanumeric()
            && last.is_numeric() == character.is_numeric()
            && !(last.is_lowercase() && character.is_uppercase());
        match words.last_mut() {
            _ if !character.is_alphanumeric() => {}
            Some(word) if goes_on => word.extend(character.to_lowercase()),
            _ => words.push(character.to_lowercase().collect()),
        }
        last = character;
    }
    words
}

//! A window that slides over a stream of edges, as batches for a tracker.

use std::collections::HashMap;

use codeseg::Change;

/// The pairs of a text with `source target time` on each line.
pub fn events(text: &str) -> Vec<[u32; 2]> {
    let pair = |line: &str| {
        let mut numbers = line.split_whitespace().map(|word| word.parse().expect("a whole number"));
        [(); 2].map(|()| numbers.next().expect("a source and a target"))
    };
    text.lines().map(pair).collect()
}

/// Each batch takes in `step` events, and forgets all but the last `width`. An edge weighs as many as
/// it has events, and a node without any is removed.
pub fn batches(
    events: &[[u32; 2]],
    is_directed: bool,
    width: usize,
    step: usize,
) -> Vec<Vec<Change<u32>>> {
    let (mut weights, mut degrees) = (HashMap::new(), HashMap::new());
    let mut count = |[u, v]: [u32; 2], sign: i32, batch: &mut Vec<_>| {
        let pair = if is_directed { (u, v) } else { (u.min(v), u.max(v)) };
        let weight = *weights.entry(pair).and_modify(|weight| *weight += sign).or_insert(sign);
        let mut removals = Vec::new();
        for node in [u, v] {
            match *degrees.entry(node).and_modify(|degree| *degree += sign).or_insert(sign) {
                0 => removals.push(Change::RemoveNode(node)),
                1 if sign > 0 => batch.push(Change::AddNode(node)),
                _ => {}
            }
        }
        batch.push(Change::SetWeight(u, v, weight.into()));
        batch.append(&mut removals);
    };
    let batch = |start: usize| {
        let (mut batch, end) = (Vec::new(), events.len().min(start + step));
        events[start..end].iter().for_each(|&event| count(event, 1, &mut batch));
        let expired = start.saturating_sub(width)..end.saturating_sub(width);
        events[expired].iter().for_each(|&event| count(event, -1, &mut batch));
        batch
    };
    (0..events.len()).step_by(step).map(batch).collect()
}

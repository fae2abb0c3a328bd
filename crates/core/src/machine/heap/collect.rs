//! Garbage collection: slide the live objects of a suffix of the heap down over the dead ones.
//!
//! An object before the suffix can point into it only if it is an updated cell, and those are logged.

use super::cells::VALUE;
use super::{FIELDS, Heap, Mark, Object};
use crate::limits;

/// Words allocated between collections; small enough to stay in the processor's cache.
pub(in crate::machine) const NURSERY: usize = 1 << 17;
/// Words that may survive the nursery before they are collected again. This bounds a pause.
const MIDDLE: usize = 1 << 20;
const LIMIT: usize = limits::HEAP_BYTES / size_of::<Object>();

pub(in crate::machine) type Visitor<'a> = &'a mut dyn FnMut(&mut Object);
/// Calls its argument on every reference that is held outside the heap.
type Roots<'a> = &'a mut dyn FnMut(Visitor);

/// For each 64 words of the suffix.
#[derive(Clone, Copy, Default)]
struct Block {
    /// A bit for each word that is part of a live object.
    live: u64,
    /// Where its first live word goes.
    destination: u32,
}

struct Census {
    start: u32,
    length: u32,
    blocks: Vec<Block>,
    /// Reached, and not looked into yet.
    pending: Vec<Object>,
    /// The oldest live object that points to a newer one.
    oldest_pointing_ahead: usize,
}

impl Census {
    #[inline(always)]
    fn reach(&mut self, object: Object) {
        // Numbers and older objects fall outside.
        let offset = object.0.wrapping_sub(self.start);
        if offset < self.length {
            let live = &mut self.blocks[offset as usize / 64].live;
            let bit = 1 << (offset % 64);
            if *live & bit == 0 {
                *live |= bit;
                self.pending.push(object);
            }
        }
    }

    #[inline(always)]
    fn keep(&mut self, mut offset: usize, end: usize) {
        while offset < end {
            let count = (end - offset).min(64 - offset % 64);
            self.blocks[offset / 64].live |= u64::MAX >> (64 - count) << (offset % 64);
            offset += count;
        }
    }

    /// The first live word at or after an offset.
    #[inline(always)]
    fn next_live(&self, mut offset: usize) -> Option<usize> {
        loop {
            let later = self.blocks.get(offset / 64)?.live >> (offset % 64);
            if later != 0 {
                return Some(offset + later.trailing_zeros() as usize);
            }
            offset += 64 - offset % 64;
        }
    }

    fn first_dead(&self) -> usize {
        let full = self.blocks.iter().take_while(|block| block.live == u64::MAX).count();
        64 * full + self.blocks.get(full).map_or(0, |block| block.live.trailing_ones() as usize)
    }

    #[inline(always)]
    fn moved(&self, object: Object) -> Object {
        let offset = object.0.wrapping_sub(self.start);
        if offset >= self.length {
            return object;
        }
        let block = &self.blocks[offset as usize / 64];
        Object(block.destination + (block.live & ((1 << (offset % 64)) - 1)).count_ones())
    }
}

impl Heap {
    /// Collects what has been made since a mark.
    pub(in crate::machine) fn collect_since(&mut self, mark: &Mark, roots: Roots) {
        self.collect_from(mark.length, mark.overwritten, roots);
    }

    /// Collects the objects from `start` on. The updates from `first_update` on are to cells before `start`.
    fn collect_from(&mut self, start: usize, first_update: usize, roots: Roots) {
        let length = self.len() - start;
        let mut census = Census {
            start: start as u32,
            length: length as u32,
            blocks: vec![Block::default(); length.div_ceil(64)],
            pending: Vec::new(),
            oldest_pointing_ahead: usize::MAX,
        };
        roots(&mut |root| census.reach(*root));
        let values: Vec<_> =
            self.overwritten[first_update..].iter().map(|update| update.cell.0.address() + VALUE).collect();
        values.iter().for_each(|&value| census.reach(self.words[value]));
        self.mark_reachable(&mut census);

        let mut end = start as u32;
        for block in &mut census.blocks {
            block.destination = end;
            end += block.live.count_ones();
        }
        self.slide(&census);
        roots(&mut |root| *root = census.moved(*root));
        // A replay can update one cell twice, so every value is read before any is written.
        let moved: Vec<_> = values.iter().map(|&value| census.moved(self.words[value])).collect();
        values.into_iter().zip(moved).for_each(|(value, moved)| self.words[value] = moved);
        self.words.truncate(end as usize);
    }

    fn mark_reachable(&self, census: &mut Census) {
        let start = census.start as usize;
        while let Some(object) = census.pending.pop() {
            let fields = self.field_range(object);
            census.keep(object.address() - start, fields.end - start);
            for &field in &self.words[fields] {
                if field > object && field.as_number().is_none() {
                    census.oldest_pointing_ahead = census.oldest_pointing_ahead.min(object.address());
                }
                census.reach(field);
            }
        }
    }

    fn slide(&mut self, census: &Census) {
        let start = census.start as usize;
        // Before the first dead word nothing moves, and only what points ahead can point to something that does.
        let mut to = (start + census.first_dead()).min(census.oldest_pointing_ahead);
        let mut from = to;
        while let Some(offset) = census.next_live(from - start) {
            let object = start + offset;
            let fields = self.field_range(Object(object as u32));
            self.words.copy_within(object..object + FIELDS, to);
            to += FIELDS;
            from = fields.end;
            for field in fields {
                self.words[to] = census.moved(self.words[field]);
                to += 1;
            }
        }
    }

    /// In words.
    pub(in crate::machine) const LIMIT: usize = LIMIT;

    /// Grows in few, large strides: in wasm each one copies the heap. A refusal ends the run, not the process.
    fn reserve(&mut self) -> bool {
        let least = 4 * NURSERY;
        let stride = (3 * self.len()).min(LIMIT.saturating_sub(self.len())) + 2 * least;
        self.words.capacity() - self.len() >= least
            || [stride, stride / 4 + least].iter().any(|&more| self.words.try_reserve_exact(more).is_ok())
    }
}

/// When to collect what: the young often, their survivors now and then, and everything rarely.
pub(in crate::machine) struct Generations {
    constants_end: usize,
    old_end: usize,
    middle_end: usize,
    /// How many of the logged updates were made before the last collection. All of those are to old cells.
    settled_updates: usize,
    /// The length at which the whole heap is collected next.
    next_full: usize,
    /// Whether a long pause is worse than garbage, as it is on a page.
    avoids_pauses: bool,
}

impl Generations {
    pub fn new(heap: &Heap, avoids_pauses: bool) -> Generations {
        let end = heap.len();
        let next_full = if avoids_pauses { LIMIT } else { end + 4 * MIDDLE };
        Generations { constants_end: end, old_end: end, middle_end: end, settled_updates: 0, next_full, avoids_pauses }
    }

    /// The length at which a collection is due.
    pub fn due(&self) -> usize {
        self.middle_end + NURSERY
    }

    /// Returns false if what is alive leaves no room to go on. `roots` is told when those older than the last
    /// collection may be left out.
    pub fn collect(&mut self, heap: &mut Heap, roots: &mut dyn FnMut(bool, Visitor)) -> bool {
        heap.collect_from(self.middle_end, self.settled_updates, &mut |visit| roots(true, visit));
        let recent = heap.overwritten.split_off(self.settled_updates);
        heap.overwritten.extend(recent.into_iter().filter(|update| update.cell.0.address() < self.old_end));

        let roots: Roots = &mut |visit| roots(false, visit);
        if heap.len() - self.old_end > MIDDLE {
            heap.collect_from(self.old_end, 0, roots);
            if heap.len() - self.old_end > MIDDLE / 2 {
                self.old_end = heap.len();
                heap.overwritten.clear();
            }
        }
        let mut has_room = true;
        if heap.len() > self.next_full {
            heap.overwritten.clear();
            heap.collect_from(self.constants_end, 0, roots);
            has_room = heap.len() < LIMIT / 8 * 7;
            self.old_end = heap.len();
            self.next_full = if self.avoids_pauses { LIMIT } else { (3 * heap.len() + 4 * MIDDLE).min(LIMIT) };
        }
        self.middle_end = heap.len();
        self.settled_updates = heap.overwritten.len();
        heap.watched = heap.len();
        has_room && heap.reserve()
    }
}

//! Garbage collection: slide the live objects of a suffix of the heap down over the dead ones.
//!
//! An object before the suffix can point into it only if it is an updated cell, and those are logged.

use super::cells::VALUE;
use super::{FIELDS, Heap, MEMO, Mark, Object};
use crate::limits;

/// Words allocated between collections; small enough to stay in the processor's cache.
pub(in crate::machine) const NURSERY: usize = 1 << 17;
/// Words that may survive the nursery before they are collected again. This bounds a pause.
const MIDDLE: usize = 1 << 20;
const FEW_SURVIVORS: usize = NURSERY / 32;
/// The most nurseries in a row that are kept whole, without looking, while nearly everything survives.
const MOST_SKIPPED: u32 = 16;
/// Words of growth that are allowed before the whole heap is collected.
const SLACK: usize = 16 * MIDDLE;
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

struct LiveWords {
    start: u32,
    length: u32,
    blocks: Box<[Block]>,
    /// Reached, and not looked into yet.
    pending: Vec<Object>,
    /// The oldest live object that points to a newer one.
    oldest_pointing_ahead: usize,
}

impl LiveWords {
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
        let mut live_words = LiveWords {
            start: start as u32,
            length: length as u32,
            blocks: vec![Block::default(); length.div_ceil(64)].into(),
            pending: Vec::new(),
            oldest_pointing_ahead: usize::MAX,
        };
        roots(&mut |root| live_words.reach(*root));
        let values: Vec<_> =
            self.overwritten[first_update..].iter().map(|update| update.cell.0.address() + VALUE).collect();
        values.iter().for_each(|&value| live_words.reach(self.words[value]));
        self.mark_reachable(&mut live_words);

        let mut end = start as u32;
        for block in &mut live_words.blocks {
            block.destination = end;
            end += block.live.count_ones();
        }
        self.slide(&live_words);
        roots(&mut |root| *root = live_words.moved(*root));
        // A replay can update one cell twice, so every value is read before any is written.
        let moved: Vec<_> = values.iter().map(|&value| live_words.moved(self.words[value])).collect();
        values.into_iter().zip(moved).for_each(|(value, moved)| self.words[value] = moved);
        self.length = end as usize;
    }

    fn mark_reachable(&self, live_words: &mut LiveWords) {
        let start = live_words.start as usize;
        while let Some(object) = live_words.pending.pop() {
            let fields = self.field_range(object);
            live_words.keep(object.address() - start, fields.end - start);
            for address in fields {
                let field = self.words[address];
                if field > object && field.as_number().is_none() {
                    live_words.oldest_pointing_ahead = live_words.oldest_pointing_ahead.min(object.address());
                }
                live_words.reach(field);
            }
        }
    }

    fn slide(&mut self, live_words: &LiveWords) {
        let start = live_words.start as usize;
        // Before the first dead word nothing moves, and only what points ahead can point to something that does.
        let mut to = (start + live_words.first_dead()).min(live_words.oldest_pointing_ahead);
        let mut from = to;
        while let Some(offset) = live_words.next_live(from - start) {
            let object = start + offset;
            let fields = self.field_range(Object(object as u32));
            let words = &mut *self.words;
            words[to] = words[object];
            words[to + MEMO] = words[object + MEMO];
            to += FIELDS;
            from = fields.end;
            for field in fields {
                words[to] = live_words.moved(words[field]);
                to += 1;
            }
        }
    }

    /// The length that one step may reach. A run that has filled the heap is still shown, and that takes steps.
    pub(in crate::machine) fn ceiling(&self) -> usize {
        LIMIT.max(self.len() + NURSERY)
    }

    /// Grows in few, large strides: in wasm each one copies the heap, so a heap that is too long to copy between two
    /// paints asks for all its room, which costs nothing until it is written. A refusal ends the run, not the process.
    fn reserve(&mut self) -> bool {
        let least = 4 * NURSERY;
        let rest = LIMIT.saturating_sub(self.len());
        let stride = (3 * self.len()).min(rest) + 2 * least;
        let widest = if self.len() > 2 * MIDDLE { rest + LIMIT / 16 } else { stride };
        self.words.capacity() - self.len() >= least
            || [widest, stride, stride / 4 + least].iter().any(|&more| self.words.try_reserve(more))
    }
}

/// When to collect what: the young often, their survivors now and then, and everything rarely.
pub(in crate::machine) struct Generations {
    constants_end: usize,
    old_end: usize,
    middle_end: usize,
    /// The length at which a collection is due.
    pub due: usize,
    /// How many of the logged updates were made before `middle_end` was set. All of those are to old cells.
    settled_updates: usize,
    /// The length at which the whole heap is collected next.
    next_full: usize,
    /// While a stack or a store is growing, collecting only finds it all alive. So after each such nursery, this many
    /// are not looked at, of which `to_skip` are still to come.
    skipped: u32,
    to_skip: u32,
    /// Whether a long pause is worse than garbage, as it is on a page.
    avoids_pauses: bool,
}

pub(in crate::machine) struct Collected {
    /// Whether all that is left has stopped being young.
    pub has_aged: bool,
    /// False if what is alive leaves no room to go on.
    pub has_room: bool,
}

impl Generations {
    pub fn new(heap: &Heap, avoids_pauses: bool) -> Generations {
        let end = heap.len();
        Generations {
            constants_end: end,
            old_end: end,
            middle_end: end,
            due: end + NURSERY,
            settled_updates: 0,
            next_full: if avoids_pauses { LIMIT } else { end + SLACK },
            skipped: 0,
            to_skip: 0,
            avoids_pauses,
        }
    }

    /// `roots` is told when it may leave out those that are no longer young.
    pub fn collect(&mut self, heap: &mut Heap, roots: &mut dyn FnMut(bool, Visitor)) -> Collected {
        self.collect_young(heap, &mut |visit| roots(true, visit));
        // A few survivors stay young. An older cell that is updated keeps its value alive even if it is dead itself, and
        // with a lazy list that value leads to all that is made next.
        let has_aged = heap.len() - self.middle_end > FEW_SURVIVORS;
        let has_room = !has_aged || self.age(heap, &mut |visit| roots(false, visit));
        self.due = heap.len() + NURSERY;
        Collected { has_aged, has_room: has_room && heap.reserve() }
    }

    fn collect_young(&mut self, heap: &mut Heap, roots: Roots) {
        if self.to_skip > 0 {
            self.to_skip -= 1;
            return;
        }
        let young = heap.len() - self.middle_end;
        heap.collect_from(self.middle_end, self.settled_updates, roots);
        let most_survived = 2 * (heap.len() - self.middle_end) > young;
        self.skipped = if most_survived { (2 * self.skipped).clamp(1, MOST_SKIPPED) } else { 0 };
        self.to_skip = self.skipped;
    }

    fn age(&mut self, heap: &mut Heap, roots: Roots) -> bool {
        let recent = heap.overwritten.split_off(self.settled_updates);
        heap.overwritten.extend(recent.into_iter().filter(|update| update.cell.0.address() < self.old_end));
        let is_middle_full = heap.len() - self.old_end > MIDDLE;
        if is_middle_full && self.skipped == 0 {
            heap.collect_from(self.old_end, 0, roots);
        }
        if is_middle_full && heap.len() - self.old_end > MIDDLE / 2 {
            self.old_end = heap.len();
            heap.overwritten.clear();
        }
        let mut has_room = true;
        if heap.len() > self.next_full {
            heap.overwritten.clear();
            heap.collect_from(self.constants_end, 0, roots);
            has_room = heap.len() < LIMIT / 8 * 7;
            self.old_end = heap.len();
            self.next_full = if self.avoids_pauses { LIMIT } else { (3 * heap.len() + SLACK).min(LIMIT) };
        }
        self.middle_end = heap.len();
        self.settled_updates = heap.overwritten.len();
        heap.watched = heap.len();
        has_room
    }
}

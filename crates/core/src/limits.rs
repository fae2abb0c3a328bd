//! The limits that users can meet. `docs/language.md` lists them.

/// Bytes of source, typed or inflated from a link.
pub const SOURCE_BYTES: usize = 1 << 20;
/// Steps of a run and its read-back together, unless raised.
pub const DEFAULT_STEPS: u64 = 10_000_000;
/// The largest numeral, exponent or `param`.
pub const NUMERAL: u32 = 1_000_000_000;
/// Points in one cost sweep.
pub const SWEEP_POINTS: u32 = 10_000;
/// Panes side by side.
pub const PANES: usize = 4;
/// Places in a list of stops, and captions in a program.
pub const STOPS: usize = 500;

pub(crate) const NESTING: u32 = 500;
/// Constructors or destructors of one declared type.
pub(crate) const MEMBERS: usize = 1000;
/// Fields of one member, and parameters of one declared type.
pub(crate) const FIELDS: usize = 100;
/// Nodes of one inferred type, counted as a tree.
pub(crate) const TYPE_NODES: u64 = 10_000;
/// Type nodes that checking one program may visit in all.
pub(crate) const TYPE_WORK: u64 = 15_000_000;
/// Nodes of machine code, with its sugar expanded.
pub(crate) const CODE_NODES: usize = 2_000_000;
/// Bytes of one state printed with nothing left out.
pub(crate) const FULL_STATE_BYTES: usize = 16 << 20;
/// Bytes of heap for one run. A browser tab holds several runs in one 32-bit memory.
pub(crate) const HEAP_BYTES: usize = if usize::BITS == 32 { 384 << 20 } else { 2047 << 20 };
/// Messages for one program: beyond this many, nobody reads on.
pub(crate) const DIAGNOSTICS: usize = 100;
/// Polarised: instances of one definition, each for another choice of signs for its type variables.
pub(crate) const SIGN_CHOICES: usize = 256;
/// Declared constructors in a result. After that nothing more is run, so an endless list has a result.
pub(crate) const RESULT_CONSTRUCTORS: u32 = 1000;
/// How many objects deep a result goes.
pub(crate) const RESULT_OBJECTS: u32 = 3;

/// Compound parts of a result that shows `take` elements of each stream. The rest is cut.
pub(crate) fn result_parts(take: u32) -> usize {
    20_000 + 4 * take.min(10_000) as usize
}

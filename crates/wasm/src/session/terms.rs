//! What a front end says to a session, and what it hears back.

use cutaway_core::{Place, Search};

/// What shows the session. It decides the settings that a `Setup` leaves open.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Venue {
    /// Machine notation, and read-back only on request.
    Library,
    /// Written notation, and read-back is stepped.
    Page,
    /// Written notation, read-back only on request, and captions are stops.
    Embed,
}

/// The panes that a move applies to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Panes {
    All,
    Only(usize),
}

#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Move {
    Start,
    /// The final state, and from there the end of read-back. It follows a run that is still being computed.
    End,
    /// To the next stop, or if there are none, one step at the setup's pace.
    Next,
    /// Back from the first stop is step 0.
    Previous,
    /// One rule, whatever the stops and the pace.
    NextRule,
    PreviousRule,
    To(u64),
    ToPlace(Place),
    /// An index into `Session::itinerary`.
    ToStop(usize),
    FindNext(Search),
    FindPrevious(Search),
    /// A position for each of `Session::live_panes`.
    ToEach(Vec<u64>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Arrival {
    Arrived,
    /// The run must be computed further. `Session::advance` makes the move when it can.
    Waiting,
    Nowhere,
}

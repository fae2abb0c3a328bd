//! The stops that a deck's clicker goes through, from where the trace opens.

use crate::attributes::Opening;
use cutaway_wasm::{Arrival, Move, Panes, Place, Session};

/// Without a `to` or stops of its own, a longer trace is left here.
const USUAL_STEPS: usize = 200;
/// Each stop is an element of the deck's page. The last of these leaps to where the route should end.
const MOST_STOPS: usize = 2000;

pub struct Route {
    /// Each has a position for each pane. The first is where the trace opens.
    stops: Vec<Vec<u64>>,
}

/// The run has not got far enough to tell.
struct NotYet;

impl Route {
    /// Walks the route and comes back, which drops any move that is waiting. `None` until enough is computed.
    pub fn plan(session: &mut Session, opening: &Opening) -> Option<Route> {
        let current = session.setup().clone();
        let stops = walk(session, opening);
        session.halt();
        session.change(current);
        Some(Route { stops: stops.ok()? })
    }

    /// How many stops follow the first.
    pub fn count(&self) -> usize {
        self.stops.len() - 1
    }

    pub fn stop(&self, index: usize) -> Vec<u64> {
        self.stops[index.min(self.count())].clone()
    }

    /// The last stop that every pane has reached.
    pub fn index_of(&self, positions: &[u64]) -> usize {
        let exact = self.stops.iter().position(|stop| stop == positions);
        exact.or_else(|| self.stops.iter().rposition(|stop| is_within(stop, positions))).unwrap_or(0)
    }
}

fn is_within(positions: &[u64], bounds: &[u64]) -> bool {
    positions.iter().zip(bounds).all(|(position, bound)| position <= bound)
}

fn positions(session: &Session) -> Vec<u64> {
    session.live_panes().into_iter().map(|pane| session.position(pane)).collect()
}

fn go(session: &mut Session, to: Move) -> Result<Arrival, NotYet> {
    let arrival = session.go(Panes::All, to);
    if arrival == Arrival::Waiting { Err(NotYet) } else { Ok(arrival) }
}

/// The positions of a place, or `None` if the run has no such place. A step past the end is simply not reached.
fn locate(session: &mut Session, place: &Place) -> Result<Option<Vec<u64>>, NotYet> {
    if let Some(steps) = place.steps() {
        let panes = 0..session.live_panes().len();
        return Ok(Some(panes.map(|column| steps[column.min(steps.len() - 1)]).collect()));
    }
    Ok((go(session, Move::ToPlace(place.clone()))? == Arrival::Arrived).then(|| positions(session)))
}

fn walk(session: &mut Session, opening: &Opening) -> Result<Vec<Vec<u64>>, NotYet> {
    let last = match &opening.to {
        Some(place) => locate(session, place)?,
        None => None,
    };
    session.change(opening.setup.clone());
    if let Some(place) = &opening.place {
        go(session, Move::ToPlace(place.clone()))?;
    }
    let is_on_its_way = |pane: usize| session.is_running(pane) && session.position(pane) == session.length(pane);
    if session.live_panes().into_iter().any(is_on_its_way) {
        return Err(NotYet);
    }

    let most = if last.is_none() && session.stops().is_empty() { USUAL_STEPS } else { MOST_STOPS };
    let mut stops = vec![positions(session)];
    while stops.len() <= most && go(session, Move::Next)? == Arrival::Arrived {
        let reached = positions(session);
        if last.as_ref().is_some_and(|last| !is_within(&reached, last)) {
            break;
        }
        stops.push(reached);
    }
    if let Some(last) = last.filter(|_| stops.len() > most) {
        if session.is_busy() {
            return Err(NotYet);
        }
        go(session, Move::ToEach(last))?;
        stops[most] = positions(session);
    }
    Ok(stops)
}

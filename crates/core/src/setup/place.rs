//! Places in a run as an author writes them, in a caption or a list of stops: `9`, `9,5`, `end`, `end+14`, `deepest`.

use crate::diagnostic::Diagnostic;
use crate::limits;
use std::fmt::{self, Display, Formatter};

/// A place in one pane's run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Spot {
    Step(u64),
    /// The last state of the run, before any read-back.
    End,
    /// This many steps after that.
    Readback(u64),
    /// The end of read-back.
    Result,
    /// The first step at which the panes differ.
    Part,
    /// The step at which the continuation or the seed is deepest.
    Deepest,
}

impl Spot {
    fn parse(word: &str) -> Option<Spot> {
        let count = |digits: &str| digits.parse().ok().filter(|_| !digits.starts_with('+'));
        match word {
            "end" => Some(Spot::End),
            "result" => Some(Spot::Result),
            "part" => Some(Spot::Part),
            "deepest" => Some(Spot::Deepest),
            _ => match word.strip_prefix("end+") {
                Some(digits) => count(digits).map(Spot::Readback),
                None => count(word).map(Spot::Step),
            },
        }
    }
}

impl Display for Spot {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Spot::Step(step) => write!(out, "{step}"),
            Spot::End => out.write_str("end"),
            Spot::Readback(steps) => write!(out, "end+{steps}"),
            Spot::Result => out.write_str("result"),
            Spot::Part => out.write_str("part"),
            Spot::Deepest => out.write_str("deepest"),
        }
    }
}

/// One spot for all the panes, or one for each.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Place {
    pub(crate) spots: Vec<Spot>,
}

impl Place {
    /// The forms of a place in words, for a hint.
    pub const FORMS: &str = "a step, `end`, `part`, `deepest`, `end+3` for a step of read-back, or `result`";

    /// Reads a place, with `,` or `/` between the panes' own.
    pub fn parse(text: &str) -> Option<Place> {
        let spots: Vec<Spot> = text.split([',', '/']).map(|word| Spot::parse(word.trim())).collect::<Option<_>>()?;
        (spots.len() <= limits::PANES).then_some(Place { spots })
    }

    /// The spot of the pane in this column. The last one written serves for any further panes.
    pub(crate) fn spot(&self, column: usize) -> Spot {
        self.spots[column.min(self.spots.len() - 1)]
    }

    /// The steps, if the place is nothing but those, and so needs no run to be found.
    pub fn steps(&self) -> Option<Vec<u64>> {
        self.spots.iter().map(|spot| if let Spot::Step(step) = spot { Some(*step) } else { None }).collect()
    }

    pub fn is_in_readback(&self) -> bool {
        self.spots.iter().any(|spot| matches!(spot, Spot::Readback(_) | Spot::Result))
    }

    fn joined(&self, separator: &str) -> String {
        self.spots.iter().map(Spot::to_string).collect::<Vec<_>>().join(separator)
    }
}

impl Display for Place {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        out.write_str(&self.joined(","))
    }
}

/// Where Step and Back go.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Stops {
    /// No list was given: an embed or an export stops at the captions, and everything else at every step.
    Usual,
    All,
    Captions,
    Listed(Vec<Place>),
}

impl Stops {
    /// Reads `all`, `captions`, or places between commas, with `/` between the panes' own: `0,9/5,end`.
    pub fn parse(text: &str) -> Result<Stops, Diagnostic> {
        match text.trim() {
            "all" => return Ok(Stops::All),
            "captions" => return Ok(Stops::Captions),
            _ => {}
        }
        let mut places = Vec::new();
        for word in text.split(',') {
            let Some(place) = Place::parse(word) else {
                let quoted: String = word.trim().chars().take(40).collect();
                let hint = format!("write `all`, `captions`, or a list such as `0,9/5,end`; each is {}", Place::FORMS);
                return Err(Diagnostic::general(format!("`{quoted}` is not a place to stop"), hint));
            };
            if places.len() == limits::STOPS {
                let message = format!("there are more stops than the limit of {}", limits::STOPS);
                return Err(Diagnostic::general(message, "leave some out, or write `all`"));
            }
            places.push(place);
        }
        Ok(Stops::Listed(places))
    }
}

impl Display for Stops {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Stops::Usual => Ok(()),
            Stops::All => out.write_str("all"),
            Stops::Captions => out.write_str("captions"),
            Stops::Listed(places) => {
                out.write_str(&places.iter().map(|place| place.joined("/")).collect::<Vec<_>>().join(","))
            }
        }
    }
}

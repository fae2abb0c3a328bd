//! The element's attributes, or an iframe's query, laid over a link or a program.

use cutaway_wasm::{Place, Setup};

const PLACES: &str = "it takes a step such as `7`, one for each pane such as `7,5`, or `end`, `part`, `deepest`, \
    `end+3` or `result`";

#[derive(Clone, PartialEq)]
pub struct Problem {
    pub message: String,
    pub hint: String,
}

/// What a viewer opens on.
#[derive(Clone, PartialEq)]
pub struct Opening {
    pub setup: Setup,
    /// A place that only the run can find, such as `deepest`.
    pub place: Option<Place>,
    /// The last place that a deck's clicker goes to.
    pub to: Option<Place>,
}

impl Opening {
    /// `attributes` has a name, then its value, and so on.
    pub fn new(link: Option<&str>, source: &str, attributes: &[String]) -> Result<Opening, Problem> {
        let setup = match link {
            Some(link) => Setup::from_link(link)
                .map_err(|error| Problem { message: error.to_string(), hint: error.hint().to_owned() })?,
            None => Setup::new(source),
        };
        let mut opening = Opening { setup, place: None, to: None };
        for pair in attributes.chunks_exact(2) {
            let (name, value) = (&pair[0], &pair[1]);
            opening.apply(name, value).map_err(|hint| {
                let quoted: String = value.chars().filter(|&letter| letter != '`').take(60).collect();
                Problem { message: format!("`{name}=\"{quoted}\"` is not understood"), hint }
            })?;
        }
        Ok(opening)
    }

    /// An error is a hint.
    fn apply(&mut self, name: &str, value: &str) -> Result<(), String> {
        match name {
            "settings" => {
                self.setup.apply_options(value).map_err(|error| format!("{}; {}", error.message, error.hint))?;
            }
            "step" => self.open_at(Place::parse(value).ok_or(PLACES)?),
            "to" => {
                let place = Place::parse(value).ok_or(PLACES)?;
                self.setup.readback |= place.is_in_readback();
                self.to = Some(place);
            }
            // HTML writes a switch as its bare name.
            "readback" if matches!(value, "" | "readback" | "true") => self.setup.readback = true,
            "readback" if value == "false" => self.setup.readback = false,
            _ => {
                let words: Vec<_> = value.split([' ', '\n', '\t', ',']).filter(|word| !word.is_empty()).collect();
                self.setup.apply_option(name, &words.join(",")).map_err(|error| error.hint)?;
            }
        }
        Ok(())
    }

    fn open_at(&mut self, place: Place) {
        let Some(steps) = place.steps() else {
            self.setup.readback |= place.is_in_readback();
            self.place = Some(place);
            return;
        };
        // Each pane goes on from its own step anyway, and needs no buttons of its own for that.
        let apart = self.setup.apart;
        self.setup.open_at_steps(&steps);
        self.setup.apart = apart;
    }
}

//! Settings as one line of `key=value` words: in links, in the gallery's headers and in the element.
//! `docs/links.md` lists the keys. Stored links depend on each of them.

use super::choices::{Derive, Exercise, Measure, Notation, Pace, Part, Tab};
use super::pane::Shown;
use super::place::Stops;
use super::semantics::{Encodings, MachineKind, Semantics, Strategy};
use super::settings::Setup;
use crate::diagnostic::Diagnostic;
use crate::limits;

const PANE_KEYS: [&str; limits::PANES] = ["left", "right", "third", "fourth"];
/// Each param is looked up among the earlier ones, so their number is bounded.
const MOST_PARAMS: usize = 4096;
const GENERAL_HINT: &str = "settings are words such as `left=cbn,krivine-cek`, `set=n:5` and `tab=cost`";

impl Setup {
    /// The settings that differ from the defaults. The source and the positions are not among them.
    pub fn options(&self) -> String {
        let defaults = Setup::new("").all_options();
        let changed = self.all_options().into_iter().zip(defaults).filter(|(own, default)| own != default);
        changed.map(|((key, value), _)| format!("{key}={value}")).collect::<Vec<_>>().join(" ")
    }

    fn all_options(&self) -> Vec<(&'static str, String)> {
        let flag = |on: bool| u8::from(on).to_string();
        let pane = |id: usize| if id < self.stored_panes() { words_of(self.pane(id).semantics) } else { String::new() };
        let params: Vec<_> = self.params.iter().map(|(name, value)| format!("{name}:{value}")).collect();
        let parts = match self.parts.as_deref() {
            None => String::new(),
            Some([]) => "none".to_owned(),
            Some(parts) => parts.iter().map(|part| part.id()).collect::<Vec<_>>().join(","),
        };
        // Whatever opens a link to a place in read-back must be able to show it.
        let is_in_readback = (0..self.stored_panes()).any(|id| self.pane(id).position.readback > 0);
        vec![
            ("entry", self.entry.map(|entry| entry.to_string()).unwrap_or_default()),
            ("set", params.join(",")),
            ("limit", self.limit.to_string()),
            ("take", self.take.to_string()),
            ("unchecked", flag(self.unchecked)),
            ("left", pane(0)),
            ("right", pane(1)),
            ("third", pane(2)),
            ("fourth", pane(3)),
            ("show", self.shown.id().into()),
            ("apart", flag(self.apart)),
            ("tab", self.tab.id().into()),
            ("exercise", self.exercise.map_or("", Exercise::id).into()),
            ("vary", self.plot.param.clone().unwrap_or_default()),
            ("range", format!("{}..{}", self.plot.from, self.plot.to)),
            ("measure", self.plot.measure.id().into()),
            ("log", flag(self.plot.log)),
            ("compare", self.plot.compare.ids().join(",")),
            ("derive", self.derive.id()),
            ("derive-right", flag(self.derive_right)),
            ("derive-pane", self.later_derived_pane().map(|number| number.to_string()).unwrap_or_default()),
            ("two-sided", flag(self.two_sided)),
            ("notation", self.notation.map_or("", Notation::id).into()),
            ("pace", self.pace.id().into()),
            ("stops", self.stops.to_string()),
            ("readback", flag(self.readback || is_in_readback)),
            ("parts", parts),
        ]
    }

    /// Applies each word in turn, up to the first that is not understood.
    pub fn apply_options(&mut self, options: &str) -> Result<(), Diagnostic> {
        for option in options.split_whitespace() {
            let Some((key, value)) = option.split_once('=') else {
                return Err(not_understood(option, GENERAL_HINT.to_owned()));
            };
            self.apply_option(key, value)?;
        }
        Ok(())
    }

    /// Applies one setting. An error's hint says what the key takes.
    pub fn apply_option(&mut self, key: &str, value: &str) -> Result<(), Diagnostic> {
        if key == "stops" {
            self.stops = Stops::parse(value)?;
            return Ok(());
        }
        self.apply(key, value).ok_or_else(|| not_understood(&format!("{key}={value}"), hint_for(key)))
    }

    fn apply(&mut self, key: &str, value: &str) -> Option<()> {
        if let Some(id) = PANE_KEYS.iter().position(|&pane_key| pane_key == key) {
            return self.store_pane(id, semantics(value)?);
        }
        match key {
            "entry" => self.entry = Some(value.parse::<u32>().ok()? as usize),
            "set" => {
                for (index, assignment) in value.split(',').enumerate() {
                    if index.max(self.params.len()) >= MOST_PARAMS {
                        return None;
                    }
                    let (name, value) = assignment.split_once([':', '='])?;
                    self.set_param(name.trim(), numeral(value.trim())?);
                }
            }
            "limit" => self.limit = value.parse().ok()?,
            "take" => self.take = numeral(value).filter(|&take| take > 0)?,
            "unchecked" => self.unchecked = flag(value)?,
            "show" => self.shown = Shown::from_id(value)?,
            "apart" => self.apart = flag(value)?,
            "tab" => self.tab = Tab::from_id(value)?,
            "exercise" => self.exercise = Some(Exercise::from_id(value)?),
            "vary" => self.plot.param = Some(value.to_owned()).filter(|name| !name.is_empty()),
            "range" => {
                let (from, to) = value.split_once("..")?;
                self.plot.from = numeral(from)?;
                self.plot.to = numeral(to)?;
            }
            "measure" => self.plot.measure = Measure::from_id(value)?,
            "log" => self.plot.log = flag(value)?,
            "compare" => self.plot.compare = encodings(value)?,
            "derive" => self.derive = Derive::from_id(value)?,
            "derive-right" => self.set_derived_pane(usize::from(flag(value)?)),
            "derive-pane" => {
                let number = value.parse::<usize>().ok().filter(|number| (1..=limits::PANES).contains(number))?;
                self.set_derived_pane(number - 1);
            }
            "two-sided" => self.two_sided = flag(value)?,
            "notation" => self.notation = Some(Notation::from_id(value)?),
            "pace" => self.pace = Pace::from_id(value)?,
            "readback" => self.readback = flag(value)?,
            "parts" if value == "none" => self.parts = Some(Vec::new()),
            "parts" => self.parts = Some(value.split(',').map(|id| Part::from_id(id.trim())).collect::<Option<_>>()?),

            // Short for a setting of every pane. These are never written.
            "strategy" => self.set_strategies(&Strategy::parse_list(value)?),
            "machine" => {
                let machine = MachineKind::from_id(value)?;
                (0..self.stored_panes()).for_each(|id| self.semantics_mut(id).machine = machine);
            }
            "encode" => {
                let encodings = encodings(value)?;
                (0..self.stored_panes()).for_each(|id| self.semantics_mut(id).encodings = encodings);
            }
            _ => return None,
        }
        Some(())
    }
}

fn flag(text: &str) -> Option<bool> {
    match text {
        "0" => Some(false),
        "1" => Some(true),
        _ => None,
    }
}

fn numeral(digits: &str) -> Option<u32> {
    digits.parse().ok().filter(|&value| value <= limits::NUMERAL)
}

fn encodings(text: &str) -> Option<Encodings> {
    let mut encodings = Encodings::default();
    text.split(',').all(|id| encodings.set(id.trim(), true)).then_some(encodings)
}

fn words_of(semantics: Semantics) -> String {
    let mut words = vec![semantics.strategy.id()];
    words.extend((semantics.machine != MachineKind::Uniform).then_some(semantics.machine.id()));
    words.extend(semantics.encodings.ids());
    words.extend(semantics.dual.then_some("dual"));
    words.join(",")
}

fn semantics(text: &str) -> Option<Semantics> {
    let mut words = text.split(',');
    let mut semantics = Semantics::new(Strategy::from_id(words.next()?)?);
    for word in words {
        if let Some(machine) = MachineKind::from_id(word) {
            semantics.machine = machine;
        } else if word == "dual" {
            semantics.dual = true;
        } else if !semantics.encodings.set(word, true) {
            return None;
        }
    }
    Some(semantics)
}

fn not_understood(option: &str, hint: String) -> Diagnostic {
    let quoted: String = option.chars().take(60).collect();
    Diagnostic::general(format!("the setting `{quoted}` is not understood"), hint)
}

fn hint_for(key: &str) -> String {
    let takes = match key {
        "entry" | "limit" => "a whole number".to_owned(),
        "take" => "a whole number from 1".to_owned(),
        "set" => "names and numbers, as in `n:5,m:2`".to_owned(),
        "range" => "two numbers, as in `2..40`".to_owned(),
        "unchecked" | "apart" | "log" | "derive-right" | "two-sided" | "readback" => "`0` or `1`".to_owned(),
        "left" | "right" | "third" => {
            format!("{}, then any machine, encodings or `dual` after commas", one_of(Strategy::ALL, Strategy::id))
        }
        "fourth" => "what `third` takes, and comes after it".to_owned(),
        "strategy" => format!("`both`, `all`, or a list of {} with commas", one_of(Strategy::ALL, Strategy::id)),
        "machine" => one_of(MachineKind::ALL, MachineKind::id),
        "encode" | "compare" => format!("{}, or both with a comma", one_of(&Encodings::IDS, |id| id)),
        "show" => one_of(Shown::ALL, Shown::id),
        "tab" => one_of(Tab::ALL, Tab::id),
        "exercise" => one_of(Exercise::ALL, Exercise::id),
        "measure" => one_of(Measure::ALL, Measure::id),
        "derive" => "`state`, `entry` or `of:NAME`".to_owned(),
        "derive-pane" => "a pane's number, from 1 to 4".to_owned(),
        "notation" => one_of(Notation::ALL, Notation::id),
        "pace" => one_of(Pace::ALL, Pace::id),
        "parts" => format!("`none`, or a list of {} with commas", one_of(Part::ALL, Part::id)),
        _ => return GENERAL_HINT.to_owned(),
    };
    format!("`{key}` takes {takes}")
}

fn one_of<T: Copy>(all: &[T], id: fn(T) -> &'static str) -> String {
    let mut words: Vec<String> = all.iter().map(|&value| format!("`{}`", id(value))).collect();
    let last = words.pop().unwrap_or_default();
    format!("{} or {last}", words.join(", "))
}

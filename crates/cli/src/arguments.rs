//! The command line, as clap reads it.

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, Parser, Subcommand, ValueEnum};
use cutaway_core::{Encodings, MachineKind, Measure, Notation, Pace, Stops, Strategy, limits};
use std::ffi::OsString;

/// Step the abstract machines of Downen and Ariola's "Classical (Co)Recursion: Mechanics".
#[derive(Parser)]
#[command(name = "cutaway", version, after_help = EXIT_CODES)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
}

const EXIT_CODES: &str =
    "Exit codes: 0 final or blocked, 1 an error in the program, 2 wrong usage or an unreadable file, 3 limit or stuck.";

#[derive(Subcommand)]
pub enum Command {
    /// Print each item's type, or the errors
    Check(Check),
    /// Print the status, result and steps for each strategy
    Run(Plain),
    /// Print every state
    Trace(Trace),
    /// Measure steps against a param, and fit their growth
    Cost(Cost),
    /// Print the dual program
    Dual(Plain),
    /// Print a permalink
    Link(Link),
    /// List the gallery, or print one example
    Examples { name: Option<String> },
}

#[derive(Args)]
pub struct Common {
    /// A path, - for standard input, or a link
    pub file: OsString,
    /// cbv, cbn, polarised or need, or several with commas; both is cbv,cbn, and all is the four [default: both]
    #[arg(long, value_parser = strategies)]
    pub strategy: Option<Strategies>,
    /// [default: uniform]
    #[arg(long, value_parser = one_of(MachineKind::ALL, MachineKind::id))]
    pub machine: Option<MachineKind>,
    /// Rewrite the whole program first; separate two with a comma
    #[arg(long, value_delimiter = ',', value_parser = Encodings::IDS)]
    pub encode: Vec<String>,
    /// Give a param another value
    #[arg(long, value_name = "NAME=N", value_delimiter = ',', value_parser = assignment)]
    pub set: Vec<(String, u32)>,
    /// Which entry to use, from 1 [default: the last]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..))]
    pub entry: Option<u32>,
    /// Steps allowed, read-back included [default: 10000000]
    #[arg(long, value_name = "N")]
    pub limit: Option<u64>,
    /// Elements to show of a stream [default: 8]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..=i64::from(limits::NUMERAL)))]
    pub take: Option<u32>,
    /// Run even if the program is ill typed
    #[arg(long)]
    pub unchecked: bool,
    /// Print sugar as it was written, or as machine code [default: written; machine in JSON and with --full]
    #[arg(long, value_parser = one_of(Notation::ALL, Notation::id))]
    pub notation: Option<Notation>,
    /// Short for --format json
    #[arg(long, conflicts_with = "format")]
    pub json: bool,
}

/// Which moments of a run are shown.
#[derive(Args)]
pub struct Viewing {
    /// Show every rule, or β steps only [default: rule]
    #[arg(long, value_parser = one_of(Pace::ALL, Pace::id))]
    pub pace: Option<Pace>,
    /// Show only these places, as in 0,9,21/15,deepest,end; or captions, or all
    #[arg(long, value_name = "PLACES", value_parser = stops)]
    pub stops: Option<Stops>,
    /// Go on after the final state, through the read-back of the result
    #[arg(long)]
    pub readback: bool,
}

#[derive(Args)]
pub struct Plain {
    #[command(flatten)]
    pub common: Common,
    #[arg(long, default_value = "text", value_parser = ["text", "json"])]
    format: String,
}

impl Plain {
    pub fn wants_json(&self) -> bool {
        self.common.json || self.format == "json"
    }
}

#[derive(Args)]
pub struct Check {
    #[command(flatten)]
    pub plain: Plain,
    /// Print each item's typing derivation
    #[arg(long, value_name = "FORMAT")]
    pub derivation: Option<DerivationFormat>,
    /// Write derivations as two-sided sequents
    #[arg(long)]
    pub two_sided: bool,
}

#[derive(Args)]
pub struct Trace {
    #[command(flatten)]
    pub common: Common,
    #[arg(long, default_value = "text", value_parser = ["text", "json", "latex", "beamer", "markdown", "svg"])]
    pub format: String,
    /// The first step to print
    #[arg(long, value_name = "N", default_value_t = 0)]
    pub from: u64,
    /// The last step to print
    #[arg(long, value_name = "N")]
    pub to: Option<u64>,
    /// Fold nothing and leave nothing out
    #[arg(long)]
    pub full: bool,
    #[command(flatten)]
    pub viewing: Viewing,
}

#[derive(Args)]
pub struct Cost {
    #[command(flatten)]
    pub common: Common,
    /// The param and its values, ends included, with an optional stride: n=1..64 or n=0..1000:50
    #[arg(long, value_name = "NAME=A..B", value_parser = variation)]
    pub vary: Option<Variation>,
    #[arg(long, default_value = "text", value_parser = ["text", "json", "csv", "svg"])]
    pub format: String,
    /// Also measure each strategy under these encodings
    #[arg(long, value_delimiter = ',', value_parser = Encodings::IDS)]
    pub compare: Vec<String>,
    /// What the SVG plots [default: total]
    #[arg(long, value_parser = one_of(Measure::ALL, Measure::id))]
    pub measure: Option<Measure>,
    /// Give the SVG logarithmic axes
    #[arg(long)]
    pub log: bool,
}

#[derive(Args)]
pub struct Link {
    #[command(flatten)]
    pub plain: Plain,
    /// The step or place to open at, as in 7 or end; one for each pane, as in 7,5, sets them apart
    #[arg(long, value_name = "PLACE", value_delimiter = ',')]
    pub step: Vec<String>,
    #[command(flatten)]
    pub viewing: Viewing,
    /// What an embed shows besides its stages, as in reading,rule,caption; or none
    #[arg(long)]
    pub parts: Option<String>,
    /// Where the page is served
    #[arg(long, value_name = "URL", env = "CUTAWAY_URL", default_value = "http://localhost:8080/")]
    pub base: String,
}

#[derive(Clone)]
pub struct Strategies(pub Vec<Strategy>);

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum DerivationFormat {
    Text,
    Latex,
}

#[derive(Clone)]
pub struct Variation {
    pub param: String,
    pub from: u32,
    pub to: u32,
    pub stride: u32,
}

fn one_of<T: Copy + Send + Sync>(all: &'static [T], id: fn(T) -> &'static str) -> impl TypedValueParser<Value = T> {
    let named = move |name: String| all.iter().copied().find(|&value| id(value) == name).ok_or("no such value");
    PossibleValuesParser::new(all.iter().map(|&value| id(value))).try_map(named)
}

fn strategies(text: &str) -> Result<Strategies, &'static str> {
    Strategy::parse_list(text)
        .map(Strategies)
        .ok_or("write cbv, cbn, polarised or need, a list with commas, both or all")
}

fn stops(text: &str) -> Result<Stops, String> {
    Stops::parse(text).map_err(|error| format!("{}; {}", error.message, error.hint))
}

fn numeral(text: &str) -> Result<u32, String> {
    let value = text.trim().parse().ok().filter(|&value| value <= limits::NUMERAL);
    value.ok_or_else(|| format!("`{text}` is not a whole number from 0 to the limit of 1,000,000,000 (10⁹)"))
}

fn assignment(text: &str) -> Result<(String, u32), String> {
    let (name, value) = text.split_once('=').ok_or("write a name and a number, as in n=5")?;
    Ok((name.trim().to_owned(), numeral(value)?))
}

fn variation(text: &str) -> Result<Variation, String> {
    let usage = "write a name and a range, as in n=1..64";
    let (param, range) = text.split_once('=').ok_or(usage)?;
    let (range, stride) = range.split_once(':').unwrap_or((range, "1"));
    let (from, to) = range.split_once("..").ok_or(usage)?;
    let from = numeral(from)?;
    let to = numeral(to)?;
    let stride = numeral(stride)?;
    if from > to || stride == 0 {
        return Err("the range is empty: put the smaller number first, and use a stride of at least 1".to_owned());
    }
    if (to - from) / stride >= limits::SWEEP_POINTS {
        return Err(
            "the range has more points than the limit of 10,000; give it a stride, as in n=0..1000000:10000".to_owned()
        );
    }
    Ok(Variation { param: param.trim().to_owned(), from, to, stride })
}

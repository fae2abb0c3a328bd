//! The `cutaway` command.

mod arguments;
mod commands;
mod input;
mod messages;
mod output;
mod report;
mod source;

use arguments::{Arguments, Command};
use clap::Parser;
use output::Output;
use report::Report;
use std::io::ErrorKind;
use std::process::ExitCode;

/// The parser recurses as deep as the source nests, which is more than some platforms give a main thread.
const STACK_BYTES: usize = 32 << 20;

fn main() -> ExitCode {
    let Arguments { command } = Arguments::parse();
    let worker = std::thread::Builder::new().stack_size(STACK_BYTES).spawn(move || execute(command));
    worker.expect("a thread can be started").join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
}

fn execute(command: Command) -> ExitCode {
    let out = &mut Output::new();
    let report = &mut Report::default();
    // A command that stops early has said why, and the report remembers.
    let _ = match command {
        Command::Check(arguments) => commands::check(&arguments, out, report),
        Command::Run(arguments) => commands::run(&arguments, out, report),
        Command::Trace(arguments) => commands::trace(&arguments, out, report),
        Command::Cost(arguments) => commands::cost(&arguments, out, report),
        Command::Dual(arguments) => commands::dual(&arguments, out, report),
        Command::Link(arguments) => commands::link(&arguments, out, report),
        Command::Examples { name } => commands::examples(name.as_deref(), out, report),
    };
    out.flush();
    if let Some(error) = out.error().filter(|error| error.kind() != ErrorKind::BrokenPipe) {
        report.usage(&format!("cannot write the output: {error}"), "check where it goes");
    }
    report.exit_code()
}

//! The `automata` command: a thin layer over `automata-compiler`.

mod arguments;
mod commands;
mod compare;
mod draw;
mod explain;
mod failure;
mod output;
mod run;
mod source;
mod spec_text;

use std::io::{self, BufWriter, IsTerminal, Write};
use std::process::ExitCode;

use clap::Parser;

use crate::failure::Failure;

/// Formatting generated code recurses over its blocks, and some systems give `main` one megabyte.
const STACK_SIZE: usize = 64 << 20;

fn main() -> ExitCode {
    let worker = std::thread::Builder::new()
        .stack_size(STACK_SIZE)
        .spawn(answer);
    worker
        .ok()
        .and_then(|worker| worker.join().ok())
        .unwrap_or(ExitCode::from(2))
}

fn answer() -> ExitCode {
    let (arguments, stdout) = (arguments::Arguments::parse(), io::stdout().lock());
    let mut out = BufWriter::with_capacity(if stdout.is_terminal() { 0 } else { 1 << 16 }, stdout);
    let (answer, flushed) = (commands::execute(&arguments, &mut out), out.flush());
    match answer.and_then(|answer| Ok(flushed.map(|()| answer)?)) {
        Ok(answer) => ExitCode::from(u8::from(!answer)),
        Err(Failure::ClosedPipe) => ExitCode::SUCCESS,
        Err(Failure::Messages(messages)) => {
            // There is nowhere left to report a failure to write this.
            messages.iter().for_each(|message| {
                _ = writeln!(
                    io::stderr(),
                    "error: {}",
                    message.replace('\n', "\n       ")
                )
            });
            ExitCode::from(2)
        }
    }
}

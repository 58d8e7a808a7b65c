//! Turns a web server's log into typed records, and reports each bad line with its place:
//! `cargo run --example access_log [FILE]`. It reads the common and the combined format of Apache and
//! nginx.

mod common;

use std::io::Write;
use std::net::IpAddr;
use std::process::ExitCode;

use automata_runtime::prelude::*;

#[derive(Extract)]
#[extract(concat!(
    r"(?<client>\S+) \S+ (?<user>\S+) \[(?<time>[^\]]+)\] ",
    r#""(?<request>(?:[^"\\]|\\.)*)" (?<status>[0-9]{3}) (?:(?<bytes>[0-9]+)|-)"#,
    // The combined format adds the referrer and the agent, and servers may add more.
    r#"(?: "(?:[^"\\]|\\.)*" "(?<agent>(?:[^"\\]|\\.)*)"(?: .*)?)?"#,
))]
struct Entry<'s> {
    client: Client,
    user: &'s str,
    time: Time,
    request: &'s str,
    status: u16,
    bytes: Option<u64>,
    agent: Option<&'s str>,
}

#[derive(Extract)]
enum Client {
    #[extract(r"([0-9.]+|[0-9A-Fa-f]*:[0-9A-Fa-f:.]+)")]
    Address(IpAddr),
    #[extract(r"([\w.-]+)")]
    Host(String),
}

#[derive(Extract)]
#[extract(r"(?<day>0[1-9]|[12][0-9]|3[01])/(?<month>[A-Z][a-z]{2})/(?<year>[0-9]{4}):(?<clock>[0-9:]{8}) (?<zone>[-+][0-9]{4})")]
struct Time {
    day: u8,
    month: String,
    year: u16,
    clock: String,
    zone: i16,
}

fn write_entry(out: &mut impl Write, entry: &Entry<'_>) -> std::io::Result<()> {
    let Time {
        day,
        month,
        year,
        clock,
        zone,
    } = &entry.time;
    let client = match &entry.client {
        Client::Address(address) => address.to_string(),
        Client::Host(name) => name.clone(),
    };
    let bytes = entry.bytes.unwrap_or(0);
    write!(
        out,
        "{day} {month} {year} {clock} {zone:+05}  {client}  {}  {}  {bytes} B  {}",
        entry.user, entry.status, entry.request
    )?;
    entry
        .agent
        .map_or(Ok(()), |agent| write!(out, "  ({agent})"))?;
    writeln!(out)
}

fn main() -> ExitCode {
    common::run(
        std::env::args_os().nth(1),
        include_str!("samples/access.log"),
        |text, out| {
            let (mut good, mut bad) = (0, 0);
            for (line, number) in text
                .lines()
                .zip(1..)
                .filter(|(line, _)| !line.trim().is_empty())
            {
                match Entry::extract(line.trim_end()) {
                    Ok(entry) => {
                        write_entry(out, &entry)?;
                        good += 1;
                    }
                    Err(error) => {
                        let column = 1 + line[..error.position()].chars().count();
                        writeln!(out, "line {number}, column {column}: {error}")?;
                        bad += 1;
                    }
                }
            }
            writeln!(out, "{good} good, {bad} bad")?;
            Ok(bad == 0)
        },
    )
}

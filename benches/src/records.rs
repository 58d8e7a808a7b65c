//! Seeded lines in the formats that people take apart with groups.

use fastrand::Rng;

use crate::inputs::{DIGITS, HEX, LOWER, data, pick, text};

const MONTHS: [&str; 12] = [
    "Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec",
];

/// 5,000 lines. One in twenty is cut short, and so mostly does not match.
pub fn lines(line: impl Fn(&mut Rng) -> String) -> Vec<String> {
    let mut rng = Rng::with_seed(3);
    let one = |_| {
        let line = line(&mut rng);
        let length = if rng.u8(..20) == 0 {
            rng.usize(..line.len())
        } else {
            line.len()
        };
        line.chars().take(length).collect()
    };
    (0..5000).map(one).collect()
}

/// Real user agents, if there is a data folder.
pub fn user_agents() -> Vec<String> {
    let generate = || {
        "Mozilla/5.0 (X11; Linux x86_64; rv:128.0) Gecko/20100101 Firefox/128.0\ncurl/8.5.0\n"
            .into()
    };
    data("patterns/user-agents.txt", generate)
        .lines()
        .map(|agent| agent.replace('"', "'"))
        .collect()
}

pub fn name(rng: &mut Rng) -> String {
    text(rng, LOWER, 2..=10)
}

pub fn words(rng: &mut Rng, most: usize) -> String {
    (0..rng.usize(1..=most))
        .map(|_| name(rng))
        .collect::<Vec<_>>()
        .join(" ")
}

pub fn address(rng: &mut Rng) -> String {
    [(); 4].map(|()| rng.u8(..).to_string()).join(".")
}

pub fn time(rng: &mut Rng) -> String {
    format!(
        "{:02}:{:02}:{:02}",
        rng.u8(..24),
        rng.u8(..60),
        rng.u8(..60)
    )
}

pub fn date(rng: &mut Rng) -> String {
    format!(
        "{}-{:02}-{:02}",
        rng.u16(1970..2030),
        rng.u8(1..13),
        rng.u8(1..29)
    )
}

pub fn path(rng: &mut Rng) -> String {
    let folders: String = (0..rng.usize(1..5))
        .map(|_| format!("/{}", name(rng)))
        .collect();
    folders + pick(rng, &["", "", ".html", ".png", ".js", "/"])
}

pub fn url(rng: &mut Rng) -> String {
    let (scheme, host) = (pick(rng, &["https", "https", "http"]), name(rng));
    let (port, path) = (pick(rng, &["", "", "", ":8080"]), path(rng));
    let query = if rng.bool() {
        format!("?{}={}", name(rng), text(rng, HEX, 1..=16))
    } else {
        String::new()
    };
    format!(
        "{scheme}://{host}.example.org{port}{path}{query}{}",
        pick(rng, &["", "", "", "#top"])
    )
}

pub fn version(rng: &mut Rng) -> String {
    let numbers = [3, 40, 200]
        .map(|most| rng.u8(..most).to_string())
        .join(".");
    numbers
        + pick(
            rng,
            &["", "", "", "", "-alpha.1", "-rc.2+build.77", "+20240101"],
        )
}

/// A line of a web server's log, in the combined format.
pub fn request(rng: &mut Rng, agents: &[String]) -> String {
    let (client, user) = (address(rng), pick(rng, &["-", "-", "-", "frank"]));
    let when = format!(
        "{:02}/{}/2026:{} +0000",
        rng.u8(1..29),
        pick(rng, &MONTHS),
        time(rng)
    );
    let (method, path) = (pick(rng, &["GET", "GET", "GET", "POST", "HEAD"]), path(rng));
    let (status, size) = (
        pick(rng, &["200", "200", "304", "404"]),
        rng.u32(..) >> rng.u8(12..32),
    );
    let (referrer, agent) = (
        if rng.bool() { url(rng) } else { "-".into() },
        &agents[rng.usize(..agents.len())],
    );
    format!(
        r#"{client} - {user} [{when}] "{method} {path} HTTP/1.1" {status} {size} "{referrer}" "{agent}""#
    )
}

pub fn syslog(rng: &mut Rng) -> String {
    let (month, day, time, host) = (pick(rng, &MONTHS), rng.u8(1..29), time(rng), name(rng));
    let program = pick(
        rng,
        &["sshd", "kernel", "systemd-logind", "CRON", "postfix/smtpd"],
    );
    let process = if program == "kernel" {
        String::new()
    } else {
        format!("[{}]", rng.u16(..))
    };
    format!(
        "{month} {day:2} {time} {host} {program}{process}: {}",
        words(rng, 14)
    )
}

pub fn setting(rng: &mut Rng) -> String {
    let value = if rng.bool() {
        words(rng, 3)
    } else {
        text(rng, DIGITS, 1..=6)
    };
    format!(
        "{}_{}{}{value}",
        name(rng),
        name(rng),
        pick(rng, &["=", " = "])
    )
}

/// Fifteen fields between commas.
pub fn record(rng: &mut Rng) -> String {
    let field = |place: usize| match place % 5 {
        0 => text(rng, DIGITS, 1..=7),
        1 => date(rng),
        2 => words(rng, 3),
        3 => String::from(pick(rng, &["", "yes", "no"])),
        _ => name(rng),
    };
    (0..15).map(field).collect::<Vec<_>>().join(",")
}

/// A line of an application's log.
pub fn event(rng: &mut Rng) -> String {
    let (date, time, level) = (
        date(rng),
        time(rng),
        pick(rng, &["INFO", "INFO", "WARN", "ERROR"]),
    );
    let (thread, user, message) = (name(rng), name(rng), words(rng, 12));
    format!(
        "{date} {time} [{thread}-{}] {level} - user={user} took {}ms: {message}",
        rng.u8(..16),
        rng.u16(..3000)
    )
}

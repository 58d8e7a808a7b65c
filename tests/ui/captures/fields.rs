use automata_macros::Extract;

#[derive(Extract)]
#[extract("(?<year>[0-9]{4})-(?<mnoth>[0-9]{2})")]
struct Misspelt {
    year: u16,
    month: u8,
}

#[derive(Extract)]
#[extract("(?<hour>[0-9]+)(:(?<minute>[0-9]+))?h")]
struct Absent {
    hour: u8,
    minute: u8,
}

#[derive(Extract)]
#[extract("(?<year>[1-9][0-9]{3}) (?<name>[a-z]+) (?<below>-[1-9]) (?<fine>-?12[89])")]
struct Integers {
    year: u8,
    name: Option<i64>,
    below: u32,
    fine: i8,
}

#[derive(Extract)]
enum Places {
    #[extract("([0-9]+),[0-9]+")]
    Fewer(u8, u8),
    #[extract("(a|b)([0-9]+)")]
    More(u8),
}

struct Opaque;

#[derive(Extract)]
#[extract("(.*)")]
struct Unparsed(Opaque);

fn main() {
    let _ = Misspelt::extract("2026-03");
    let _ = "9h".parse::<Absent>();
}

use automata_macros::Extract;

#[derive(Extract)]
enum Command<'s> {
    #[extract("[a-m].*")]
    Early,
    #[extract("[0-9]+")]
    Number,
    #[extract("[n-z].*")]
    Late,
    #[extract("(go|stop) now")]
    Never(&'s str),
    #[extract("a^b")]
    Impossible,
    Forgotten,
}

#[derive(Extract)]
#[extract("a")]
enum OnTheEnum {
    #[extract = "b"]
    Assigned,
}

#[derive(Extract)]
union Either {
    a: u8,
}

fn main() {
    let _ = Command::extract("go now");
}

use automata_runtime::prelude::*;

static MANY: Regex = regex!("(a)(b)(c)(d)(e)(f)(g)(h)(i)(j)(k)(l)(m)(n)(o)(p)(q)");

fn left_over() -> Regex {
    Regex::new("a+").unwrap()
}

fn main() {}

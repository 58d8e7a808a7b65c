//! The example JSON grammar against `serde_json` reading into `IgnoredAny`.

#[path = "../../../examples/json_validator/grammar.rs"]
mod grammar;

use std::hint::black_box;

use automata_benches::Report;
use automata_benches::inputs::{self, data};

fn main() {
    let mut report = Report::new("JSON validation");
    for (name, text) in [
        ("records", data("json/twitter.json", inputs::json_records)),
        ("numbers", data("json/canada.json", inputs::json_numbers)),
    ] {
        assert_eq!(grammar::Json.accepts(&text), Ok(true));
        let theirs = || serde_json::from_str::<serde::de::IgnoredAny>(black_box(&text)).is_ok();
        report.compare(
            name,
            text.len(),
            &|| grammar::Json.accepts(black_box(&text)) == Ok(true),
            &[("serde_json", &theirs)],
        );
    }
    report.finish();
}

//! Whole-input matching against the faster of `regex` and `regex-automata`'s dense DFA.

use automata_benches::Report;
use automata_benches::inputs::{CYRILLIC, DIGITS, HEX, LOWER, long, pick, short, text, word};
use automata_macros::regex_dfa;
use regex_automata::dfa::{Automaton, StartKind, dense};
use regex_automata::{Anchored, Input};

/// Sums the positions of the accepted inputs, so that equal digests mean equal answers.
#[inline(never)]
fn digest(inputs: &[String], accepts: impl Fn(&str) -> bool) -> u64 {
    let place = |index: usize| (index as u64 + 1).wrapping_mul(0x9E37_79B9_7F4A_7C15);
    inputs.iter().enumerate().fold(0, |sum, (index, input)| {
        sum ^ (place(index) * u64::from(accepts(input)))
    })
}

/// `search` is what a user of the peers would write instead of `pattern`, if that is no whole
/// match.
fn compare(
    report: &mut Report,
    name: &str,
    pattern: &str,
    inputs: &[String],
    search: Option<&str>,
    ours: impl Fn(&str) -> bool,
) {
    let (whole, anchored) = (
        format!("^(?:{pattern})$"),
        if search.is_some() {
            Anchored::No
        } else {
            Anchored::Yes
        },
    );
    let regex = regex::Regex::new(search.unwrap_or(&whole)).unwrap();
    let config = dense::Config::new().start_kind(if search.is_some() {
        StartKind::Unanchored
    } else {
        StartKind::Anchored
    });
    let dense = dense::Builder::new()
        .configure(config)
        .build(regex.as_str())
        .unwrap();
    let dense = |input: &str| {
        dense
            .try_search_fwd(&Input::new(input).anchored(anchored))
            .unwrap()
            .is_some()
    };
    for input in inputs {
        assert_eq!(
            [regex.is_match(input), dense(input)],
            [ours(input); 2],
            "{name}: {input:?}"
        );
    }
    let is_mostly_valid = inputs.iter().filter(|input| ours(input)).count() * 2 > inputs.len();
    assert!(
        inputs.len() == 1 || is_mostly_valid != name.starts_with("rejected"),
        "{name}"
    );
    report.compare(
        name,
        inputs.iter().map(String::len).sum(),
        &|| digest(inputs, &ours),
        &[
            ("regex", &|| digest(inputs, |input| regex.is_match(input))),
            ("dense DFA", &|| digest(inputs, dense)),
        ],
    );
}

macro_rules! workload {
    ($report:ident, $name:literal, $pattern:literal, $inputs:expr $(, $search:literal)?) => {
        if Report::wants($name) {
            compare(&mut $report, $name, $pattern, &$inputs, None$(.or(Some($search)))?, |input| {
                regex_dfa!($pattern).accepts(input)
            });
        }
    };
}

fn main() {
    common_formats();
    other_shapes();
    long_inputs();
    family();
}

#[rustfmt::skip]
fn common_formats() {
    let mut report = Report::new("Recognizers: short inputs, common formats");
    workload!(report, "UUID", "[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}",
        short(|rng| [8, 4, 4, 4, 12].map(|length| text(rng, HEX, length..=length)).join("-")));
    workload!(report, "IPv4", r"((25[0-5]|2[0-4][0-9]|1[0-9][0-9]|[1-9]?[0-9])\.){3}(25[0-5]|2[0-4][0-9]|1[0-9][0-9]|[1-9]?[0-9])",
        short(|rng| [(); 4].map(|()| rng.u8(..).to_string()).join(".")));
    workload!(report, "date-time",
        r"[0-9]{4}-(0[1-9]|1[0-2])-(0[1-9]|[12][0-9]|3[01])[Tt]([01][0-9]|2[0-3]):[0-5][0-9]:([0-5][0-9]|60)(\.[0-9]+)?([Zz]|[+-]([01][0-9]|2[0-3]):[0-5][0-9])",
        short(|rng| {
            let fraction = if rng.bool() { format!(".{}", text(rng, DIGITS, 1..=9)) } else { String::new() };
            let zone = if rng.bool() { "Z".into() } else { format!("{}{:02}:{}", pick(rng, &["+", "-"]), rng.u8(..13), pick(rng, &["00", "30"])) };
            format!("{}-{:02}-{:02}T{:02}:{:02}:{:02}{fraction}{zone}",
                rng.u16(1970..2040), rng.u8(1..=12), rng.u8(1..=28), rng.u8(..24), rng.u8(..60), rng.u8(..60))
        }));
    workload!(report, "e-mail", r"[A-Za-z0-9._%+-]+@[A-Za-z0-9-]+(\.[A-Za-z0-9-]+)*\.[A-Za-z]{2,}",
        short(|rng| format!("{}{}{}@{}.{}", text(rng, LOWER, 2..=9), pick(rng, &["", ".", "_", "7"]), text(rng, LOWER, 0..=8),
            text(rng, LOWER, 3..=11), pick(rng, &["com", "org", "co.uk", "de", "museum"]))));
    workload!(report, "semver",
        r"(0|[1-9][0-9]*)\.(0|[1-9][0-9]*)\.(0|[1-9][0-9]*)(-(0|[1-9][0-9]*|[0-9]*[a-zA-Z-][0-9a-zA-Z-]*)(\.(0|[1-9][0-9]*|[0-9]*[a-zA-Z-][0-9a-zA-Z-]*))*)?(\+[0-9a-zA-Z-]+(\.[0-9a-zA-Z-]+)*)?",
        short(|rng| format!("{}.{}.{}{}{}", rng.u8(..12), rng.u8(..40), rng.u8(..150),
            pick(rng, &["", "", "", "-alpha", "-rc.1", "-beta.12"]), pick(rng, &["", "", "", "+build.5", "+a1b2c3d"]))));
    workload!(report, "Unicode identifier", r"[\p{XID_Start}_]\p{XID_Continue}*",
        short(|rng| word(rng) + pick(rng, &["", "", "", "_", "1", "_id"])));
    report.finish();
}

#[rustfmt::skip]
fn other_shapes() {
    let mut report = Report::new("Recognizers: short inputs, other shapes");
    workload!(report, "HTTP method", "GET|HEAD|POST|PUT|DELETE|CONNECT|OPTIONS|TRACE|PATCH",
        short(|rng| pick(rng, &["GET", "GET", "HEAD", "POST", "PUT", "DELETE", "OPTIONS", "PATCH"]).into()));
    workload!(report, "keyword list",
        "abstract|assert|boolean|break|byte|case|catch|char|class|const|continue|default|double|else|enum|extends|final|finally|float|for|goto|implements|import|instanceof|interface|long|native|package|private|protected|public|return|short|static|strictfp|super|switch|synchronized|this|throw|throws|transient|try|void|volatile|while",
        short(|rng| pick(rng, &["boolean", "break", "case", "class", "else", "final", "for", "import", "private", "public", "return", "static", "this", "void", "while", "synchronized"]).into()));
    workload!(report, "float", r"[+-]?([0-9]+(\.[0-9]*)?|\.[0-9]+)([eE][+-]?[0-9]+)?",
        short(|rng| format!("{}{}.{}{}", pick(rng, &["", "-"]), text(rng, DIGITS, 1..=4), text(rng, DIGITS, 1..=12), pick(rng, &["", "", "e-7", "E12"]))));
    workload!(report, r"phone, with \d", r"(\+\d{1,3} )?\(?\d{3}\)?[ -]\d{3}-\d{4}",
        short(|rng| format!("{}{}-{}-{}", pick(rng, &["", "+1 ", "+44 "]), text(rng, DIGITS, 3..=3), text(rng, DIGITS, 3..=3), text(rng, DIGITS, 4..=4))));
    workload!(report, "URL", r"https?://[a-z0-9.-]+(:[0-9]{1,5})?(/[^\s?#]*)?(\?[^\s#]*)?(#\S*)?",
        short(|rng| format!("{}://{}.org/{}?{}", pick(rng, &["http", "https"]), text(rng, LOWER, 4..=14), text(rng, "abcdefgh/-", 0..=50), text(rng, "klmn=&012", 0..=30))));
    workload!(report, "IPv6", "([0-9a-f]{1,4}:){7}[0-9a-f]{1,4}|([0-9a-f]{1,4}:){1,7}:|([0-9a-f]{1,4}:){1,3}(:[0-9a-f]{1,4}){1,4}",
        short(|rng| [(); 8].map(|()| text(rng, HEX, 1..=4)).join(":")));
    workload!(report, "host name", r"([a-z0-9]([a-z0-9-]{0,61}[a-z0-9])?\.)+[a-z]{2,63}",
        short(|rng| format!("{}.{}.{}", text(rng, LOWER, 2..=9), text(rng, LOWER, 3..=16), pick(rng, &["com", "io", "info"]))));
    workload!(report, "log line", r#"[0-9.]+ - \S+ \[[^\]]+\] "[A-Z]+ [^" ]+ HTTP/1\.[01]" [0-9]{3} [0-9]+ "[^"]*""#,
        short(|rng| format!(r#"10.0.{}.{} - - [10/Oct/2025:13:55:36 +0000] "GET /{} HTTP/1.1" 200 {} "{}""#,
            rng.u8(..), rng.u8(..), text(rng, "abcdefgh/", 1..=40), rng.u16(..), text(rng, "Mozila/5.0 (X1;)", 10..=110))));
    workload!(report, "counted Unicode", r"\w{1,30}", short(word));
    workload!(report, "Russian words", r"\p{L}+(-\p{L}+)*", short(|rng| text(rng, CYRILLIC, 2..=12)));
    workload!(report, "Japanese words", r"\w+", short(|rng| text(rng, "変数名称結果関時間のにはをテスト", 2..=6)));
    workload!(report, "Russian names", r"[А-ЯЁ][а-яё]+( [А-ЯЁ][а-яё]+)*",
        short(|rng| [(); 2].map(|()| text(rng, "АБВПЯ", 1..=1) + &text(rng, CYRILLIC, 2..=8)).join(" ")));
    workload!(report, r"date, with \d", r"\d{4}-\d{2}-\d{2}", short(|rng| [4, 2, 2].map(|length| text(rng, DIGITS, length..=length)).join("-")));
    workload!(report, "colour", "#([0-9a-fA-F]{3}){1,2}", short(|rng| format!("#{}", text(rng, HEX, 3..=3).repeat(rng.usize(1..=2)))));
    workload!(report, "one to three digits", "[0-9]{1,3}", short(|rng| text(rng, DIGITS, 1..=3)));
    workload!(report, "path", r"(/[^/\x00]{1,255})+/?", short(|rng| (0..rng.usize(1..9)).map(|_| format!("/{}", text(rng, LOWER, 2..=14))).collect()));
    workload!(report, "header, any case", "(?i)(accept|authorization|cache-control|content-length|content-type|cookie|host|referer|user-agent): [ -~]*",
        short(|rng| format!("{}: {}", pick(rng, &["Host", "Accept", "User-Agent", "Content-Type", "cookie"]), text(rng, LOWER, 3..=50))));
    workload!(report, "rejected early", r"[a-z]+(\.[a-z]+)*=[0-9]+", short(|rng| text(rng, "etaoin shrdlu,", 5..=150)));
    workload!(report, "bounded name", "[a-z][a-z0-9_-]{2,300}", short(|rng| text(rng, LOWER, 3..=24)));
    report.finish();
}

#[rustfmt::skip]
fn long_inputs() {
    let mut report = Report::new("Recognizers: long inputs");
    workload!(report, "128 states", "[ab]*a[ab]{6}", [long(|rng| text(rng, "ab", 64..=64))]);
    workload!(report, "40 states", "([bc]*(a[bc]*){5})*|[abc]*a[abc][abc]", [long(|rng| text(rng, "abc", 64..=64))]);
    workload!(report, "JSON string", r#"([^"\\\x00-\x1F]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*"#,
        [long(|rng| text(rng, "abcdefghij klmnop qrstu, vwxyz.", 0..=120) + pick(rng, &[r"\n", r#"\""#, r"\u00e9", "é", "日本"]))]);
    workload!(report, "base64", "([A-Za-z0-9+/]{4})*([A-Za-z0-9+/]{2}==|[A-Za-z0-9+/]{3}=)?",
        [long(|rng| text(rng, "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/", 64..=64))]);
    workload!(report, "CSV", r#"((([^",\n]*|"([^"]|"")*"),)*([^",\n]*|"([^"]|"")*")\n)*"#,
        [long(|rng| format!("{},\"{}\",{}\n", text(rng, DIGITS, 1..=6), text(rng, "abc, de", 0..=20), text(rng, LOWER, 0..=9)))]);
    workload!(report, "contains", "(?s).*needle.*", [long(|rng| text(rng, "etaoin shrdlu", 64..=64))],
        "needle");
    workload!(report, "comment", r"/\*([^*]|\*+[^*/])*\*+/", [format!("/*{}*/", long(|rng| text(rng, "etaoin shrdlu\n", 0..=400) + "* "))]);
    workload!(report, "bounded lines", r"([ -~]{0,400}\n)*", [long(|rng| text(rng, "etaoin shrdlu", 0..=120) + "\n")]);
    workload!(report, "any of 36 words",
        "(?s).*(alabama|arizona|arkansas|california|colorado|connecticut|delaware|florida|georgia|hawaii|illinois|indiana|kentucky|louisiana|maryland|massachusetts|michigan|minnesota|mississippi|missouri|montana|nebraska|nevada|oklahoma|oregon|pennsylvania|tennessee|vermont|virginia|washington|wisconsin|wyoming|jersey|hampshire|dakota|carolina)[0-9]{4}.*",
        [long(|rng| text(rng, LOWER, 1..=9) + " ")],
        "(alabama|arizona|arkansas|california|colorado|connecticut|delaware|florida|georgia|hawaii|illinois|indiana|kentucky|louisiana|maryland|massachusetts|michigan|minnesota|mississippi|missouri|montana|nebraska|nevada|oklahoma|oregon|pennsylvania|tennessee|vermont|virginia|washington|wisconsin|wyoming|jersey|hampshire|dakota|carolina)[0-9]{4}");
    workload!(report, "counter mod 100", "(([bc]*a){100})*[bc]*", [long(|rng| text(rng, "abc", 64..=64))]);
    workload!(report, "Unicode words", r"(\p{L}+[ ,.]+)*", [long(|rng| word(rng) + pick(rng, &[" ", " ", ", ", ". "]))]);
    report.finish();
}

/// The other sizes of a family that `long_inputs` counts once.
#[rustfmt::skip]
fn family() {
    let mut report = Report::new("Recognizers: long inputs, `[ab]*a[ab]{k}` by size");
    workload!(report, "8 states", "[ab]*a[ab][ab]", [long(|rng| text(rng, "ab", 64..=64))]);
    workload!(report, "512 states", "[ab]*a[ab]{8}", [long(|rng| text(rng, "ab", 64..=64))]);
    workload!(report, "2,048 states", "[ab]*a[ab]{10}", [long(|rng| text(rng, "ab", 64..=64))]);
    workload!(report, "32,768 states", "[ab]*a[ab]{14}", [long(|rng| text(rng, "ab", 64..=64))]);
    report.finish();
}

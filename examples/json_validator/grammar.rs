//! JSON (RFC 8259) as an LL(1) grammar. White space is read after each token, so never twice in a
//! row.

automata_macros::grammar! {
    let space = r"[ \t\r\n]*";
    let string = r#""([^"\\\x00-\x1F]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#;
    let number = r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?";

    #[dfa(deterministic)]
    pub Json {
        Document => space Value space;
        Value => string | number | "true" | "false" | "null" | '[' space Array | '{' space Object;
        Array => ']' | Value space Elements;
        Elements => ']' | ',' space Value space Elements;
        Object => '}' | Key Value space Members;
        Members => '}' | ',' space Key Value space Members;
        Key => string space ':' space;
    }
}

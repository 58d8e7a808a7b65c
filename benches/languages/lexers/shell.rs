//! The shell: words of nearly any characters, variables, and line ends as tokens.

tokens! {
    [skip r"[ \t]+", skip r"\\\n"]
    enum Token<'s> {
    #[token("case")] Case, #[token("do")] Do, #[token("done")] Done, #[token("elif")] Elif,
    #[token("else")] Else, #[token("esac")] Esac, #[token("fi")] Fi, #[token("for")] For,
    #[token("function")] Function, #[token("if")] If, #[token("in")] In, #[token("then")] Then,
    #[token("until")] Until, #[token("while")] While,
    #[regex(r#"[^\s|&;()<>$"'`\\#={}\[\]][^\s|&;()<>$"'`\\={}\[\]]*"#, priority = 1)] Word(&'s str),
    #[regex(r"\$([a-zA-Z_][a-zA-Z0-9_]*|[0-9@*#?$!-])", |lex| &lex.slice()[1..])] Variable(&'s str),
    #[regex(r#""([^"\\]|\\(.|\n))*"|'[^']*'"#)] Text(&'s str),
    #[regex(r"\\.")] Escape, #[regex(r"#[^\n]*", allow_greedy = true)] Comment, #[token("\n")] Newline,
    #[token("(")] ParenOpen, #[token(")")] ParenClose, #[token("{")] BraceOpen,
    #[token("}")] BraceClose, #[token("[")] BracketOpen, #[token("]")] BracketClose,
    #[token("[[")] TestOpen, #[token("]]")] TestClose, #[token(";")] Semicolon,
    #[token(";;")] Semicolons, #[token("=")] Assign, #[token("==")] Equal, #[token("<")] Less,
    #[token(">")] Greater, #[token("<<")] ShiftLeft, #[token(">>")] ShiftRight,
    #[token(">&")] Duplicate, #[token("&")] Ampersand, #[token("&&")] Ampersands, #[token("|")] Bar,
    #[token("||")] Bars, #[token("`")] Backtick, #[token("$")] Dollar, #[token("$(")] Substitution,
    #[token("${")] Expansion,
    }
}

plain_loop!();

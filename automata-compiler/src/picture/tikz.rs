//! Draws a laid-out picture as a LaTeX document, with TikZ's library `automata`.

use super::Picture;
use super::layout::{Layout, Point, Stroke, Text};

/// The points for one pixel, at which a font of 10 points is as wide as the layout's.
pub(super) const SCALE: f64 = 0.62;

/// TeX has no length above 16,383 points, and PDF viewers show no page above 14,400.
const MAX_LENGTH: f64 = 14_000.0;

/// The characters beyond ASCII that LaTeX sets without any package, and their commands.
const SIGNS: [(char, &str); 16] = [
    ('ε', r"\varepsilon"),
    ('ϵ', r"\epsilon"),
    ('λ', r"\lambda"),
    ('α', r"\alpha"),
    ('β', r"\beta"),
    ('γ', r"\gamma"),
    ('δ', r"\delta"),
    ('σ', r"\sigma"),
    ('Σ', r"\Sigma"),
    ('Λ', r"\Lambda"),
    ('∅', r"\emptyset"),
    ('→', r"\to"),
    ('·', r"\cdot"),
    ('…', r"\ldots"),
    ('⟨', r"\langle"),
    ('⟩', r"\rangle"),
];
const ACCENTED: &str = "àáâãäåæçèéêëìíîïñòóôõöøùúûüýÿßœÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÑÒÓÔÕÖØÙÚÛÜÝŒ";

/// `text` for the typewriter font, with nothing in it that TeX would act on.
pub(super) fn escaped(text: &str) -> String {
    let escape = |character: char| match SIGNS.iter().find(|sign| sign.0 == character) {
        Some((_, command)) => format!("${command}$"),
        None if character.is_ascii_alphanumeric()
            || " ,.-+*/=():[]".contains(character)
            || ACCENTED.contains(character) =>
        {
            character.into()
        }
        None if character.is_ascii_graphic() => format!(r"{{\char{}}}", u32::from(character)),
        None => format!(r"{{\tiny U+{:04X}}}", u32::from(character)),
    };
    text.chars().map(escape).collect()
}

/// A name like `q0` gets a subscript.
pub(super) fn name(text: &str) -> String {
    match text.split_at_checked(1) {
        Some((letter, index))
            if letter.chars().all(|letter| letter.is_ascii_alphabetic())
                && index.parse::<u32>().is_ok() =>
        {
            format!("${letter}_{{{index}}}$")
        }
        _ => escaped(text),
    }
}

impl Picture {
    /// A document whose page is the picture, or the reason why that is too big.
    #[doc(hidden)]
    pub fn to_tikz(&self) -> Result<String, String> {
        let layout = Layout::new(self)?;
        let area = layout.area();
        let at = |place: Point| {
            format!(
                "({:.1},{:.1})",
                place.x - area.least.x,
                area.greatest.y - place.y
            )
        };
        let text = |text: &Text| {
            text.lines()
                .map(|(centre, line)| {
                    format!("  \\node at {} {{{}}};\n", at(centre), escaped(line))
                })
                .collect::<String>()
        };
        let mut body = String::new();
        for (state, (disc, circle)) in layout.discs.iter().zip(&self.circles).enumerate() {
            let marks = [
                (circle.is_start, ", initial"),
                (circle.is_accepting, ", accepting"),
            ]
            .map(|(is_shown, mark)| if is_shown { mark } else { "" });
            body += &format!(
                "  \\node[state{}, minimum size={:.1}pt] (s{state}) at {} {{{}}};\n",
                marks.concat(),
                2.0 * disc.radius * SCALE,
                at(disc.centre),
                name(&disc.name.text)
            );
            body += &text(&disc.note);
        }
        for Stroke {
            from,
            to,
            curves,
            label,
        } in &layout.strokes
        {
            let Some(from) = from else { continue };
            let steps: String = curves
                .iter()
                .map(|curve| {
                    format!(
                        " .. controls {} and {} .. {}",
                        at(curve.0[1]),
                        at(curve.0[2]),
                        at(curve.0[3])
                    )
                })
                .collect();
            body += &format!(
                "  % s{from} to s{to}\n  \\draw[->] {}{steps};\n{}",
                at(curves[0].0[0]),
                text(label)
            );
        }
        document(area.size(), &body)
    }
}

/// A document whose page has this size in pixels and the picture `body`, unless that is too big.
pub(super) fn document(pixels: Point, body: &str) -> Result<String, String> {
    let (
        Point {
            x: width,
            y: height,
        },
        size,
    ) = (pixels, pixels * SCALE);
    if size.x.max(size.y) > MAX_LENGTH {
        return Err(format!(
            "the picture passes the limit of {MAX_LENGTH} points that a page has"
        ));
    }
    Ok(format!(
        r"\documentclass{{article}}
\usepackage[paperwidth={:.0}pt, paperheight={:.0}pt, margin=0pt]{{geometry}}
\usepackage{{tikz}}
\usetikzlibrary{{automata}}
\pagestyle{{empty}}
\begin{{document}}
\noindent
\begin{{tikzpicture}}[x={SCALE}pt, y={SCALE}pt, >=stealth, initial text=, font=\ttfamily, inner sep=0pt]
  \useasboundingbox (0,0) rectangle ({width:.1},{height:.1});
{body}\end{{tikzpicture}}
\end{{document}}
",
        size.x + 1.0,
        size.y + 2.0
    ))
}

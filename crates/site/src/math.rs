//! Formulas, from the notation of `docs/lessons.md` to MathML.
//!
//! TeX would set `MV` as M times V, and most symbols of these manuals have several letters. Here a
//! word is one symbol, and the output needs no style attribute, which the site's policy forbids.

use crate::html::escape;

/// Signs spelled in ASCII. Of two that start alike, the longer comes first.
const SIGNS: &[(&str, &str)] = &[
    ("...", "…"),
    ("<=", "≤"),
    (">=", "≥"),
    ("!=", "≠"),
    ("~=", "≈"),
    ("->", "→"),
    ("+-", "±"),
    ("-", "−"),
    ("*", "×"),
    ("'", "′"),
];

const GREEK: &[(&str, &str)] = &[
    ("alpha", "α"),
    ("beta", "β"),
    ("gamma", "γ"),
    ("delta", "δ"),
    ("epsilon", "ε"),
    ("zeta", "ζ"),
    ("eta", "η"),
    ("theta", "θ"),
    ("lambda", "λ"),
    ("mu", "μ"),
    ("pi", "π"),
    ("rho", "ρ"),
    ("sigma", "σ"),
    ("tau", "τ"),
    ("phi", "φ"),
    ("omega", "ω"),
    ("Delta", "Δ"),
    ("Sigma", "Σ"),
];

const THIN_SPACE: &str = r#"<mspace width="0.2em"></mspace>"#;
const WORD_SPACE: &str = r#"<mspace width="0.4em"></mspace>"#;

/// One formula within a sentence.
pub fn inline(formula: &str) -> Result<String, String> {
    Ok(format!("<math>{}</math>", content(formula)?))
}

/// One equation a line.
pub fn display(lines: &str) -> Result<String, String> {
    let mut html = String::from(r#"<div class="formulas" tabindex="0">"#);
    for line in lines.lines().filter(|line| !line.trim().is_empty()) {
        html += &format!(r#"<math display="block">{}</math>"#, content(line)?);
    }
    Ok(html + "</div>")
}

fn content(formula: &str) -> Result<String, String> {
    let mut parser = Parser { rest: formula };
    let row = parser.row(&[]).and_then(|row| match parser.peek() {
        None => Ok(row),
        Some(bracket) => Err(format!("`{bracket}` closes nothing")),
    });
    row.map_err(|why| format!("{why} in the formula `{}`", formula.trim()))
}

/// What decides the space between two neighbours.
#[derive(Clone, Copy, PartialEq)]
enum Class {
    Symbol,
    Brackets,
    Text,
    Sign,
}

struct Node {
    class: Class,
    markup: String,
    /// What stands between round brackets, which a fraction or a script does without.
    bare: Option<String>,
}

impl Node {
    fn new(class: Class, markup: String) -> Self {
        Self { class, markup, bare: None }
    }

    fn leaf(class: Class, tag: &str, text: &str) -> Self {
        Self::new(class, format!("<{tag}>{}</{tag}>", escape(text)))
    }

    fn into_operand(self) -> String {
        self.bare.unwrap_or(self.markup)
    }
}

struct Parser<'a> {
    rest: &'a str,
}

impl<'a> Parser<'a> {
    fn peek(&mut self) -> Option<char> {
        self.rest = self.rest.trim_start();
        self.rest.chars().next()
    }

    fn eat(&mut self, text: &str) -> bool {
        let rest = self.rest.trim_start().strip_prefix(text);
        self.rest = rest.unwrap_or(self.rest);
        rest.is_some()
    }

    fn take(&mut self, length: usize) -> &'a str {
        let (taken, rest) = self.rest.split_at(length);
        self.rest = rest;
        taken
    }

    /// Everything up to a closing bracket, one of `stops`, or the end.
    fn row(&mut self, stops: &[char]) -> Result<String, String> {
        let mut markup = String::new();
        let mut previous = None;
        while self.peek().is_some_and(|next| !")]}".contains(next) && !stops.contains(&next)) {
            let mut node = self.fraction()?;
            match (previous, node.class) {
                (Some(Class::Sign), Class::Sign) if node.markup == "<mo>−</mo>" => {
                    node.markup = r#"<mo form="prefix">−</mo>"#.into();
                }
                (None | Some(Class::Sign), _) | (_, Class::Sign) => {}
                (Some(Class::Text), _) | (_, Class::Text) => markup += WORD_SPACE,
                _ => markup += THIN_SPACE,
            }
            markup += &node.markup;
            previous = Some(node.class);
        }
        Ok(format!("<mrow>{markup}</mrow>"))
    }

    fn fraction(&mut self) -> Result<Node, String> {
        let mut node = self.scripted()?;
        while self.eat("/") {
            let (above, below) = (node.into_operand(), self.signed(Self::scripted)?);
            node = Node::new(Class::Symbol, format!("<mfrac>{above}{below}</mfrac>"));
        }
        Ok(node)
    }

    fn scripted(&mut self) -> Result<Node, String> {
        let mut base = self.atom()?;
        // A function keeps its argument: `f(x)/2`.
        if base.markup.starts_with("<mi") && self.rest.starts_with('(') {
            base.markup = format!("<mrow>{}{}</mrow>", base.markup, self.atom()?.markup);
        }
        let (mut below, mut above) = (None, None);
        loop {
            if below.is_none() && self.eat("_") {
                below = Some(self.signed(Self::atom)?);
            } else if above.is_none() && self.eat("^") {
                above = Some(self.signed(Self::atom)?);
            } else {
                break;
            }
        }
        let [under, over, both] = match base.markup.as_str() {
            "<mo>∑</mo>" => ["munder", "mover", "munderover"],
            _ => ["msub", "msup", "msubsup"],
        };
        let (tag, scripts) = match (below, above) {
            (None, None) => return Ok(base),
            (Some(below), None) => (under, below),
            (None, Some(above)) => (over, above),
            (Some(below), Some(above)) => (both, below + &above),
        };
        Ok(Node::new(base.class, format!("<{tag}>{}{scripts}</{tag}>", base.markup)))
    }

    /// A script or a denominator, which may have a minus sign: `e^-x`.
    fn signed(&mut self, part: fn(&mut Self) -> Result<Node, String>) -> Result<String, String> {
        if self.eat("-") {
            return Ok(format!("<mrow><mo>−</mo>{}</mrow>", part(self)?.markup));
        }
        Ok(part(self)?.into_operand())
    }

    fn atom(&mut self) -> Result<Node, String> {
        match self.peek() {
            None | Some(')' | ']' | '}' | '/' | '_' | '^') => Err("an operand is missing".into()),
            Some('\\') => Err("TeX commands are not understood".into()),
            Some('(' | '[' | '{') => self.brackets(),
            Some('"') => {
                let (text, rest) = self.rest[1..].split_once('"').ok_or("a quote is not closed")?;
                self.rest = rest;
                Ok(Node::leaf(Class::Text, "mtext", text))
            }
            Some('0'..='9') => {
                Ok(Node::leaf(Class::Symbol, "mn", self.dotted(|next| next.is_ascii_digit())))
            }
            Some(first) if first.is_alphabetic() => self.word(),
            Some('∞' | '%' | '°') => Ok(Node::leaf(Class::Symbol, "mi", self.character())),
            Some(_) => {
                let sign = SIGNS.iter().find(|(spelling, _)| self.eat(spelling));
                let sign = sign.map_or_else(|| self.character(), |(_, sign)| *sign);
                Ok(Node::leaf(Class::Sign, "mo", sign))
            }
        }
    }

    fn character(&mut self) -> &'a str {
        self.take(self.rest.chars().next().map_or(0, char::len_utf8))
    }

    /// A run of accepted characters, with any dots inside it: `0.25`, `S.PID`.
    fn dotted(&mut self, accepts: fn(char) -> bool) -> &'a str {
        let continues = |&(index, next): &(usize, char)| {
            accepts(next) || next == '.' && self.rest[index + 1..].starts_with(accepts)
        };
        let end = self.rest.char_indices().find(|place| !continues(place));
        self.take(end.map_or(self.rest.len(), |(index, _)| index))
    }

    fn brackets(&mut self) -> Result<Node, String> {
        let open = self.character();
        let inside = self.row(&[])?;
        let close = self.character();
        if close.is_empty() {
            return Err(format!("`{open}` is not closed"));
        }
        let markup = fenced(open, &inside, close);
        Ok(Node { class: Class::Brackets, markup, bare: (open == "(").then_some(inside) })
    }

    fn word(&mut self) -> Result<Node, String> {
        let word = self.dotted(|next| next.is_alphanumeric() || next == '\'');
        let is_call = self.rest.starts_with('(');
        let markup = match word {
            "sum" => return Ok(Node::leaf(Class::Sign, "mo", "∑")),
            "int" if !is_call => return Ok(Node::leaf(Class::Sign, "mo", "∫")),
            "cases" if is_call => self.cases()?,
            "sqrt" if is_call => format!("<msqrt>{}</msqrt>", self.brackets()?.into_operand()),
            "abs" if is_call => fenced("|", &self.brackets()?.into_operand(), "|"),
            "floor" if is_call => fenced("⌊", &self.brackets()?.into_operand(), "⌋"),
            "ceil" if is_call => fenced("⌈", &self.brackets()?.into_operand(), "⌉"),
            _ => symbol(word),
        };
        Ok(Node::new(Class::Symbol, markup))
    }

    /// `(a "if" b; c "otherwise")`. The conditions line up in a second column.
    fn cases(&mut self) -> Result<String, String> {
        let mut rows = String::new();
        while self.eat(if rows.is_empty() { "(" } else { ";" }) {
            let mut value = self.row(&[';', '"'])?;
            while self.rest.starts_with('"') && !self.is_at_condition() {
                value += &self.fraction()?.markup;
                value += &self.row(&[';', '"'])?;
            }
            rows += &format!("<mtr><mtd>{value}</mtd><mtd>{}</mtd></mtr>", self.row(&[';'])?);
        }
        if !self.eat(")") {
            return Err("`cases(` is not closed".into());
        }
        Ok(format!(r#"<mrow><mtable class="cases">{rows}</mtable></mrow>"#))
    }

    /// Quoted text is a condition, and not a name or a value, if it starts with a conjunction.
    fn is_at_condition(&self) -> bool {
        const OPENINGS: [&str; 12] = [
            "if",
            "when",
            "while",
            "otherwise",
            "else",
            "for",
            "in",
            "at",
            "on",
            "once",
            "until",
            "after",
        ];
        let first = self.rest[1..].trim_start().split([' ', '"']).next();
        first.is_some_and(|word| OPENINGS.contains(&word))
    }
}

/// A single letter is set in italics, and a longer name upright.
fn symbol(word: &str) -> String {
    let name = word.trim_end_matches('\'');
    let primes = "′".repeat(word.len() - name.len());
    let name = GREEK.iter().find(|(spelling, _)| *spelling == name).map_or(name, |(_, sign)| sign);
    let class = if name.chars().count() == 1 { r#" class="letter""# } else { "" };
    format!("<mi{class}>{name}{primes}</mi>")
}

fn fenced(open: &str, inside: &str, close: &str) -> String {
    // A bracket that may stretch is set wide in some fonts, so only tall content asks for it.
    let is_tall = ["<mfrac", "<mtable", "<munder"].iter().any(|tag| inside.contains(tag));
    let tag = format!(r#"<mo stretchy="{is_tall}" lspace="0" rspace="0">"#);
    format!("<mrow>{tag}{open}</mo>{inside}{tag}{close}</mo></mrow>")
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The markup without what only groups or styles it.
    fn plain(formula: &str) -> String {
        content(formula)
            .unwrap()
            .replace("<mrow>", "")
            .replace("</mrow>", "")
            .replace(r#" class="letter""#, "")
    }

    #[test]
    fn a_word_is_one_symbol_and_a_script_takes_one_atom() {
        assert_eq!(plain("MV_n-1"), "<msub><mi>MV</mi><mi>n</mi></msub><mo>−</mo><mn>1</mn>");
        assert_eq!(plain("MV_(n-1)"), "<msub><mi>MV</mi><mi>n</mi><mo>−</mo><mn>1</mn></msub>");
    }

    #[test]
    fn a_fraction_drops_its_brackets_and_binds_tighter_than_a_sum() {
        assert_eq!(
            plain("1 + (a+b)/0.5"),
            "<mn>1</mn><mo>+</mo><mfrac><mi>a</mi><mo>+</mo><mi>b</mi><mn>0.5</mn></mfrac>"
        );
    }

    #[test]
    fn signs_and_text_are_escaped() {
        assert_eq!(plain("alpha < \"<b>\""), "<mi>α</mi><mo>&lt;</mo><mtext>&lt;b&gt;</mtext>");
    }

    #[test]
    fn cases_put_conditions_in_their_own_column() {
        let markup = plain(r#"cases("E_OK" "if" x; 0 "otherwise")"#);
        assert!(markup.contains("<mtd><mtext>E_OK</mtext></mtd><mtd><mtext>if</mtext>"));
        assert!(markup.contains("<mtd><mn>0</mn></mtd><mtd><mtext>otherwise</mtext></mtd>"));
    }

    #[test]
    fn a_broken_formula_is_refused() {
        for formula in ["(a + b", "a + b)", "a /", "x_", "\"open", r"\frac{a}{b}", "cases(a; b"] {
            assert!(content(formula).is_err(), "{formula}");
        }
    }
}

//! Markdown with formulas and `[[links]]`, as HTML.

use std::cell::RefCell;
use std::collections::BTreeSet;

use pulldown_cmark::{CodeBlockKind, CowStr, Event, LinkType, Options, Parser, Tag, TagEnd, html};

use crate::html::escape;
use crate::library::resolve;
use crate::math;

/// Where a page will be shown, which decides what its links look like.
#[derive(Clone, Copy, PartialEq)]
pub enum Medium {
    /// Inside the app.
    App,
    /// As a plain page, two folders below the app.
    Plain,
}

impl Medium {
    /// The address of `q4ar/S.PID`, `learn/windup` or `example/oven`.
    fn address(self, id: &str) -> String {
        match self {
            Medium::App => route(id),
            Medium::Plain if id.starts_with("example/") => format!("../../{}", route(id)),
            Medium::Plain => format!("../{id}.html"),
        }
    }
}

/// Where the app shows a lesson, a tutorial or an example.
pub fn route(id: &str) -> String {
    match id.split_once('/') {
        Some(("learn" | "example", _)) => format!("#/{id}"),
        _ => format!("#/ref/{id}"),
    }
}

/// Renders the text of one lesson, and notes where its links lead.
pub struct Renderer<'a> {
    medium: Medium,
    /// The lesson's id.
    pub lesson: &'a str,
    links: RefCell<BTreeSet<String>>,
}

impl<'a> Renderer<'a> {
    pub fn new(medium: Medium, lesson: &'a str) -> Self {
        Self { medium, lesson, links: RefCell::default() }
    }

    /// The address of a link to `id`.
    pub fn link(&self, id: &str) -> String {
        self.links.borrow_mut().insert(id.to_owned());
        escape(&self.medium.address(id))
    }

    pub fn into_links(self) -> BTreeSet<String> {
        self.links.into_inner()
    }

    pub fn blocks(&self, markdown: &str) -> Result<String, String> {
        let options = Options::ENABLE_TABLES | Options::ENABLE_MATH | Options::ENABLE_WIKILINKS;
        let mut source = Parser::new_ext(markdown, options);
        let mut events = Vec::new();
        while let Some(event) = source.next() {
            match event {
                Event::InlineMath(formula) => events.push(raw(math::inline(&formula)?)),
                Event::DisplayMath(_) => return Err("put equations in a ```math block".into()),
                Event::Start(Tag::CodeBlock(CodeBlockKind::Fenced(language)))
                    if &*language == "math" =>
                {
                    events.push(raw(math::display(&text_until(TagEnd::CodeBlock, &mut source))?));
                }
                Event::Start(Tag::Link { link_type, dest_url, .. }) => {
                    let LinkType::WikiLink { has_pothole: has_text } = link_type else {
                        return Err(format!("write the link to `{dest_url}` as [[family/NAME]]"));
                    };
                    let id = resolve(dest_url.trim_end_matches('\\'), self.lesson);
                    events.push(raw(format!(r#"<a href="{}">"#, self.link(&id))));
                    if !has_text {
                        source.next();
                        let name = id.split_once('/').map_or(&*id, |(_, name)| name);
                        events.push(Event::Text(name.to_owned().into()));
                    }
                }
                Event::Start(Tag::Image { .. }) => return Err("images are not supported".into()),
                Event::Html(tag) | Event::InlineHtml(tag) => {
                    return Err(format!("`{}` is HTML: put it in backticks", tag.trim()));
                }
                Event::Start(Tag::Table(columns)) => {
                    // Aligned columns would be written with style attributes.
                    let unaligned = vec![pulldown_cmark::Alignment::None; columns.len()];
                    events.push(raw(r#"<div class="wide" tabindex="0">"#));
                    events.push(Event::Start(Tag::Table(unaligned)));
                }
                Event::End(TagEnd::Table) => events.extend([event, raw("</div>")]),
                _ => events.push(event),
            }
        }
        let mut output = String::new();
        html::push_html(&mut output, events.into_iter());
        Ok(output)
    }

    /// One line, without the paragraph around it.
    pub fn line(&self, markdown: &str) -> Result<String, String> {
        let html = self.blocks(markdown)?;
        Ok(html.trim_start_matches("<p>").trim_end_matches("</p>\n").to_owned())
    }
}

fn raw<'a>(html: impl Into<CowStr<'a>>) -> Event<'a> {
    Event::InlineHtml(html.into())
}

fn text_until(end: TagEnd, source: &mut Parser) -> String {
    let inside = source.take_while(|event| *event != Event::End(end));
    let texts = inside.filter_map(|event| match event {
        Event::Text(text) => Some(text.into_string()),
        _ => None,
    });
    texts.collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn render(medium: Medium, markdown: &str) -> Result<String, String> {
        Renderer::new(medium, "q4ar/S.LS").line(markdown)
    }

    #[test]
    fn a_link_stays_within_its_medium() {
        let in_app = render(Medium::App, "[[S.HS]]").unwrap();
        assert_eq!(in_app, r##"<a href="#/ref/q4ar/S.HS">S.HS</a>"##);
        let plain = render(Medium::Plain, "[[q4ar/S.HS|the selector]]").unwrap();
        assert_eq!(plain, r#"<a href="../q4ar/S.HS.html">the selector</a>"#);
    }

    #[test]
    fn unchecked_links_and_raw_html_are_refused() {
        for markdown in ["[x](#/ref/q4ar/S.LS)", "a <script>b</script>", "$(a$"] {
            assert!(render(Medium::App, markdown).is_err(), "{markdown}");
        }
    }

    #[test]
    fn an_aligned_table_needs_no_style_attribute() {
        let html = render(Medium::App, "| a |\n| --: |\n| 1 |").unwrap();
        assert!(html.contains("<td>1</td>"), "{html}");
    }
}

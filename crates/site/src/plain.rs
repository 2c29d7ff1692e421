//! Each lesson as a page that needs no script, for search engines and for readers without wasm.

use loopwright_lessons::{Entry, Lesson};

use crate::html::escape;
use crate::markdown::route;

const POLICY: &str = "default-src 'none'; style-src 'self'; img-src 'self'; base-uri 'none'";

/// The page of a lesson, for `ref/FAMILY/NAME.html`. `assets` are addresses within the site.
pub fn lesson(entry: &Entry, lesson: &Lesson, assets: &[String]) -> String {
    let live = format!("../../{}", route(&entry.id));
    let mut body = lesson.opening.clone();
    for step in &lesson.steps {
        body += &format!("<h2>{}</h2>{}", escape(&step.heading), step.text);
        body += &format!(r#"<p><a class="to-live" href="{live}">Open the live example</a></p>"#);
        if let Some(task) = step.task.as_ref().filter(|task| !task.text.is_empty()) {
            body += &format!("<h2>Task</h2>{}", task.text);
        }
    }
    body += &lesson.closing;
    let title = format!("{} · {}", entry.title, entry.family);
    document(&title, &entry.summary, "../../", assets, &body)
}

/// The list of all pages, for `ref/index.html`.
pub fn index(entries: &[Entry], assets: &[String]) -> String {
    let mut body = String::from("<h1>Reference</h1>");
    for family in entries.chunk_by(|one, next| one.family == next.family) {
        body += &format!(r#"<h2>{}</h2><ul class="see">"#, family[0].family);
        for Entry { id, title, summary, .. } in family {
            let (title, summary) = (escape(title), escape(summary));
            body += &format!(r#"<li><a href="{id}.html">{title}</a> {summary}</li>"#);
        }
        body += "</ul>";
    }
    let summary = "Every control instruction and plant of Loopwright, each with a lesson.";
    document("Reference", summary, "../", assets, &body)
}

fn document(title: &str, summary: &str, root: &str, assets: &[String], body: &str) -> String {
    let link = |asset: &String| {
        let relation = if asset.ends_with(".css") { "stylesheet" } else { "icon" };
        format!(r#"<link rel="{relation}" href="{root}{asset}">"#)
    };
    let links: String = assets.iter().map(link).collect();
    let (title, summary) = (escape(title), escape(summary));
    format!(
        r#"<!doctype html>
<html lang="en" class="plain">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="{POLICY}">
<meta name="description" content="{summary}">
<title>{title} · Loopwright</title>
{links}
</head>
<body>
<nav><a href="{root}">Loopwright</a> <a href="{root}ref/index.html">Reference</a></nav>
<main class="lesson">{body}</main>
</body>
</html>
"#
    )
}

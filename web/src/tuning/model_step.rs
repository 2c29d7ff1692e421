//! Step 2: the models over the data, and how far to trust them.

use loopwright_fit::{Confidence, Fit, ModelKind};
use loopwright_messages::{Findings, Study};
use yew::prelude::*;

use super::log_plot::false_readings;
use super::parts::{button, cells, choice_row, figure, remarks, table};
use super::session::Session;
use crate::widgets::plot::{Axis, Band, Line, Plot, legend};

/// `uses` is what can be done with the chosen model.
pub fn view(session: &Session, uses: Html) -> Html {
    let study = &session.state().study;
    let (Some(findings), Some(chosen)) = (study.findings(), study.chosen()) else {
        return html! { <p class="muted">{ "Four models are fitted as soon as a log is read." }</p> };
    };
    let row = |fit: &Fit| {
        let (session, kind) = (session.clone(), fit.model.kind);
        let choose = Callback::from(move |()| session.edit(|study| study.choose(Some(kind))));
        choice_row("model", kind.label(), kind == chosen.model.kind, choose, figures(fit))
    };
    let heads = ["Model", "Gain", "Lag (s)", "Dead time (s)", "RMS error", "Confidence", ""];
    html! {
        <>
            { verdict(session, study, chosen) }
            { table("choices", &heads, findings.found.fits.iter().map(row).collect()) }
            { plot(findings, chosen) }
            { remarks(&findings.found.remarks) }
            { remarks(&chosen.remarks) }
            { uses }
        </>
    }
}

/// What a confidence means for the constants.
pub fn meaning(confidence: Confidence) -> &'static str {
    match confidence {
        Confidence::High => "The log determines this model well.",
        Confidence::Low => "This model is rough, so constants from it are only a cautious start.",
        Confidence::None => {
            "The log does not support this model, so constants from it may be unsafe."
        }
    }
}

fn confidence(confidence: Confidence) -> Html {
    let name = confidence.name();
    html! { <span class={classes!("badge", "confidence", name)}>{ name }</span> }
}

fn verdict(session: &Session, study: &Study, fit: &Fit) -> Html {
    let (session, name) = (session.clone(), fit.confidence.name());
    let factor = figure(Some(1.0 + fit.model.k_doubt / 100.0), 3);
    let longer = figure(Some(fit.model.theta_doubt), 2);
    html! {
        <div class={classes!("verdict", name)} data-confidence={name} role="status">
            <p><strong>{ format!("Confidence: {name}. ") }</strong>{ meaning(fit.confidence) }</p>
            if !fit.reasons.is_empty() {
                <ul>{ for fit.reasons.iter().map(|reason| html! { <li>{ reason }</li> }) }</ul>
            }
            if let Some(test) = &fit.next_test {
                <p data-next-test="">{ test }</p>
            }
            if study.usable_model().is_some() {
                <p>{ format!("Tuning allows for a gain that is higher or lower by a factor of {factor}, \
                              and for {longer} s more dead time.") }</p>
            } else {
                { button("Use this model anyway", "", move || session.edit(Study::insist)) }
            }
        </div>
    }
}

fn figures(fit: &Fit) -> Html {
    let (model, number) = (fit.model, |value| figure(Some(value), 4));
    let is_recommended = fit.recommended && fit.confidence != Confidence::None;
    let (per, lag) = match (model.kind, model.lags(), model.zeta) {
        (ModelKind::Ipdt, ..) => (" /s", figure(None, 4)),
        (ModelKind::Iplag, ..) => (" /s", number(model.tau)),
        (_, Some([long, short]), _) => {
            ("", format!("{} and {}", number(long), figure(Some(short), 3)))
        }
        (_, None, Some(zeta)) => {
            ("", format!("{}, damping {}", number(model.tau), figure(Some(zeta), 2)))
        }
        _ => ("", number(model.tau)),
    };
    html! {
        <>
            { cells(&[number(model.k) + per, lag, number(model.theta), number(fit.rmse)]) }
            <td>{ confidence(fit.confidence) }</td>
            <td>
                <span class="badge">{ if is_recommended { "recommended" } else { "" } }</span>
            </td>
        </>
    }
}

fn plot(Findings { found, fitted_pv, .. }: &Findings, chosen: &Fit) -> Html {
    let [from, to] = [chosen.curve.first(), chosen.curve.last()]
        .map(|point| point.map_or(0.0, |point| point[0]));
    let mut lines = vec![Line { class: "pv measured", points: fitted_pv.clone() }];
    lines.extend(found.fits.iter().map(|fit| Line { class: "other", points: fit.curve.clone() }));
    lines.push(Line { class: "model", points: chosen.curve.clone() });
    let [low, high] = found.band.clone();
    let plot = Plot {
        title: "PV".into(),
        class: "fitted",
        x_title: "seconds",
        x: Axis::between(from, to),
        bands: vec![Band { class: "model band", low, high }],
        lines,
        veils: false_readings(&found.left_out, &[]),
        ..Plot::default()
    };
    let mut key = vec![
        ("pv measured", "Measured"),
        ("model", chosen.model.kind.label()),
        ("model band", "Models that the log cannot tell apart"),
        ("other", "Other kinds of model"),
    ];
    key.extend((!found.left_out.is_empty()).then_some(("left-out band", "Left out")));
    html! {
        <>
            { plot.view() }
            { legend(&key) }
        </>
    }
}

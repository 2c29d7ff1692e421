//! The control room: trend, faceplates, events, what-if, explanations and the gallery.

use loopwright_tests::{Browser, Key};

const CHART: &str = "[data-trend] canvas";

/// An example, stopped at time 0.
fn open(example: &str) -> Browser {
    let browser = Browser::open(&format!("#/example/{example}"));
    browser.find("[data-faceplate]");
    browser.press("Reset");
    browser
}

fn time(browser: &Browser) -> f64 {
    browser.number("[data-time]")
}

fn run_to_the_end(browser: &Browser, duration: f64) {
    browser.choose("[aria-label=Speed]", "max");
    browser.press("Run");
    browser.wait_until("the end of the run", || time(browser) == duration);
}

fn run_for(browser: &Browser, seconds: f64) {
    let end = time(browser) + seconds;
    browser.wait_until("the run to go on", || time(browser) >= end);
}

/// The exported trend, without its header.
fn exported(browser: &Browser) -> Vec<Vec<f64>> {
    browser.press("CSV");
    let csv = String::from_utf8(browser.download(".csv").1).unwrap();
    let cells = |line: &str| line.split(',').map(|cell| cell.parse().unwrap()).collect();
    csv.lines().skip(1).map(cells).collect()
}

fn pen(browser: &Browser, address: &str) -> f64 {
    browser.number(&format!("[data-pen='{address}'] b"))
}

fn picture(browser: &Browser) -> String {
    browser.ask(CHART, "return element.toDataURL()").to_string()
}

fn mode(browser: &Browser, name: &str) {
    browser.press(name);
    browser.wait_for_text(".modes [aria-pressed=true]", name);
}

#[test]
fn each_family_goes_to_manual_and_back_without_a_bump() {
    // Each is well into a transient, with SV, PV and MV as its first three pens.
    let cases = [
        ("oven", 30.0, ["MAN", "AUTO"], 2000.0),
        ("distillation", 900.0, ["MAN", "AUT"], 100.0),
        ("tank-level", 45.0, ["MANUAL", "AUTO"], 100.0),
    ];
    for (example, start, [manual, automatic], span) in cases {
        let browser = open(example);
        browser.choose("[aria-label=Speed]", if start > 100.0 { "300" } else { "10" });
        browser.press("Run");
        run_for(&browser, start);
        browser.press("Pause");
        let step = |scans| (0..scans).for_each(|_| browser.press("Step"));
        let first = exported(&browser).len() - 1;

        mode(&browser, manual);
        step(6);
        mode(&browser, automatic);
        step(6);
        let mv: Vec<f64> = exported(&browser)[first..].iter().map(|row| row[3]).collect();
        assert_eq!(mv.len(), 13);
        assert!(mv[..7].iter().all(|&held| held == mv[0]), "{example} in manual: {mv:?}");
        assert!(
            mv.windows(2).all(|pair| (pair[1] - pair[0]).abs() < 0.01 * span),
            "{example}: {mv:?}"
        );
        assert!(mv[0] > 0.1 * span, "{example}: {mv:?}");
    }
}

#[test]
fn a_recorded_run_replays_to_the_same_trace() {
    let browser = open("oven");
    browser.choose("[aria-label=Speed]", "30");
    browser.press("Run");
    run_for(&browser, 5.0);
    browser.fill("[data-bar=SV] .figure", "640");
    run_for(&browser, 5.0);
    mode(&browser, "MAN");
    browser.fill("[data-bar=MV] input.figure", "333");
    run_for(&browser, 5.0);
    mode(&browser, "AUTO");
    run_for(&browser, 5.0);
    browser.press("Pause");
    let live = exported(&browser);
    assert!(live.iter().any(|row| row[1] == 640.0) && live.iter().any(|row| row[3] == 333.0));

    // Through the saved project, in a page that has never seen the live run.
    browser.reload();
    browser.find("[data-faceplate]");
    browser.press("Reset");
    browser.choose("[aria-label=Speed]", "100");
    browser.press("Run");
    run_for(&browser, live[live.len() - 1][0]);
    browser.press("Pause");
    assert_eq!(exported(&browser)[..live.len()], live);
}

#[test]
fn an_edited_event_changes_the_run_and_a_bad_one_is_refused() {
    let browser = open("oven");
    run_to_the_end(&browser, 360.0);
    browser.press("Alarms and events");
    browser.fill("[data-event='tic.SV'] .when", "50");
    browser.fill("[data-event='tic.SV'] .to", "900");
    browser.fill("[data-event='oven.D'] .when", "-3");
    browser.wait_for_text(".journal li .refusal", "out of range");

    browser.fill(".journal form .when", "70");
    browser.fill(".journal form .what", "tic.DMVL");
    browser.fill(".journal form .to", "1");
    browser.wait_for_text(".journal .alarm.standing", "DMVL");
    browser.find(".faceplate .lamp.lit");
    let trace = exported(&browser);
    assert_eq!([trace[499][1], trace[500][1], trace[3600][1]], [800.0, 900.0, 900.0]);

    browser.press("Clear ΔMV");
    browser.press("Remove tic.DMVL at 70 s");
    browser.wait_until("the alarm to go", || browser.count(".journal .alarm, .lamp.lit") == 0);
}

#[test]
fn a_change_while_stopped_is_compared_with_the_ghost_and_a_pin() {
    let browser = open("oven");
    run_to_the_end(&browser, 360.0);
    browser.press("Step metrics");
    let overshoot = |row: u32| {
        browser.text(&format!(".step-metrics tbody tr:nth-child({row}) td:nth-child(3)"))
    };
    let peak = exported(&browser)[..1200].iter().fold(0.0, |peak, row| row[2].max(peak));
    let first = overshoot(1);
    assert_eq!(first, format!("{:.1} %", (peak - 800.0) / 7.0));
    browser.press("Pin");

    browser.click("[data-block=tic]");
    browser.fill("[data-field='tic.TI']", "120");
    browser.wait_for_text("[data-run=Before]", "tic.TI 220");
    // A whole drag leaves one ghost: the run from before it began.
    let slider = browser.rect("[data-slider='tic.KP']");
    browser.mouse_down(slider.at(0.3, 0.5));
    browser.hover(slider.at(0.4, 0.5));
    browser.hover(slider.at(0.45, 0.5));
    browser.mouse_up();
    browser.wait_until("the new ghost", || browser.text("[data-run=Before] .name") == "tic.KP 180");
    browser.wait_until("the end of the run", || time(&browser) == 360.0);
    assert_eq!(overshoot(3), first);
    assert!(overshoot(1) != overshoot(2) && overshoot(2) != first);
}

#[test]
fn the_cursor_reads_values_and_picks_the_scan_to_explain() {
    let browser = open("oven");
    run_to_the_end(&browser, 360.0);
    let (trace, chart) = (exported(&browser), browser.rect(CHART));
    browser.click("[data-block=tic]");
    browser.press("Explain this scan");
    browser.click(chart.at(0.1, 0.5));
    browser.key(Key::Right);
    browser.find(".explain .scan button");
    let picked: f64 =
        browser.text(".explain .scan b").trim_matches(['A', 't', 's', ' ']).parse().unwrap();
    let row = &trace[(picked * 10.0).round() as usize];
    assert!(picked < 40.0);
    assert_eq!([pen(&browser, "tic.PV"), pen(&browser, "tic.MV")], row[2..]);

    browser.press("Trend P, I and D");
    let (share, term) = ("[data-share=I] span", "[data-pen='tic.I_TERM'] b");
    browser.wait_until("the share and its pen to agree", || {
        browser.text(term) != "–" && (browser.number(share) - browser.number(term)).abs() < 1e-3
    });
    assert!(browser.number(share) > 0.1);
}

#[test]
fn the_chart_zooms_pans_and_is_sharp_on_a_dense_screen() {
    let browser = open("oven");
    browser.resize(1400, 900, 2.0);
    run_to_the_end(&browser, 360.0);
    assert_eq!(browser.ask(CHART, "return element.width / element.clientWidth"), 2);
    let chart = browser.rect(CHART);
    let sv_at = |across| {
        browser.hover(chart.at(across, 0.5));
        pen(&browser, "tic.SV")
    };
    assert_eq!([sv_at(0.1), sv_at(0.9)], [800.0, 1100.0]);
    (0..4).for_each(|_| browser.wheel(chart.at(0.1, 0.5), -400));
    assert_eq!(sv_at(0.9), 800.0);
    (0..3).for_each(|_| browser.drag(chart.at(0.9, 0.5), chart.at(0.1, 0.5)));
    assert_eq!(sv_at(0.5), 1100.0);
    browser.press("Show the whole run");
    assert_eq!(sv_at(0.1), 800.0);

    browser.swipe(&[
        (chart.at(0.88, 0.5), chart.at(0.2, 0.5)),
        (chart.at(0.92, 0.5), chart.at(0.95, 0.5)),
    ]);
    assert_eq!(sv_at(0.1), 1100.0);
}

#[test]
fn pens_come_and_go_and_the_chart_exports_as_a_picture() {
    let browser = open("oven");
    run_to_the_end(&browser, 360.0);
    browser.fill("[aria-label='Add a pen']", "oven.DD");
    browser.wait_for_text(".notice", "did you mean");
    browser.fill("[aria-label='Add a pen']", "oven.D");
    browser.wait_for_text("[data-pen='oven.D'] b", "-350");

    let with_load = picture(&browser);
    browser.click("[data-pen='oven.D'] [role=switch]");
    browser.wait_until("the pen to be hidden", || picture(&browser) != with_load);
    browser.press("Remove oven.D");
    assert_eq!(exported(&browser)[0].len(), 4);

    browser.press("PNG");
    let (_, png) = browser.download(".png");
    let width = u32::from_be_bytes(png[16..20].try_into().unwrap());
    assert!(png.starts_with(b"\x89PNG") && png.len() > 20_000);
    assert_eq!(browser.ask(CHART, "return 2 * element.clientWidth"), width);
}

#[test]
fn the_faceplate_starts_and_stops_auto_tuning() {
    let browser = open("tank-level");
    browser.press("Step");
    for status in ["tuning", ""] {
        browser.press("Auto-tune");
        browser.press("Step");
        browser.wait_until("the status", || {
            browser.ask(".faceplate .badge", "return element.textContent") == status
        });
    }
}

#[test]
fn the_gallery_draws_every_example_and_opens_one_with_a_live_drawing() {
    let browser = Browser::open("#/examples");
    browser.find(".gallery[aria-busy=false]");
    let files = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/../static/examples"));
    assert_eq!(browser.count("[data-example]:has(polyline)"), files.unwrap().count());

    browser.click("[data-example=tank-level]");
    browser.find("[data-faceplate=lic]");
    browser.press("Reset");
    browser.press("Step");
    let depth =
        || browser.ask(".sketch .liquid", "return element.getBBox().height").as_f64().unwrap();
    let at_one_metre = depth();
    run_to_the_end(&browser, 1200.0);
    assert!((depth() / at_one_metre - 1.2).abs() < 0.02);
}

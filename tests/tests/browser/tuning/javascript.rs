//! `fit` and `tune` of the JavaScript package, against the commands.

use std::fs;
use std::process::Command;

use loopwright_tests::{Browser, package, root};
use serde_json::{Value, json};
use tempfile::TempDir;

use super::{LOGS, log};

/// A page beside the tuning module, without the engine's.
fn page(html: &str) -> (Browser, TempDir) {
    let site = TempDir::new().unwrap();
    fs::create_dir(site.path().join("pkg")).unwrap();
    for name in ["tuning.js", "tuning_bg.wasm"] {
        fs::copy(package().join(name), site.path().join("pkg").join(name)).unwrap();
    }
    fs::write(site.path().join("index.html"), format!("<!doctype html>{html}")).unwrap();
    fs::write(site.path().join("step-test.csv"), log("made_plain.csv")).unwrap();
    let browser = Browser::serving(site.path());
    browser.goto("");
    (browser, site)
}

/// The result, or the message of the error. An array stands for bytes.
fn call(browser: &Browser, function: &str, input: Value, options: &str) -> Value {
    let script = format!(
        "const input = Array.isArray(arguments[0]) ? new Uint8Array(arguments[0]) : arguments[0];
        return import('./pkg/tuning.js').then(async (module) => {{
            await module.default();
            return module.{function}(input, {options});
        }}).catch((error) => error.message)"
    );
    browser.eval_with(&script, vec![input])
}

/// Its JSON passes through the browser too, which writes `2.0` as `2`.
fn command(browser: &Browser, line: &str) -> Value {
    let output = Command::new(env!("CARGO"))
        .current_dir(root())
        .args(["run", "--quiet", "--package", "loopwright", "--"])
        .args(line.split(' ').chain(["--json"]))
        .output()
        .unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    browser.eval_with(
        "return JSON.parse(arguments[0])",
        vec![String::from_utf8(output.stdout).unwrap().into()],
    )
}

#[test]
fn the_module_gives_the_json_of_the_commands() {
    let (browser, _site) = page("");
    for (name, options, flags) in [
        ("hard/error_values.csv", "undefined", ""),
        ("hard/workbook.ods", "{ sheet: 1, model: 'sopdt' }", " --sheet 1 --model sopdt"),
        (
            "hard/step_pv_only.txt",
            "{ mvBefore: 0, mvAfter: 30, pv: 2, timeUnit: 'min', to: 9000.5, from: undefined }",
            " --mv-before 0 --mv-after 30 --pv 2 --time-unit min --to 9000.5",
        ),
    ] {
        let expected = command(&browser, &format!("fit {LOGS}/{name}{flags}"));
        assert_eq!(call(&browser, "fit", json!(log(name)), options), expected, "{name}");
    }

    let path = "static/examples/tank-level.loop.json";
    let text = fs::read_to_string(root().join(path)).unwrap();
    let options = "{ block: 'lic', rule: 'optimal', ms: 1.5, pi: true, at: 240 }";
    let line = format!("tune {path} --block lic --rule optimal --ms 1.5 --pi --at 240");
    assert_eq!(call(&browser, "tune", text.into(), options), command(&browser, &line));
}

#[test]
fn wrong_arguments_throw() {
    let (browser, _site) = page("");
    let bytes = || json!(log("hard/step_at_first_row.csv"));
    for (function, input, options, message) in [
        ("fit", bytes(), "{}", "See the option mvBefore."),
        ("fit", bytes(), "{ mv_before: 0 }", "unknown field `mv_before`"),
        ("fit", bytes(), "{ mvBefore: NaN }", "mvBefore: expected a finite number"),
        ("fit", bytes(), "'fopdt'", "must be an object"),
        ("fit", json!("time,mv,pv"), "{}", "must be a Uint8Array"),
        ("tune", json!("{}"), "{ block: 'tic', rule: 'simc', Ms: 2 }", "unknown field `Ms`"),
        ("tune", json!("{}"), "{ block: 'tic' }", "missing field `rule`"),
    ] {
        let thrown = call(&browser, function, input, options);
        assert!(thrown.as_str().is_some_and(|text| text.contains(message)), "{options}: {thrown}");
    }
}

#[test]
fn the_example_in_the_manual_runs_and_the_package_lists_the_module() {
    let manual = fs::read_to_string(root().join("docs/javascript.md")).unwrap();
    let script = manual.split("```js\n").nth(1).unwrap().split("```").next().unwrap();
    let (browser, _site) = page(&format!("<script type=module>{script}</script>"));
    browser.wait_for_text("body", "KP is");
    // SIMC gives 85 / (1.6 × 24), which the doubt of the model lowers.
    let kp: f64 = browser.text("body").trim_start_matches("KP is ").parse().unwrap();
    assert!((0.8..1.03).contains(&(kp / 221.0)), "{kp}");

    let read = |name: &str| fs::read_to_string(package().join(name)).unwrap();
    assert!(read("package.json").contains("tuning_bg.wasm"));
    assert!(read("tuning.d.ts").contains("options?: FitOptions): Fit"), "{}", read("tuning.d.ts"));
}

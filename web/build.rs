//! Lists the examples, so that adding one is adding one file, and readies the app to be split.

use std::error::Error;
use std::path::Path;
use std::{env, fs};

fn main() -> Result<(), Box<dyn Error>> {
    if env::var("CARGO_CFG_TARGET_ARCH")? == "wasm32" && env::var("PROFILE")? == "release" {
        println!("cargo::rustc-link-arg-bins=--emit-relocs");
    }
    let folder = "../static/examples";
    println!("cargo::rerun-if-changed={folder}");
    let mut names = vec![];
    for file in fs::read_dir(folder)? {
        let file_name = file?.file_name();
        names.extend(file_name.to_string_lossy().strip_suffix(".loop.json").map(str::to_owned));
    }
    names.sort();
    fs::write(Path::new(&env::var("OUT_DIR")?).join("examples.rs"), format!("&{names:?}"))?;
    Ok(())
}

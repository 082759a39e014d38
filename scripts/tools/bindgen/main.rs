//! `bindgen WASM FOLDER`: writes the wasm's JavaScript glue and types. The `wasm-bindgen` command
//! does the same, but takes six times as long to build.

use std::error::Error;

fn main() -> Result<(), Box<dyn Error>> {
    let [_, wasm, folder] = &std::env::args().collect::<Vec<_>>()[..] else {
        return Err("usage: bindgen WASM FOLDER".into());
    };
    let mut bindgen = wasm_bindgen_cli_support::Bindgen::new();
    bindgen.input_path(wasm).out_name("core").web(true)?;
    Ok(bindgen.typescript(true).omit_default_module_path(true).generate(folder)?)
}

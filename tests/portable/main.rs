//! Tests that run both natively and, through wasm-bindgen-test, in headless Chromium.

mod same_bits;
mod vectors;

#[cfg(target_arch = "wasm32")]
wasm_bindgen_test::wasm_bindgen_test_configure!(run_in_browser);

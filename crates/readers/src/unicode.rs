//! What needs Unicode's large tables. JavaScript has them built in, so the wasm goes without.

pub(super) use platform::CodePage;

/// Unicode's compatibility decomposition, NFKD.
pub(super) fn decompose(text: &str) -> String {
    if text.is_ascii() { text.to_owned() } else { platform::decompose(text) }
}

#[cfg(not(all(target_arch = "wasm32", feature = "wasm")))]
mod platform {
    pub fn decompose(text: &str) -> String {
        unicode_normalization::UnicodeNormalization::nfkd(text).collect()
    }

    /// An encoding of the Encoding Standard.
    pub struct CodePage(&'static encoding_rs::Encoding);

    impl CodePage {
        pub fn labelled(label: &str) -> Option<Self> {
            encoding_rs::Encoding::for_label_no_replacement(label.as_bytes()).map(Self)
        }

        /// In lower case.
        pub fn name(&self) -> String {
            self.0.name().to_ascii_lowercase()
        }

        pub fn decode(&self, bytes: &[u8]) -> Option<String> {
            self.0.decode_without_bom_handling_and_without_replacement(bytes).map(String::from)
        }
    }
}

#[cfg(all(target_arch = "wasm32", feature = "wasm"))]
mod platform {
    use wasm_bindgen::prelude::*;

    pub fn decompose(text: &str) -> String {
        js_sys::JsString::from(text).normalize("NFKD").into()
    }

    #[wasm_bindgen]
    extern "C" {
        #[wasm_bindgen(js_name = TextDecoder)]
        pub type CodePage;

        #[wasm_bindgen(catch, constructor, js_class = "TextDecoder")]
        fn new(label: &str) -> Result<CodePage, JsValue>;

        #[wasm_bindgen(method, getter = encoding)]
        pub fn name(this: &CodePage) -> String;

        #[wasm_bindgen(method, js_name = decode)]
        fn decode_with_replacement(this: &CodePage, bytes: &[u8]) -> String;
    }

    impl CodePage {
        pub fn labelled(label: &str) -> Option<Self> {
            Self::new(label).ok()
        }

        pub fn decode(&self, bytes: &[u8]) -> Option<String> {
            Some(self.decode_with_replacement(bytes)).filter(|text| !text.contains('\u{fffd}'))
        }
    }
}

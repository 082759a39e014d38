//! An error as JavaScript throws it, with what a page needs in order to point at the cause.

use crate::error::{Contents, Error};
use js_sys::Reflect;
use wasm_bindgen::JsValue;

impl From<Error> for JsValue {
    fn from(error: Error) -> Self {
        let thrown = js_sys::Error::new(&error.to_string());
        let set = |name: &str, value: JsValue| _ = Reflect::set(&thrown, &name.into(), &value);
        match error {
            Error::Field { field, .. } => set("field", field.into()),
            Error::Cell { line, column, .. } => {
                set("line", (line as u32).into());
                set("column", (column as u32).into());
            }
            Error::Rule { rule, line, column, reason } => {
                set("field", "rules".into());
                set("rule", rule.into());
                set("line", (line as u32).into());
                set("column", (column as u32).into());
                set("reason", reason.into());
            }
            Error::Misplaced { holds: Contents::Array, .. } => set("holds", "array".into()),
            Error::Misplaced { holds: Contents::Datasheet, .. } => set("holds", "datasheet".into()),
            Error::Input(_) => {}
        }
        thrown.into()
    }
}

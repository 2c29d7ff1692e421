//! A JSON tree that keeps the order of keys and any repeats, which `serde_json::Value` would drop.

use std::fmt;

use serde::de::{Deserialize, Deserializer, MapAccess, SeqAccess, Visitor};

use crate::{Problem, Value};

pub(super) enum Json {
    Null,
    Value(Value),
    Array(Vec<Json>),
    Object(Vec<(String, Json)>),
}

impl Json {
    pub fn parse(text: &str) -> Result<Json, Problem> {
        if text.trim().is_empty() {
            return Err(Problem::new("file", "the file is empty"));
        }
        serde_json::from_str(text).map_err(|error| {
            let message = error.to_string();
            let reason =
                match message.rsplit_once(" at line ").map_or(&*message, |(reason, _)| reason) {
                    "recursion limit exceeded" => "it is nested past the limit of 128 levels",
                    _ if error.is_eof() => "the file ends too early",
                    reason => reason,
                };
            let place = format!("line {}, column {}", error.line(), error.column());
            Problem::new(place, format!("this is not valid JSON: {reason}"))
        })
    }

    pub fn description(&self) -> &'static str {
        match self {
            Json::Null => "null",
            Json::Value(Value::Number(_)) => "a number",
            Json::Value(Value::Bool(_)) => "true or false",
            Json::Value(Value::Text(_)) => "a string",
            Json::Array(_) => "a list",
            Json::Object(_) => "an object",
        }
    }
}

impl<'de> Deserialize<'de> for Json {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Json, D::Error> {
        deserializer.deserialize_any(Builder)
    }
}

struct Builder;

impl<'de> Visitor<'de> for Builder {
    type Value = Json;

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("JSON")
    }

    fn visit_unit<E>(self) -> Result<Json, E> {
        Ok(Json::Null)
    }

    fn visit_bool<E>(self, bit: bool) -> Result<Json, E> {
        Ok(Json::Value(bit.into()))
    }

    fn visit_i64<E>(self, number: i64) -> Result<Json, E> {
        Ok(Json::Value(Value::Number(number as f64)))
    }

    fn visit_u64<E>(self, number: u64) -> Result<Json, E> {
        Ok(Json::Value(Value::Number(number as f64)))
    }

    fn visit_f64<E>(self, number: f64) -> Result<Json, E> {
        Ok(Json::Value(number.into()))
    }

    fn visit_str<E>(self, text: &str) -> Result<Json, E> {
        Ok(Json::Value(text.into()))
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut access: A) -> Result<Json, A::Error> {
        let mut items = vec![];
        while let Some(item) = access.next_element()? {
            items.push(item);
        }
        items.shrink_to_fit();
        Ok(Json::Array(items))
    }

    fn visit_map<A: MapAccess<'de>>(self, mut access: A) -> Result<Json, A::Error> {
        let mut entries = vec![];
        while let Some(entry) = access.next_entry()? {
            entries.push(entry);
        }
        entries.shrink_to_fit();
        Ok(Json::Object(entries))
    }
}

//! Stacks the sources of settings. `defaults.toml` is the list of known keys and their types.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use toml::{Table, Value};

use super::{Settings, fields, hooks, providers, secrets, slips};
use crate::model::{Error, Result};

const DEFAULTS: &str = include_str!("defaults.toml");
/// A preset is only values for ordinary settings. No code asks which one is on.
pub(crate) const PRESETS: &[(&str, &str)] = &[
    ("default", ""),
    ("strict", include_str!("presets/strict.toml")),
    ("mutating", include_str!("presets/mutating.toml")),
    ("lifecycle", include_str!("presets/lifecycle.toml")),
    ("progressive", include_str!("presets/progressive.toml")),
    ("collaborative", include_str!("presets/collaborative.toml")),
];

/// What the operator has set, by dotted key. A later value replaces an earlier one.
#[derive(Clone)]
pub(crate) struct Layers {
    data: PathBuf,
    defaults: Table,
    chosen: Table,
    port_variable: Option<u16>,
}

impl Layers {
    pub(crate) fn new(data: &Path) -> Result<Self> {
        Ok(Self {
            data: data.to_owned(),
            defaults: flatten(DEFAULTS, "the defaults")?,
            chosen: Table::new(),
            port_variable: None,
        })
    }

    /// Adds `file`, or else `postern.toml` in the data folder if it is there.
    pub(crate) fn file(self, file: Option<&Path>) -> Result<Self> {
        let usual = self.data.join("postern.toml");
        let Some(path) = file.or(usual.exists().then_some(&usual)) else { return Ok(self) };
        let bytes = std::fs::read(path).map_err(|cause| Error::file("read", path, cause))?;
        let text = String::from_utf8(bytes).map_err(|_| Error::file("read", path, "it is not saved as UTF-8"))?;
        self.toml(&text, &path.display().to_string())
    }

    pub(crate) fn toml(mut self, text: &str, source: &str) -> Result<Self> {
        let given = flatten(text, source)?;
        for (key, value) in given.clone() {
            match (secrets::named_by_file(&key), value.as_str()) {
                (Some(secret), Some(path)) => self = self.secret_from(secret, path, given.contains_key(secret))?,
                (Some(_), None) => return Err(Error::Operator(format!("setting `{key}`: write a path, in quotes"))),
                _ if self.defaults.contains_key(&key) => drop(self.chosen.insert(key, value)),
                _ => return Err(self.unknown(&key, &format!("`{key}` in {source}"), |known| format!("`{known}`"))),
            }
        }
        Ok(self)
    }

    pub(crate) fn environment(self) -> Result<Self> {
        self.variables(
            &std::env::vars_os()
                .map(|(name, value)| (name.display().to_string(), value.display().to_string()))
                .collect(),
        )
    }

    pub(crate) fn variables(mut self, all: &BTreeMap<String, String>) -> Result<Self> {
        let variable = |key: &str| format!("POSTERN_{}", key.to_ascii_uppercase().replace('.', "__"));
        self.port_variable = all.get("POSTERN_PORT").and_then(|port| port.parse().ok());
        for (name, value) in all {
            let Some(rest) = name.strip_prefix("POSTERN_") else { continue };
            let key = rest.to_ascii_lowercase().replace("__", ".");
            match secrets::named_by_file(&key) {
                Some(secret) => {
                    let is_given_twice = all.get(&variable(secret)).is_some_and(|value| !value.is_empty());
                    self = self.secret_from(secret, value, is_given_twice)?;
                }
                None if self.defaults.contains_key(&key) => self = self.set(&key, value),
                None if is_from_kubernetes(name, value) => {}
                None => return Err(self.unknown(&key, name, variable)),
            }
        }
        Ok(self)
    }

    fn secret_from(self, key: &str, path: &str, is_given_twice: bool) -> Result<Self> {
        match path {
            "" => Ok(self),
            _ if is_given_twice => Err(Error::Operator(format!("set `{key}` or `{key}_file`, not both"))),
            _ => Ok(self.set(key, &secrets::read(key, path.as_ref())?)),
        }
    }

    fn unknown(&self, key: &str, as_given: &str, spell: impl Fn(&str) -> String) -> Error {
        let nearest = slips::nearest(key, self.defaults.keys());
        let is_a_typo = nearest.is_some_and(|nearest| nearest.split('.').next() == key.split('.').next());
        if let Some(advice) = slips::in_place(key, &self.defaults).filter(|_| as_given.starts_with('`') && !is_a_typo) {
            return Error::Operator(format!("unknown setting {as_given}; {advice}"));
        }
        Error::Operator(match nearest {
            Some(nearest) => format!("unknown setting {as_given}; did you mean {}?", spell(nearest)),
            None => format!("unknown setting {as_given}; `postern config` lists them all, once this one is gone"),
        })
    }

    /// Sets a known key from bare text. A list may be written as TOML or separated by commas.
    pub(crate) fn set(mut self, key: &str, text: &str) -> Self {
        let value = match self.defaults.get(key) {
            Some(Value::String(_)) => text.into(),
            Some(Value::Array(_)) if !text.trim_start().starts_with('[') => {
                text.split(',').map(str::trim).filter(|item| !item.is_empty()).collect::<Vec<_>>().into()
            }
            _ => text.parse().unwrap_or_else(|_| text.into()),
        };
        self.chosen.insert(key.into(), value);
        self
    }

    pub(crate) fn settings(&self) -> Result<Settings> {
        let mut settings: Settings = serde_path_to_error::deserialize(nest(self.in_force()?)).map_err(|error| {
            let key = error.path().to_string();
            let kinds = self.chosen.get(&key).zip(self.defaults.get(&key));
            let advice = kinds.and_then(|(given, default)| slips::in_kind(given, default));
            let mut advice = advice.map_or_else(|| slips::in_value(error.inner().message()), Into::into);
            if let Some(place) = slips::in_place(&key, &self.defaults).filter(|_| advice.starts_with("unknown field")) {
                advice = format!("{advice}; {place}");
            }
            Error::Operator(format!("setting `{key}`: {advice}"))
        })?;
        settings.data.clone_from(&self.data);
        settings.port_variable = self.port_variable;
        settings.sign_up.mode_is_set = self.chosen.contains_key("sign_up.mode");
        settings.base_path = settings.base_path.trim_end_matches('/').into();
        settings.site.hosts.iter_mut().for_each(|host| host.make_ascii_lowercase());
        if let Some(domain) = &mut settings.session.cookie_domain {
            *domain = domain.trim_start_matches('.').to_ascii_lowercase();
            settings.site.hosts.extend([domain.clone(), format!("*.{domain}")]);
        }
        for (number, rule) in (1..).zip(&mut settings.rules) {
            rule.settle().map_err(|reason| Error::Operator(format!("setting `rules`, rule {number}: {reason}")))?;
        }
        settings.own_fields =
            fields::settle(&settings.written_fields, settings.site.language).map_err(Error::Operator)?;
        settings.hooks = hooks::settle(&settings.written_hooks).map_err(Error::Operator)?;
        settings.providers = providers::settle(&settings.written_providers).map_err(Error::Operator)?;
        settings.check().map_err(Error::Operator)?;
        settings.settle_applications().map(|()| settings)
    }

    /// Every key with the value that holds.
    pub(crate) fn in_force(&self) -> Result<Table> {
        let name = self.chosen.get("preset").map_or(Some("default"), Value::as_str);
        let (_, preset) = PRESETS.iter().find(|(known, _)| Some(*known) == name).ok_or_else(|| {
            let known: Vec<_> = PRESETS.iter().map(|(name, _)| *name).collect();
            Error::Operator(format!("setting `preset`: choose one of {}", known.join(", ")))
        })?;
        let mut all = self.defaults.clone();
        all.extend(flatten(preset, "the preset")?);
        all.extend(self.chosen.clone());
        Ok(all)
    }

    /// The same as TOML, without secrets.
    pub(crate) fn shown(&self) -> Result<String> {
        let mut all = self.in_force()?;
        for (key, value) in &mut all {
            if let Some(masked) = value.as_str().and_then(|text| secrets::masked(key, text)) {
                *value = masked.into();
            }
            secrets::mask_within(value);
        }
        Ok(nest(all).to_string())
    }
}

/// Kubernetes tells every pod of each service beside it, such as "postern" or "postern-db", in variables of these forms.
fn is_from_kubernetes(name: &str, value: &str) -> bool {
    let is_port = |(_, after): (&str, &str)| {
        let mut words = after.split('_');
        words.next().is_some_and(|port| port.parse::<u16>().is_ok())
            && matches!(words.next(), Some("TCP" | "UDP" | "SCTP"))
    };
    name.starts_with("POSTERN_SERVICE_")
        || name == "POSTERN_PORT"
        || name.starts_with("POSTERN_PORT_")
        || name.ends_with("_SERVICE_HOST")
        || name.contains("_SERVICE_PORT")
        || name.rsplit_once("_PORT_").is_some_and(is_port)
        || (name.ends_with("_PORT") && ["tcp://", "udp://", "sctp://"].iter().any(|scheme| value.starts_with(scheme)))
}

/// Parses TOML into `section.key` entries.
fn flatten(text: &str, source: &str) -> Result<Table> {
    let table: Table =
        text.parse().map_err(|error| Error::Operator(format!("{source}, {}", slips::in_syntax(text, &error))))?;
    let mut flat = Table::new();
    for (name, value) in table {
        match value {
            Value::Table(section) => {
                flat.extend(section.into_iter().map(|(key, value)| (format!("{name}.{key}"), value)))
            }
            value => drop(flat.insert(name, value)),
        }
    }
    Ok(flat)
}

fn nest(flat: Table) -> Table {
    let mut nested = Table::new();
    for (key, value) in flat {
        let Some((section, name)) = key.split_once('.') else {
            nested.insert(key, value);
            continue;
        };
        if let Value::Table(section) = nested.entry(section).or_insert_with(|| Table::new().into()) {
            section.insert(name.into(), value);
        }
    }
    nested
}

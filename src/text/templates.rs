//! Renders the embedded templates. They get their words from `t("key", name=value)`.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use fluent_bundle::FluentValue;
use minijinja::value::{Kwargs, Serde};
use minijinja::{AutoEscape, Environment, ErrorKind, State, Value};
use parking_lot::RwLock;

use super::Catalogue;
use super::stencil::{self, Stencil};
use crate::config::{Location, LockEnd, Settings, SignInForm, SignUpMode};
use crate::crypto::Key;
use crate::model::{Colour, Error, Language, Misfit, Result, describe_browser};

macro_rules! embed {
    ($($name:literal),+ $(,)?) => { &[$(($name, include_str!(concat!("../../templates/", $name)))),+] };
}

const EMBEDDED: &[(&str, &str)] = embed![
    "admin.html",
    "fields.html",
    "icons.html",
    "joining.html",
    "layout.html",
    "mail/letter.html",
    "mail/letter.txt",
    "pages/account.html",
    "pages/activity.html",
    "pages/admin/account.html",
    "pages/admin/accounts.html",
    "pages/admin/app.html",
    "pages/admin/apps.html",
    "pages/admin/audit.html",
    "pages/admin/bans.html",
    "pages/admin/client.html",
    "pages/admin/client_fields.html",
    "pages/admin/clients.html",
    "pages/admin/honeypots.html",
    "pages/admin/hooks.html",
    "pages/admin/new_account.html",
    "pages/admin/overview.html",
    "pages/admin/parts.html",
    "pages/admin/roles.html",
    "pages/admin/several.html",
    "pages/admin/sign_up.html",
    "pages/admin/tokens.html",
    "pages/answer.html",
    "pages/app_passwords.html",
    "pages/approve.html",
    "pages/apps.html",
    "pages/arrival.html",
    "pages/ask_for_mail.html",
    "pages/awaiting_approval.html",
    "pages/change_password.html",
    "pages/check_mail.html",
    "pages/choose_question.html",
    "pages/confirm.html",
    "pages/confirm_email.html",
    "pages/consent.html",
    "pages/continue_with.html",
    "pages/device.html",
    "pages/devices.html",
    "pages/enrol.html",
    "pages/first_admin.html",
    "pages/form_post.html",
    "pages/grant.html",
    "pages/link_provider.html",
    "pages/login.html",
    "pages/login_again.html",
    "pages/login_id.html",
    "pages/mail_sent.html",
    "pages/message.html",
    "pages/must_wait.html",
    "pages/names.html",
    "pages/new_app_password.html",
    "pages/new_passkey.html",
    "pages/new_password.html",
    "pages/no_address.html",
    "pages/owed_fields.html",
    "pages/passkey.html",
    "pages/phone.html",
    "pages/profile.html",
    "pages/recovery_codes.html",
    "pages/second_factor.html",
    "pages/sign_in_by_mail.html",
    "pages/still_locked.html",
    "pages/totp.html",
    "pages/wait.html",
    "pages/waiting.html",
    "pages/wrong_code.html",
    "parts.html",
    "personal.html",
    "report/chart.svg",
    "report/report.html",
    "ways_in.html",
    "widgets.html",
];

/// The template, the language, and which values are not empty.
type StencilKey = (&'static str, Language, [bool; BLANKS]);
const BLANKS: usize = 3;

pub(crate) struct Templates {
    environment: RwLock<Environment<'static>>,
    stencils: RwLock<HashMap<StencilKey, Option<Stencil>>>,
    pub(crate) misfits: Vec<Misfit>,
}

impl Templates {
    pub(crate) fn new(
        settings: &Settings,
        location: &Location,
        catalogue: Arc<Catalogue>,
        key: Arc<Key>,
    ) -> Result<Self> {
        let mut environment = Environment::new();
        let syntax = minijinja::syntax::SyntaxConfig::builder().trim_blocks(true).lstrip_blocks(true).build();
        environment.set_syntax(syntax.map_err(Error::internal)?);
        environment.set_formatter(|out, state, value| match (state.auto_escape(), value.as_str()) {
            _ if value.is_none() => Ok(()),
            (AutoEscape::Html, Some(text)) if !value.is_safe() => Ok(out.write_str(&escape(text))?),
            _ => minijinja::escape_formatter(out, state, value),
        });
        environment.add_function("t", move |state: &State<'_, '_>, key: &str, args: Kwargs| {
            translate(&catalogue, language_of(state), key, &args)
        });
        environment.add_global("colour", settings.site.colour.unwrap_or(Colour::POSTERN).on_light().to_string());
        environment.add_global("site", settings.site.name.clone());
        environment.add_global("base", settings.base_path.clone());
        environment.add_global("rules", Value::from(Serde(rules(settings, location))));
        environment.add_filter("when", |time: &str| {
            format!("{} UTC", time.chars().take(16).collect::<String>().replace('T', " "))
        });
        environment.add_filter("number", |state: &State<'_, '_>, number: u64| in_groups(language_of(state), number));
        environment.add_filter("browser", |user_agent: &str| describe_browser(user_agent));
        let random_names = settings.forms.random_names;
        environment.add_function("field_name", move |name: String| {
            if random_names { key.disguise(&name).unwrap_or_default() } else { name }
        });
        // Each is compiled when it is first used. Under `builtin/`, an override can extend the one that it replaces.
        environment.set_loader(|wanted| {
            let wanted = wanted.strip_prefix("builtin/").unwrap_or(wanted);
            Ok(EMBEDDED.iter().find(|(name, _)| *name == wanted).map(|(_, source)| source.to_string()))
        });
        if let Some(folder) = &settings.site.templates {
            add_overrides(&mut environment, folder)?;
        }
        let misfits = settings.site.templates.iter().flat_map(|folder| strays(folder, folder, 3)).collect();
        Ok(Self { environment: environment.into(), stencils: RwLock::default(), misfits })
    }

    /// The one rule that can change while Postern runs.
    pub(crate) fn set_sign_up_mode(&self, mode: SignUpMode) {
        let mut environment = self.environment.write();
        let rules = environment.globals().find_map(|(name, value)| (name == "rules").then_some(value));
        let mut rules = serde_json::json!(rules);
        if let Some(held) = rules.get_mut("sign_up") {
            *held = mode.as_str().into();
        }
        environment.add_global("rules", Value::from(Serde(rules)));
        drop(environment);
        self.stencils.write().clear();
    }

    /// As [`Self::render`], but as a rule without running the template. That must only print the `values` that `context`
    /// is given, or ask whether one is empty, and the rest of the context must depend on the language alone.
    pub(crate) fn render_alike(
        &self,
        (name, language): (&'static str, Language),
        values: [&str; BLANKS],
        context: impl Fn([&str; BLANKS]) -> serde_json::Value,
    ) -> Result<String> {
        let key = (name, language, values.map(|value| !value.is_empty()));
        if !self.stencils.read().contains_key(&key) {
            // Held while it is rendered, so that none outlasts a change of the rules.
            let mut stencils = self.stencils.write();
            let mut numbers = (0..).map(stencil::blank);
            let blanks = key.2.map(|is_there| numbers.next().filter(|_| is_there).unwrap_or_default());
            stencils.insert(key, Stencil::cut(&self.render(name, &context(blanks.each_ref().map(String::as_str)))?));
        }
        let filled = self.stencils.read().get(&key).and_then(|stencil| stencil.as_ref()?.fill(&values.map(escape)));
        filled.map_or_else(|| self.render(name, &context(values)), Ok)
    }

    pub(crate) fn render(&self, name: &str, context: &serde_json::Value) -> Result<String> {
        let environment = self.environment.read();
        let template = environment.get_template(name).map_err(Error::internal)?;
        // The alternate form of this error would print the template's variables, and with them a link's token.
        template.render(Serde(context)).map_err(|error| Error::Internal(error.to_string()))
    }
}

fn add_overrides(environment: &mut Environment<'static>, folder: &Path) -> Result<()> {
    let present: Vec<_> =
        EMBEDDED.iter().map(|(name, _)| (*name, folder.join(name))).filter(|(_, path)| path.exists()).collect();
    if present.is_empty() {
        return Err(Error::file(
            "use the templates in",
            folder,
            "no file there is named like one of Postern's, such as layout.html",
        ));
    }
    present.into_iter().try_for_each(|(name, path)| {
        let source = std::fs::read_to_string(&path).map_err(|cause| Error::file("read", &path, cause))?;
        environment.add_template_owned(name, source).map_err(|cause| Error::file("use", &path, cause))
    })
}

/// Files that look like templates but replace none, as `login.html` does outside `pages`.
fn strays(root: &Path, folder: &Path, depth: usize) -> Vec<Misfit> {
    let entries = std::fs::read_dir(folder).into_iter().flatten().flatten();
    let paths =
        entries.filter(|entry| !entry.file_name().as_encoded_bytes().starts_with(b".")).map(|entry| entry.path());
    let (folders, files): (Vec<_>, Vec<_>) = paths.partition(|path| path.is_dir());
    let is_stray = |path: &&PathBuf| {
        path.extension().is_some_and(|ending| ending == "html")
            && EMBEDDED.iter().all(|(name, _)| root.join(name) != **path)
    };
    let stray = |path: &PathBuf| {
        let remedy = "Give it the path of one of Postern's, such as pages/login.html, or move it away.";
        Misfit::new(format!("{} replaces no template", path.display()), remedy)
    };
    let below = folders.iter().filter(|_| depth > 1).flat_map(|folder| strays(root, folder, depth - 1));
    files.iter().filter(is_stray).map(stray).chain(below).collect()
}

/// The settings that decide what pages offer.
fn rules(settings: &Settings, location: &Location) -> serde_json::Value {
    serde_json::json!({
        "min_length": settings.password.min_length,
        "passkey_origin": location.passkey_origin().map(|url| url.origin().ascii_serialization()),
        "hands_over": location.handover_origin().is_some(),
        "remember_me": settings.session.remember_me,
        "by_phone": settings.sign_in.by_phone,
        "by_mail": settings.sign_in.by_mail,
        "directory": settings.directory.url.is_some(),
        "providers": settings.providers.iter().map(|it| serde_json::json!({ "id": it.id, "name": it.name })).collect::<Vec<_>>(),
        "erase_days": settings.account.erase_after.as_seconds() / 86_400,
        "sign_up": if settings.sign_up.mode == SignUpMode::Approval { SignUpMode::Open } else { settings.sign_up.mode },
        "editable": settings.account.editable,
        "reset": settings.reset.enabled,
        "languages": Language::ALL.iter().map(|language| (language, language.own_name())).collect::<Vec<_>>(),
        "has_colour": settings.site.colour.is_some(),
        "classes": settings.password.classes,
        "unlock": settings.guard.lock_ends_by(LockEnd::UnlockLink),
        "id_first": settings.sign_in.form == SignInForm::IdFirst,
        "required_fields": settings.sign_up.required_fields,
        "optional_fields": settings.sign_up.optional_fields,
        "own_fields": settings.own_fields,
        "owners_fields": settings.own_fields.iter().filter(|field| field.is_owners).collect::<Vec<_>>(),
        "reset_helps_when_banned": settings.guard.known_browsers || settings.bans.released_by_reset,
        "tries": settings.guard.ladder.first().filter(|_| settings.sign_in.show_tries).map(|step| step.failures),
        "binds": settings.session.bind_to_device,
        "reset_waits": settings.reset.waits(),
        "questions": !settings.questions.ask_on.is_empty(),
    })
}

fn language_of(state: &State<'_, '_>) -> Language {
    state.lookup("language").and_then(|code| Language::parse(code.as_str()?)).unwrap_or(Language::English)
}

fn in_groups(language: Language, number: u64) -> String {
    let mark = match language {
        Language::English => ',',
        Language::German | Language::Spanish => '.',
        Language::French => '\u{202f}',
    };
    match number / 1000 {
        0 => number.to_string(),
        thousands => format!("{}{mark}{:03}", in_groups(language, thousands), number % 1000),
    }
}

fn translate(catalogue: &Catalogue, language: Language, key: &str, args: &Kwargs) -> Result<String, minijinja::Error> {
    let mut values = Vec::new();
    for name in args.args() {
        let value: Value = args.get(name)?;
        values.push((name, value.as_i64().map_or_else(|| value.to_string().into(), FluentValue::from)));
    }
    catalogue
        .find(language, key, values)
        .ok_or_else(|| minijinja::Error::new(ErrorKind::UndefinedError, format!("no text for {key}")))
}

/// Unlike the built-in escaping this leaves `/` alone, so that links stay legible in a mail's source.
fn escape(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;").replace('\'', "&#39;")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_template_compiles() {
        for (name, source) in EMBEDDED {
            assert_eq!(Environment::new().add_template(name, source).map_err(|error| error.to_string()), Ok(()));
        }
    }
}

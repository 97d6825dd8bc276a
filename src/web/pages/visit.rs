//! One request for a page: what was typed, what is wrong with it, and the ways to answer.

use std::collections::BTreeMap;
use std::ops::Deref;

use axum::body::Bytes;
use axum::extract::{FromRequest, FromRequestParts, Request};
use axum::http::Method;
use axum::response::{Html, IntoResponse, Redirect, Response};
use serde_json::{Value, json};

use crate::crypto::Token;
use crate::guard::challenge;
use crate::model::{Email, Error, Refusal, Result, ReturnTo, unless_refused};
use crate::node::{App, Client, forms};
use crate::web::caller::Caller;
use crate::web::{headers, problem};

pub(super) type Page = Result<Response>;

#[derive(Clone)]
pub(super) struct Visit {
    caller: Caller,
    /// This page's path and query, to which its form posts.
    pub(super) url: String,
    query: BTreeMap<String, String>,
    form: BTreeMap<String, String>,
    /// Of the link that led here. It is read once, since that counts a try at a typed code.
    link_token: Option<Token>,
    pub(super) is_submission: bool,
    /// The browser says that another site has sent it here.
    pub(super) is_cross_site: bool,
    pub(super) problem: Option<Refusal>,
}

impl Deref for Visit {
    type Target = Caller;

    fn deref(&self) -> &Caller {
        &self.caller
    }
}

impl FromRequest<App> for Visit {
    type Rejection = Error;

    async fn from_request(request: Request, app: &App) -> Result<Self> {
        let (mut parts, body) = request.into_parts();
        let caller = Caller::from_request_parts(&mut parts, app).await?;
        let url = app.location.path(parts.uri.path_and_query().map_or("/", |path| path.as_str()), &[]);
        let (query, mut form) = (decode(parts.uri.query().unwrap_or_default().as_bytes())?, BTreeMap::new());
        let is_submission = parts.method == Method::POST;
        if is_submission {
            headers::require_same_origin(app, &parts.headers)?;
            headers::require_content_type(&parts.headers, "application/x-www-form-urlencoded")?;
            let sent = decode(&Bytes::from_request(Request::new(body), app).await.map_err(Error::internal)?)?;
            form.extend(sent.into_iter().filter_map(|(name, value)| {
                let is_disguised = app.settings.forms.random_names && name != "csrf";
                Some((if is_disguised { app.key.undisguise(&name)? } else { name }, value))
            }));
        }
        let link_token = match form.get("token").or(query.get("token")) {
            Some(text) => unless_refused(caller.link_token(text).await)?,
            None => None,
        };
        let is_cross_site = headers::text(&parts.headers, "sec-fetch-site") == Some("cross-site");
        Ok(Self { caller, url, query, form, link_token, is_submission, is_cross_site, problem: None })
    }
}

/// Refuses bytes that are not UTF-8. Replacing them would make different passwords the same.
fn decode(encoded: &[u8]) -> Result<BTreeMap<String, String>, Refusal> {
    if percent_encoding::percent_decode(encoded).decode_utf8().is_err() {
        return Err(Refusal::Malformed("the form is not in UTF-8".into()));
    }
    Ok(url::form_urlencoded::parse(encoded).into_owned().collect())
}

impl Visit {
    /// What was typed or ticked. A link must not be able to choose that, so a submission's query has no say in it.
    pub(super) fn optional(&self, name: &str) -> Option<&str> {
        if self.is_submission { self.posted(name) } else { self.linked(name) }
    }

    pub(super) fn field(&self, name: &str) -> &str {
        self.optional(name).unwrap_or_default()
    }

    /// What was typed as a list, with spaces between.
    pub(super) fn words(&self, name: &str) -> Vec<String> {
        self.field(name).split_whitespace().map(Into::into).collect()
    }

    /// Those that were ticked, and those that were typed.
    pub(super) fn roles(&self) -> Vec<String> {
        let ticked = self.form.keys().filter_map(|name| name.strip_prefix("role:"));
        ticked.chain([self.field("roles")]).map(Into::into).collect()
    }

    /// What was ticked on the page before, which this one shows and asks about. Each is a name's rest after `prefix`.
    pub(super) fn ticked_before<'a>(&'a self, prefix: &'a str) -> impl Iterator<Item = &'a str> {
        self.query.keys().filter_map(move |name| name.strip_prefix(prefix))
    }

    pub(super) fn posted(&self, name: &str) -> Option<&str> {
        self.form.get(name).map(String::as_str)
    }

    /// What the page is about, such as a token or an ID: from the form, or else from the link that led here.
    pub(super) fn linked(&self, name: &str) -> Option<&str> {
        self.posted(name).or(self.query.get(name).map(String::as_str))
    }

    pub(super) fn link_token(&self) -> Result<Token, Refusal> {
        self.link_token.clone().ok_or(Refusal::LinkDead)
    }

    pub(super) fn return_to(&self) -> Option<ReturnTo> {
        ReturnTo::parse(self.linked("rd")?, self.app.location.own_hosts())
    }

    /// The client, with the solution and the way back that its form carried.
    pub(super) fn solver(&self) -> Client {
        Client { return_to: self.return_to(), ..self.client.solving(self.optional("challenge").map(Into::into)) }
    }

    /// A challenge to put in the form, if this client would be asked for one.
    pub(super) async fn challenge(&self, purpose: challenge::For) -> Result<Option<String>> {
        if !challenge::is_needed(&self.app, &mut self.app.store.read().brief(), &self.client, purpose).await? {
            return Ok(None);
        }
        serde_json::to_string(&challenge::create(&self.app)?).map(Some).map_err(Error::internal)
    }

    /// Renders `pages/<template>.html` with `context` and what every page has.
    pub(super) fn render(&self, template: &str, mut context: Value) -> Page {
        let typed: BTreeMap<_, _> = self
            .form
            .iter()
            .filter(|(name, _)| {
                !matches!(name.as_str(), "password" | "current_password" | "answer" | "code" | "recovery_code")
            })
            .collect();
        let problem = self.problem.as_ref().map(|refusal| {
            json!({ "code": refusal.code(), "field": refusal.field(), "detail": refusal.detail(), "text": self.app.catalogue.explain(self.language(), refusal) })
        });
        let notice = self.linked("notice").filter(|_| self.problem.is_none());
        if let Some(context) = context.as_object_mut() {
            context.extend([
                ("form".into(), json!({ "action": self.url, "token": forms::issue(&self.app, &self.client)? })),
                ("typed".into(), json!(typed)),
                ("language".into(), json!(self.language())),
                ("signed_in".into(), json!(self.found_account().is_some())),
                ("me".into(), json!(self.found_account().map(|who| who.account.profile()))),
                ("home".into(), json!(self.app.home())),
                ("query".into(), json!(self.query)),
                ("problem".into(), json!(problem)),
                (
                    "notice".into(),
                    json!(notice.and_then(|name| self.app.catalogue.find(
                        self.language(),
                        &format!("notice-{name}"),
                        []
                    ))),
                ),
                ("rd".into(), json!(self.return_to())),
                ("keep_rd".into(), json!(self.keep_rd())),
            ]);
        }
        self.keep_visitor();
        let mut response =
            Html(self.app.templates.render(&format!("pages/{template}.html"), &context)?).into_response();
        if let Some(refusal) = &self.problem {
            problem::mark(&mut response, refusal);
        }
        Ok(response)
    }

    /// The sign-in page without a challenge. Every stranger is sent to it, so it is rendered once for all of them.
    pub(super) fn render_sign_in_form(&self) -> Page {
        let is_plain = !self.is_submission && self.problem.is_none() && self.linked("notice").is_none();
        // The operator's own templates may use all that a page has, and random names are new each time.
        let may_differ = self.app.settings.site.templates.is_some() || self.app.settings.forms.random_names;
        if !is_plain || may_differ || self.found_account().is_some() {
            return self.render("login", json!({ "challenge": null }));
        }
        let (language, token, keep_rd) = (self.language(), forms::issue(&self.app, &self.client)?, self.keep_rd());
        let values = [self.url.as_str(), &token, keep_rd.as_deref().unwrap_or_default()];
        let page = self.app.templates.render_alike(("pages/login.html", language), values, |[action, token, keep_rd]| {
            json!({ "form": { "action": action, "token": token }, "typed": {}, "language": language, "keep_rd": keep_rd })
        });
        self.keep_visitor();
        Ok(Html(page?).into_response())
    }

    /// The query that hands the way back on to another page.
    fn keep_rd(&self) -> Option<String> {
        let encoded: String = url::form_urlencoded::byte_serialize(self.return_to()?.as_str().as_bytes()).collect();
        Some(format!("?rd={encoded}"))
    }

    /// Goes to one of Postern's pages, which shows the catalogue's `notice-<notice>`.
    pub(super) fn go_to(&self, page: &str, notice: Option<&str>, return_to: Option<ReturnTo>) -> Page {
        let query = [("notice", notice), ("rd", return_to.as_ref().map(ReturnTo::as_str))];
        Ok(Redirect::to(&self.app.location.path(page, &query)).into_response())
    }

    pub(super) fn come_back_from(&self, page: &str) -> Page {
        self.go_to(page, None, ReturnTo::parse(&self.url, self.app.location.own_hosts()))
    }

    /// The page first asked for, or else the site.
    pub(super) fn onward(&self, return_to: Option<ReturnTo>) -> String {
        match return_to {
            Some(target) => target.as_str().into(),
            None => self.app.home().map_or("/".into(), |page| self.app.location.path(page, &[])),
        }
    }

    pub(super) fn go_on(&self, return_to: Option<ReturnTo>) -> Page {
        Ok(Redirect::to(&self.onward(return_to)).into_response())
    }

    /// A page of one button. Its words are the catalogue's `confirm-<topic>`.
    pub(super) fn confirm(&self, topic: &str, email: &Email) -> Page {
        self.render("confirm", json!({ "topic": topic, "email": email }))
    }

    pub(super) fn id(&self) -> Result<uuid::Uuid, Refusal> {
        self.linked("id").and_then(|id| id.parse().ok()).ok_or(Refusal::NotFound)
    }
}

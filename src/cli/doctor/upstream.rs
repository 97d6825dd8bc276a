//! Asks each upstream for its first page, as the built-in proxy would.

use std::time::Duration;

use axum::http::{Request, StatusCode, header};
use http_body_util::BodyExt;
use url::{Position, Url};

use super::finding::Finding::{self, Broken, Doubtful, Fine};
use crate::config::{Location, Settings, UpstreamHost};
use crate::crypto::https;
use crate::model::Application;
use crate::policy::paths;

struct Answer {
    status: StatusCode,
    is_empty: bool,
    location: Option<String>,
}

impl Answer {
    /// A server that does not know a name says so in many ways, and some only with an empty 200.
    fn is_a_page(&self) -> bool {
        match self.status.as_u16() {
            400 | 403 | 404 | 421 | 500.. => false,
            200 => !self.is_empty,
            _ => true,
        }
    }
}

pub(super) async fn of_site(settings: &Settings) -> Finding {
    match (&settings.upstream, Location::new(settings)) {
        (Some(url), Ok(location)) => check(settings, url, &location.url, false).await,
        _ => Fine("none is set".into()),
    }
}

pub(super) async fn of_application(settings: &Settings, application: &Application) -> Finding {
    let Some(mut url) = application.upstream.clone() else {
        return Fine(format!("{} is not behind the built-in proxy", application.url));
    };
    let own = application.path();
    url.set_path(&format!("{}{own}", paths::upstream_prefix(&url, own)));
    match check(settings, &url, &application.url, application.mcp).await {
        Fine(found) if application.mcp && !settings.oidc.dynamic_registration => {
            Fine(format!("{found}; an assistant that publishes no document needs `oidc.dynamic_registration`"))
        }
        finding => finding,
    }
}

async fn check(settings: &Settings, url: &Url, public: &Url, is_mcp: bool) -> Finding {
    let is_itself = url.socket_addrs(|| None).is_ok_and(|all| all.contains(&settings.listen));
    if is_itself || url.origin() == public.origin() {
        return Broken(format!("{url} is Postern itself"), "Set `upstream` to where your site listens.");
    }
    let host = if settings.upstream_host == UpstreamHost::Visitor && !is_mcp { public } else { url };
    let answer = match ask(url, host, public).await {
        Ok(Answer { location: Some(to), .. }) if leads_to_itself(url, host, &to) => {
            let remedy = "Tell the site that it is behind a proxy, and to believe X-Forwarded-Proto.";
            return Broken(format!("{url} redirects to {to}, which is the same page"), remedy);
        }
        // Such a server refuses whatever is not of its protocol.
        Ok(answer) if answer.is_a_page() || (is_mcp && answer.status == StatusCode::BAD_REQUEST) => {
            return Fine(format!("{url} answers {}", answer.status));
        }
        Ok(answer) => answer,
        Err(cause) => return Broken(format!("{url}: {cause}"), remedy_for(&cause)),
    };
    let emptiness = if answer.is_empty { ", with no content" } else { "" };
    let found = format!("asked for {}, {url} answers {}{emptiness}", authority(host), answer.status);
    if ask(url, url, public).await.is_ok_and(|by_own_name| by_own_name.is_a_page()) {
        return Broken(found, "It serves by name. Give it that one too, or set `upstream_host = \"upstream\"`.");
    }
    match answer.status.as_u16() {
        400 | 421 | 500.. => Broken(found, "See the site's log. It may have to be told of that host name."),
        _ => Doubtful(found, "If the site has a first page, check `upstream`."),
    }
}

fn remedy_for(cause: &str) -> &'static str {
    match cause {
        _ if cause.contains("not valid for name") => "Write the name that its certificate is for in `upstream`.",
        _ if cause.contains("certificate") => {
            "Name its certificate, or its authority's, in the variable SSL_CERT_FILE."
        }
        _ if cause.contains("corrupt message") => "It speaks no TLS. Write http:// in `upstream`.",
        _ => "Start the site, or correct `upstream`.",
    }
}

/// Under whatever scheme.
fn leads_to_itself(url: &Url, host: &Url, to: &str) -> bool {
    let is_same = |to: Url| to.host() == host.host() && to.query().is_none() && to.path() == first_page(url);
    host.join(to).is_ok_and(is_same)
}

fn first_page(url: &Url) -> String {
    format!("{}/", url.path().trim_end_matches('/'))
}

fn authority(url: &Url) -> &str {
    &url[Position::BeforeHost..Position::AfterPort]
}

async fn ask(url: &Url, host: &Url, public: &Url) -> Result<Answer, String> {
    let request = Request::get(format!("{}{}", &url[..Position::BeforePath], first_page(url)))
        .header(header::HOST, authority(host))
        .header("x-forwarded-proto", public.scheme())
        .body(Default::default())
        .map_err(|cause| cause.to_string())?;
    let asking = async {
        let client = https::client_for(url).map_err(|error| error.to_string())?;
        let mut answer = client.request(request).await.map_err(|cause| https::root_cause(&cause))?;
        let location = answer.headers().get(header::LOCATION).and_then(|to| to.to_str().ok()).map(Into::into);
        Ok(Answer { status: answer.status(), location, is_empty: answer.frame().await.is_none() })
    };
    tokio::time::timeout(Duration::from_secs(10), asking).await.map_err(|_| "no answer")?
}

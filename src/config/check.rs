//! Refuses settings that cannot work, before anything starts.

use url::Url;

use super::Settings;
use crate::model::Span;

type Verdict = Result<(), String>;

fn require(holds: bool, key: &str, reason: &str) -> Verdict {
    if holds { Ok(()) } else { Err(format!("setting `{key}`: {reason}")) }
}

impl Settings {
    pub(super) fn check(&self) -> Verdict {
        self.check_addresses()?;
        self.check_limits()?;
        self.check_guard()
    }

    fn check_addresses(&self) -> Verdict {
        let is_bare = |url: &Url| url.query().is_none() && url.fragment().is_none() && url.username().is_empty();
        require(
            self.public_url.iter().all(|url| is_bare(url) && url.path() == "/"),
            "public_url",
            "give only scheme, host and port; a path belongs in `base_path`",
        )?;
        require(self.upstream.iter().all(is_bare), "upstream", "it cannot hold a query or a user name")?;

        let is_word =
            |part: &str| !part.is_empty() && part.chars().all(|c| c.is_ascii_alphanumeric() || matches!(c, '-' | '_'));
        let parts = self.base_path.strip_prefix('/').map(|path| path.split('/'));
        require(
            self.base_path.is_empty()
                || parts.is_some_and(|mut parts| parts.all(|part| is_word(part.trim_start_matches('.')))),
            "base_path",
            "write a path like \"/auth\", of letters, digits, `-` and `_`",
        )?;
        require(
            !self.base_path.is_empty() || self.upstream.is_none(),
            "base_path",
            "\"/\" leaves no path for the upstream",
        )?;
        require(
            self.site.hosts.iter().all(|host| host.strip_prefix("*.").unwrap_or(host).split('.').all(is_word)),
            "site.hosts",
            "write host names like \"wiki.example.com\" or \"*.example.com\", without scheme or port",
        )
    }

    fn check_limits(&self) -> Verdict {
        let name = &self.site.name;
        require(!name.trim().is_empty() && !name.contains(char::is_control), "site.name", "write one line of text")?;
        require(self.session.idle >= Span::seconds(1), "session.idle", "it must be a second or more")?;
        require(self.session.lifetime >= Span::seconds(1), "session.lifetime", "it must be a second or more")?;
        require(
            Span::ZERO < self.sign_up.link_lifetime && self.sign_up.link_lifetime <= self.sign_up.expires_after,
            "sign_up.link_lifetime",
            "it must be above zero, and no longer than `sign_up.expires_after`",
        )?;
        require((8..=64).contains(&self.password.min_length), "password.min_length", "choose from 8 to 64")?;
        require(self.hashing.threads <= 256, "hashing.threads", "choose from 1 to 256, or 0 for one per core")?;
        require((1..=4096).contains(&self.hashing.queue), "hashing.queue", "choose from 1 to 4096")
    }

    fn check_guard(&self) -> Verdict {
        let guard = &self.guard;
        let steps = &guard.ladder;
        require(
            (1..=20).contains(&steps.len())
                && steps.iter().all(|step| (1..=100).contains(&step.failures) && step.closed_for > Span::ZERO),
            "guard.ladder",
            "give 1 to 20 steps, each with 1 to 100 failures and a time above zero",
        )?;
        require(
            steps.iter().rev().skip(1).all(|step| step.closed_for != Span::FOREVER),
            "guard.ladder",
            "only the last step can be \"forever\"; the steps after it would never be reached",
        )?;
        require(guard.window > Span::ZERO, "guard.window", "with a window of zero no failure would count")?;
        require(guard.forgive_every > Span::ZERO, "guard.forgive_every", "with zero no failure would count")
    }
}

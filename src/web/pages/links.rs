//! What the pages around a mailed link share.

use serde_json::json;

use super::visit::{Page, Visit};
use crate::crypto::Token;
use crate::flows::{open_link, page_of};
use crate::model::{Account, Email, Error, Refusal, Result};
use crate::store::Purpose;

impl Visit {
    pub(super) fn link_token(&self) -> Result<Token, Refusal> {
        Token::parse_pasted(self.field("token")).ok_or(Refusal::LinkDead)
    }

    /// Asks for the address to which a link is to be sent.
    pub(super) fn ask_for_mail(&self, purpose: Purpose) -> Page {
        self.render("ask_for_mail", json!({ "topic": purpose }))
    }

    pub(super) fn mail_sent(&self, purpose: Purpose, email: &Email) -> Page {
        let to_files = self.app.settings.mail.smtp_url.is_none();
        self.render(
            "mail_sent",
            json!({ "topic": purpose, "email": email, "page": page_of(purpose), "to_files": to_files }),
        )
    }

    /// Shows the page that a live link opens. Nothing is spent, since mail scanners follow links too.
    pub(super) async fn link_page(&self, purpose: Purpose, template: &str, ask_again: &str) -> Page {
        let opened: Result<Account> = async { Ok(open_link(&self.app, &self.link_token()?, purpose).await?.1) }.await;
        match opened {
            Ok(account) => self.render(template, json!({ "topic": purpose, "email": account.email })),
            Err(Error::Refused(Refusal::LinkDead)) => self.dead_link(ask_again),
            Err(fault) => Err(fault),
        }
    }

    fn dead_link(&self, ask_again: &str) -> Page {
        let path = |page| self.app.location.path(page, &[]);
        let next = [("ask-again", ask_again), ("sign-in", "/login")]
            .map(|(label, page)| json!({ "label": label, "path": path(page) }));
        let mut visit = self.clone();
        visit.problem = Some(Refusal::LinkDead);
        visit.render("message", json!({ "title": "link-dead-title", "next": next }))
    }
}

//! Single-use links.

use serde::{Deserialize, Serialize};
use uuid::Uuid;

use super::columns::{args, column};
use super::table::{Table, table};
use super::{Db, Elder, Factor};
use crate::crypto::{Token, TokenHash};
use crate::model::{
    AccountId, Arrival, Details, Email, PasswordHash, Progress, Registration, Result, ReturnTo, Timestamp, named_enum,
};
use crate::policy::Ticket;

named_enum! {
    enum Purpose {
        FirstAdmin = "first-admin",
        SignUp = "sign-up",
        CancelSignUp = "cancel-sign-up",
        Reset = "reset",
        CancelReset = "cancel-reset",
        Unlock = "unlock",
        Remind = "remind",
        NotMe = "not-me",
        ChangeEmail = "change-email",
        ConfirmEmail = "confirm-email",
        ConfirmSignIn = "confirm-sign-in",
        SignInByMail = "sign-in-by-mail",
        ConfirmArrival = "confirm-arrival",
        SecondAddress = "second-address",
        UndoEmail = "undo-email",
        Restore = "restore",
        /// Not mailed: the `state` of a trip to another provider.
        Trip = "trip",
        /// Not mailed: held in a cookie by someone from another provider who has no account yet.
        Arrival = "arrival",
        /// Not mailed: shown as a QR code.
        Phone = "phone",
        /// Not mailed: held in a cookie between the steps of a sign-in.
        SignIn = "sign-in",
    }
}

/// What a link remembers from the request that asked for it, so that it works on any device.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct LinkPayload {
    pub(crate) return_to: Option<ReturnTo>,
    /// The tag of the browser that asked.
    pub(crate) visitor: Option<String>,
    /// It works in that browser alone.
    pub(crate) only_there: bool,
    pub(crate) details: Option<Details>,
    pub(crate) registration: Option<Registration>,
    pub(crate) progress: Option<Progress>,
    pub(crate) email: Option<Email>,
    pub(crate) phone: Option<PhoneRequest>,
    pub(crate) disputes: Vec<Dispute>,
    /// The known browser or the session whose sign-in a notice reports.
    pub(crate) device: Option<Uuid>,
    /// The link to a provider that a notice reports, and the device that made it.
    pub(crate) linked: Option<(Uuid, Uuid)>,
    pub(crate) held: Option<HeldAttempt>,
    /// It was mailed at the end of a wait, and needs no other.
    pub(crate) has_waited: bool,
    pub(crate) trip: Option<Trip>,
    pub(crate) arrival: Option<Arrival>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Trip {
    pub(crate) provider: String,
    pub(crate) errand: Errand,
    pub(crate) started_at: Timestamp,
}

/// What a browser goes to another provider for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Errand {
    SignIn,
    /// As the account of the link.
    SignInAgain,
    Link {
        session: Uuid,
    },
}

/// A right password from a new browser, which counts as a failure until the link is used.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct HeldAttempt {
    pub(crate) ticket: Ticket,
    pub(crate) asked: Asked,
    /// The hash to store in place of an imported one.
    pub(crate) upgraded: Option<PasswordHash>,
}

/// What the sign-in needs in order to go on from there.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub(crate) struct Asked {
    /// Of the cookie that the browser was given with its answer.
    pub(crate) pending: TokenHash,
    pub(crate) remember: bool,
}

/// In which browsers a "This wasn't me" link removes factors.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Dispute {
    pub(crate) elders: Vec<Elder>,
    /// The factors that its mail is about, and when they were added.
    pub(crate) reported: Vec<(Factor, Timestamp)>,
}

/// A browser that asks to be signed in by a phone.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct PhoneRequest {
    pub(crate) number: String,
    /// When, from where and with what.
    pub(crate) facts: Vec<(String, String)>,
    pub(crate) approved_by: Option<TokenHash>,
}

impl LinkPayload {
    pub(crate) fn returning_to(return_to: Option<ReturnTo>) -> Self {
        Self { return_to, ..Self::default() }
    }
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Link {
    pub(crate) token_hash: TokenHash,
    pub(crate) purpose: Purpose,
    pub(crate) account_id: Option<AccountId>,
    pub(crate) payload: LinkPayload,
    pub(crate) expires_at: Timestamp,
    /// The tag of the browser in which its typed code works, if it has one.
    pub(crate) asked_by: Option<String>,
    /// How many more codes that browser may try.
    pub(crate) tries_left: i64,
}

impl Link {
    /// An invitation was asked for by no browser.
    pub(crate) fn is_invitation(&self) -> bool {
        self.purpose == Purpose::SignUp && self.payload.visitor.is_none()
    }
}

column!(Purpose as Name);
column!(LinkPayload as Json);
table!(Link in "links" { token_hash, purpose, account_id, payload, expires_at, asked_by, tries_left });

impl Db {
    pub(crate) async fn add_link(&mut self, link: &Link) -> Result<()> {
        self.append(link).await
    }

    pub(crate) async fn live_link(&mut self, token: &Token, purpose: Purpose, now: Timestamp) -> Result<Option<Link>> {
        self.select_one("WHERE token_hash = $1 AND purpose = $2 AND expires_at > $3", args![token.hash(), purpose, now])
            .await
    }

    pub(crate) async fn is_live(&mut self, link: &Link, now: Timestamp) -> Result<bool> {
        let sql = "SELECT 1 FROM links WHERE token_hash = $1 AND expires_at > $2";
        Ok(!self.rows(sql, args![link.token_hash, now]).await?.is_empty())
    }

    /// The first hundred to expire.
    pub(crate) async fn live_links(
        &mut self,
        account: AccountId,
        purpose: Purpose,
        now: Timestamp,
    ) -> Result<Vec<Link>> {
        let rest = "WHERE account_id = $1 AND purpose = $2 AND expires_at > $3 ORDER BY expires_at LIMIT 100";
        self.select(rest, args![account, purpose, now]).await
    }

    /// Takes a try from each link whose code this browser may still type, and returns those.
    pub(crate) async fn take_try(&mut self, asker: &str, now: Timestamp) -> Result<Vec<Link>> {
        let sql = format!(
            "UPDATE links SET tries_left = tries_left - 1 WHERE asked_by = $1 AND tries_left > 0 AND expires_at > $2 \
             RETURNING {}",
            Link::COLUMNS.join(", ")
        );
        self.rows(&sql, args![asker.to_owned(), now]).await?.iter().map(Link::from_row).collect()
    }

    pub(crate) async fn give_try_back(&mut self, link: &Link) -> Result<()> {
        let sql = "UPDATE links SET tries_left = tries_left + 1 WHERE token_hash = $1";
        self.execute(sql, args![link.token_hash]).await.map(drop)
    }

    /// Of all who try to spend one link, this is true for one.
    pub(crate) async fn spend_link(&mut self, link: &Link, now: Timestamp) -> Result<bool> {
        let sql = "DELETE FROM links WHERE token_hash = $1 AND expires_at > $2";
        Ok(self.execute(sql, args![link.token_hash, now]).await? == 1)
    }

    pub(crate) async fn end_links(&mut self, account: AccountId, purpose: Purpose) -> Result<()> {
        self.execute("DELETE FROM links WHERE account_id = $1 AND purpose = $2", args![account, purpose])
            .await
            .map(drop)
    }

    pub(crate) async fn end_everyones_links(&mut self, purpose: Purpose) -> Result<()> {
        self.at_length().execute("DELETE FROM links WHERE purpose = $1", args![purpose]).await.map(drop)
    }

    pub(crate) async fn end_later_links(&mut self, link: &Link) -> Result<()> {
        let sql = "DELETE FROM links WHERE account_id = $1 AND purpose = $2 AND expires_at >= $3";
        self.execute(sql, args![link.account_id, link.purpose, link.expires_at]).await.map(drop)
    }

    /// Of all who try to give an account to one link, this is true for one.
    pub(crate) async fn claim_link(&mut self, link: &Link) -> Result<bool> {
        let sql = "UPDATE links SET account_id = $2, payload = $3 WHERE token_hash = $1 AND account_id IS NULL";
        Ok(self.execute(sql, args![link.token_hash, link.account_id, link.payload]).await? == 1)
    }

    pub(crate) async fn purge_links(&mut self, now: Timestamp) -> Result<u64> {
        self.delete_some("links", "token_hash", "expires_at <= $1", args![now]).await
    }
}

//! Moments, lengths of time, and the one clock.

use std::fmt;
use std::ops::{Add, Sub};
use std::sync::Arc;
use std::sync::atomic::{AtomicI64, Ordering};
use std::time::{Duration, SystemTime, UNIX_EPOCH};

use serde::{Deserialize, Serialize};

/// Milliseconds since 1970.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub(crate) struct Timestamp(pub(crate) i64);

impl Timestamp {
    pub(crate) const NEVER: Self = Self(i64::MAX);

    /// Reads a date, or a date and time, in ISO 8601. With no offset it is UTC.
    pub(crate) fn parse(text: &str) -> Option<Self> {
        let in_utc =
            |_| text.parse::<jiff::civil::DateTime>().and_then(|time| jiff::tz::Offset::UTC.to_timestamp(time));
        text.parse::<jiff::Timestamp>().or_else(in_utc).ok().map(|time| Self(time.as_millisecond()))
    }

    /// Since 1970.
    pub(crate) fn as_seconds(self) -> i64 {
        self.0 / 1000
    }

    pub(crate) fn since(self, earlier: Self) -> Span {
        Span(self.0.saturating_sub(earlier.0).max(0))
    }

    pub(crate) fn format(self, pattern: &str) -> String {
        jiff::Timestamp::from_millisecond(self.0).map(|time| time.strftime(pattern).to_string()).unwrap_or_default()
    }

    pub(crate) fn rfc3339(self) -> String {
        if self == Self::NEVER { "forever".into() } else { self.format("%Y-%m-%dT%H:%M:%S%.3fZ") }
    }

    pub(crate) fn system_time(self) -> SystemTime {
        UNIX_EPOCH + self.since(Self(0)).duration()
    }
}

/// The form people read in pages and mails.
impl fmt::Display for Timestamp {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.format("%Y-%m-%d %H:%M UTC"))
    }
}

/// For `#[serde(serialize_with)]`, where a time is shown and not stored.
pub(crate) fn as_rfc3339<S: serde::Serializer>(time: &Timestamp, out: S) -> Result<S::Ok, S::Error> {
    out.serialize_str(&time.rfc3339())
}

impl Add<Span> for Timestamp {
    type Output = Self;

    fn add(self, span: Span) -> Self {
        Self(self.0.saturating_add(span.0))
    }
}

impl Sub<Span> for Timestamp {
    type Output = Self;

    fn sub(self, span: Span) -> Self {
        Self(self.0.saturating_sub(span.0))
    }
}

/// A length of time in milliseconds, written `90s`, `15m`, `6h`, `30d` or `forever` in settings.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Deserialize)]
#[serde(try_from = "String")]
pub(crate) struct Span(i64);

impl Span {
    pub(crate) const ZERO: Self = Self(0);
    pub(crate) const FOREVER: Self = Self(i64::MAX);

    pub(crate) const fn millis(count: i64) -> Self {
        Self(count)
    }

    pub(crate) const fn seconds(count: i64) -> Self {
        Self(1000).times(count)
    }

    pub(crate) const fn minutes(count: i64) -> Self {
        Self::seconds(60).times(count)
    }

    pub(crate) const fn hours(count: i64) -> Self {
        Self::minutes(60).times(count)
    }

    pub(crate) const fn days(count: i64) -> Self {
        Self::hours(24).times(count)
    }

    pub(crate) const fn times(self, count: i64) -> Self {
        Self(self.0.saturating_mul(count))
    }

    pub(crate) const fn as_seconds(self) -> i64 {
        self.0 / 1000
    }

    pub(crate) const fn duration(self) -> Duration {
        Duration::from_millis(self.0.unsigned_abs())
    }
}

impl TryFrom<String> for Span {
    type Error = String;

    fn try_from(text: String) -> Result<Self, String> {
        let wrong = || format!("{text:?} is not a length of time; write one like \"90s\", \"15m\", \"6h\" or \"30d\"");
        if matches!(text.as_str(), "forever" | "never") {
            return Ok(Self::FOREVER);
        }
        let digits = text.trim_end_matches(|c: char| !c.is_ascii_digit());
        let count = digits.parse::<u32>().map_err(|_| wrong())?.into();
        match text.strip_prefix(digits).map(str::trim) {
            Some("ms") => Ok(Self::millis(count)),
            Some("s") => Ok(Self::seconds(count)),
            Some("m" | "min") => Ok(Self::minutes(count)),
            Some("h") => Ok(Self::hours(count)),
            Some("d") => Ok(Self::days(count)),
            _ => Err(wrong()),
        }
    }
}

/// The source of the current time: the system's, or one that moves only when told to.
#[derive(Clone, Debug)]
pub(crate) struct Clock(Option<Arc<AtomicI64>>);

impl Clock {
    pub(crate) fn system() -> Self {
        Self(None)
    }

    pub(crate) fn simulated(start: Timestamp) -> Self {
        Self(Some(Arc::new(AtomicI64::new(start.0))))
    }

    pub(crate) fn now(&self) -> Timestamp {
        if let Some(simulated) = &self.0 {
            return Timestamp(simulated.load(Ordering::SeqCst));
        }
        #[expect(clippy::disallowed_methods, reason = "this is the clock")]
        let elapsed = SystemTime::now().duration_since(UNIX_EPOCH).unwrap_or_default();
        Timestamp(elapsed.as_millis().try_into().unwrap_or(i64::MAX))
    }

    /// Moves a simulated clock.
    pub(crate) fn advance(&self, span: Span) {
        if let Some(simulated) = &self.0 {
            simulated.fetch_add(span.0, Ordering::SeqCst);
        }
    }

    /// Lets `span` pass. A simulated clock jumps instead of waiting.
    pub(crate) async fn pause(&self, span: Span) {
        match &self.0 {
            Some(_) => self.advance(span),
            None => tokio::time::sleep(span.duration()).await,
        }
    }
}

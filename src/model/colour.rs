//! A site's colour.

use std::fmt;
use std::str::FromStr;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Colour([u8; 3]);

impl Colour {
    pub(crate) const POSTERN: Self = Self([0x1f, 0x5f, 0x5b]);

    /// Darkened until it reads as text on the light page.
    pub(crate) fn on_light(self) -> Self {
        self.towards(0, |colour| colour.luminance() <= 0.15)
    }

    /// Lightened until it reads as text on the dark page.
    pub(crate) fn on_dark(self) -> Self {
        self.towards(255, |colour| colour.luminance() >= 0.35)
    }

    fn towards(self, end: u16, is_enough: impl Fn(&Self) -> bool) -> Self {
        let mixed = |share: u16| Self(self.0.map(|part| ((u16::from(part) * (100 - share) + end * share) / 100) as u8));
        (0..=100).map(mixed).find(is_enough).unwrap_or(self)
    }

    /// As WCAG defines it.
    fn luminance(self) -> f64 {
        let linear = |part: f64| if part <= 0.04045 { part / 12.92 } else { ((part + 0.055) / 1.055).powf(2.4) };
        self.0
            .iter()
            .zip([0.2126, 0.7152, 0.0722])
            .map(|(part, weight)| weight * linear(f64::from(*part) / 255.0))
            .sum()
    }
}

impl FromStr for Colour {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, &'static str> {
        let bytes =
            text.strip_prefix('#').and_then(|digits| data_encoding::HEXLOWER_PERMISSIVE.decode(digits.as_bytes()).ok());
        bytes.and_then(|bytes| bytes.try_into().ok()).map(Self).ok_or("write a colour like \"#1f5f5b\"")
    }
}

impl fmt::Display for Colour {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "#{}", data_encoding::HEXLOWER.encode(&self.0))
    }
}

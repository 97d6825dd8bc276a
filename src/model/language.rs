//! The languages that pages and mails come in.

super::named_enum! {
    enum Language {
        English = "en",
        German = "de",
        Spanish = "es",
        French = "fr",
    }
}

impl Language {
    /// The one that an `Accept-Language` header likes best.
    pub(crate) fn accepted(header: &str) -> Option<Self> {
        let weighed = header.split(',').filter_map(|entry| {
            let (tag, weight) = entry.split_once(';').unwrap_or((entry, "q=1"));
            let weight: f32 = weight.trim().strip_prefix("q=")?.parse().ok().filter(|weight| *weight > 0.0)?;
            Some((Self::parse(&tag.trim().split('-').next()?.to_ascii_lowercase())?, weight))
        });
        weighed.min_by(|a, b| b.1.total_cmp(&a.1)).map(|(language, _)| language)
    }

    pub(crate) fn own_name(self) -> &'static str {
        match self {
            Self::English => "English",
            Self::German => "Deutsch",
            Self::Spanish => "Español",
            Self::French => "Français",
        }
    }
}

//! All text that people read, in Fluent.

use fluent_bundle::concurrent::FluentBundle;
use fluent_bundle::{FluentArgs, FluentResource, FluentValue};

use crate::model::{Error, Refusal, Result};

const ENGLISH: &[&str] = &[
    include_str!("../../locales/en/pages.ftl"),
    include_str!("../../locales/en/problems.ftl"),
    include_str!("../../locales/en/mails.ftl"),
    include_str!("../../locales/en/report.ftl"),
    include_str!("../../locales/en/console.ftl"),
    include_str!("../../locales/en/account.ftl"),
];

pub(crate) struct Catalogue {
    bundle: FluentBundle<FluentResource>,
    site: String,
}

impl Catalogue {
    /// Every message may use `$site`.
    pub(crate) fn new(site: &str) -> Result<Self> {
        let mut bundle = FluentBundle::new_concurrent(vec![
            unic_langid::LanguageIdentifier::from_bytes(b"en").map_err(Error::internal)?,
        ]);
        // The invisible marks would end up in mail subjects and in what people copy.
        bundle.set_use_isolating(false);
        for source in ENGLISH {
            let resource = FluentResource::try_new((*source).into())
                .map_err(|(_, errors)| Error::internal(format!("catalogue: {errors:?}")))?;
            bundle.add_resource(resource).map_err(|errors| Error::internal(format!("catalogue: {errors:?}")))?;
        }
        Ok(Self { bundle, site: site.into() })
    }

    /// `key` is `message` or `message.attribute`. `None` if there is no such text, or it needs an argument not given.
    pub(crate) fn find<'a>(
        &'a self,
        key: &str,
        args: impl IntoIterator<Item = (&'a str, FluentValue<'a>)>,
    ) -> Option<String> {
        let pattern = match key.split_once('.') {
            Some((message, attribute)) => self.bundle.get_message(message)?.get_attribute(attribute)?.value(),
            None => self.bundle.get_message(key)?.value()?,
        };
        let args: FluentArgs<'_> = args.into_iter().chain([("site", self.site.as_str().into())]).collect();
        let mut errors = Vec::new();
        let text = self.bundle.format_pattern(pattern, Some(&args), &mut errors).into_owned();
        errors.is_empty().then_some(text)
    }

    pub(crate) fn explain(&self, refusal: &Refusal) -> String {
        let key = format!("problem-{}", refusal.code());
        self.find(&key, [("detail", refusal.detail().into())]).unwrap_or(key)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_event_has_words() {
        let catalogue = Catalogue::new("Site").unwrap();
        for event in crate::model::Event::ALL {
            assert!(catalogue.find(&format!("event-{}", event.as_str().replace('.', "-")), []).is_some(), "{event:?}");
        }
    }

    #[test]
    fn every_refusal_has_words() {
        let catalogue = Catalogue::new("Site").unwrap();
        for code in Refusal::CODES {
            assert!(catalogue.find(&format!("problem-{code}"), [("detail", "x".into())]).is_some(), "{code}");
        }
    }
}

//! A page that is rendered once, with blanks for the few values that differ between its visitors.

/// The text before the first blank, then each blank's number with the text after it.
pub(super) struct Stencil(String, Vec<(usize, String)>);

const MARK: char = '\0';

/// What stands for the value with this number while the page is rendered.
pub(super) fn blank(number: usize) -> String {
    format!("{MARK}{number}{MARK}")
}

impl Stencil {
    pub(super) fn cut(page: &str) -> Option<Self> {
        let mut pieces = page.split(MARK);
        let mut stencil = Self(pieces.next()?.into(), Vec::new());
        while let Some(number) = pieces.next() {
            stencil.1.push((number.parse().ok()?, pieces.next()?.into()));
        }
        Some(stencil)
    }

    /// `values` are HTML.
    pub(super) fn fill(&self, values: &[String]) -> Option<String> {
        let mut pieces = vec![self.0.as_str()];
        for (number, after) in &self.1 {
            pieces.extend([values.get(*number)?.as_str(), after]);
        }
        Some(pieces.concat())
    }
}

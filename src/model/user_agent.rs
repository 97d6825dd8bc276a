//! Names a browser in words that its owner recognises.

/// For example `Firefox, Linux`. Only fixed words come out, so a client cannot write into a mail through its header.
pub(crate) fn describe_browser(user_agent: &str) -> Option<String> {
    // Browsers also name those they descend from, so the order matters.
    const BROWSERS: &[(&str, &str)] = &[
        ("Edg", "Edge"),
        ("OPR/", "Opera"),
        ("SamsungBrowser/", "Samsung Internet"),
        ("Firefox/", "Firefox"),
        ("FxiOS/", "Firefox"),
        ("Chrome/", "Chrome"),
        ("CriOS/", "Chrome"),
        ("Safari/", "Safari"),
        ("curl/", "curl"),
    ];
    const SYSTEMS: &[(&str, &str)] = &[
        ("Windows", "Windows"),
        ("Android", "Android"),
        ("iPhone", "iPhone"),
        ("iPad", "iPad"),
        ("Macintosh", "macOS"),
        ("CrOS", "ChromeOS"),
        ("Linux", "Linux"),
    ];
    let words: Vec<_> = [BROWSERS, SYSTEMS]
        .into_iter()
        .filter_map(|table| table.iter().find(|(mark, _)| user_agent.contains(mark)).map(|(_, name)| *name))
        .collect();
    (!words.is_empty()).then(|| words.join(", "))
}

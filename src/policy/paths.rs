//! The ways in which servers read a path.
//!
//! Servers disagree: one decodes `%2F` and another does not, one resolves `..` and another routes on the raw text. No
//! single normal form is safe in front of all of them, so a request has to pass the rules under every reading.

use percent_encoding::percent_decode_str;

/// Each step is one that some servers take and others do not.
const STEPS: &[fn(&str) -> String] =
    &[resolve_dots, decode, decode, as_windows_reads_it, drop_parameters, merge_slashes, resolve_dots, merge_slashes];

/// The reading that changes least.
pub(super) fn plain(sent: &str) -> String {
    let path = sent.split('?').next().unwrap_or_default();
    if path.contains('%') { decode_harmless(path) } else { path.into() }
}

/// By whole segments.
pub(super) fn covers(prefix: &str, path: &str) -> bool {
    path.strip_prefix(prefix).is_some_and(|rest| rest.is_empty() || rest.starts_with('/'))
}

pub(super) fn readings(sent: &str) -> Vec<String> {
    let path = sent.split('?').next().unwrap_or_default();
    let mut all = vec![plain(path)];
    if !path.contains(['%', '\\', ';', '#', ' '])
        && !["//", "/.", "./"].iter().any(|part| path.contains(part))
        && !path.ends_with('.')
    {
        return all;
    }
    for step in STEPS {
        all.extend(all.iter().map(|path| step(path)).collect::<Vec<_>>());
        all.sort_unstable();
        all.dedup();
    }
    all
}

/// What is put before a request's path on its way to `upstream`. It has its application's `own_path` already.
pub(crate) fn upstream_prefix<'a>(upstream: &'a url::Url, own_path: &str) -> &'a str {
    let path = upstream.path().trim_end_matches('/');
    path.strip_suffix(own_path).unwrap_or(path)
}

/// `sent` under `prefix`, such that no server reads it as outside. Plain dot segments that climb stop at the top, as in a
/// browser; for any other way of climbing this is `None`.
pub(crate) fn below(prefix: &str, sent: &str) -> Option<String> {
    if prefix.is_empty() {
        return Some(sent.into());
    }
    // A path that climbs out and back in by name would not be the one that the rules saw. It cannot name both of these.
    let stays = |path: &String| {
        ["/a/", "/b/"].iter().all(|top| {
            let whole = format!("{}{path}", top.trim_end_matches('/'));
            readings(&whole).iter().all(|read| format!("{read}/").starts_with(top))
        })
    };
    let (path, query) = sent.split_at(sent.find('?').unwrap_or(sent.len()));
    [sent.into(), format!("{}{query}", resolve_dots(path))]
        .into_iter()
        .find(stays)
        .map(|path| format!("{prefix}{path}"))
}

/// Decodes all but the characters that could change a path's shape.
fn decode_harmless(path: &str) -> String {
    let shielded = ["%25", "%2e", "%2E", "%2f", "%2F", "%5c", "%5C", "%3b", "%3B", "%23", "%00"];
    decode(&shielded.iter().fold(path.to_owned(), |path, code| path.replace(code, &code.replace('%', "%25"))))
}

fn decode(path: &str) -> String {
    percent_decode_str(path).decode_utf8_lossy().into_owned()
}

fn map_segments(path: &str, change: impl Fn(&str) -> &str) -> String {
    path.split('/').map(change).collect::<Vec<_>>().join("/")
}

fn as_windows_reads_it(path: &str) -> String {
    map_segments(&path.replace('\\', "/"), |segment| match segment.trim_end_matches(' ') {
        dots @ ("." | "..") => dots,
        name => name.trim_end_matches(['.', ' ']),
    })
}

/// Servlet containers end a segment at `;`. Some servers end the whole path at `#` or NUL.
fn drop_parameters(path: &str) -> String {
    map_segments(path.split(['#', '\0']).next().unwrap_or_default(), |segment| {
        segment.split(';').next().unwrap_or_default()
    })
}

fn merge_slashes(path: &str) -> String {
    path.split('/').filter(|segment| !segment.is_empty()).flat_map(|segment| ["/", segment]).collect()
}

/// As in the URL standard, `%2e` counts as a dot here.
fn resolve_dots(path: &str) -> String {
    let mut kept = Vec::new();
    for segment in path.split('/').skip(1) {
        match segment.to_ascii_lowercase().replace("%2e", ".").as_str() {
            "." => {}
            ".." => drop(kept.pop()),
            _ => kept.push(segment),
        }
    }
    format!("/{}", kept.join("/"))
}

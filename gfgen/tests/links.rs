//! The links between the pages lead somewhere, both in the repository and in rustdoc.
//!
//! A crate shows the pages that are linked into its folder `docs`. Before each it puts `docs/links.md`,
//! whose definitions win over the page's own. `GFGEN_RECORD=1` writes those files anew.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::{env, fs};

const CRATES: [&str; 3] = ["gf-macros", "gf-tables", "gfgen"];

fn in_repository(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("..").join(path)
}

/// The names of the pages in a folder, sorted.
fn pages_in(folder: &str) -> Vec<String> {
    let mut names = Vec::new();
    for entry in fs::read_dir(in_repository(folder)).unwrap() {
        let name = entry.unwrap().file_name().into_string().unwrap();
        if name.ends_with(".md") && name != "links.md" {
            names.push(name);
        }
    }
    names.sort();
    names
}

struct Page {
    /// The text outside blocks of code.
    prose: String,
}

impl Page {
    fn read(path: &Path) -> Self {
        let text = fs::read_to_string(path).unwrap();
        Self { prose: text.split("```").step_by(2).collect() }
    }

    fn anchors(&self) -> Vec<String> {
        let mut anchors = Vec::new();
        for heading in self.prose.lines().filter(|line| line.starts_with('#')) {
            let mut anchor =
                heading.trim_start_matches(['#', ' ']).to_lowercase().replace(' ', "-");
            anchor.retain(|c| c.is_alphanumeric() || c == '-' || c == '_');
            anchors.push(anchor);
        }
        anchors
    }

    /// What stands between each `open` and the next `close`, outside code.
    fn enclosed(&self, open: &str, close: char) -> Vec<String> {
        let text: String = self.prose.split('`').step_by(2).collect();
        text.split(open).skip(1).map(|rest| rest.split(close).next().unwrap().into()).collect()
    }

    fn inline_targets(&self) -> Vec<String> {
        self.enclosed("](", ')')
    }

    /// The target of each label.
    fn definitions(&self) -> BTreeMap<String, String> {
        let pairs = self.prose.lines().filter_map(|line| line.strip_prefix('[')?.split_once("]: "));
        pairs.map(|(label, target)| (label.into(), target.into())).collect()
    }
}

#[test]
fn every_link_leads_to_a_file_and_a_heading() {
    let docs = pages_in("docs").into_iter().map(|name| format!("docs/{name}"));
    for name in docs.chain(["README.md".into()]) {
        let path = in_repository(&name);
        let page = Page::read(&path);
        let definitions = page.definitions();
        for label in page.enclosed("][", ']') {
            assert!(definitions.contains_key(&label), "{name} does not define [{label}]");
        }
        for target in page.inline_targets().iter().chain(definitions.values()) {
            if target.contains("://") {
                continue;
            }
            let (file, anchor) = target.split_once('#').unwrap_or((target, ""));
            let file = if file.is_empty() { path.clone() } else { path.with_file_name(file) };
            assert!(file.exists(), "{name} links to {target}, which is no file");
            let has_heading = || Page::read(&file).anchors().iter().any(|found| found == anchor);
            assert!(anchor.is_empty() || has_heading(), "{name} links to no heading: {target}");
        }
    }
}

/// Where a link of the manual leads in the docs of a crate that shows these pages.
fn in_rustdoc(target: &str, name: &str, pages: &[String]) -> String {
    let (file, anchor) = target.split_at(target.find('#').unwrap_or(target.len()));
    if !pages.iter().any(|page| page == file) {
        let path = file.strip_prefix("../").map_or(format!("docs/{file}"), String::from);
        return format!("crate#further-reading \"{path}, in the repository\"");
    }
    match (name, file) {
        ("gf-macros", _) if anchor.is_empty() => {
            format!("gf_field!#{}", Page::read(&in_repository("docs").join(file)).anchors()[0])
        }
        ("gf-macros", _) => format!("gf_field!{anchor}"),
        ("gf-tables", "standard-fields.md") => format!("crate{anchor}"),
        _ => format!("crate::manual::{}{anchor}", file.trim_end_matches(".md").replace('-', "_")),
    }
}

#[test]
fn each_crate_redirects_the_links_of_its_pages() {
    for name in CRATES {
        let pages = pages_in(&format!("{name}/docs"));
        let mut definitions = BTreeMap::new();
        for file in &pages {
            let page = Page::read(&in_repository("docs").join(file));
            for target in page.inline_targets() {
                let needs_no_label = target.starts_with('#') || target.contains("://");
                assert!(needs_no_label, "in docs/{file}, give a label to {target}");
            }
            for (label, target) in page.definitions() {
                let other = definitions.insert(label.clone(), target.clone());
                assert!(other.is_none_or(|other| other == target), "[{label}] has two targets");
            }
        }
        let mut links = String::new();
        for (label, target) in definitions {
            links += &format!("[{label}]: {}\n", in_rustdoc(&target, name, &pages));
        }
        let path = in_repository(&format!("{name}/docs/links.md"));
        if env::var_os("GFGEN_RECORD").is_some() {
            fs::write(&path, &links).unwrap();
        }
        let recorded = fs::read_to_string(path).unwrap();
        assert!(recorded == links, "{name}/docs/links.md is stale; run this with GFGEN_RECORD=1");
    }
}

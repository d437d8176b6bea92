//! `report [TITLE]` puts its standard input in docs/measurements.md, as the section of that title.
//! Then it rewrites all that is derived from that page. `benches/record` calls it.

mod chart;
mod measurements;
mod races;
mod tables;

use std::{env, fs, io};

use self::measurements::Measurements;

fn path(file: &str) -> String {
    format!("{}/../../{file}", env!("CARGO_MANIFEST_DIR"))
}

/// Replaces what stands between `<!-- name -->` and the next `<!-- end -->` in a page.
fn fill(file: &str, name: &str, content: &str) -> io::Result<()> {
    let page = fs::read_to_string(path(file))?;
    let start = format!("<!-- {name} -->\n");
    let end = "<!-- end -->";
    let missing = || io::Error::other(format!("{file} has no block `{name}`"));
    let (before, rest) = page.split_once(&start).ok_or_else(missing)?;
    let (_, after) = rest.split_once(end).ok_or_else(missing)?;
    fs::write(path(file), format!("{before}{start}\n{content}\n{end}{after}"))
}

fn main() -> io::Result<()> {
    let page = path("docs/measurements.md");
    let mut measurements = Measurements::read(&fs::read_to_string(&page)?);
    if let Some(title) = env::args().nth(1) {
        measurements.set(title, &io::read_to_string(io::stdin())?);
    }
    fs::write(page, measurements.to_string())?;

    let races = measurements.races();
    let groups = races::grouped(&races);
    fs::write(path("docs/performance.svg"), chart::draw(&groups))?;
    let headlines = tables::headlines(&races, measurements.machine());
    fill("README.md", "headlines", &headlines)?;
    fill("README.md", "score", &tables::score(&races))?;
    fill("docs/performance.md", "headlines", &headlines)?;
    fill("docs/performance.md", "score", &tables::score(&races))?;
    fill("docs/performance.md", "losses", &tables::losses(&races))
}

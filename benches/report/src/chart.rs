//! The chart: a line for each group, and on it a dot for each race.

use crate::races::{Group, Outcome, TIE, count};

const WIDTH: usize = 900;
const TOP: usize = 44;
const LINE_HEIGHT: usize = 30;
const TICKS: [f64; 8] = [0.5, 1.0, 2.0, 4.0, 8.0, 16.0, 32.0, 64.0];

/// Where a ratio lies on the logarithmic axis. One beyond the axis lies at its end.
fn x(ratio: f64) -> f64 {
    350.0 + 68.0 * ratio.clamp(0.35, 70.0).log2()
}

fn colour(outcome: Outcome) -> &'static str {
    match outcome {
        Outcome::Won => "#2166ac",
        Outcome::Tied => "#777",
        Outcome::Lost => "#d6604d",
    }
}

fn text(x: f64, y: usize, anchor: &str, colour: &str, words: &str) -> String {
    format!("<text x='{x:.0}' y='{y}' text-anchor='{anchor}' fill='{colour}'>{words}</text>\n")
}

fn axis(bottom: usize) -> String {
    let left = x(*TIE.start());
    let right = x(*TIE.end());
    let mut svg =
        format!("<path d='M{left:.0} {TOP}H{right:.0}V{bottom}H{left:.0}' fill='#eee'/>\n");
    svg += &text(x(4.0), 18, "middle", "black", "gfgen's speed ÷ the best peer's");
    for tick in TICKS {
        let stroke = if tick == 1.0 { "#333" } else { "#ddd" };
        svg += &format!("<path d='M{:.0} {TOP}V{bottom}' stroke='{stroke}'/>\n", x(tick));
        svg += &text(x(tick), TOP - 6, "middle", "black", &tick.to_string());
    }
    svg
}

fn dots(group: &Group, middle: usize) -> String {
    let mut svg = String::new();
    for (i, race) in group.races.iter().enumerate() {
        // Dots are spread over the line's height, so that close ratios do not hide each other.
        let y = middle - 8 + i * 7 % 17;
        let fill = colour(race.outcome());
        svg += &format!(
            "<circle cx='{:.0}' cy='{y}' r='3' fill='{fill}' opacity='.7'/>",
            x(race.ratio)
        );
    }
    svg + "\n"
}

pub fn draw(groups: &[Group]) -> String {
    let bottom = TOP + LINE_HEIGHT * groups.len();
    let mut svg = format!(
        "<svg xmlns='http://www.w3.org/2000/svg' width='{WIDTH}' height='{}' font-family='sans-serif' \
         font-size='12'>\n<rect width='100%' height='100%' fill='white'/>\n",
        bottom + 8
    );
    svg += &axis(bottom);
    let columns = [
        (Outcome::Won, "won", 815.0),
        (Outcome::Tied, "tied", 850.0),
        (Outcome::Lost, "lost", 885.0),
    ];
    for (outcome, word, right) in columns {
        svg += &text(right, TOP - 6, "end", colour(outcome), word);
    }
    for (i, group) in groups.iter().enumerate() {
        let top = TOP + LINE_HEIGHT * i;
        let middle = top + LINE_HEIGHT / 2;
        svg += &format!("<path d='M10 {top}H{}' stroke='#eee'/>\n", WIDTH - 10);
        svg += &text(10.0, middle + 4, "start", "black", group.title);
        svg += &dots(group, middle);
        for (outcome, _, right) in columns {
            let number = count(group.races.iter().copied(), outcome).to_string();
            svg += &text(right, middle + 4, "end", colour(outcome), &number);
        }
    }
    svg + "</svg>\n"
}

//! Tokens as text: prettyplease's, with comments and blank lines added and short items joined.

use proc_macro2::TokenStream;

/// The widest line that joining makes. The module around the code indents it further.
const WIDTH: usize = 104;

pub fn format(tokens: &TokenStream) -> String {
    let file = syn::parse2(tokens.clone()).expect("gfgen writes valid Rust");
    let lines = with_comments(&prettyplease::unparse(&file));
    let (mut text, mut previous) = (String::new(), "");
    let lines = joined(lines);
    for line in &lines {
        let code = line.trim_start();
        let opens_item = ["///", "#[", "impl", "operators::"].iter().any(|s| code.starts_with(s))
            || code.starts_with("// ") && !line.starts_with("        ");
        let closes_item = previous.ends_with([';', '}'])
            && !previous.starts_with("//")
            && !previous.starts_with("type ");
        text.extend([if opens_item && closes_item { "\n" } else { "" }, line, "\n"]);
        previous = code;
    }
    text
}

/// The lines, with each call of `note!` as a comment.
fn with_comments(text: &str) -> Vec<String> {
    let (mut lines, mut result) = (text.lines(), Vec::new());
    while let Some(line) = lines.next() {
        let Some(indentation) = line.find("note!(").filter(|&at| line[..at].trim().is_empty())
        else {
            result.push(line.to_owned());
            continue;
        };
        // A long call is spread over three lines.
        let call =
            if line.ends_with(");") { line.to_owned() } else { lines.by_ref().take(2).collect() };
        result.push(format!("{:indentation$}// {}", "", call.split('"').nth(1).unwrap_or("")));
    }
    result
}

/// Puts the attributes `inline`, `must_use` and `track_caller` on one line, and likewise a function
/// whose body is one short expression.
fn joined(lines: Vec<String>) -> Vec<String> {
    let is_hint = |line: &str| {
        ["#[inline", "#[must_use", "#[track_caller"]
            .iter()
            .any(|s| line.trim_start().starts_with(s))
    };
    let mut result: Vec<String> = Vec::new();
    for line in lines {
        match &result[..] {
            [.., last] if is_hint(last) && is_hint(&line) => {
                let last = result.len() - 1;
                result[last].extend([" ", line.trim_start()]);
            }
            [.., head, body] if line.trim_start() == "}" && is_short_function(head, body) => {
                let function = format!("{head} {} }}", body.trim_start());
                result.truncate(result.len() - 2);
                result.push(function);
            }
            _ => result.push(line),
        }
    }
    result
}

fn is_short_function(head: &str, body: &str) -> bool {
    let signature = head.trim_start().trim_start_matches("pub ").trim_start_matches("const ");
    signature.starts_with("fn ")
        && head.ends_with('{')
        && !body.trim_start().starts_with("//")
        && head.chars().count() + body.trim_start().chars().count() + 3 <= WIDTH
}

/// `start`, the words with commas between, and `end`, on as few lines as hold them.
pub fn list(start: &str, words: &[impl AsRef<str>], end: &str) -> String {
    let mut lines = vec![start.to_owned()];
    for (i, word) in words.iter().map(AsRef::as_ref).enumerate() {
        let last = lines.len() - 1;
        lines[last] += if i == 0 { "" } else { "," };
        if lines[last].len() + word.len() + 1 < WIDTH {
            lines[last].extend([if i == 0 { "" } else { " " }, word]);
        } else {
            lines.push(format!("    {word}"));
        }
    }
    lines.join("\n") + end
}

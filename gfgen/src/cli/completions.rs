//! `gfgen completions`

use clap_complete::Shell;

use super::{Outcome, Output, Verdict};

/// Print a script that completes gfgen's commands in a shell
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  source <(gfgen completions bash)
  gfgen completions fish > ~/.config/fish/completions/gfgen.fish")]
pub struct Args {
    shell: Shell,
    /// Print JSON
    #[arg(long)]
    json: bool,
}

pub fn run(args: &Args, mut command: clap::Command, out: &mut Output) -> Outcome {
    let mut script = Vec::new();
    clap_complete::generate(args.shell, &mut command, "gfgen", &mut script);
    let script = String::from_utf8_lossy(&script);
    if args.json {
        out.json(&serde_json::json!({ "script": script }))?
    } else {
        out.text(script)?
    }
    Ok(Verdict::Yes)
}

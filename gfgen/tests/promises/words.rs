//! Each word that a flag or a command takes stays accepted, and each alias keeps its meaning.

use crate::lines;
use crate::support::gfgen_in;

/// Runs a command that must succeed, in a folder of its own, and gives its output.
fn output(command: &str) -> String {
    let folder = tempfile::tempdir().unwrap();
    let run = gfgen_in(folder.path(), command);
    assert_eq!(run.status, 0, "{command}: {}", run.stderr);
    run.stdout
}

#[test]
#[ignore = "it runs the command once for each word"]
fn words_and_their_aliases_stay() {
    for line in lines(include_str!("words.txt")) {
        let (template, groups) = line.split_once(" | ").unwrap();
        for group in groups.split(' ') {
            let mut commands = group.split('/').map(|word| template.replace("{}", word));
            let expected = output(&commands.next().unwrap());
            for alias in commands {
                assert_eq!(output(&alias), expected, "{alias}");
            }
        }
    }
}

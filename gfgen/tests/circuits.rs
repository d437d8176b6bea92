//! The gates of `gfgen circuit`, evaluated here against schoolbook arithmetic and published tables.

#![cfg(feature = "cli")]

mod netlist;
mod support;

use netlist::{aes_table, circuit, evaluate, gates, samples, times};
use support::{Run, gfgen, gfgen_in, json, tool, transcript};

const MIX_COLUMNS: &str = "matrix --modulus 0x11b --rows '2,3,1,1; 1,2,3,1; 1,1,2,3; 3,1,1,2'";
const S_BOX: &str =
    "sbox --modulus 0x11b --after 0x1f,0x3e,0x7c,0xf8,0xf1,0xe3,0xc7,0x8f --after-constant 0x63";

#[test]
fn products_inverses_and_linear_maps_are_the_fields() {
    for modulus in [0x3_u64, 0x7, 0xb, 0x1f, 0x43, 0x1f5, 0x409, 0x201b, 0x1002d, 0x1_0040_0007] {
        let (n, build) = (modulus.ilog2(), |what: &str| {
            circuit(&format!("{what} --modulus {modulus:#x} --effort 0"))
        });
        let methods = ["", "--method karatsuba", "--method mastrovito", "--method tower"];
        for method in &methods[..if n % 2 == 0 && n <= 16 { 4 } else { 3 }] {
            let product = build(&format!("mul {method}"));
            assert!(
                samples(2 * n)
                    .all(|x| evaluate(&product, x) == times(x % (1 << n), x >> n, modulus)),
                "{modulus:#x} {method}"
            );
        }
        let [inverse, square, zero] = ["inv", "square", "mul-by --by 0"].map(build);
        for a in samples(n) {
            assert_eq!(times(a, evaluate(&inverse, a), modulus), a.min(1));
            assert_eq!([evaluate(&square, a), evaluate(&zero, a)], [times(a, a, modulus), 0]);
        }
        assert_eq!(inverse["proved"], n <= 16);
    }
}

#[test]
fn products_in_other_bases_agree_through_the_change_of_basis() {
    let tower = "'x^2+x+1; y^2+y+x; z^2+z+x*y'";
    for (modulus, basis) in
        [("0x11b", "auto"), ("0x11b", "'0xbd; 0x5c; 0xff'"), (tower, "'auto; auto; auto'")]
    {
        let field = format!("--modulus {modulus} --normal-basis {basis} --effort 0");
        let to_aes = circuit(&format!("map {field} --to 0x11b"));
        for method in ["massey-omura", "reyhani-masoleh-hasan", "karatsuba", "mastrovito", "tower"]
        {
            let product = circuit(&format!("mul {field} --method {method}"));
            for x in samples(16) {
                let [a, b, c] =
                    [x & 0xff, x >> 8, evaluate(&product, x)].map(|value| evaluate(&to_aes, value));
                assert_eq!((c, a == 0), (times(a, b, 0x11b), x & 0xff == 0), "{field} {method}");
            }
        }
    }
}

#[test]
#[ignore = "the searches take their full effort"]
fn the_searches_meet_their_goals() {
    let s_box = circuit(S_BOX);
    assert!((0..256).map(|x| evaluate(&s_box, x)).eq(aes_table()));
    let nonlinear = gates(&s_box)
        .iter()
        .filter(|gate| !["xor", "xnor", "not"].contains(&gate[0].as_str().unwrap()));
    assert!(gates(&s_box).len() <= 115 && nonlinear.count() <= 36);

    let shallow = circuit(&format!("{MIX_COLUMNS} --max-depth 3"));
    assert!(gates(&shallow).len() <= 99 && shallow["depth"] == 3);
    // The first column of FIPS 197's example.
    assert_eq!(evaluate(&shallow, 0x305d_bfd4), 0xe581_6604);
    let run = gfgen(&format!("circuit {MIX_COLUMNS} --max-depth 2 --effort 0"));
    assert!(
        run.status == 1 && run.stdout.is_empty() && run.stderr.contains("least depth found is 3")
    );
}

#[test]
fn any_constants_of_an_s_box_are_kept_and_threads_change_nothing() {
    let inverse = |a: u64| (0..16).find(|&b| times(a, b, 0x13) == 1).unwrap_or(0);
    let table =
        |before: u64, after: u64| (0..16).map(move |x: u64| inverse(x ^ x >> 1 ^ before) ^ after);
    for (before, after) in (0..16).map(|c| (c, c * 7 % 16)) {
        let s_box = circuit(&format!(
            "sbox --n 4 --before 1,3,6,12 --before-constant {before} --after-constant {after} --effort 0"
        ));
        assert!((0..16).map(|x| evaluate(&s_box, x)).eq(table(before, after)));
    }
    let [one, three] = [1, 3].map(|threads| {
        circuit(&format!("sbox --n 4 --before 1,3,6,12 --before-constant 9 --threads {threads}"))
    });
    assert!(one == three && (0..16).map(|x| evaluate(&one, x)).eq(table(9, 0)));
}

#[test]
fn canrights_basis_gives_his_matrix() {
    let listed = "0x60,0xde,0x29,0x68,0x8c,0x6e,0x78,0x64";
    let by_levels = json("normal-basis --p 2 --modulus 0x11b --normal-basis '0xbd; 0x5c; 0xff'");
    let map = json(&format!("map --p 2 --modulus 0x11b --to-basis {listed}"));
    assert_eq!(by_levels["to_normal"], map["matrix"]);
    assert_eq!(
        json(&format!("map --p 2 --modulus 0x11b --basis {listed}"))["inverse"],
        map["matrix"]
    );
    let gates = circuit(&format!("map --modulus 0x11b --to-basis {listed} --effort 0"));
    for (i, expected) in (0..8).rev().zip([0x98, 0xf3, 0xf2, 0x48, 0x09, 0x81, 0xa9, 0xff]) {
        assert_eq!(
            gfgen(&format!("eval --p 2 --modulus 0x11b --basis {listed} x^{i}")).ok(),
            format!("{expected:#x}\n")
        );
        assert_eq!(evaluate(&gates, 1 << i), expected);
    }
}

#[test]
fn a_map_names_its_target_and_where_it_holds() {
    let up = "map --modulus 0x13 --to 0x11b --to-normal-basis 0x20 --effort 0";
    let text = gfgen(&format!("circuit {up}")).ok();
    let target = "to GF(2^8) with modulus x^8 + x^4 + x^3 + x + 1 (in the normal basis of 0x20).";
    assert!(text.lines().next().unwrap().ends_with(target) && !text.contains("only"), "{text}");
    assert_eq!(circuit(up)["target"]["basis_elements"][0], "32");

    let down = "map --modulus 0x11b --to 0x13 --effort 0";
    let text = gfgen(&format!("circuit {down}")).ok();
    assert!(text.contains("only on the subfield GF(2^4)") && text.contains("x to 0x5c"), "{text}");
    let down = circuit(down);
    assert_eq!(down["target"]["modulus_text"], "x^4 + x + 1");
    assert_eq!(evaluate(&down, times(0x5c, 0x5c, 0x11b)), 0b100);
}

#[test]
fn an_s_box_shows_its_first_values() {
    let arguments = format!("{S_BOX} --effort 0");
    assert!(gfgen(&format!("circuit {arguments} --lang c")).ok().contains(" 63 7c 77 7b.\n"));
    assert_eq!(circuit(&arguments)["first_values"], serde_json::json!(["99", "124", "119", "123"]));
    assert!(gfgen("circuit sbox --n 1 --after-constant 1 --effort 0").ok().contains(": 1 0.\n"));
}

#[test]
fn files_are_checked_and_never_replace_others() {
    let folder = tempfile::tempdir().unwrap();
    let run = |line: &str| gfgen_in(folder.path(), line);
    for (file, arguments) in [
        ("a.v", "mul --n 3 --normal-basis optimal --lang verilog --testbench"),
        ("b.c", "map --modulus 0x13 --to '0x7; y^2+y+2' --to-normal-basis 'auto; auto' --lang c"),
        ("c.txt", "inv --n 4 --generator 3 --max-depth 9 --basis 1,3,7,15"),
        ("d.rs", "matrix --n 2 --rows 'g, x+1; 0, 0;' --lang rust"),
    ] {
        run(&format!("circuit {arguments} -o {file}")).ok();
        run(&format!("check {file}")).ok();
        let path = folder.path().join(file);
        std::fs::write(&path, std::fs::read_to_string(&path).unwrap().replace("t0", "t00"))
            .unwrap();
        assert!(run(&format!("check {file}")).stdout.contains("edited by hand"));
    }
    std::fs::write(folder.path().join("mine"), "notes").unwrap();
    assert!(run("circuit inv --n 8 --effort 3 -o mine").refused().contains("did not generate"));
    assert!(run("circuit inv --n 8 --effort 3 -o no/file").refused().contains("create its folder"));
    assert_eq!(std::fs::read_dir(folder.path()).unwrap().count(), 5);
}

#[test]
fn the_rust_function_gives_the_s_box() {
    let folder = tempfile::tempdir().unwrap();
    let source = gfgen(&format!("circuit {S_BOX} --effort 0 --lang rust")).ok();
    let main = "fn main() { for x in 0..=255_u8 {
        let y = gf_sbox(std::array::from_fn(|i| x >> i & 1 == 1));
        println!(\"{}\", y.iter().rfold(0, |sum, &bit| 2 * sum + u8::from(bit)));
    } }";
    std::fs::write(folder.path().join("main.rs"), source + main).unwrap();
    tool(folder.path(), "rustc --edition 2021 -D warnings main.rs");
    let printed =
        support::finish(&mut std::process::Command::new(folder.path().join("main")), "").ok();
    assert!(printed.lines().map(|line| line.parse::<u64>().unwrap()).eq(aes_table()));
}

/// The first product is written in parts, and the others as tables. The last has 350,000 gates.
#[test]
#[ignore = "tests/long runs it: it is slow"]
fn large_rust_functions_build_with_debug_information_and_multiply() {
    let folder = tempfile::tempdir().unwrap();
    for (n, exponents, method) in [
        (64, "4,3,1,0", "karatsuba"),
        (163, "7,6,3,0", "mastrovito"),
        (1024, "19,6,1,0", "karatsuba"),
    ] {
        let field = format!("--modulus exps[{n},{exponents}] --method {method}");
        let source = gfgen(&format!("circuit mul {field} --effort 0 --lang rust")).ok();
        let main = format!(
            "fn main() {{
                let draw = |seed: u64| -> [u64; {n}] {{
                    std::array::from_fn(|i| (seed + i as u64).wrapping_pow(41).rotate_left(i as u32))
                }};
                let [a, b] = [draw(3), draw(5000)];
                let mut product = [0; 2 * {n}];
                for k in 0..{n} * {n} {{
                    product[k / {n} + k % {n}] ^= a[k / {n}] & b[k % {n}];
                }}
                for i in (0..{n}).rev() {{
                    for exponent in [{exponents}] {{
                        product[i + exponent] ^= product[i + {n}];
                    }}
                }}
                assert!(gf_mul(a, b) == product[..{n}] && product[0] != 0);
            }}"
        );
        std::fs::write(folder.path().join("main.rs"), source + &main).unwrap();
        tool(folder.path(), "rustc --edition 2021 -g -D warnings main.rs");
        tool(folder.path(), folder.path().join("main").to_str().unwrap());
    }
}

#[test]
#[ignore = "tests/long runs it: it needs Icarus Verilog, Yosys and a C compiler"]
fn verilog_and_c_satisfy_their_tools() {
    let folder = tempfile::tempdir().unwrap();
    let (dir, write) = (folder.path(), |name: &str, text: String| {
        std::fs::write(folder.path().join(name), text).unwrap()
    });
    let product = (0..256).map(|x| times(x & 15, x >> 4, 0x13)).collect();
    for (arguments, ports, bits, table) in
        [(S_BOX, "x", 8, aes_table()), ("mul --n 4", "x[3:0], x[7:4]", 4, product)]
    {
        let source =
            gfgen(&format!("circuit {arguments} --name dut --lang verilog --testbench")).ok();
        write("wrong.v", source.replacen(" & ", " ^ ", 1));
        write("dut.v", source);
        tool(dir, "iverilog -Wall -o right dut.v");
        assert_eq!(tool(dir, "vvp right"), "PASS\n");
        tool(dir, "iverilog -o wrong wrong.v");
        assert!(
            !std::process::Command::new("vvp")
                .arg(dir.join("wrong"))
                .output()
                .unwrap()
                .status
                .success()
        );

        let cases: String =
            table.iter().enumerate().map(|(x, y)| format!("x == {x} ? {y} : ")).collect();
        write(
            "top.v",
            format!(
                "module top(input [7:0] x, output same); wire [{}:0] y; dut d({ports}, y); assign same = y == ({cases}0); endmodule",
                bits - 1
            ),
        );
        tool(
            dir,
            "yosys -q -p 'read_verilog dut.v top.v; prep -flatten -top top; sat -verify -prove same 1'",
        );

        write("dut.c", gfgen(&format!("circuit {arguments} --name dut --lang c --effort 0")).ok());
        write("main.c", format!(
            "#include <stdio.h>\n#include \"dut.c\"\nint main(void) {{ for (int v = 0; v < 256; v++) {{ GFGEN_WORD x[8], y[8]; int sum = 0;
             for (int i = 0; i < 8; i++) {{ x[i] = v >> i & 1; }} dut({}, y);
             for (int i = 0; i < {bits}; i++) {{ sum |= (y[i] & 1) << i; }} printf(\"%d\\n\", sum); }} }}",
            if bits == 8 { "x" } else { "x, x + 4" }
        ));
        for word in ["uint8_t", "uint64_t"] {
            tool(
                dir,
                &format!(
                    "cc -std=c99 -pedantic -Wall -Wextra -Werror -DGFGEN_WORD={word} -o main main.c"
                ),
            );
            assert!(
                tool(dir, dir.join("main").to_str().unwrap())
                    .lines()
                    .map(|line| line.parse::<u64>().unwrap())
                    .eq(table.clone())
            );
        }
    }
}

#[test]
fn refusals() {
    insta::assert_snapshot!(transcript(
        &[
            "circuit mul --p 3",
            "circuit inv --n 577",
            "circuit mul --n 8 --by 3",
            "circuit mul-by --n 8",
            "circuit map --n 8",
            "circuit mul --n 8 --method massey-omura",
            "circuit mul --n 7 --method tower",
            "circuit matrix --n 8 --rows '1,2; 3'",
            "circuit matrix --n 4 --rows '1,16'",
            "circuit sbox --n 4 --after 1,2,4",
            "circuit sbox --n 4 --before 1,2,3,8",
            "circuit inv --n 4 --testbench",
            "circuit inv --n 4 --lang verilog --name wire",
            "circuit inv --n 4 --lang c --name restrict",
            "circuit inv --n 4 --lang rust --name loop",
            "circuit inv --n 4 --name 'a b'",
            "circuit inv --modulus 0x11b --normal-basis '0x5c; 0xbd; 0xff'",
            "generate --p 2 --modulus 0x11b --normal-basis '0xbd; 0x5c; 0xff'",
            "generate --p 2 --modulus '0x7; y^2+y+2' --normal-basis 'auto; auto; auto'",
            "generate --p 2 --modulus '0x7; y^2+y+2' --normal-basis 'y; auto'",
            "generate --p 2 --n 65 --with bitsliced",
        ],
        Run::refused
    ));
}

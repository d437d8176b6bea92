//! The error-correction bytes of one block of a QR code.

use gfgen_examples::run;

fn main() -> std::process::ExitCode {
    run("qr COUNT HEX", |args| {
        let [count, data] = args else { return Err("wrong arguments".into()) };
        let code = gf_tables::codes::qr(count.parse()?)?;
        let mut parity = vec![0; code.parity_len()];
        code.try_encode_bytes(&hex::decode(data)?, &mut parity)?;
        println!("{}", hex::encode(parity));
        Ok(())
    })
}

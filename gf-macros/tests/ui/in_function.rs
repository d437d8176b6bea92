fn main() {
    gf_macros::gf_field!(p = 2, modulus = "x^8+1");
    println!("{}", (Gf256::ONE * Gf256::new(2)).get());
}

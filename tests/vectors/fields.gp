\\ The fields that the tests generate. In this folder: gp -q -s 1G fields.gp > fields.txt

\r oracle.gp
setrand(1);

CT = "constant_time=true";
BINARY = ["mul=shift_add", "mul=comb", "mul=window_comb", "mul=montgomery", "mul=montgomery_bitwise"];
SMALL = ["", "mul=table", "mul=log | tables=false", "mul=shift_add", CT];

\\ Small fields, whose every pair of elements is checked.
each(2, 1, 0, concat(SMALL, ["mul=montgomery"]));
each(2, 1, x + 1, [""]);
each(2, 2, 0, concat(SMALL, ["mul=clmul", "mul=comb", "mul=montgomery"]));
each(2, 3, x^3 + x^2 + 1, [""]);
each(2, 4, x^4 + x^3 + x^2 + x + 1, SMALL);
each(2, 5, 0, [""]);
each(2, 6, 0, [""]);
each(2, 8, x^8 + x^4 + x^3 + x^2 + 1, ["", "simd=false"]);
each(2, 8, 0, concat([SMALL, BINARY[2..5], ["mul=clmul"]]));
each(3, 1, 0, SMALL);
each(5, 1, x + 3, [""]);
each(17, 1, 0, SMALL);
each(103, 1, 0, ["", "mul=montgomery"]);
each(127, 1, 0, ["", CT]);
each(251, 1, 0, SMALL);
each(3, 2, x^2 - x - 1, SMALL);
each(5, 2, 2 * x^2 + 4 * x + 1, [""]);
each(7, 2, x^2 + x + 6, concat(SMALL, ["tables=false"]));
each(5, 3, 0, [""]);
each(3, 4, 0, [""]);
each(3, 5, 0, ["", CT]);

\\ The rest of the fields with tables.
each(257, 1, 0, [""]);
each(929, 1, 0, ["", "mul=log", "mul=shift_add"]);
each(3329, 1, 0, [CT, Str(CT, " | tables=true")]);
each(65521, 1, 0, ["tables=false", CT]);
each(251, 2, 0, ["", "tables=false"]);
each(13, 4, 0, [""]);
each(7, 5, 0, [""]);
each(5, 6, 0, [""]);
each(3, 10, 0, ["", CT]);

\\ Binary fields on each side of each width, with every multiplier.
{
foreach ([7, 9, 15, 16, 17, 31, 32, 33, 63, 64, 65, 127, 128, 129, 255, 256, 257], n,
  my(plain = if (n <= 16, " | tables=false", ""));
  each(2, n, 0, concat([""], [Str(m, plain) | m <- BINARY]));
  each(2, n, top_heavy_modulus(n), [Str("mul=clmul", plain), Str(BINARY[n % 5 + 1], plain)]);
  each(2, n, dense_modulus(2, n), [Str(CT, if (n % 2, " | simd=false", "")), Str(BINARY[(n + 2) % 5 + 1], plain)]));
}
each(2, 8, dense_modulus(2, 8), ["mul=clmul | tables=false"]);
each(2, 16, x^16 + x^12 + x^3 + x + 1, ["simd=false | tables=false"]);
each(2, 12, x^12 + x^3 + 1, [""]);
each(2, 128, x^128 + x^127 + x^126 + x^121 + 1, [CT, "mul=montgomery"]);
each(2, 163, 0, ["", Str(CT, " | mul=comb")]);
each(2, 233, 0, [""]);
each(2, 256, x^256 + x^241 + x^178 + x^121 + 1, [""]);
each(2, 283, 0, [""]);
each(2, 409, 0, [""]);
\\ From the Cunningham tables; gfgen's copy of it is checked by multiplying back.
addprimes([6969336604531667168509871230100794095801832527002849548226132675916172927]);
each(2, 571, 0, concat([""], BINARY));
each(2, 1277, 0, [""], 0);

\\ Primes on each side of each width, and of each shape.
{
foreach ([32749, 32771, 65537, 2^17 - 1, 8380417, 2013265921, 2130706433, 2^31 - 1, 2^31 + 11,
    2^32 - 2^30 + 1, 2^32 - 5, 2^32 + 15, 2400610585866217, 2^61 - 1, 2^63 - 25, 2^63 + 29,
    2^64 - 2^32 + 1, 2^64 - 59, 2^64 + 13, 2^89 - 1, 2^127 - 1, 2^127 + 29, 2^128 - 159, 2^128 + 51,
    2^130 - 5, 2^255 - 19, 2^256 - 2^32 - 977, 2^256 - 2^224 + 2^192 + 2^96 - 1, 2^521 - 1,
    21888242871839275222246405745257275088548364400416034343698204186575808495617], p,
  each(p, 1, 0, [if (p < 2^16, "tables=false", p % 3 == 1, "", CT)]));
foreach ([2^31 - 1, 2^64 - 59, 2^128 - 159, 2^255 - 19], p,
  each(p, 1, 0, ["mul=montgomery", "mul=shift_add"]));
}
each(2^256 + 297, 1, 0, [""], -1);
each(2^1024 - 105, 1, 0, [""], 0);

\\ Odd extensions.
each(2013265921, 4, x^4 - 11, ["", CT, "mul=shift_add"]);
each(2^31 - 1, 2, 0, [""]);
each(2^31 - 1, 4, 0, [""]);
each(2^32 - 5, 3, dense_modulus(2^32 - 5, 3), [""]);
each(2^32 - 2^30 + 1, 2, 0, [""]);
each(2^64 - 2^32 + 1, 2, x^2 - 7, [""]);
each(2^64 - 59, 2, 0, [CT]);
each(2^61 - 1, 3, 0, [""], -1);
each(2^127 - 1, 2, 0, [""]);
each(2^128 - 159, 2, 0, ["mul=montgomery"], -1);
each(2^255 - 19, 2, 0, [""], -1);
each(65521, 9, dense_modulus(65521, 9), [""], -1);
each(257, 2, 0, [""]);
each(7, 8, dense_modulus(7, 8), [""]);
each(5, 27, 0, ["", "mul=shift_add"]);
each(3, 97, 0, [""]);

\\ Towers and normal bases.
NORMAL = "normal_basis=auto";
tower(2, [0x13, 0x11c], ["", NORMAL, "mul=table", Str(CT, " | ", NORMAL), "mul=montgomery", "mul=clmul"]);
tower(2, [7, 22, 280], [NORMAL, CT]);
tower(2, [7, 69], [NORMAL]);
tower(3, [10, 85], [NORMAL, CT]);
tower(2, [0x11b, 0x10120], [NORMAL, "tables=false"]);
tower(2, [0x11b, 0x10120, 0x100012000], [NORMAL, CT]);
tower(2, [7, 25, 321, 69633, 2^32 + 2^24 + 1, 2^64 + 2^48 + 1, 2^128 + 2^96 + 1], ["", Str(CT, " | ", NORMAL)]);
random_tower(2, [5, 7], [NORMAL, "mul=window_comb"]);
random_tower(2, [67, 3], [NORMAL]);
tower(2^31 - 1, [(2^31 - 1)^2 + 1, (2^31 - 1)^4 + (2^31 - 2) * (2^31 - 1) + 2^31 - 3], [NORMAL, CT]);
random_tower(5, [3, 4], [NORMAL]);
random_tower(2^64 - 59, [2, 2], [NORMAL], -1);
{
foreach ([[2, 1], [5, 1], [2, 3], [2, 8], [7, 2], [3, 5], [2, 10], [2, 33], [2, 64], [2, 128], [2, 163], [3, 19], [2^127 - 1, 2]], f,
  each(f[1], f[2], 0, if (f[1]^f[2] < 2^40, [NORMAL, Str(CT, " | ", NORMAL)], [NORMAL])));
}

\\ Primes of several limbs, for each form of the assembly: with no spare bit, one and two; with rows in
\\ one block and in more; and with folds that do and do not fit a limb.
{
foreach ([precprime(2^192 - 2^100), 2^192 - 2^64 - 1, precprime(2^191 - 2^100), precprime(2^256 / 3), nextprime(2^256 / 3),
    2^251 + 17 * 2^192 + 1, 2^384 - 2^128 - 2^96 + 2^32 - 1, 2^383 - 187, 2^448 - 2^224 - 1, nextprime(2^446 + 2^300),
    precprime(2^512 - 2^300), nextprime(2^600 + 2^300)], p,
  each(p, 1, 0, [if (p % 3 == 1, "", CT)], -1));
}

\\ Towers of the shape that pairings use: u² = −1, v³ = c + u, w² = v. The primes fill their top limb,
\\ or leave it room for one level's sums, or two, or three.
pairing_tower(bits, c, options) = {
  my(p = 2^bits - 2^70, xi);
  until (p % 12 == 7 && !issquare(xi = c + ffgen((x^2 + 1) * Mod(1, p))) && !ispower(xi, 3), p = precprime(p - 1));
  tower(p, [p^2 + 1, p^6 + (p - 1) * p + p - c, p^12 + (p - 1) * p^2], options, -1);
}
pairing_tower(128, 1, [CT, "simd=false"]);
pairing_tower(127, 9, [""]);
pairing_tower(126, 2, [""]);
pairing_tower(125, 1, ["", "mul=shift_add"]);
tower(2^256 - 2^224 + 2^192 + 2^96 - 1, [(2^256 - 2^224 + 2^192 + 2^96 - 1)^2 + 1], [CT], -1);
{
foreach ([[2, 2], [3, 2], [4, 2]], degrees, random_tower(precprime(2^128 - 2^70), degrees, [""], -1));
foreach ([[2, 3], [3, 2], [2, 5]], degrees, subfield_tower(nextprime(2^100 + degrees[2]), degrees, [""], -1));
foreach ([[2, x^2 + x + 1], [3, x^3 - x - 1], [3, x^3 + x^2 + 3], [2, x^2 + 5]], f,
  my(p = 2^128 - 2^70);
  until (irreducible(f[2], p), p = precprime(p - 1));
  each(p, f[1], f[2], [""], -1));
}
tower(2013265921, [2013265921^2 + 2013265910, 2013265921^4 + 2013265920 * 2013265921], [""]);
tower(7, [50, 7^6 + 6 * 7 + 5, 7^12 + 6 * 49], ["", CT]);

quit;

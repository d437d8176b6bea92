\\ Known answers from PARI/GP, which shares no code with gfgen. `field` prints, for one field:
\\
\\   field P MODULI GENERATOR   the encoded monic modulus of each level; `-` for no generator
\\   spec KEY=VALUE | ...       one line for each type to generate
\\   case A B SUM PRODUCT INVERSE POWER ROOT FROBENIUS TRACE NORM
\\
\\ The last six are of A. POWER is A^B, and ROOT is the smaller square root, or `-`.

encode(f, p) = subst(liftall(f), 'x, p);
decode(e, p) = Pol(digits(e, p), 'x);
irreducible(f, p) = polisirreducible(f * Mod(1, p));

\\ The first irreducible head + (count terms below x^below), by ascending encoding.
first_with(head, below, count, p) = {
  if (count == 0, return (if (irreducible(head, p), head, 0)));
  for (k = count - 1, if (count == 1, 0, below - 1),
    for (c = 1, min(p - 1, 2000),
      my(f = first_with(head + c * 'x^k, k, count - 1, p));
      if (f, return (f))));
  0;
}

default_modulus(p, n) = {
  if (n == 1, return ('x));
  forstep (count = if (p == 2, 2, 1), n, if (p == 2, 2, 1),
    my(f = first_with('x^n, n, count, p)); if (f, return (f)));
}

\\ A seeded irreducible polynomial with many terms, its second next to the top.
dense_modulus(p, n) = {
  while (1,
    my(f = 'x^n + 'x^(n - 1) + decode(random(p^(n - 1)), p));
    if (irreducible(f, p), return (f)));
}

\\ The first binary trinomial or pentanomial whose second term is next to the top.
top_heavy_modulus(n) = {
  my(head = 'x^n + 'x^(n - 1));
  if (irreducible(head + 1, 2), return (head + 1));
  forstep (j = n - 2, 2, -1, forstep (k = j - 1, 1, -1,
    if (irreducible(head + 'x^j + 'x^k + 1, 2), return (head + 'x^j + 'x^k + 1))));
}

\\ A field is [p, basis, inverse]: the elements that the digits of an encoding stand for, and the
\\ matrix that finds those digits again.
coordinates(a, p, n) = Colrev(a.pol, n) * Mod(1, p);
element(F, e) = my(d = Vecrev(digits(e, F[1]), #F[2])); sum(i = 1, #d, d[i] * F[2][i]);
encoding(F, a) = fromdigits(Vecrev(lift(F[3] * coordinates(a, F[1], #F[2]))), F[1]);

\\ The polynomial with this encoding, over the subfield that `basis` spans.
polynomial(p, basis, e) = Pol([element([p, basis], d) | d <- digits(e, p^#basis)], 'x);

order(p, moduli) = my(q = p); foreach (moduli, m, q = q^logint(m, q)); q;

\\ The field with these encoded moduli, lowest level first.
build(p, moduli) = {
  my(n = logint(order(p, moduli), p), t, basis);
  t = if (#moduli == 1, ffgen(decode(moduli[1], p) * Mod(1, p), 't), ffgen([p, n], 't));
  basis = [t^0];
  foreach (moduli, m,
    my(f = polynomial(p, basis, m), root = if (#moduli == 1, t, polrootsmod(f)[1]));
    basis = concat(vector(poldegree(f), i, basis * root^(i - 1))));
  [p, basis, matconcat([coordinates(b, p, n) | b <- basis])^-1];
}

\\ No element of the level below is primitive, so the search starts at `first`. An element of a proper
\\ subfield stays there when a constant is added, so the search then moves on to the next digit.
smallest_generator(F, first) = {
  my(units = F[1]^#F[2] - 1, known = [units, factor(units)]);
  for (e = first, units,
    my(a = element(F, e));
    if (fforder(a, known) == units, return (e));
    if (poldegree(minpoly(a)) < #F[2], e += F[1] - 1 - e % F[1]));
}

known_case(F, i, j) = {
  my(p = F[1], a = element(F, i), b = element(F, j), r, e = (c -> encoding(F, c * F[2][1])));
  my(root = if (issquare(a, &r), min(e(r), e(-r)), "-"));
  my(answers = [e(a + b), e(a * b), if (a, e(1 / a), 0), e(a^j), root, e(a^p), lift(trace(a)), lift(norm(a))]);
  print("case ", i, " ", j, " ", strjoin(answers, " "));
}

\\ `generator` is 1 to find it, 0 if gfgen cannot prove one, and -1 to leave it unchecked.
field(p, moduli, specs, generator = 1) = {
  my(F = build(p, moduli), q = p^#F[2], below = order(p, moduli[^#moduli]));
  generator = if (generator > 0, smallest_generator(F, if (below == q, 1, below)), generator, "?", "-");
  print("field ", p, " ", strjoin(moduli, ";"), " ", generator);
  foreach (specs, spec, print("spec ", spec));
  known_case(F, q - 1, q - 1);
  known_case(F, random(q), random(q));
  known_case(F, encoding(F, element(F, random(q))^2), random(q));
}

\\ One type for each of `options`, which are joined to `keys`. Each gets a sparse and a dense constant.
types(p, moduli, keys, options, generator) = {
  my(q = order(p, moduli));
  keys = Str("p=", p, " | ", keys, " | mul_by=s=", (p^2 + p) % q, ",d=", random(q));
  field(p, moduli, [Str(keys, if (o == "", "", " | "), o) | o <- options], generator);
}

\\ A modulus of 0 is left to the default.
each(p, n, modulus, options, generator = 1) = {
  my(f = if (modulus, modulus, default_modulus(p, n)));
  my(keys = if (modulus, Str("modulus=", modulus), Str("n=", n)));
  types(p, [encode(f * Mod(1, p) / pollead(f), p)], keys, options, generator);
}

tower(p, moduli, options, generator = 1) = {
  types(p, moduli, Str("modulus=", strjoin([strprintf("0x%x", m) | m <- moduli], "; ")), options, generator);
}

random_tower(p, degrees, options, generator = 1) = {
  my(moduli = [encode(dense_modulus(p, degrees[1]), p)]);
  for (k = 2, #degrees,
    my(F = build(p, moduli), size = order(p, moduli)^degrees[k], m);
    until (polisirreducible(polynomial(p, F[2], m)), m = size + random(size));
    moduli = concat(moduli, m));
  tower(p, moduli, options, generator);
}

\\ A tower whose moduli all lie over GF(p), so that each root lies in a proper subfield. The degrees
\\ are coprime.
subfield_tower(p, degrees, options, generator = 1) = {
  my(q = p, moduli = []);
  foreach (degrees, n,
    moduli = concat(moduli, encode(if (random(2), default_modulus(p, n), dense_modulus(p, n)), q));
    q = q^n);
  tower(p, moduli, options, generator);
}

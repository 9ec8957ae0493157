newPackage("GitfanLink",
    Version => "0.1.0",
    Headline => "GIT-fans, computed by the program gitfan",
    Keywords => {"Interfaces"},
    PackageExports => {"Polyhedra"})

export {"gitFan", "gitCone", "movingCone", "afaces", "Flags"}

---- The problem, as lists of the members of a JSON object ----

-- An option stands for a member, a list of them for an object, and any other list for an array.
toJson = method()
toJson ZZ := toString
toJson String := format
toJson Option := pair -> "\n" | format pair#0 | ": " | toJson pair#1
toJson List := items -> (
    inside := demark(", ", toJson \ items);
    if #items > 0 and instance(first items, Option) then "{" | inside | "}" else "[" | inside | "]")

-- The coefficients are built on ZZ or QQ by polynomial rings, quotients and fractions.
isBase = K -> K === ZZ or K === QQ
below = K -> (
    if instance(K, PolynomialRing) then coefficientRing K
    else if instance(K, QuotientRing) or instance(K, FractionField) then last K.baseRings
    else error("gitfan does not support the coefficients ", toString K))

-- Any expression can index a variable, so the generators of the coefficients go by the names c1,
-- c2, ..., from the lowest ring upwards, and the variables by T1, T2, ...
constantNames = K -> (
    if isBase K then {}
    else if not instance(K, PolynomialRing) then constantNames below K
    else apply(#constantNames below K + numgens K, i -> "c" | toString(i + 1)))
ownNames = A -> take(constantNames A, -numgens A)

-- A polynomial as text, with these names for the variables of its ring.
polynomialText = (f, names) -> (
    termText := (exponents, coefficient) -> demark("*", prepend(
            "(" | coefficientText coefficient | ")",
            for i to #names - 1 list (
                if exponents#i == 0 then continue
                else if exponents#i == 1 then names#i
                else names#i | "^" | toString exponents#i)));
    if f == 0 then "0" else demark(" + ", termText \ listForm f))

coefficientText = c -> (
    K := ring c;
    if isBase K then toString c
    else if instance(K, FractionField)
    then "(" | coefficientText numerator c | ")/(" | coefficientText denominator c | ")"
    else if instance(K, QuotientRing) then coefficientText lift(c, below K)
    else polynomialText(c, ownNames K))

-- The minimal polynomial of each algebraic number over those before it: a lexicographic basis of the
-- relations has one element for each.
minimalPolynomials = K -> (
    if isBase K then {}
    else if not instance(K, QuotientRing) then minimalPolynomials below K
    else if instance(below K, QuotientRing) then error "flatten the quotients in the coefficients"
    else (
        A := below K;
        names := reverse ownNames A;
        B := (coefficientRing A)(monoid[Variables => numgens A, MonomialOrder => Lex]);
        relations := first entries gens gb (map(B, A, reverse gens B)) ideal K;
        minimalPolynomials A | apply(relations, f ->
            names#(index first support f) => polynomialText(f, names))))

fieldKeys = K -> (
    algebraic := minimalPolynomials K;
    {"parameters" => select(constantNames K, name -> not member(name, first \ algebraic))}
    | if #algebraic > 0 then {"algebraic" => algebraic} else {})

-- The order of each coordinate of the degrees, with 0 for ZZ.
orders = R -> (
    relators := presentation degreeGroup R;
    found := apply(entries relators, row -> gcd prepend(0, row));
    if image relators != image diagonalMatrix found
    then error "expected a degree group that is a direct sum of cyclic groups";
    found)

-- The ideal of a polynomial ring over a field that a ring or an ideal comes from.
flatIdeal = X -> (
    I := first flattenRing(if instance(X, Ring) then ideal 0_X else X, Result => (Ideal, RingMap));
    R := ring I;
    if not instance(R, PolynomialRing) or not isCommutative R or (options R).Inverses
    then error "expected a commutative polynomial ring, or a quotient of one";
    if char R != 0 then error "gitfan computes in characteristic 0";
    I)

idealKeys = I -> (
    names := apply(numgens ring I, i -> "T" | toString(i + 1));
    {"variables" => names, "ideal" => apply(I_*, f -> polynomialText(f, names))}
    | fieldKeys coefficientRing ring I)

problemKeys = X -> (
    I := flatIdeal X;
    idealKeys I | {"degrees" => toList \ degrees ring I, "orders" => orders ring I})

supportKey = C -> (
    spanning := rays C | linealitySpace C | -linealitySpace C;
    "support" => {"rays" => entries transpose lift(spanning, ZZ)})

---- The call ----

shellWord = text -> "'" | demark("'\\''", separate("'", text)) | "'"

-- JSON is an expression of Macaulay2 once its brackets and colons are replaced.
fromJson = text -> value fold(
    (result, pair) -> replace(pair#0, pair#1, result),
    text,
    {("\\{", "hashTable{"), ("\\[", "{"), ("\\]", "}"), (":", " => "), ("\n", "")})

ask = (keys, words) -> (
    text := toJson keys;
    arguments := demark(" ", shellWord \ join(words, {"--format=json"}));
    (problem, answer, messages) := apply(3:null, i -> temporaryFileName());
    problem << text << close;
    messages << close;
    -- On a terminal gitfan shows its progress and its messages itself.
    status := run concatenate(
        "[ -t 2 ] || exec 2> ", shellWord messages, "; \"${GITFAN:-gitfan}\" ", arguments,
        " -o ", shellWord answer, " - < ", shellWord problem);
    said := get messages;
    json := if status == 0 then get answer;
    scan(select({problem, answer, messages}, fileExists), removeFile);
    if status != 0 then error("gitfan gave no answer\n", said);
    stderr << said << flush;
    fromJson json)

---- The answer, as values of Polyhedra ----

entry = (object, key) -> if object#?key then object#key else error("the answer of gitfan has no ", key)

-- The vectors under a key of a cone or a fan, as the columns of a matrix. There may be none, but the
-- rays, the lineality space and the equations together span the whole space.
columns = (object, key) -> (
    height := #first join(object#"rays", object#"lineality", object#"equations");
    vectors := object#key;
    if #vectors == 0 then map(ZZ^height, ZZ^0, 0) else transpose matrix vectors)

toCone = object -> coneFromVData(columns(object, "rays"), columns(object, "lineality"))

toFan = answer -> (
    position := hashTable apply(#answer#"rays", i -> answer#"rays"#i => i);
    chambers := apply(entry(answer, "chambers"), chamber -> apply(chamber#"rays", ray -> position#ray));
    fan(columns(answer, "rays"), columns(answer, "lineality"), chambers))

---- The questions ----

gitFan = method(TypicalValue => Fan, Options => {Flags => {}})
gitFan Ring := gitFan Ideal := o -> X -> toFan ask(problemKeys X, {"fan", "--rays"} | o.Flags)
gitFan(Ring, Cone) := gitFan(Ideal, Cone) := o -> (X, C) ->
    toFan ask(append(problemKeys X, supportKey C), {"fan", "--rays"} | o.Flags)

gitCone = method(TypicalValue => Cone, Options => {Flags => {}})
gitCone(Ring, List) := gitCone(Ideal, List) := o -> (X, w) ->
    toCone ask(problemKeys X, {"chamber", "--weight=" | toString w} | o.Flags)

movingCone = method(TypicalValue => Cone, Options => {Flags => {}})
movingCone Ring := movingCone Ideal := o -> X ->
    toCone entry(ask(problemKeys X, {"cones", "--moving"} | o.Flags), "moving")

afaces = method(TypicalValue => List, Options => {Flags => {}})
afaces Ring := afaces Ideal := o -> X ->
    applyTable(entry(ask(idealKeys flatIdeal X, {"afaces"} | o.Flags), "afaces"), i -> i - 1)

beginDocumentation()

doc ///
Node
  Key
    GitfanLink
  Headline
    GIT-fans, computed by the program gitfan
  Description
    Text
      Each method takes a graded ring, or a homogeneous ideal of one, and hands it to the program
      gitfan: the one on the PATH, or the one that the environment variable GITFAN names.
      The ring is a polynomial ring or a quotient, over the rationals, a field of fractions or a
      number field. Its degrees may have torsion; weights and cones have only the free coordinates.
      In the messages of gitfan the variables are T1, T2, ..., and those of the coefficients c1, c2, ...
Node
  Key
    gitFan
    (gitFan, Ring)
    (gitFan, Ideal)
    (gitFan, Ring, Cone)
    (gitFan, Ideal, Cone)
  Headline
    the GIT-fan, within a cone if one is given
  Usage
    gitFan R
    gitFan(R, C)
Node
  Key
    gitCone
    (gitCone, Ring, List)
    (gitCone, Ideal, List)
  Headline
    the intersection of the orbit cones that contain a weight
  Usage
    gitCone(R, w)
Node
  Key
    movingCone
    (movingCone, Ring)
    (movingCone, Ideal)
  Headline
    the intersection of the cones over all degrees but one
  Usage
    movingCone R
Node
  Key
    afaces
    (afaces, Ring)
    (afaces, Ideal)
  Headline
    the a-faces, as lists of the indices of their variables
  Usage
    afaces R
Node
  Key
    Flags
    [gitFan, Flags]
    [gitCone, Flags]
    [movingCone, Flags]
    [afaces, Flags]
  Headline
    further words for the command line of gitfan
  Usage
    gitFan(R, Flags => {"--threads=2"})
///

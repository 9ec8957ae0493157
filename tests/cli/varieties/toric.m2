-- Prints the invariants of the toric variety of the polytope {m : V m >= -a} as a JSON object.
needsPackage "NormalToricVarieties";
needsPackage "Polyhedra";

polytopeOf = (V, a) -> polyhedronFromHData(-V, transpose matrix {a});
listed = L -> "[" | demark(",", toString \ L) | "]";
orders = G -> (
    D := first smithNormalForm presentation minimalPresentation G;
    sort apply(numRows D, i -> if i < numColumns D then abs D_(i, i) else 0));

describeToric = (rayList, a) -> (
    P := polytopeOf(matrix rayList, a);
    n := dim P;
    corners := entries transpose vertices P;
    scale := lcm(denominator \ flatten corners);
    X := normalToricVariety lift(scale * vertices P, ZZ);
    V := matrix rays X;
    K := toricDivisor X;
    quotient := orders coker fromPicToCl X;
    isQGorenstein := isQQCartier K;
    -- The order of K in that quotient divides its largest finite order.
    bound := max append(quotient, 1);
    divisors := select(toList(1 .. bound), m -> bound % m == 0);
    gorenstein := if isQGorenstein then first select(1, divisors, m -> isCartier(m * K));
    -- The volume of -K + t D is a polynomial in large t, and its value at 0 is the degree.
    D := apply(rays X, v -> -min apply(corners, m -> sum(v, m, times)));
    nodes := toList(1000 .. 1000 + n);
    top := t -> n! * volume polytopeOf(V, apply(D, d -> 1 + t * d));
    degreeOfK := if isQGorenstein then sum(nodes, t -> top t * product(delete(t, nodes), s -> s / (s - t)));
    quoted := x -> if x === null then "null" else format toString x;
    pairsOf := {
        ("dim", dim X), ("n_rays", #rays X), ("n_cones", #max X),
        ("class_group", listed orders classGroup X), ("picard_group", listed orders picardGroup X),
        ("picard_index", if isSimplicial X then product quotient else "null"),
        ("is_q_factorial", isSimplicial X), ("is_smooth", isSmooth X),
        ("is_fano", isQGorenstein and isAmple(-gorenstein * K)),
        ("gorenstein_index", if isQGorenstein then gorenstein else "null"),
        ("anticanonical_degree", quoted degreeOfK), ("volume", quoted(n! * volume P))};
    print("{" | demark(",", apply(pairsOf, (key, x) -> format key | ":" | toString x)) | "}"));

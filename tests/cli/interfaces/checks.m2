loadPackage("GitfanLink", LoadDocumentation => true)

chambers = F -> apply(maxCones F, c -> coneFromVData((rays F)_c, linealitySpace F))
over = vectors -> coneFromVData transpose matrix vectors
onTorus = I -> member(toList(0 ..< numgens ring I), afaces I)
refused = question -> try (question(); false) else true

-- G(2,4) has the four chambers of the midpoints of a triangle, as an ideal and as a quotient.
S = QQ[p_(1,2), p_{1,3}, p_"it's", p_symbol x, p_(-1), q', Degrees =>
    {{1,0,0}, {0,1,0}, {0,0,1}, {1,1,0}, {1,0,1}, {0,1,1}}]
I = ideal(S_0*S_5 - S_1*S_4 + 1/2*S_2*S_3)
nef = over {{1,1,0}, {1,0,1}, {0,1,1}}
assert(#chambers gitFan I == 4 and any(chambers gitFan(S/I), C -> C == nef))
assert(#chambers gitFan S == 12)
assert(#chambers gitFan(I, nef) == 1 and #chambers gitFan(I, Flags => {"--support=moving"}) == 1)
assert(movingCone I == nef and gitCone(I, {1, 1, 1/2}) == nef)
assert(gitCone(I, {2, 1, 1}) == over {{1,1,0}, {1,0,1}} and dim gitCone(I, {0, 0, 0}) == 0)

-- The relations of a quotient count beside the ideal.
S = QQ[u, v]
assert(afaces ideal(u - v^2) == {{}, {0, 1}})
R = S / (u + v)
assert(afaces ideal(u - v) == {{}})

-- Lineality, and degrees that span less than their space.
F = gitFan(QQ[x, y, z, Degrees => {{1, 0, 0}, {-1, 0, 0}, {0, 1, 0}}])
assert(#chambers F == 2 and dim F == 2 and ambDim F == 3)
S = QQ[x, y, Degrees => {1, -1}]
assert(rank linealitySpace gitFan ideal(x*y - 1) == 1)

-- Parameters, number fields, and towers of both.
S = (frac(QQ[s, t]))[x, y]
assert(not onTorus ideal(x - y, x - s/(t - 1)*y))
assert onTorus ideal(t*x - s*y, x^2 - s^2/t^2*y^2)
S = (toField(QQ[i] / (i^2 + 1)))[x, y]
assert(onTorus ideal(x - i*y, x^2 + y^2) and not onTorus ideal(x - i*y, x + i*y))
S = (toField(QQ[a, b] / (a^2 - b, b^2 - 2)))[x, y]
assert(onTorus ideal(x - a*y, x^4 - 2*y^4) and not onTorus ideal(x - b*y, x^4 - 2*y^4))
S = (toField((frac(QQ[t]))[r] / (r^2 - t)))[x, y]
assert(onTorus ideal(x - r*y, x^2 - t*y^2) and not onTorus ideal(x - r*y, x - t*y))

-- Torsion is checked, and is no coordinate of the fan.
G = coker matrix {{3}} ++ ZZ^1
S = QQ[x, y, z, DegreeGroup => G, Degrees => {{0, 1}, {1, 1}, {2, 1}}]
assert(ambDim gitFan ideal(x^3 + y^3 + z^3) == 1)
assert refused(() -> gitFan ideal(x + y))

-- Big integers.
n = 10^30
S = QQ[x, y]
assert not onTorus ideal(n*x - y, (n + 1)*x - y)
S = QQ[x, y, z, Degrees => {{1, 0}, {1, 1}, {0, 1}}]
thin = over {{1, 0}, {n + 1, n}}
assert(first chambers gitFan(S, thin) == thin)
assert(gitCone(S, {n + 1, n}) == over {{1, 0}, {1, 1}})

-- Errors.
assert refused(() -> gitCone(S, {-1, 0}))
assert refused(() -> gitFan(S, Flags => {"--count"}))
assert refused(() -> gitFan(S, Flags => {"--config='; true '"}))
assert all({ZZ/7[x], RR[x], GF(4)[x], QQ[x, y, SkewCommutative => true],
        QQ[x, d, WeylAlgebra => {x => d}], QQ[x, Inverses => true, MonomialOrder => Lex]},
    R -> refused(() -> afaces R))

print "all hold"

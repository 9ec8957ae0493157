//! The libraries that a script loads. A procedure of an unknown one might assign to any name.

use gitfan_notation::{Kind, Tokens};
use gitfan_source::Parsed;

use crate::reader::Reader;

/// Libraries that come with Singular or with gitfan, and whose procedures leave the names of a script alone.
const LIBRARIES: &str = "absfact algebra classify control customstd elim ellipticcovers general \
    gfan gfanlib gitfan gitfanlink grobcov homolog inout intprog latex linalg matrix modstd multigrading \
    normal normaliz parallel poly polylib polymake presolve primdec primitiv random resources ring \
    sets sing sing4ti2 solve standard tasks toric tropical";

/// Functions of Singular, gfanlib and gitfan.lib that change no name, whatever library is loaded.
const HARMLESS: &str = "afaces bigint bigintmat canonicalizeCone computeAfaceOrbits \
    coneViaInequalities coneViaPoints dimension fullDimImages G25Action gitCone GITcone GITfan \
    GITfanFromOrbitCones GITfanParallel GITfanParallelSymmetric GITfanSymmetric gkzFan groebner \
    groupActionOnHashes groupActionOnQImage hashesToFan ideal int intersectOrbitsWithMovingCone \
    intmat intvec list minimalAfaceOrbits minimalAfaces minimalOrbitConeOrbits movingCone ncols \
    nmaxcones nrows number nvars option orbitConeOrbits orbitCones par permutationFromIntvec poly \
    print rays setcores size std string transpose var write";

pub(crate) fn is_harmless(function: &str) -> bool {
    // This is asked of every variable, and most of those have short names.
    function.len() > 2 && HARMLESS.split(' ').any(|known| known == function)
}

impl Reader<'_> {
    /// Reads what follows `LIB`.
    pub(crate) fn load(&mut self, mut tokens: Tokens) -> Parsed<()> {
        let mut file = tokens.group().unwrap_or_else(|| tokens.take(tokens.rest.len().min(1)));
        let name =
            file.next_of(Kind::Text).ok_or_else(|| file.expected("the name of a library"))?;
        let stem = name.text.trim_matches('"').trim_end_matches(".lib").trim_end_matches(".so");
        self.has_foreign_library |= !LIBRARIES.split(' ').any(|known| known == stem);
        self.has_gitfanlink |= stem.ends_with("gitfanlink");
        file.finish("`)`").and_then(|()| tokens.finish("`;`"))
    }
}

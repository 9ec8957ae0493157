//! Imports chamber strategies.

use abi_stable::sabi_trait::TD_Opaque;
use abi_stable::std_types::RVec;
use gitfan_core::Result;
use gitfan_core::arithmetic::Vector;
use gitfan_core::backend::{Backend, ChamberRule, ChamberStrategy, FaceService, Kind};
use gitfan_core::geometry::Perturbed;
use gitfan_plugin::abi::{self, Reply};

use super::complete;
use crate::blame::{Blame, Ledger};
use crate::library::Library;

pub(super) fn backends(table: &'static abi::Chambers, library: &Library) -> Vec<Backend> {
    let import = |offer: &'static abi::Offer| {
        let blame = library.blame(Kind::Chambers, &offer.name);
        let backend = Backend::chambers(&offer.name, &offer.summary, move |options| {
            let rule = blame.settle((table.build)(abi::Order::new(&offer.name, options)))?;
            Ok(rule.map_or(ChamberStrategy::Precomputed, |rule| {
                ChamberStrategy::Lazy(Box::new(Rule { rule, blame: blame.clone() }))
            }))
        });
        complete(backend, offer, library)
    };
    table.offers.iter().map(import).collect()
}

struct Rule {
    rule: abi::RuleBox,
    blame: Blame,
}

impl ChamberRule for Rule {
    fn chamber(&self, weight: &Perturbed, faces: &dyn FaceService) -> Result<Vec<Vector>> {
        let (blame, dimension) = (&self.blame, faces.degrees().first().map_or(0, Vec::len));
        let lent = LentFaces { faces, dimension, blame, ledger: Ledger::default() };
        let reply = self.rule.chamber(
            abi::Vectors::new(&weight.0),
            abi::Vectors::new(faces.degrees()),
            abi::FacesRef::from_ptr(&lent, TD_Opaque),
        );
        lent.ledger.close()?;
        let inequalities = blame.directions(&blame.settle(reply)?, dimension)?;
        if !weight.satisfies(&inequalities) {
            return Err(blame.error("gave a chamber that does not contain its weight"));
        }
        Ok(inequalities)
    }
}

struct LentFaces<'a> {
    faces: &'a dyn FaceService,
    dimension: usize,
    blame: &'a Blame,
    ledger: Ledger,
}

impl abi::Faces for LentFaces<'_> {
    fn candidates(&self, near: abi::Vectors) -> Reply<RVec<abi::Face>> {
        self.ledger.serve(self.blame, || {
            let near = self.blame.vectors(&near, self.dimension)?;
            Ok(self.faces.candidates(near.first())?.into_iter().map(Into::into).collect())
        })
    }

    fn is_aface(&self, face: abi::Face) -> Reply<bool> {
        self.ledger.serve(self.blame, || {
            let count = self.faces.degrees().len();
            if face.0.iter().any(|&index| index >= count) {
                return Err(self
                    .blame
                    .error(format!("asked about a face beyond the {count} variables")));
            }
            self.faces.is_aface(face.read()?)
        })
    }

    fn dual(&self, vectors: abi::Vectors) -> Reply<abi::Vectors> {
        self.ledger.serve(self.blame, || {
            let vectors = self.blame.vectors(&vectors, self.dimension)?;
            Ok(abi::Vectors::new(&self.faces.dual(&vectors)?))
        })
    }

    fn count_intersection(&self) {
        self.faces.count_intersection();
    }
}

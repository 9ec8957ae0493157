//! Imports chamber strategies.

use abi_stable::sabi_trait::TD_Opaque;
use abi_stable::std_types::{RSome, RVec};
use gitfan_core::Result;
use gitfan_core::arithmetic::Vector;
use gitfan_core::backend::{Backend, ChamberRule, ChamberStrategy, FaceService, Kind};
use gitfan_core::geometry::Perturbed;
use gitfan_plugin::abi::{self, Reply};

use super::offer::with_offer;
use crate::callbacks::FirstError;
use crate::identity::Identity;
use crate::library::Library;

pub(super) fn backends(
    table: &'static abi::Chambers,
    methods: Option<&'static abi::ChamberMethods>,
    library: &Library,
) -> Vec<Backend> {
    let import = |offer: &'static abi::Offer| {
        let identity = library.identity(Kind::Chambers, &offer.name);
        let backend = Backend::chambers(&offer.name, &offer.summary, move |options| {
            let order = || abi::Order::new(&offer.name, options);
            if let RSome(rule) = identity.result_of((table.build)(order()))? {
                return Ok(ChamberStrategy::Lazy(Box::new(Rule {
                    rule,
                    identity: identity.clone(),
                })));
            }
            let method =
                methods.map(|methods| identity.result_of((methods.name)(order()))).transpose()?;
            Ok(match method.as_deref() {
                Some("flips") => ChamberStrategy::Flips,
                Some("fundamental-domain") => ChamberStrategy::FundamentalDomain,
                Some("auto") => ChamberStrategy::Auto,
                _ => ChamberStrategy::Precomputed,
            })
        });
        with_offer(backend, offer, library)
    };
    table.offers.iter().map(import).collect()
}

struct Rule {
    rule: abi::RuleBox,
    identity: Identity,
}

impl ChamberRule for Rule {
    fn chamber(&self, weight: &Perturbed, faces: &dyn FaceService) -> Result<Vec<Vector>> {
        let (identity, dimension) = (&self.identity, faces.degrees().first().map_or(0, Vec::len));
        let host = HostFaces { faces, dimension, identity, host_error: FirstError::default() };
        let reply = self.rule.chamber(
            abi::Vectors::new(&weight.0),
            abi::Vectors::new(faces.degrees()),
            abi::FacesRef::from_ptr(&host, TD_Opaque),
        );
        host.host_error.check()?;
        let inequalities = identity.directions(&identity.result_of(reply)?, dimension)?;
        if !weight.satisfies(&inequalities) {
            return Err(identity.error("gave a chamber that does not contain its weight"));
        }
        Ok(inequalities)
    }
}

struct HostFaces<'a> {
    faces: &'a dyn FaceService,
    dimension: usize,
    identity: &'a Identity,
    host_error: FirstError,
}

impl abi::Faces for HostFaces<'_> {
    fn candidates(&self, near: abi::Vectors) -> Reply<RVec<abi::Face>> {
        self.host_error.callback(self.identity, || {
            let near = self.identity.vectors(&near, self.dimension)?;
            Ok(self.faces.candidates(near.first())?.into_iter().map(Into::into).collect())
        })
    }

    fn is_aface(&self, face: abi::Face) -> Reply<bool> {
        self.host_error.callback(self.identity, || {
            let count = self.faces.degrees().len();
            if face.0.iter().any(|&index| index >= count) {
                return Err(self
                    .identity
                    .error(format!("asked about a face beyond the {count} variables")));
            }
            self.faces.is_aface(face.read()?)
        })
    }

    fn dual(&self, vectors: abi::Vectors) -> Reply<abi::Vectors> {
        self.host_error.callback(self.identity, || {
            let vectors = self.identity.vectors(&vectors, self.dimension)?;
            Ok(abi::Vectors::new(&self.faces.dual(&vectors)?))
        })
    }

    fn count_intersection(&self) {
        self.faces.count_intersection();
    }
}

//! Exports chamber strategies.

use abi_stable::sabi_trait::TD_Opaque;
use abi_stable::std_types::{RNone, ROption, RSome, RString};
use gitfan_core::backend::{ChamberRule, ChamberStrategy, FaceService};

use super::backends::select;
use crate::abi::{self, Reply};
use crate::guard::{Guarded, guard};
use crate::{Face, Perturbed, Result, Vector};

pub(super) extern "C" fn build(order: abi::Order) -> Reply<ROption<abi::RuleBox>> {
    guard(|| match select(&order)?.chambers()? {
        ChamberStrategy::Lazy(rule) => {
            Ok(RSome(abi::RuleBox::from_value(Guarded::new(rule), TD_Opaque)))
        }
        _ => Ok(RNone),
    })
}

pub(super) extern "C" fn method(order: abi::Order) -> Reply<RString> {
    guard(|| {
        Ok(RString::from(match select(&order)?.chambers()? {
            ChamberStrategy::Flips => "flips",
            ChamberStrategy::FundamentalDomain => "fundamental-domain",
            ChamberStrategy::Auto => "auto",
            _ => "precomputed",
        }))
    })
}

impl abi::Rule for Guarded<Box<dyn ChamberRule>> {
    fn chamber(
        &self,
        weight: abi::Vectors,
        degrees: abi::Vectors,
        faces: abi::FacesRef<'_>,
    ) -> Reply<abi::Vectors> {
        guard(|| {
            let service = Service { degrees: degrees.read()?, faces };
            Ok(abi::Vectors::new(&(**self).chamber(&Perturbed(weight.read()?), &service)?))
        })
    }
}

struct Service<'a> {
    degrees: Vec<Vector>,
    faces: abi::FacesRef<'a>,
}

impl FaceService for Service<'_> {
    fn degrees(&self) -> &[Vector] {
        &self.degrees
    }

    fn candidates(&self, near: Option<&Vector>) -> Result<Vec<Face>> {
        let faces = self.faces.candidates(abi::Vectors::new(near)).into_result()?;
        faces.iter().map(abi::Face::read).collect()
    }

    fn is_aface(&self, face: Face) -> Result<bool> {
        Ok(self.faces.is_aface(face.into()).into_result()?)
    }

    fn dual(&self, vectors: &[Vector]) -> Result<Vec<Vector>> {
        self.faces.dual(abi::Vectors::new(vectors)).into_result()?.read()
    }

    fn count_intersection(&self) {
        self.faces.count_intersection();
    }
}

use gitfan_plugin::backend::{ChamberRule, FaceService};
use gitfan_plugin::{Face, Int, Perturbed, Result, Vector};

pub struct Rule(pub String);

impl ChamberRule for Rule {
    /// At best it takes the support for the chamber.
    fn chamber(&self, weight: &Perturbed, faces: &dyn FaceService) -> Result<Vec<Vector>> {
        match self.0.as_str() {
            "panic" => panic!("planted"),
            "short" => Ok(vec![vec![Int::ONE]]),
            "outside" => Ok(vec![weight.0[0].iter().map(|entry| -entry).collect()]),
            "large-face" => faces.is_aface(Face::full(200)).map(|_| Vec::new()),
            "short-dual" => faces.dual(&[vec![Int::ONE]]),
            _ => Ok(Vec::new()),
        }
    }
}

//! The result of `gitfan verify`.

use gitfan_core::arithmetic::show;
use gitfan_results::json::{Json, Object};
use gitfan_results::text::{field, grouped};

use super::{Format, Render, Writer};
use crate::{Fault, Intrusion, JobError, Proof, Verification};

impl Render for Verification {
    fn render(&self, writer: &mut Writer<'_>) -> Result<(), JobError> {
        Ok(match (&self.verdict, writer.format) {
            (Ok(proof), Format::Json) => writer.object(proof_json(proof, &self.unchecked)),
            (Ok(proof), _) => writer.text(&proof_text(proof, &self.unchecked)),
            (Err(fault), Format::Json) => writer.object(fault_json(fault)),
            (Err(fault), _) => writer.text(
                &(field("verdict", "the result is wrong") + &field("witness", &fault.message)),
            ),
        }?)
    }
}

fn proof_json(proof: &Proof, unchecked: &[&str]) -> Object {
    Object::result()
        .with("valid", true)
        .with("n_chambers", proof.n_chambers)
        .with("n_edges", proof.n_edges)
        .with("n_afaces", proof.n_afaces)
        .with("unchecked", unchecked.iter().copied().collect::<Json>())
        .with("is_fan", proof.intrusion.is_none())
        .with_all(proof.intrusion.as_ref().map(|intrusion| ("cone", intrusion_json(intrusion))))
}

fn intrusion_json(intrusion: &Intrusion) -> Object {
    Object::default()
        .with("aface", intrusion.face)
        .with("point", Json::from_iter(&intrusion.point))
        .with("rays", intrusion.rays.iter().map(Json::from_iter).collect::<Json>())
}

fn proof_text(proof: &Proof, unchecked: &[&str]) -> String {
    let [chambers, walls, afaces] = [proof.n_chambers, proof.n_edges, proof.n_afaces].map(grouped);
    let mut lines = match &proof.intrusion {
        None => field("verdict", "the result is the GIT-fan of the problem"),
        Some(Intrusion { face, point, .. }) => {
            let point = show(point);
            field("verdict", "the result has the maximal chambers, but the GIT cones form no fan")
                + &field(
                    "cone",
                    format!(
                        "that of {point}, in the orbit cone of {face}, is no face of a chamber"
                    ),
                )
        }
    };
    lines += &field("chambers", format!("{chambers}, each the chamber of its interior points"));
    lines += &field("a-faces", format!("{afaces}, whose full-dimensional cones cut no chamber"));
    lines += &field(
        "inner walls",
        format!("{walls}, each between two chambers, so the support is covered"),
    );
    lines.extend((!unchecked.is_empty()).then(|| field("not checked", unchecked.join(", "))));
    lines
}

fn fault_json(fault: &Fault) -> Object {
    let witness = Object::default()
        .with("kind", fault.kind.name())
        .with("message", fault.message.as_str())
        .with("entry", fault.entry.map(|position| position + 1))
        .with("point", fault.point.as_ref().map(Json::from_iter))
        .with("aface", fault.face);
    Object::result().with("valid", false).with("witness", witness)
}

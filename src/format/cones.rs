//! The results of `gitfan chamber` and `gitfan cones`.

use gitfan_core::arithmetic::show;
use gitfan_results::json::{self, Json, Object};
use gitfan_results::text;
use gitfan_results::varieties::json::fractions;

use super::{Format, Render, Writer};
use crate::{Cone, Cones, Face, JobError, MovingCone, OrbitCone, WeightCone};

impl Render for WeightCone {
    fn render(&self, writer: &mut Writer<'_>) -> Result<(), JobError> {
        if writer.format == Format::Json {
            let result = Object::result()
                .with("weight", fractions(&self.weight))
                .with_cone(&self.cone)
                .with_some("semistable_faces", self.semistable_faces.as_deref().map(json::faces))
                .with_some("irrelevant_ideal", self.irrelevant_ideal().map(Json::from_iter));
            return Ok(writer.object(result)?);
        }
        writer.text(&(text::field("weight", show(&self.weight)) + &text::cone(&self.cone, "")))?;
        let Some((faces, monomials)) = self.semistable_faces.as_ref().zip(self.irrelevant_ideal())
        else {
            return Ok(());
        };
        writer.text("\nminimal semistable faces, and the generators of the irrelevant ideal\n")?;
        let faces: Vec<String> = faces.iter().map(Face::to_string).collect();
        let width = faces.iter().map(String::len).max().unwrap_or(0);
        for (face, monomial) in faces.iter().zip(monomials) {
            writer.text(&format!("  {face:<width$}  {monomial}\n"))?;
        }
        Ok(())
    }
}

impl Render for Cones {
    fn render(&self, writer: &mut Writer<'_>) -> Result<(), JobError> {
        if writer.format == Format::Json {
            write_json(self, writer)
        } else {
            write_text(self, writer)
        }
    }
}

fn write_json(cones: &Cones, writer: &mut Writer<'_>) -> Result<(), JobError> {
    let object = |cone: &Cone| Object::default().with_cone(cone);
    let moving = cones.moving.as_ref().map(|moving| match moving {
        MovingCone::Whole(cone) => object(cone),
        MovingCone::WithoutRays { dimension, facets, equations } => Object::default()
            .with("dim", *dimension)
            .with("facets", json::matrix(facets))
            .with("equations", json::matrix(equations)),
    });
    let head = if writer.stop.is_some() { writer.head() } else { Object::result() };
    let head = head.with_some("effective", cones.effective.as_ref().map(object));
    let head = head.with_some("moving", moving);
    let Some(orbit_cones) = &cones.orbit_cones else { return Ok(writer.object(head)?) };
    let items = orbit_cones.iter().map(|OrbitCone { cone, afaces, .. }| {
        object(cone).with("afaces", json::faces(afaces)).to_string()
    });
    let head = head.with("n_orbit_cones", orbit_cones.len());
    writer.json_list(head, "orbit_cones", &orbit_cones.len().into())?.write_all(items)
}

fn write_text(cones: &Cones, writer: &mut Writer<'_>) -> Result<(), JobError> {
    writer.partial_line()?;
    let effective =
        cones.effective.iter().map(|cone| format!("effective cone\n{}", text::cone(cone, "  ")));
    let moving = cones.moving.iter().map(|moving| match moving {
        MovingCone::Whole(cone) => format!("moving cone\n{}", text::cone(cone, "  ")),
        MovingCone::WithoutRays { dimension, facets, equations } => {
            format!("moving cone\n{}", text::bounds(*dimension, facets, equations, "  "))
        }
    });
    let orbit_cones = cones.orbit_cones.as_deref().unwrap_or_default();
    let total = effective.len() + moving.len() + orbit_cones.len();
    let orbit_cones =
        orbit_cones.iter().zip(1..).map(|(OrbitCone { cone, afaces, .. }, number)| {
            let afaces = Vec::from_iter(afaces.iter().map(Face::to_string)).join(" ");
            let (afaces, cone) = (text::field("  a-faces", afaces), text::cone(cone, "  "));
            format!("orbit cone {number}\n{afaces}{cone}")
        });
    let blocks = effective.chain(moving).chain(orbit_cones).enumerate().map(|(position, block)| {
        format!("{}{}", if position == 0 { "" } else { "\n" }, block.trim_end())
    });
    writer.list(&total.into()).write_all(blocks)
}

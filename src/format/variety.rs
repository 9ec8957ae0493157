//! The result of `gitfan variety`.

use gitfan_core::arithmetic::show;
use gitfan_results::json::Object;
use gitfan_results::varieties::json::{Reasoned, fractions};
use gitfan_results::varieties::text;

use super::{Format, Render, Writer};
use crate::{JobError, Variety};

/// The text leaves out an ambient fan with more maximal cones or rays.
const FEW: usize = 20;

impl Render for Variety {
    fn render(&self, writer: &mut Writer<'_>) -> Result<(), JobError> {
        let Self { ideal, weight, invariants, ambient_fan, divisor, intersection_numbers } = self;
        if writer.format == Format::Json {
            let result =
                Reasoned::new(Object::result().with("weight", fractions(weight)), invariants)
                    .with_ambient_fan(ambient_fan)
                    .with_divisor(divisor.as_ref())
                    .with_numbers(intersection_numbers.as_ref());
            return Ok(writer.object(result.finish())?);
        }
        let (n_rays, n_cones) = (ambient_fan.rays.len(), ambient_fan.maximal_cones.len());
        let mut lines =
            text::field("weight", show(weight)) + &text::invariants(invariants, ideal.names());
        lines += &match n_rays.max(n_cones) <= FEW {
            true => text::ambient_fan(ambient_fan, ideal.names()),
            false => text::field(
                "ambient fan",
                format!("{n_rays} rays and {n_cones} maximal cones, listed in JSON"),
            ),
        };
        let divisor = divisor.iter().map(|divisor| text::divisor(divisor, ideal.names()));
        let numbers = intersection_numbers.iter().map(text::intersection_numbers);
        lines.extend(divisor.chain(numbers).map(|block| format!("\n{block}")));
        Ok(writer.text(&lines)?)
    }
}

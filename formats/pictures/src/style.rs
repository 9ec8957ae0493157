//! What the user chooses about a picture.

use gitfan_core::arithmetic::Rational;

/// The choices for a picture.
#[derive(Clone, Debug, Default)]
pub struct Style {
    /// Two or three weights whose span is drawn; without any, the whole fan is.
    pub slice: Vec<Vec<Rational>>,
    /// The azimuth and the elevation, in degrees, from which a fan of rank 4 is seen.
    pub view: Option<[f64; 2]>,
    /// Whether each chamber shows its number in the list of all chambers.
    pub numbers: bool,
    /// Further weights to show, each under a name.
    pub marks: Vec<(String, Vec<Rational>)>,
}

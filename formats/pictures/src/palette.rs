//! The colours and the kinds of line.

use std::f64::consts::TAU;

/// Colours are chosen to stay apart in grey print.
pub(crate) mod colour {
    pub(crate) const INK: &str = "000000";
    pub(crate) const PAPER: &str = "FFFFFF";
    pub(crate) const BLUE: &str = "1F5C99";
    pub(crate) const ORANGE: &str = "A85A00";
    pub(crate) const RED: &str = "B03030";
    pub(crate) const FAINT: &str = "8C8C8C";
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Fill {
    Support,
    Moving,
    Nef,
    /// A region of one stable base locus, by its position among those that are shown.
    Region(usize),
}

impl Fill {
    pub(crate) fn name(self) -> String {
        match self {
            Self::Support => "support".to_owned(),
            Self::Moving => "moving-cone".to_owned(),
            Self::Nef => "nef-cone".to_owned(),
            Self::Region(position) => format!("region-{}", position + 1),
        }
    }

    pub(crate) fn colour(self) -> String {
        match self {
            Self::Support => "F1F1F1".to_owned(),
            Self::Moving => "BCD6EE".to_owned(),
            Self::Nef => "F5B942".to_owned(),
            Self::Region(position) => pale(position),
        }
    }
}

/// Pale colours: twelve hues in steps of five, so that similar ones differ in their shade. Each
/// further dozen is turned a little.
fn pale(position: usize) -> String {
    let hue = (5 * position) as f64 * TAU / 12.0 + (position / 12) as f64 * 0.26;
    let level = [224.0, 196.0][(position + position / 12) % 2];
    let channel = |third: f64| level + 30.0 * (hue + third * TAU / 3.0).cos();
    [2.0, 1.0, 0.0].map(|third| format!("{:02X}", channel(third) as u8)).concat()
}

/// What a line stands for, in the order of drawing. Hidden lines are at the back of a polytope.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Stroke {
    HiddenWall,
    HiddenBoundary,
    HiddenMoving,
    /// From a dot to a label that stands far from it.
    Leader,
    /// A wall between chambers with one stable base locus.
    WallInRegion,
    Wall,
    Boundary,
    Moving,
    Nef,
}

/// How a stroke looks.
pub(crate) struct Pen {
    pub name: &'static str,
    pub colour: &'static str,
    pub width: f64,
    pub is_dashed: bool,
}

impl Stroke {
    pub(crate) fn pen(self) -> Pen {
        let (name, colour, width) = match self {
            Self::Wall => ("wall", colour::INK, 0.4),
            Self::Leader => ("leader", colour::RED, 0.5),
            Self::WallInRegion => ("wall-in-region", colour::INK, 0.3),
            Self::Nef => ("nef-boundary", colour::ORANGE, 1.1),
            Self::HiddenWall => ("hidden-wall", colour::FAINT, 0.3),
            Self::Boundary => ("boundary", colour::INK, 0.9),
            Self::HiddenBoundary => ("hidden-boundary", colour::INK, 0.6),
            Self::Moving => ("moving-boundary", colour::BLUE, 1.1),
            Self::HiddenMoving => ("hidden-moving-boundary", colour::BLUE, 0.6),
        };
        Pen {
            name,
            colour,
            width,
            is_dashed: matches!(
                self,
                Self::HiddenBoundary | Self::HiddenMoving | Self::WallInRegion
            ),
        }
    }
}

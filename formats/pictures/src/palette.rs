//! The colours and the kinds of line.

/// Colours are chosen to stay apart in grey print.
pub(crate) mod colour {
    pub(crate) const INK: &str = "000000";
    pub(crate) const PAPER: &str = "FFFFFF";
    pub(crate) const BLUE: &str = "1F5C99";
    pub(crate) const FAINT: &str = "8C8C8C";
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Fill {
    Support,
    Moving,
}

impl Fill {
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Support => "support",
            Self::Moving => "moving-cone",
        }
    }

    pub(crate) fn colour(self) -> &'static str {
        match self {
            Self::Support => "F1F1F1",
            Self::Moving => "BCD6EE",
        }
    }
}

/// What a line stands for, in the order of drawing. Hidden lines are at the back of a polytope.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Stroke {
    HiddenWall,
    HiddenBoundary,
    HiddenMoving,
    Wall,
    Boundary,
    Moving,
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
            is_dashed: matches!(self, Self::HiddenBoundary | Self::HiddenMoving),
        }
    }
}

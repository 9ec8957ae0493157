//! The problems and faces that plans can name.

use gitfan_config::{Catalogue, FaceList, ListedFace};
use gitfan_core::{Problem, Result};
use gitfan_families::corpus::{self, CLASSES};

/// The examples and the corpus of gitfan.
#[derive(Clone, Copy, Debug)]
pub struct Bundled;

impl Catalogue for Bundled {
    fn example(&self, name: &str) -> Result<Problem> {
        Ok(gitfan_families::example(name)?.problem)
    }

    fn corpus(&self, class: &str) -> Result<FaceList> {
        let classes = match class {
            "all" => CLASSES.iter().map(|class| class.name).collect(),
            class => vec![class],
        };
        let mut list = FaceList::default();
        for class in classes {
            for proved in corpus::faces(class)? {
                let mut face = ListedFace::new(class, proved.name, proved.ideal, proved.face);
                (face.is_aface, face.reason) =
                    (Some(proved.is_aface), Some(proved.reason.to_owned()));
                list.faces.push(face);
            }
        }
        Ok(list)
    }
}

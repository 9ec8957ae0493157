//! The corpus keeps its promises, and an oracle that knows nothing of its proofs confirms them.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::LazyLock;
use std::sync::atomic::{AtomicU64, Ordering};

use gitfan_core::backend::{Backend, Choice, Interrupt, Selection, Uninterrupted, Verdict};
use gitfan_core::{Error, Result};
use gitfan_families::corpus::{CLASSES, ProvedFace, faces};

static CORPUS: LazyLock<BTreeMap<&str, Vec<ProvedFace>>> =
    LazyLock::new(|| CLASSES.iter().map(|class| (class.name, (class.faces)().unwrap())).collect());

#[test]
fn names_differ_and_about_half_of_each_class_is_no() {
    let mut names = BTreeSet::new();
    for (class, faces) in &*CORPUS {
        assert!(faces.iter().all(|proved| names.insert(&proved.name)), "{class}");
        let no = faces.iter().filter(|proved| !proved.is_aface).count();
        assert!((faces.len()..=2 * faces.len()).contains(&(3 * no)), "{class}: {no}");
    }
}

#[test]
fn random_classes_are_the_same_each_time() {
    for class in ["pfaffians", "sparse", "binomials"] {
        assert!(faces(class).unwrap() == CORPUS[class], "{class}");
    }
    assert!(faces("matroid").unwrap_err().to_string().contains("matroids, minors"));
}

fn select(backends: Vec<Backend>, choice: &Choice) -> Selection {
    let backend = backends.iter().find(|backend| backend.name() == choice.name).unwrap();
    backend.select(&choice.options).unwrap()
}

/// Without further degrees, the filter `veronese` looks for a monomial in the span of the equations.
#[test]
fn no_combination_of_the_generators_keeps_one_term() {
    let choice = Choice::from("veronese").with("degrees", 0).with("steps", i64::from(u32::MAX));
    let span = select(gitfan_veronese::backends(), &choice);
    let falls = |ProvedFace { ideal, face, .. }: &&ProvedFace| {
        span.oracle(ideal).unwrap().decide(*face, &Uninterrupted) != Ok(Verdict::Unknown)
    };
    let no = CORPUS.values().flatten().filter(|proved| !proved.is_aface);
    assert_eq!(Vec::from_iter(no.filter(falls).map(|proved| &proved.name)), [""; 0]);
}

/// Asks to stop once it has been asked so many times.
struct Patience(AtomicU64);

impl Interrupt for Patience {
    fn check(&self) -> Result<()> {
        let less = |left: u64| left.checked_sub(1);
        let counted = self.0.fetch_update(Ordering::Relaxed, Ordering::Relaxed, less);
        counted.map(drop).map_err(|_| Error::Stopped)
    }
}

#[test]
fn groebner_bases_confirm_the_easy_faces() {
    let oracle = select(gitfan_groebner::backends(), &"groebner".into());
    let mut confirmed = [0, 0];
    for (class, faces) in &*CORPUS {
        let before = confirmed;
        for ProvedFace { name, ideal, face, is_aface, .. } in faces {
            match oracle.oracle(ideal).unwrap().decide(*face, &Patience(200.into())) {
                Err(Error::Stopped) => continue,
                verdict => assert_eq!(verdict, Ok(Verdict::from(*is_aface)), "{name}"),
            }
            confirmed[usize::from(*is_aface)] += 1;
        }
        assert_ne!(confirmed, before, "{class}");
    }
    assert!(confirmed.iter().all(|&count| count >= 12), "{confirmed:?}");
}

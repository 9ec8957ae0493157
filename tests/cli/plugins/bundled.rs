//! The bundled backends behave alike, linked or loaded.

use std::fs;

use tempfile::{TempDir, tempdir};

use super::{fan, file_name, list, loaded, path_in, wrapper};
use crate::cases::quick;
use crate::program::gitfan;

const ROLES: [&str; 5] = ["filters", "oracles", "chambers", "kernels", "traversals"];

fn all_wrappers() -> (TempDir, String) {
    let directory = tempdir().unwrap();
    for role in ROLES {
        fs::copy(wrapper(role), directory.path().join(file_name(role))).unwrap();
    }
    let path = path_in(&directory, "");
    (directory, path)
}

#[test]
fn every_bundled_backend_has_a_loaded_twin() {
    let (directory, path) = all_wrappers();
    let (linked, mut twins) = (list(&[]).json(), list(&["--plugin-dir", &path]).json());
    let is_opt_in = |name: &str| name == "mpi" || name.ends_with("-gmp");
    let backends = twins["backends"].as_array_mut().unwrap().iter_mut();
    for twin in backends.filter(|twin| !is_opt_in(twin["name"].as_str().unwrap())) {
        let role = ROLES.iter().find(|role| role.starts_with(twin["kind"].as_str().unwrap()));
        assert_eq!(twin["origin"], path_in(&directory, &file_name(role.unwrap())));
        twin["origin"] = "bundled".into();
    }
    assert_eq!(twins, linked);
}

#[test]
fn a_plugin_takes_the_places_of_its_own_names_only() {
    let library = wrapper("kernels");
    let origins = loaded(list(&["--plugin", &library]));
    assert_eq!(Vec::from_iter(origins.keys()), ["double-description", "lp"]);
    assert_eq!(origins["lp"], library);
}

#[test]
fn the_quick_cases_give_the_same_bytes_with_everything_loaded() {
    let (_directory, path) = all_wrappers();
    let others = [
        "filters = ['newton', 'linear']\noracle = 'torus'\nkernel = 'lp'\ntraversal = 'open-facets'",
        "filters = ['veronese', 'tropical']\ntraversal = { name = 'reverse-search', cache = 7 }",
        "chambers = 'lazy-walls'\nkernel = { name = 'double-description', big_integers = true }",
        "chambers = 'lazy-cones'\nfilters = []",
    ];
    // With one thread, a call back into the host finds nobody else to do its work.
    let variants = others.iter().cycle().zip(["1", "3", "1"].into_iter().cycle());
    for (name, (other, threads)) in quick().iter().zip(variants) {
        let linked = fan(name, "", &[]);
        for backends in ["", other] {
            let flags = ["--plugin-dir", &path, "--threads", threads];
            let run = fan(name, &format!("[backends]\n{backends}"), &flags);
            assert_eq!(run.code, linked.code, "{name} {backends}: {}", run.stderr);
            assert_eq!(run.stdout, linked.stdout, "{name} {backends}");
        }
    }
}

#[test]
fn the_wrappers_pass_the_check() {
    for role in ROLES {
        let report = gitfan(["plugin", "check", &wrapper(role)]).text();
        let names = loaded(list(&["--plugin", &wrapper(role)])).into_keys();
        names.for_each(|name| assert!(report.contains(&format!("`{name}` passes")), "{report}"));
    }
}

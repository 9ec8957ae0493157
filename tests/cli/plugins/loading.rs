//! Where plugins come from, and files that are none.

use std::fs;
use std::path::Path;

use tempfile::tempdir;

use super::{LIST, built, compile, fan, faulty_c, file_name, list, loaded, path_in, wrapper};
use crate::program::{Run, command, gitfan, gitfan_on};

fn list_with_path(entries: &[&str], working_directory: &Path) -> Run {
    let mut command = command(LIST);
    command.env("GITFAN_PLUGIN_PATH", std::env::join_paths(entries).unwrap());
    command.current_dir(working_directory);
    Run::of(command, "")
}

#[test]
fn a_directory_may_hold_other_files_and_libraries() {
    let directory = tempdir().unwrap();
    let path = path_in(&directory, "");
    faulty_c(&directory, "foreign", &["-DFOREIGN"]);
    fs::create_dir(directory.path().join(file_name("directory"))).unwrap();
    for name in ["libfilter.d", "libfilter.rlib", "gitfan", &format!("._{}", file_name("filter"))] {
        fs::write(directory.path().join(name), "no library").unwrap();
    }
    fs::write(directory.path().join(file_name("script")), "GROUP ( libc.so.6 libm.a )").unwrap();
    fs::write(directory.path().join(file_name("empty")), "").unwrap();
    faulty_c(&directory, "object", &["-c"]);
    #[cfg(unix)]
    std::os::unix::fs::symlink("nowhere", directory.path().join(file_name("dangling"))).unwrap();
    let empty = list(&["--plugin-dir", &path]);
    assert!(empty.stderr.contains("no plugin in"), "{empty:?}");
    assert!(loaded(empty).is_empty());

    let library = compile("plugins/c/filter.c", &directory, "filter", &[]);
    assert_eq!(loaded(list(&["--plugin-dir", &path])), [("term-count".into(), library)].into());
}

#[test]
fn the_variable_lists_directories_and_files_and_never_the_working_directory() {
    let (listed, working) = (tempdir().unwrap(), tempdir().unwrap());
    compile("plugins/c/filter.c", &listed, "filter", &[]);
    faulty_c(&working, "unasked", &[]);
    let entries = ["", &path_in(&listed, ""), "", &wrapper("kernels"), ""];
    let names = loaded(list_with_path(&entries, working.path())).into_keys();
    assert_eq!(Vec::from_iter(names), ["double-description", "lp", "term-count"]);
    assert!(loaded(list_with_path(&[""], working.path())).is_empty());
    list_with_path(&["nowhere"], working.path()).fails(2, &["nowhere", "GITFAN_PLUGIN_PATH"]);
}

#[test]
fn a_bare_name_means_the_working_directory() {
    let directory = tempdir().unwrap();
    faulty_c(&directory, "m", &[]);
    let mut command = command(LIST.iter().chain(&["--plugin", &file_name("m")]));
    command.current_dir(&directory);
    assert_eq!(loaded(Run::of(command, ""))["faulty-c"], file_name("m"));
}

#[test]
fn a_configuration_loads_relative_to_itself_and_a_problem_never_loads() {
    let directory = tempdir().unwrap();
    let library = faulty_c(&directory, "filter", &[]);
    let config = path_in(&directory, "config.toml");
    for table in [format!("files = ['{}']", file_name("filter")), "dirs = ['.']".to_owned()] {
        fs::write(&config, format!("[plugins]\n{table}")).unwrap();
        assert!(loaded(list(&["--config", &config]))["faulty-c"].ends_with(&file_name("filter")));
    }
    let problem = format!("[problem]\ngrading = [[1]]\n[plugins]\nfiles = ['{library}']");
    gitfan_on(&problem, ["fan", "-"]).fails(2, &["cannot load plugins"]);
}

#[test]
fn one_file_asked_for_twice_is_one_plugin_and_no_flag_is_dropped() {
    let directory = tempdir().unwrap();
    let library = faulty_c(&directory, "filter", &[]);
    let flags = ["--plugin", &library, "--plugin-dir", &path_in(&directory, ".")];
    assert_eq!(loaded(list(&flags)).len(), 1);
    gitfan(["--plugin", &wrapper("kernels"), "backends", "--plugin", &library])
        .fails(2, &["after the command's name"]);
}

#[test]
fn a_file_that_is_no_plugin_for_this_host_is_named() {
    let directory = tempdir().unwrap();
    let written = |stem: &str, bytes: &[u8]| {
        let path = path_in(&directory, &file_name(stem));
        fs::write(&path, bytes).unwrap();
        path
    };
    let whole = fs::read(wrapper("oracles")).unwrap();
    let mut cases = vec![
        (path_in(&directory, "missing"), "does not exist"),
        (path_in(&directory, ""), "is a directory"),
        (written("empty", b""), "not a shared library"),
        (written("text", b"This is no library, whatever its name says."), "not a shared library"),
        (written("head", &whole[..200]), "truncated"),
        (written("half", &whole[..whole.len() / 2]), "truncated"),
        (faulty_c(&directory, "object", &["-c"]), "not a shared library"),
        (faulty_c(&directory, "foreign", &["-DFOREIGN"]), "no gitfan plugin"),
        (faulty_c(&directory, "future", &["-DABI=2"]), "ABI version 2"),
        (faulty_c(&directory, "hollow", &["-DCOUNT=0"]), "no backend"),
        (faulty_c(&directory, "double", &["-DCOUNT=2"]), "two backends named `faulty-c`"),
    ];
    if cfg!(target_os = "linux") {
        // The header of an ELF file has its processor at byte 18, where 243 is RISC-V.
        let alien = [&whole[..18], &[243, 0], &whole[20..]].concat();
        cases.push((written("alien", &alien), "processor"));
        cases.push((faulty_c(&directory, "unresolved", &["-DUNRESOLVED"]), "defined_nowhere"));
    }
    for (path, cause) in &cases {
        fan("g24", "", &["--plugin", path]).fails(2, &[path, cause]);
        gitfan(["plugin", "check", path]).fails(2, &[path, cause]);
    }
}

#[test]
fn a_directory_that_is_missing_or_has_a_damaged_library_is_refused() {
    let directory = tempdir().unwrap();
    list(&["--plugin-dir", "nowhere"]).fails(2, &["nowhere", "does not exist"]);
    let library = faulty_c(&directory, "filter", &[]);
    list(&["--plugin-dir", &library]).fails(2, &[&library, "not a directory"]);
    fs::File::options().write(true).open(&library).unwrap().set_len(5000).unwrap();
    list(&["--plugin-dir", &path_in(&directory, "")]).fails(2, &[&library, "truncated"]);
}

#[test]
fn two_plugins_with_one_name_are_both_named() {
    let directory = tempdir().unwrap();
    let (first, second) = (wrapper("kernels"), faulty_c(&directory, "lp", &["-DNAME=\"lp\""]));
    fan("g24", "", &["--plugin", &first, "--plugin", &second]).fails(2, &[&first, &second, "`lp`"]);
}

#[test]
fn a_plugin_that_fails_to_describe_itself_is_named() {
    let directory = tempdir().unwrap();
    for flag in ["-DNAME=NULL", "-DNAME=\"\"", "-DNAME=\"two\\nlines\""] {
        let library = faulty_c(&directory, "nameless", &[flag]);
        list(&["--plugin", &library]).fails(1, &[&library, "no name"]);
    }
    let library = built("faulty_plugin");
    let mut command = command(["backends", "--plugin", &library]);
    command.env("FAULTY_AT_START", "1");
    Run::of(command, "").fails(1, &[&library, "panicked: planted"]);
}

//! Deciding a face with Singular. Its own clock is read, so starting it is not counted.

use std::io::{Read, Write};
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use gitfan_core::algebra::{Face, Ideal, Polynomial};

use crate::{LIMIT, Outcome, Result};

/// How the radical membership test is put to `std`.
#[derive(Clone, Copy)]
pub(crate) enum Method {
    /// One basis, with a new variable for the inverse of the product.
    Rabinowitsch,
    /// One basis for each variable as the least, of the homogenized generators.
    Bayer,
}

pub(crate) fn is_installed() -> bool {
    Command::new("Singular").arg("--dump-versiontuple").stdin(Stdio::null()).output().is_ok()
}

pub(crate) fn decide(ideal: &Ideal, face: Face, method: Method) -> Result<Outcome> {
    let mut child = Command::new("Singular")
        .args(["--quiet", "--no-rc", "--ticks-per-sec=1000"])
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()?;
    let start = Instant::now();
    child.stdin.take().ok_or("no pipe")?.write_all(script(ideal, face, method).as_bytes())?;
    while child.try_wait()?.is_none() {
        if start.elapsed() > LIMIT {
            child.kill()?;
            child.wait()?;
            return Ok(None);
        }
        std::thread::sleep(Duration::from_millis(10));
    }
    let mut output = String::new();
    child.stdout.take().ok_or("no pipe")?.read_to_string(&mut output)?;
    match output.split_whitespace().collect::<Vec<_>>()[..] {
        [answer @ ("0" | "1"), time] => {
            Ok(Some(((answer == "1").into(), Duration::from_millis(time.parse()?))))
        }
        _ => Err(format!("Singular answered: {output}").into()),
    }
}

fn script(ideal: &Ideal, face: Face, method: Method) -> String {
    let names = Ideal::default_names(ideal.n_variables());
    let restricted = |f: &Polynomial| {
        let terms = f.terms_on(face).map(|t| (t.coefficient.clone(), t.monomial.clone()));
        Polynomial::new(terms).show(&names)
    };
    let generators: Vec<String> = ideal.generators().iter().map(restricted).collect();
    let mut variables: Vec<&str> = face.iter().map(|x| names[x.index()].as_str()).collect();
    let product = variables.join("*");
    variables.push("t");
    let mut script = format!(
        "ring r0 = 0, ({}), dp; ideal i = {}; int start = rtimer; int k;\n",
        variables.join(","),
        generators.join(",")
    );
    match method {
        Method::Rabinowitsch => script += &format!("i = std(i + (1 - t*{product}));\n"),
        Method::Bayer => {
            script += "i = homog(i, t);\n";
            for round in 0..variables.len() {
                let (order, least) = (variables.join(","), variables[variables.len() - 1]);
                script += &format!(
                    "ring r{} = 0, ({order}), dp; ideal i = imap(r{round}, i);
                     if (size(diff(i, {least})) > 0) {{
                       ideal g = std(i);
                       if (size(diff(lead(g), {least})) > 0) {{
                         for (k = 1; k <= ncols(g); k++) {{
                           while (subst(g[k], {least}, 0) == 0) {{ g[k] = g[k] / {least}; }}
                         }}
                         i = simplify(g, 32);
                       }}
                     }}\n",
                    round + 1
                );
                variables.rotate_right(1);
            }
        }
    }
    script + "print(string(size(jet(lead(i), 0)) == 0) + \" \" + string(rtimer - start)); quit;\n"
}

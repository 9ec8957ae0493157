//! Deciding a face with Singular. Its own clock is read, so neither starting it nor reading the
//! equations is counted.

use std::io::{BufRead, BufReader, Write};
use std::process::{Command, Stdio};
use std::sync::mpsc;
use std::time::Duration;

use gitfan_core::algebra::{Face, Ideal, Polynomial};

use crate::{Outcome, Result};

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

pub(crate) fn decide(
    ideal: &Ideal,
    face: Face,
    method: Method,
    limit: Duration,
) -> Result<Outcome> {
    let mut child = Command::new("Singular")
        .args(["--quiet", "--no-rc", "--ticks-per-sec=1000"])
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()?;
    let (mut input, output) = child.stdin.take().zip(child.stdout.take()).ok_or("no pipe")?;
    let (script, (sender, lines)) = (script(ideal, face, method), mpsc::channel());
    // Both threads end when Singular does, and their failure shows as a missing line.
    std::thread::spawn(move || input.write_all(script.as_bytes()));
    std::thread::spawn(move || BufReader::new(output).lines().try_for_each(|l| sender.send(l)));
    let ready = lines.recv();
    let answer = lines.recv_timeout(limit);
    child.kill()?;
    child.wait()?;
    let ready = ready??;
    if ready != "ready" {
        return Err(format!("Singular answered: {ready}").into());
    }
    let answer = match answer {
        Err(mpsc::RecvTimeoutError::Timeout) => return Ok(None),
        line => line??,
    };
    match answer.split_once(' ') {
        Some((verdict @ ("0" | "1"), time)) => {
            Ok(Some(((verdict == "1").into(), Duration::from_millis(time.parse()?))))
        }
        _ => Err(format!("Singular answered: {answer}").into()),
    }
}

fn script(ideal: &Ideal, face: Face, method: Method) -> String {
    let names = Ideal::default_names(ideal.n_variables());
    let restricted = |f: &Polynomial| {
        let terms = f.terms_on(face).map(|t| (t.coefficient.clone(), t.monomial.clone()));
        Polynomial::new(terms).show(&names)
    };
    let generators: Vec<String> = ideal.generators().iter().map(restricted).collect();
    let mut variables: Vec<&str> =
        ideal.core(face).iter().map(|x| names[x.index()].as_str()).collect();
    let product = variables.join("*");
    variables.push("t");
    // Exponents have 16 bits unless more are asked for, and those are slower.
    let mut powers =
        ideal.generators().iter().flat_map(|f| f.terms()).flat_map(|t| t.monomial.powers());
    let order = if powers.any(|p| p.1 > 100) { "(dp, L(2147483647))" } else { "dp" };
    let mut script = format!(
        "ring r0 = 0, ({}), {order}; ideal i = {}; i = simplify(i, 2);
         print(\"ready\"); int start = rtimer; int k;\n",
        variables.join(","),
        generators.join(",")
    );
    match method {
        Method::Rabinowitsch => script += &format!("i = std(i + (1 - t*{product}));\n"),
        Method::Bayer => {
            script += "i = homog(i, t);\n";
            for round in 0..variables.len() {
                let (list, least) = (variables.join(","), variables[variables.len() - 1]);
                script += &format!(
                    "ring r{} = 0, ({list}), {order}; ideal i = imap(r{round}, i);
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

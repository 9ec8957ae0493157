//! A-face tests that are dealt out among the members of a team.

use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::time::{Duration, Instant};

use crate::algebra::{Face, Variable};
use crate::backend::Team;
use crate::{Monitor, Result};

/// The time between two exchanges. Verdicts travel while others are still being found, so that a
/// checkpoint has them, and so that the members soon learn that one of them has left.
const PERIOD: Duration = Duration::from_millis(50);

enum News {
    Verdict(Face, bool),
    Done,
}

/// Runs this member's `tests`, which publish their verdicts, and has it `learn` those of the others
/// until all members are done.
pub(super) fn share(
    team: &dyn Team,
    monitor: &Monitor,
    tests: impl FnOnce(&(dyn Fn(Face, bool) + Sync)) -> Result<()>,
    learn: impl Fn(Face, bool) -> Result<()> + Send,
) -> Result<()> {
    std::thread::scope(|scope| {
        let (sender, news) = mpsc::channel();
        let exchanger = scope
            .spawn(move || exchange_verdicts(team, &news, learn).inspect_err(|_| monitor.stop()));
        // Sending fails only if the exchanger has, and its error is the one to report.
        let send = |sender: &Sender<News>, news| drop(sender.send(news));
        let tested = tests(&|face, is_aface| send(&sender, News::Verdict(face, is_aface)));
        if tested.is_ok() {
            send(&sender, News::Done);
        }
        drop(sender);
        let exchanged = exchanger.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic));
        match tested {
            Ok(()) | Err(crate::Error::Stopped) => exchanged.and(tested),
            failed => failed,
        }
    })
}

/// A message says whether its sender is done. Then come the verdicts, each as twice the size of the
/// face plus the answer, followed by the variables.
fn exchange_verdicts(
    team: &dyn Team,
    news: &Receiver<News>,
    learn: impl Fn(Face, bool) -> Result<()>,
) -> Result<()> {
    let mut is_done = false;
    loop {
        let (mut message, due) = (vec![0], Instant::now() + PERIOD);
        while !is_done && let Some(wait) = due.checked_duration_since(Instant::now()) {
            match news.recv_timeout(wait) {
                Ok(News::Verdict(face, is_aface)) => {
                    message.push(2 * face.len() as u64 + u64::from(is_aface));
                    message.extend(face.iter().map(|variable| variable.index() as u64));
                }
                Ok(News::Done) => is_done = true,
                Err(RecvTimeoutError::Timeout) => break,
                Err(RecvTimeoutError::Disconnected) => return Ok(()),
            }
        }
        message[0] = is_done.into();
        let messages = team.exchange(vec![message; team.size()])?;
        for (_, message) in messages.iter().enumerate().filter(|(rank, _)| *rank != team.rank()) {
            let mut words = message[1..].iter().map(|&word| word as usize);
            while let Some(head) = words.next() {
                learn(words.by_ref().take(head / 2).map(Variable::new).collect(), head % 2 == 1)?;
            }
        }
        if messages.iter().all(|message| message[0] == 1) {
            return Ok(());
        }
    }
}

//! Teams of threads stand in for teams of processes, on a graph that is known: a discrete torus.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, Barrier, Mutex};

use gitfan_core::backend::{
    Edges, Explorer, Frontier, Graph, Interrupt, Key, Node, Slope, Team, Traversal,
};
use gitfan_core::{Error, Result};
use gitfan_spanning_tree::SpanningTree;

/// Odd, so that there are edges within a level.
const SIDE: u64 = 41;

type Letters = Vec<Vec<u64>>;

struct Member {
    rank: usize,
    table: Arc<(Barrier, Mutex<Vec<Letters>>)>,
}

impl Team for Member {
    fn size(&self) -> usize {
        self.table.1.lock().unwrap().len()
    }

    fn rank(&self) -> usize {
        self.rank
    }

    fn exchange(&self, letters: Vec<Vec<u64>>) -> Result<Vec<Vec<u64>>> {
        let (barrier, table) = &*self.table;
        table.lock().unwrap()[self.rank] = letters;
        barrier.wait();
        let received = table.lock().unwrap().iter().map(|sent| sent[self.rank].clone()).collect();
        barrier.wait();
        Ok(received)
    }
}

/// It pauses after some expansions, and cuts those short that come later.
struct Torus<'a> {
    reported: &'a Mutex<Vec<Vec<u64>>>,
    expansions: AtomicUsize,
    budget: usize,
}

fn node(data: &[u64]) -> Node<'_> {
    let number = u128::from(data[0] * SIDE + data[1]);
    Node { key: Key(number.wrapping_mul(0x9e37_79b9_7f4a_7c15_f39c_c060_5ced_c835)), data }
}

impl Interrupt for Torus<'_> {
    fn check(&self) -> Result<()> {
        if self.expansions.load(Ordering::SeqCst) > self.budget {
            Err(Error::Stopped)
        } else {
            Ok(())
        }
    }
}

impl Graph for Torus<'_> {
    fn explorer(&self) -> Result<Box<dyn Explorer + '_>> {
        Ok(Box::new(Walker(self, Vec::new())))
    }
}

struct Walker<'a>(&'a Torus<'a>, Vec<u64>);

impl Explorer for Walker<'_> {
    fn expand(&mut self, at: &[u64], edges: &mut Edges) -> Result<()> {
        if self.0.expansions.fetch_add(1, Ordering::SeqCst) >= self.0.budget {
            return Err(Error::Stopped);
        }
        self.1 = at.to_vec();
        edges.clear();
        for (x, y) in [(1, 0), (SIDE - 1, 0), (0, 1), (0, SIDE - 1)] {
            edges.push(node(&[(at[0] + x) % SIDE, (at[1] + y) % SIDE]), Slope::Level);
        }
        Ok(())
    }

    fn report(&mut self) -> Result<()> {
        self.0.reported.lock().unwrap().push(self.1.clone());
        Ok(())
    }

    fn flush(&mut self) -> Result<()> {
        Ok(())
    }
}

fn traverse(parts: Vec<Frontier>, torus: &Torus<'_>, threads: usize) -> Vec<Frontier> {
    let table = Arc::new((Barrier::new(parts.len()), Mutex::new(vec![Vec::new(); parts.len()])));
    std::thread::scope(|scope| {
        let spawn = |(rank, part)| {
            let tree = SpanningTree(Arc::new(Member { rank, table: table.clone() }));
            scope.spawn(move || tree.traverse(torus, part, threads, torus).unwrap())
        };
        let members: Vec<_> = parts.into_iter().enumerate().map(spawn).collect();
        members.into_iter().map(|member| member.join().unwrap()).collect()
    })
}

#[test]
fn teams_of_changing_size_report_each_node_once_and_forget_old_levels() {
    for budget in [7, 50, usize::MAX] {
        let reported = Mutex::default();
        let start = Frontier { open: [node(&[0, 0])].into_iter().collect(), closed: Vec::new() };
        let mut parts = vec![start; 3];
        for turn in 0..(SIDE * SIDE) as usize {
            let torus = Torus { reported: &reported, expansions: AtomicUsize::new(0), budget };
            let left = traverse(parts, &torus, 1 + turn % 2);
            if left.iter().all(|part| part.open.is_empty()) {
                break;
            }
            // No level has more than 2 SIDE nodes.
            let remembered: usize = left.iter().map(|part| part.closed.len()).sum();
            assert!(remembered <= 4 * SIDE as usize + 4 * left.len(), "{remembered} keys");
            let size = 1 + turn % 5;
            parts = vec![Frontier::default(); size];
            for (index, part) in left.into_iter().enumerate() {
                parts[index % size].open.extend(part.open.iter());
                parts[index % size].closed.extend(part.closed);
            }
        }
        let mut reported = reported.into_inner().unwrap();
        reported.sort();
        let all: Vec<_> = (0..SIDE * SIDE).map(|n| vec![n / SIDE, n % SIDE]).collect();
        assert_eq!(reported, all);
    }
}

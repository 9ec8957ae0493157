use gitfan_plugin::Result;
use gitfan_plugin::backend::{Edges, Frontier, Graph, Interrupt, Traversal, on_threads};

pub struct Walk(pub String);

impl Traversal for Walk {
    /// At best it visits the first node.
    fn traverse(
        &self,
        graph: &dyn Graph,
        frontier: Frontier,
        threads: usize,
        _: &dyn Interrupt,
    ) -> Result<Frontier> {
        let (mut explorer, mut edges) = (graph.explorer()?, Edges::default());
        match self.0.as_str() {
            "panic" => return on_threads(threads, || panic!("planted")),
            "nothing" => return Ok(Frontier::default()),
            "idle" => return Ok(frontier),
            "blind" => explorer.report()?,
            "hide" => drop(explorer.expand(&[], &mut edges)),
            _ => {}
        }
        explorer.expand(frontier.open.get(0).data, &mut edges)?;
        explorer.report()?;
        match self.0.as_str() {
            "twice" => explorer.report()?,
            "hoard" => {}
            _ => explorer.flush()?,
        }
        Ok(Frontier::default())
    }
}

use gitfan_double_description::DoubleDescription;
use gitfan_plugin::backend::{ConeKernel, Generators, Interrupt, WallFinder, Walls};
use gitfan_plugin::{Arrangement, Error, Halfspace, Int, Result, Vector};

pub struct Kernel(String, DoubleDescription<Int>);

impl Kernel {
    pub fn new(fault: String) -> Self {
        Self(fault, DoubleDescription::default())
    }
}

impl ConeKernel for Kernel {
    fn generators(&self, n: usize, forms: &[Vector], stop: &dyn Interrupt) -> Result<Generators> {
        let mut cone = self.1.generators(n, forms, stop)?;
        match self.0.as_str() {
            "lie" => cone.rays.truncate(3),
            "long-ray" => cone.rays.push(vec![Int::ONE; n + 1]),
            "zero-ray" => cone.rays.push(vec![Int::ZERO; n]),
            "many-lines" => cone.lineality = vec![vec![Int::ONE; n]; n + 1],
            _ => {}
        }
        Ok(cone)
    }

    fn wall_finder<'a>(&'a self, arrangement: &'a Arrangement) -> Result<Box<dyn WallFinder + 'a>> {
        Ok(Box::new(Finder(&self.0, self.1.wall_finder(arrangement)?, arrangement.dimension())))
    }
}

struct Finder<'a>(&'a str, Box<dyn WallFinder + 'a>, usize);

impl WallFinder for Finder<'_> {
    fn find(&mut self, halfspaces: &[u64], guide: &[f32], walls: &mut Walls) -> Result<()> {
        self.1.find(halfspaces, guide, walls)?;
        let Some(first) = walls.iter().next().map(|wall| wall.halfspace) else { return Ok(()) };
        match self.0 {
            "panic" => panic!("planted"),
            "out-of-range" => walls.push(Halfspace(4_000_000_000), halfspaces, guide),
            "unasked" => walls.push(first.opposite(), halfspaces, guide),
            "twice" => walls.push(first, halfspaces, guide),
            "no-wall" => walls.clear(),
            "other-sizes" => {
                *walls = Walls::new(&Arrangement::new(self.2));
                walls.push(first, halfspaces, guide);
            }
            "stop" => return Err(Error::Stopped),
            _ => {}
        }
        Ok(())
    }

    fn find_interruptibly(
        &mut self,
        halfspaces: &[u64],
        guide: &[f32],
        walls: &mut Walls,
        stop: &dyn Interrupt,
    ) -> Result<()> {
        if self.0 == "slow" {
            for _ in 0..6000 {
                stop.check()?;
                std::thread::sleep(std::time::Duration::from_millis(10));
            }
            panic!("no request to stop has come in a minute");
        }
        self.find(halfspaces, guide, walls)
    }
}

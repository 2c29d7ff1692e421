use loopwright_sim::{BlockEntry, Project, Settings, Simulation, TableEntry, Value, Wire};

/// Reads `NAME=VALUE` pairs in the notations of a project file.
pub fn settings(text: &str) -> Settings {
    let pairs = text.split_whitespace().map(|pair| pair.split_once('=').unwrap());
    let value = |text: &str| text.parse::<f64>().map_or(Value::from(text), Value::from);
    pairs.map(|(name, text)| (name, value(text))).collect()
}

/// A project that scans every 0.5 s.
pub struct Builder(pub Project);

impl Builder {
    pub fn new() -> Self {
        let mut project = Project::default();
        project.scan = 0.5;
        Builder(project)
    }

    /// A tag with its instructions in a chain. The block `S.PID` of tag `A` has the id `A_PID`.
    pub fn tag(mut self, id: &str, loop_type: &str, items: &str, chain: &[(&str, &str)]) -> Self {
        let mut table = TableEntry::new(id, format!("q4ar/{loop_type}"));
        table.set = settings(items);
        self.0.tables.push(table);
        for (instruction, constants) in chain {
            let mut block =
                BlockEntry::new(format!("{id}_{instruction}"), format!("q4ar/S.{instruction}"));
            (block.tag, block.set) = (Some(id.to_owned()), settings(constants));
            self.0.blocks.push(block);
        }
        for pair in chain.windows(2) {
            self = self.wire(&format!("{id}_{}.BW", pair[0].0), &format!("{id}_{}.E1", pair[1].0));
        }
        self
    }

    pub fn block(mut self, id: &str, block_type: &str, values: &str) -> Self {
        let mut block = BlockEntry::new(id, block_type);
        block.set = settings(values);
        self.0.blocks.push(block);
        self
    }

    pub fn plant(self, id: &str, parameters: &str) -> Self {
        self.block(id, "plant/FOPDT", parameters)
    }

    pub fn wire(mut self, from: &str, to: &str) -> Self {
        self.0.wires.push(Wire::new(from, to));
        self
    }

    pub fn start(self) -> Rig {
        Rig(Simulation::new(&self.0).unwrap_or_else(|problems| panic!("{problems}")))
    }
}

pub struct Rig(pub Simulation);

impl Rig {
    pub fn set(&mut self, changes: &str) {
        self.0.set_all(&settings(changes)).unwrap();
    }

    pub fn get(&self, address: &str) -> f64 {
        self.0.number(&self.0.probe(address).unwrap())
    }

    /// Runs for a time and gives the address's value on each scan.
    pub fn run(&mut self, seconds: u64, address: &str) -> Vec<f64> {
        let [values] = self.record(2 * seconds, [address]);
        values
    }

    /// Runs some scans and gives each address's value on each of them.
    pub fn record<const N: usize>(&mut self, scans: u64, addresses: [&str; N]) -> [Vec<f64>; N] {
        let probes = addresses.map(|address| self.0.probe(address).unwrap());
        let mut columns = addresses.map(|_| vec![]);
        let record = |simulation: &Simulation| {
            for (column, probe) in columns.iter_mut().zip(&probes) {
                column.push(simulation.number(probe));
            }
        };
        self.0.run(scans, record).unwrap();
        columns
    }

    #[track_caller]
    pub fn expect(&self, address: &str, value: f64) {
        let actual = self.get(address);
        assert!((actual - value).abs() < 0.02, "{address} is {actual}, not {value}");
    }
}

//! Everything that crosses the boundary between gitfan and a plugin in Rust.
//!
//! No type here ever changes, not even by a new field, variant or name: the layout check would
//! refuse every plugin that is already built. The ABI grows by new [`Capability`] tables instead,
//! which a host asks for by name and does without if a plugin has never heard of them.
//!
//! The traits mirror those of `gitfan_core::backend`, where their contracts stand.

// The derives generate undocumented items and unsafe impls.
#![allow(missing_docs, non_camel_case_types, non_local_definitions, unsafe_code, clippy::all)]
#![allow(clippy::undocumented_unsafe_blocks)]

use std::ffi::c_void;

use abi_stable::library::RootModule;
use abi_stable::sabi_types::{RRef, VersionStrings};
use abi_stable::std_types::{RBox, ROption, RResult, RSlice, RStr, RString, RVec};
use abi_stable::type_layout::TypeLayout;
use abi_stable::{StableAbi, declare_root_module_statics, sabi_trait};

/// What the C function `gitfan_plugin_abi` returns.
pub const VERSION: u32 = 1;

/// The module behind the symbol `gitfan_plugin_header`.
#[repr(C)]
#[derive(StableAbi)]
#[sabi(kind(Prefix(prefix_ref = RootRef)))]
pub struct Root {
    /// Called first, with the name under which the user knows the plugin.
    pub start: extern "C" fn(RStr<'_>) -> Reply<()>,
    /// The table of the capability with this name, if the plugin has any use for it.
    #[sabi(last_prefix_field)]
    pub table: extern "C" fn(RStr<'_>) -> ROption<Table>,
}

impl RootModule for RootRef {
    declare_root_module_statics! {RootRef}
    const BASE_NAME: &'static str = "gitfan_plugin";
    const NAME: &'static str = "gitfan_plugin";
    const VERSION_STRINGS: VersionStrings = VersionStrings::new("1.0.0");
}

/// A [`Capability`] that lives as long as the process, with its layout as the plugin sees it.
#[repr(C)]
#[derive(StableAbi)]
pub struct Table {
    pub layout: &'static TypeLayout,
    pub address: *const c_void,
}

/// One thing that plugins may offer. A changed table is a new capability with a new name.
pub trait Capability: StableAbi + Sync + 'static {
    const NAME: &'static str;
}

pub type Reply<T> = RResult<T, Fault>;

#[repr(u8)]
#[derive(StableAbi)]
pub enum Fault {
    Stopped,
    Failed(RString),
    Panicked(RString),
    /// The user is at fault, perhaps by the value of an option.
    Input {
        option: ROption<RString>,
        message: RString,
    },
}

/// An integer in two's complement, least significant byte first.
#[repr(C)]
#[derive(StableAbi)]
pub struct Integer(pub RVec<u8>);

/// Vectors, one after the other. An entry of `i64::MIN` stands for the next of the `large` ones.
#[repr(C)]
#[derive(StableAbi)]
pub struct Vectors {
    pub lengths: RVec<usize>,
    pub entries: RVec<i64>,
    pub large: RVec<Integer>,
}

/// The positions of some variables, counted from 0.
#[repr(C)]
#[derive(StableAbi)]
pub struct Face(pub RVec<usize>);

#[repr(u8)]
#[derive(StableAbi)]
pub enum Value {
    Flag(bool),
    Integer(Integer),
    Text(RString),
}

#[repr(C)]
#[derive(StableAbi)]
pub struct Setting {
    pub name: RString,
    pub value: Value,
}

#[repr(C)]
#[derive(StableAbi)]
pub struct OptionSpec {
    pub default: Setting,
    pub summary: RString,
}

/// What a backend says about itself.
#[repr(C)]
#[derive(StableAbi)]
pub struct Offer {
    pub name: RString,
    pub summary: RString,
    pub options: RVec<OptionSpec>,
}

/// The name of an offer, and the values of its options.
#[repr(C)]
#[derive(StableAbi)]
pub struct Order {
    pub name: RString,
    pub settings: RVec<Setting>,
}

#[sabi_trait]
pub trait Interrupt: Sync {
    fn is_raised(&self) -> bool;
}
pub type InterruptRef<'a> = Interrupt_TO<'a, RRef<'a, ()>>;

#[repr(C)]
#[derive(StableAbi)]
pub struct Oracles {
    pub filters: RVec<Offer>,
    pub oracles: RVec<Offer>,
    pub build: extern "C" fn(Order, Ideal) -> Reply<OracleBox>,
}

impl Capability for Oracles {
    const NAME: &'static str = "oracles/1";
}

#[repr(C)]
#[derive(StableAbi)]
pub struct Ideal {
    pub names: RVec<RString>,
    pub generators: RVec<RVec<Term>>,
}

/// A coefficient, the variables that occur, and the exponent of each.
#[repr(C)]
#[derive(StableAbi)]
pub struct Term {
    pub coefficient: Integer,
    pub support: Face,
    pub exponents: RVec<u32>,
}

#[repr(u8)]
#[derive(StableAbi)]
pub enum Verdict {
    Yes,
    No,
    Unknown,
}

#[sabi_trait]
pub trait Oracle: Send + Sync {
    fn decide(&self, face: Face, interrupt: InterruptRef<'_>) -> Reply<Verdict>;
}
pub type OracleBox = Oracle_TO<'static, RBox<()>>;

#[repr(C)]
#[derive(StableAbi)]
pub struct Kernels {
    pub offers: RVec<Offer>,
    pub build: extern "C" fn(Order) -> Reply<KernelBox>,
}

impl Capability for Kernels {
    const NAME: &'static str = "kernels/1";
}

#[repr(C)]
#[derive(StableAbi)]
pub struct Generators {
    pub rays: Vectors,
    pub lineality: Vectors,
}

#[sabi_trait]
pub trait Kernel: Send + Sync {
    fn generators(
        &self,
        dimension: usize,
        inequalities: Vectors,
        interrupt: InterruptRef<'_>,
    ) -> Reply<Generators>;
    /// The arrangement is given by the normals of its positive sides, in order.
    fn wall_finder(&self, dimension: usize, hyperplanes: Vectors) -> Reply<FinderBox>;
    fn big_integer_fallbacks(&self) -> Reply<u64>;
}
pub type KernelBox = Kernel_TO<'static, RBox<()>>;

/// Each field of all walls in one slice.
#[repr(C)]
#[derive(StableAbi)]
pub struct Walls<'a> {
    pub halfspaces: RSlice<'a, u32>,
    pub violated: RSlice<'a, u64>,
    pub guides: RSlice<'a, f32>,
}

#[sabi_trait]
pub trait Finder: Send {
    fn find<'a>(
        &'a mut self,
        halfspaces: RSlice<'_, u64>,
        guide: RSlice<'_, f32>,
    ) -> Reply<Walls<'a>>;
}
pub type FinderBox = Finder_TO<'static, RBox<()>>;

/// The kernels of [`Kernels`], with wall finders that can be stopped within one chamber. A plugin
/// offers both tables, and a host that knows this one asks for no other.
#[repr(C)]
#[derive(StableAbi)]
pub struct InterruptibleKernels {
    pub offers: RVec<Offer>,
    pub build: extern "C" fn(Order) -> Reply<InterruptibleKernel>,
}

impl Capability for InterruptibleKernels {
    const NAME: &'static str = "kernels/2";
}

/// Two handles of one kernel. `finders` takes the place of [`Kernel::wall_finder`].
#[repr(C)]
#[derive(StableAbi)]
pub struct InterruptibleKernel {
    pub kernel: KernelBox,
    pub finders: FindersBox,
}

#[sabi_trait]
pub trait Finders: Send + Sync {
    fn wall_finder(&self, dimension: usize, hyperplanes: Vectors) -> Reply<InterruptibleFinderBox>;
}
pub type FindersBox = Finders_TO<'static, RBox<()>>;

#[sabi_trait]
pub trait InterruptibleFinder: Send {
    fn find<'a>(
        &'a mut self,
        halfspaces: RSlice<'_, u64>,
        guide: RSlice<'_, f32>,
        interrupt: InterruptRef<'_>,
    ) -> Reply<Walls<'a>>;
}
pub type InterruptibleFinderBox = InterruptibleFinder_TO<'static, RBox<()>>;

#[repr(C)]
#[derive(StableAbi)]
pub struct Traversals {
    pub offers: RVec<Offer>,
    pub build: extern "C" fn(Order) -> Reply<TraversalBox>,
}

impl Capability for Traversals {
    const NAME: &'static str = "traversals/1";
}

#[repr(C)]
#[derive(Clone, Copy, StableAbi)]
pub struct Key {
    pub low: u64,
    pub high: u64,
}

/// A node in a list, whose data lies in one buffer from the previous node's `end` to its own.
#[repr(C)]
#[derive(Clone, Copy, StableAbi)]
pub struct Node {
    pub key: Key,
    pub end: usize,
}

#[repr(C)]
#[derive(StableAbi)]
pub struct Frontier {
    pub open: RVec<Node>,
    pub data: RVec<u64>,
    pub closed: RVec<Key>,
}

#[repr(u8)]
#[derive(Clone, Copy, StableAbi)]
pub enum Slope {
    Down,
    Level,
    Up,
}

#[repr(C)]
#[derive(StableAbi)]
pub struct Edge {
    pub neighbour: Node,
    pub slope: Slope,
}

#[repr(C)]
#[derive(StableAbi)]
pub struct Edges<'a> {
    pub edges: RSlice<'a, Edge>,
    pub data: RSlice<'a, u64>,
}

#[sabi_trait]
pub trait Explorer: Send {
    fn expand<'a>(&'a mut self, node: RSlice<'_, u64>) -> Reply<Edges<'a>>;
    fn report(&mut self) -> Reply<()>;
    fn flush(&mut self) -> Reply<()>;
}
pub type ExplorerBox<'a> = Explorer_TO<'a, RBox<()>>;

#[sabi_trait]
pub trait Graph: Sync {
    fn explorer<'a>(&'a self) -> Reply<ExplorerBox<'a>>;
}
pub type GraphRef<'a> = Graph_TO<'a, RRef<'a, ()>>;

#[sabi_trait]
pub trait Traversal: Send + Sync {
    fn traverse(
        &self,
        graph: GraphRef<'_>,
        frontier: Frontier,
        threads: usize,
        pause: InterruptRef<'_>,
    ) -> Reply<Frontier>;
}
pub type TraversalBox = Traversal_TO<'static, RBox<()>>;

#[repr(C)]
#[derive(StableAbi)]
pub struct Chambers {
    pub offers: RVec<Offer>,
    /// No rule means that the orbit cones are precomputed.
    pub build: extern "C" fn(Order) -> Reply<ROption<RuleBox>>,
}

impl Capability for Chambers {
    const NAME: &'static str = "chambers/1";
}

/// Tells which of gitfan's own methods a strategy of [`Chambers`] stands for, if it has no rule.
#[repr(C)]
#[derive(StableAbi)]
pub struct ChamberMethods {
    /// `flips`, `fundamental-domain` or `auto`. Any other name means precomputed cones.
    pub name: extern "C" fn(Order) -> Reply<RString>,
}

impl Capability for ChamberMethods {
    const NAME: &'static str = "chamber-methods/1";
}

#[sabi_trait]
pub trait Faces: Sync {
    /// `near` has at most one vector.
    fn candidates(&self, near: Vectors) -> Reply<RVec<Face>>;
    fn is_aface(&self, face: Face) -> Reply<bool>;
    fn dual(&self, vectors: Vectors) -> Reply<Vectors>;
    fn count_intersection(&self);
}
pub type FacesRef<'a> = Faces_TO<'a, RRef<'a, ()>>;

#[sabi_trait]
pub trait Rule: Send + Sync {
    fn chamber(&self, weight: Vectors, degrees: Vectors, faces: FacesRef<'_>) -> Reply<Vectors>;
}
pub type RuleBox = Rule_TO<'static, RBox<()>>;

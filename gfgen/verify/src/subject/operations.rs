//! The operations that a header promises, each as Rust that calls it.

use gfgen_core::algebra::{Element, Field, Matrix, Natural};
use gfgen_core::model::{Map, Model};
use gfgen_core::spec::Group;

use super::butterflies::{self, Butterflies};
use super::space::Space;
use super::statement::Summand;
use crate::gap::Gap;
use crate::shape::Shape;

/// What no run attempts, whatever the field.
pub const OUT_OF_SCOPE: &[&str] = &[
    "inv",
    "div",
    "pow",
    "sqrt",
    "frobenius",
    "dot",
    "eq",
    "text",
    "bytes",
    "tables",
    "other_methods",
    "other_targets",
];

/// Bytes in the widest vector.
const VECTOR: usize = 64;

/// The claims about one file.
pub struct Subject {
    pub field: Field,
    /// The field's type, and then its type in a normal basis, if it has one.
    pub types: Vec<Type>,
    pub probes: Vec<Probe>,
    /// Operations of this file that are not attempted, besides [`OUT_OF_SCOPE`].
    pub left_out: Vec<String>,
    /// Operations that are in scope, but that no probe can be written for.
    pub unreachable: Vec<(&'static str, Gap)>,
    /// The items that the probes in the module `with_transforms` need.
    pub transform_items: String,
}

pub struct Type {
    pub name: String,
    /// From the digits of the field's encodings to those of this type's, and back.
    pub basis: Option<[Matrix; 2]>,
    /// The probes of the constructor and of its inverse.
    pub constructor: usize,
    pub getter: usize,
}

/// One way to call an operation.
pub struct Probe {
    /// Several probes can make up one claim.
    pub operation: String,
    /// An expression in the operands `a`, `b` and `c`.
    pub body: String,
    pub operands: Vec<Place>,
    pub result: Place,
    pub meaning: Vec<Summand>,
    /// Whether it must panic for an operand that is out of range.
    pub checks_range: bool,
    /// Whether it is another way to write the probe before it, with the same statement.
    pub is_other_form: bool,
    /// Whether it stands in the file's module `with_transforms`, rather than beside the file's public items.
    pub is_in_transforms: bool,
}

/// An operand or a result.
#[derive(Clone)]
pub struct Place {
    pub content: Content,
    pub lanes: usize,
}

#[derive(Clone)]
pub enum Content {
    /// An element of the type with this number, in whichever form that stores it.
    Element(usize),
    /// Integers, in the Rust type given.
    Plain(Box<Space>, String),
}

impl Place {
    fn element(number: usize) -> Self {
        Self { content: Content::Element(number), lanes: 1 }
    }

    pub(super) fn plain(space: Space) -> Self {
        let Shape { count, .. } = space.shape;
        let number = space.shape.number_type();
        let kind = if count == 1 { number } else { format!("[{number}; {count}]") };
        Self { content: Content::Plain(Box::new(space), kind), lanes: 1 }
    }
}

impl Probe {
    pub(super) fn new(
        operation: &str,
        body: &str,
        operands: &[&Place],
        result: &Place,
        meaning: &[Summand],
    ) -> Self {
        Self {
            operation: operation.to_owned(),
            body: body.to_owned(),
            operands: operands.iter().copied().cloned().collect(),
            result: result.clone(),
            meaning: meaning.to_vec(),
            checks_range: false,
            is_other_form: false,
            is_in_transforms: false,
        }
    }
}

impl Subject {
    /// `other_type` gives the path of the type that a map leads to, if that is at hand.
    pub fn new(
        model: &Model,
        other_type: &dyn Fn(&Map) -> Option<String>,
        butterflies: Option<Butterflies>,
    ) -> Self {
        let field = model.field();
        let mut this = Self {
            field: field.clone(),
            types: Vec::new(),
            probes: Vec::new(),
            left_out: Vec::new(),
            unreachable: Vec::new(),
            transform_items: String::new(),
        };
        let has =
            |group| !model.options.without.iter().any(|left| [group, Group::All].contains(left));
        this.add_type(&model.name, None, has(Group::Const));
        for constant in &model.mul_by {
            let name = format!("mul_by_{}", constant.label);
            let meaning = [Summand::Product { operands: vec![0], factor: constant.value.clone() }];
            this.add_on(0, &name, &format!("a.{name}()"), 1, &meaning);
        }
        if let Some(normal) = &model.normal {
            this.add_normal(&model.name, normal.over_prime_field(field), has(Group::Const));
        }
        for map in &model.maps {
            match other_type(map) {
                Some(other) if field.is_binary() => this.add_map(map, &other),
                _ => this
                    .left_out
                    .extend(["to", "from"].map(|way| format!("map_{way}_{}", map.label))),
            }
        }
        if has(Group::Slices) {
            this.add_slices();
        }
        for (name, is_there) in
            [("to_basis", model.basis.is_some()), ("to_dual", model.dual.is_some())]
        {
            this.left_out.extend(is_there.then(|| name.to_owned()));
        }
        this.left_out.extend(
            model.additions.entries().iter().map(|(addition, _)| addition.name().to_owned()),
        );
        if let Some(butterflies) = butterflies {
            butterflies::add(&mut this, model, &butterflies);
        }
        this
    }

    /// The operations that have probes, each once.
    pub fn operations(&self) -> Vec<&str> {
        let mut operations: Vec<&str> =
            self.probes.iter().map(|probe| probe.operation.as_str()).collect();
        operations.dedup();
        operations
    }

    /// The Rust type of a place.
    pub fn rust_type(&self, place: &Place) -> String {
        let one = match &place.content {
            Content::Element(number) => &self.types[*number].name,
            Content::Plain(_, kind) => kind,
        };
        if place.lanes == 1 { one.clone() } else { format!("[{one}; {}]", place.lanes) }
    }

    /// The product of these operands.
    pub(super) fn plus(&self, operands: &[usize]) -> Summand {
        Summand::Product { operands: operands.to_vec(), factor: self.field.one() }
    }

    pub(super) fn minus(&self, operands: &[usize]) -> Summand {
        let factor: Element = self.field.neg(&self.field.one());
        Summand::Product { operands: operands.to_vec(), factor }
    }

    /// Adds a probe with some operands of one type, and a result of that type.
    fn add_on(
        &mut self,
        number: usize,
        operation: &str,
        body: &str,
        count: usize,
        meaning: &[Summand],
    ) -> &mut Probe {
        let place = &Place::element(number);
        self.probes.push(Probe::new(
            &qualified(number, operation),
            body,
            &[place, place][..count],
            place,
            meaning,
        ));
        self.probes.last_mut().expect("one was just added")
    }

    fn add_type(&mut self, name: &str, basis: Option<[Matrix; 2]>, has_const: bool) {
        let number = self.types.len();
        self.add_conversions(name, basis);
        let sum = [self.plus(&[0]), self.plus(&[1])];
        let difference = [self.plus(&[0]), self.minus(&[1])];
        let product = [self.plus(&[0, 1])];
        for (operation, sign, meaning) in
            [("add", '+', &sum[..]), ("sub", '-', &difference), ("mul", '*', &product)]
        {
            self.add_on(number, operation, &format!("a {sign} b"), 2, meaning);
            for body in ["&a ? b", "a ? &b", "&a ? &b", "{ a ?= b; a }", "{ a ?= &b; a }"] {
                self.add_on(number, operation, &body.replace('?', &sign.to_string()), 2, meaning)
                    .is_other_form = true;
            }
            if has_const {
                self.add_on(
                    number,
                    &format!("const_{operation}"),
                    &format!("a.const_{operation}(b)"),
                    2,
                    meaning,
                );
            }
        }
        self.add_on(number, "neg", "-a", 1, &[self.minus(&[0])]);
        self.add_on(number, "neg", "-&a", 1, &[self.minus(&[0])]).is_other_form = true;
        self.add_on(number, "square", "a.square()", 1, &[self.plus(&[0, 0])]);
        self.add_on(number, "ZERO", &format!("{name}::ZERO"), 0, &[]);
        self.add_on(number, "ONE", &format!("{name}::ONE"), 0, &[self.plus(&[])]);
    }

    /// Over an odd p, an extension's encoding takes long divisions. So its coefficients serve instead, unless it is small.
    fn add_conversions(&mut self, name: &str, basis: Option<[Matrix; 2]>) {
        let number = self.types.len();
        let field = &self.field.clone();
        let first = self.probes.len();
        let by_encoding = ("new", "get", Space::of_encodings(field));
        let mut ways = Vec::new();
        if !field.is_binary() && field.degree() > 1 {
            ways.push(("from_prime_coefficients", "prime_coefficients", Space::of_digits(field)));
        }
        let has_encodings = ways.is_empty() || field.order() <= Natural::from(1u32 << 16);
        if has_encodings {
            ways.push(by_encoding);
        } else {
            self.left_out
                .extend(["new", "try_new", "get"].map(|operation| qualified(number, operation)));
        }
        let element = &Place::element(number);
        let same = &[self.plus(&[0])];
        for (constructor, getter, space) in ways {
            let plain = &Place::plain(space.in_basis(basis.clone()));
            let probe = Probe::new(
                &qualified(number, constructor),
                &format!("{name}::{constructor}(a)"),
                &[plain],
                element,
                same,
            );
            self.probes.push(Probe { checks_range: true, ..probe });
            self.probes.push(Probe::new(
                &qualified(number, getter),
                &format!("a.{getter}()"),
                &[element],
                plain,
                same,
            ));
        }
        if has_encodings {
            let body = format!("match {name}::try_new(a) {{ Ok(a) => a, Err(_) => panic!() }}");
            let plain = &Place::plain(Space::of_encodings(field).in_basis(basis.clone()));
            let probe = Probe::new(&qualified(number, "try_new"), &body, &[plain], element, same);
            self.probes.push(Probe { checks_range: true, ..probe });
        }
        self.types.push(Type {
            name: name.to_owned(),
            basis,
            constructor: first,
            getter: first + 1,
        });
    }

    fn add_normal(&mut self, name: &str, basis: [Matrix; 2], has_const: bool) {
        self.add_type(&format!("{name}Normal"), Some(basis), has_const);
        let [own, normal] = &[0, 1].map(Place::element);
        let same = &[self.plus(&[0])];
        for body in ["a.to_normal()", "a.into()"] {
            self.probes.push(Probe::new("to_normal", body, &[own], normal, same));
        }
        for body in [&format!("{name}::from_normal(a)"), "a.into()"] {
            self.probes.push(Probe::new("from_normal", body, &[normal], own, same));
        }
        self.left_out.push(qualified(1, "mul_massey_omura"));
        self.left_out
            .extend(self.field.is_binary().then(|| qualified(1, "mul_reyhani_masoleh_hasan")));
    }

    /// A map down is proved to undo the map up.
    fn add_map(&mut self, map: &Map, other: &str) {
        let name = &self.types[0].name.clone();
        let own = &Place::element(0);
        let plain = &Place::plain(Space::of_encodings(&map.other.field));
        let [to, from] = map.matrices(&self.field).map(|matrix| [Summand::Image(matrix.clone())]);
        let to_name = &format!("map_to_{}", map.label);
        let from_name = &format!("map_from_{}", map.label);
        let up = &format!("{other}::from(a)");
        let back = &format!("{name}::from({other}::new(a))");
        let degrees = [self.field.degree(), map.other.field.degree()];
        self.probes.push(if degrees[0] <= degrees[1] {
            Probe::new(to_name, &format!("{up}.get()"), &[own], plain, &to)
        } else {
            let same = [Summand::Product { operands: vec![0], factor: map.other.field.one() }];
            Probe::new(
                to_name,
                &format!("{other}::try_from({back}).ok().unwrap().get()"),
                &[plain],
                plain,
                &same,
            )
        });
        self.probes.push(if degrees[0] >= degrees[1] {
            Probe::new(from_name, back, &[plain], own, &from)
        } else {
            Probe::new(
                from_name,
                &format!("{name}::try_from({up}).ok().unwrap()"),
                &[own],
                own,
                &[self.plus(&[0])],
            )
        });
    }

    /// The products of slices in a prime field of one word, on as many elements as fill the widest vector.
    fn add_slices(&mut self) {
        let shape = Space::of_digits(&self.field).shape;
        let operations = ["mul_slice", "mul_add_slice"];
        if self.field.is_binary() || shape.count > 1 || !matches!(shape.bytes, 4 | 8) {
            return self.left_out.extend(operations.map(str::to_owned));
        }
        let one = &Place::element(0);
        let many = &Place { lanes: VECTOR / shape.bytes, ..one.clone() };
        let meanings = [&[self.plus(&[0, 1])][..], &[self.plus(&[0, 1]), self.plus(&[2])]];
        for (operation, meaning) in operations.into_iter().zip(meanings) {
            let body = format!("{{ {}::{operation}(a, &b, &mut c); c }}", self.types[0].name);
            self.probes.push(Probe::new(operation, &body, &[one, many, many], many, meaning));
        }
    }
}

/// The name of an operation of the type with this number.
fn qualified(number: usize, operation: &str) -> String {
    if number == 0 { operation.to_owned() } else { format!("normal::{operation}") }
}

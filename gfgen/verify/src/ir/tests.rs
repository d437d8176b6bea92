//! Damaged IR must give a program or a reason, and never a panic.

use num_bigint::BigUint;

use super::Module;
use crate::machine::{Call, explore};
use crate::shape::Shape;
use crate::witness;

const TEXT: &str = r#"target datalayout = "e-m:e-i64:64-i128:128-n8:16:32:64-S128"
%pair = type { i8, i32 }
@table = private constant <{ [4 x i8], ptr }> <{ [4 x i8] c"\01\02\\a", ptr @table }>, align 8

define internal i8 @"pick$"(ptr align 1 %row, i8 %i) {
start:
  %low = and i8 %i, 3
  %index = zext i8 %low to i64
  %at = getelementptr inbounds [4 x i8], ptr %row, i64 0, i64 %index
  %entry = load i8, ptr %at, align 1
  ret i8 %entry
}

define void @probe(ptr %a, ptr %out) {
start:
  %slot = alloca %pair, align 4
  %x = load i8, ptr %a, align 1
  switch i8 %x, label %other [
    i8 9, label %end
  ]
other:
  %y = call i8 @"pick$"(ptr @table, i8 %x)
  %lanes = insertelement <2 x i8> splat (i8 1), i8 %y, i32 0
  %both = bitcast <2 x i8> %lanes to i16
  %z = trunc i16 %both to i8
  br label %end
end:
  %result = phi i8 [ -1, %start ], [ %z, %other ]
  store i8 %result, ptr %out, align 1
  ret void
}
"#;

fn results(text: &str) -> Option<Vec<Option<Vec<u128>>>> {
    let byte = Shape::below(&BigUint::from(256u16), 1);
    let call = Call {
        name: "probe",
        operands: std::slice::from_ref(&byte),
        result: &byte,
        hint_bytes: Some(1),
        is_rejection: false,
    };
    let program = explore(&Module::index(text).ok()?, &call).remove(0).program.ok()?;
    Some(witness::evaluate(&program, &[vec![0], vec![2], vec![7], vec![9]]))
}

#[test]
fn a_module_is_read() {
    assert_eq!(results(TEXT).unwrap(), [1, b'\\', b'a', 255].map(|byte| Some(vec![byte.into()])));
}

#[test]
fn another_layout_is_refused() {
    for layout in ["E-m:e", "e-p:32:32"] {
        assert!(Module::index(&TEXT.replace("e-m:e", layout)).is_err());
    }
}

#[test]
fn damage_is_never_a_panic() {
    let mut refused = 0;
    for at in 0..TEXT.len() {
        refused += usize::from(results(&TEXT[..at]).is_none());
        for other in ["", "1", "\"", " ", "é"] {
            refused += usize::from(
                results(&format!("{}{other}{}", &TEXT[..at], &TEXT[at + 1..])).is_none(),
            );
        }
    }
    assert!(refused > 3 * TEXT.len());
}

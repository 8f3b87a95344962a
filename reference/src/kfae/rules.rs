use kit::kfae::grader::State;
use kit::kfae::{Form, Frame, Value};

rules! {
    Num: "⟨ (σ ⊢ n) :: κ ‖ s ⟩ → ⟨ κ ‖ n :: s ⟩",
    Add1: "⟨ (σ ⊢ a + b) :: κ ‖ s ⟩ → ⟨ (σ ⊢ a) :: (σ ⊢ b) :: (+) :: κ ‖ s ⟩",
    Add2: "⟨ (+) :: κ ‖ n₂ :: n₁ :: s ⟩ → ⟨ κ ‖ (n₁ + n₂) :: s ⟩, else invalid operation",
    Mul1: "⟨ (σ ⊢ a * b) :: κ ‖ s ⟩ → ⟨ (σ ⊢ a) :: (σ ⊢ b) :: (*) :: κ ‖ s ⟩",
    Mul2: "⟨ (*) :: κ ‖ n₂ :: n₁ :: s ⟩ → ⟨ κ ‖ (n₁ × n₂) :: s ⟩, else invalid operation",
    Id: "⟨ (σ ⊢ x) :: κ ‖ s ⟩ → ⟨ κ ‖ σ(x) :: s ⟩, else free identifier",
    Fun: "⟨ (σ ⊢ λx.e) :: κ ‖ s ⟩ → ⟨ κ ‖ ⟨λx.e, σ⟩ :: s ⟩",
    App1: "⟨ (σ ⊢ f(a)) :: κ ‖ s ⟩ → ⟨ (σ ⊢ f) :: (σ ⊢ a) :: (@) :: κ ‖ s ⟩",
    App2Fun: "⟨ (@) :: κ ‖ v :: ⟨λx.e, σ⟩ :: s ⟩ → ⟨ (σ[x ↦ v] ⊢ e) :: κ ‖ s ⟩",
    App2Error: "⟨ (@) :: κ ‖ v :: n :: s ⟩ → not a function",
    Vcc: "⟨ (σ ⊢ vcc x; e) :: κ ‖ s ⟩ → ⟨ (σ[x ↦ ⟨κ ‖ s⟩] ⊢ e) :: κ ‖ s ⟩",
    App2Cont: "⟨ (@) :: κ ‖ v :: ⟨κ′ ‖ s′⟩ :: s ⟩ → ⟨ κ′ ‖ v :: s′ ⟩",
}

impl RuleId {
    /// The rule that applies to a state which the reference can reach.
    #[inline]
    pub fn of(state: &State) -> Option<RuleId> {
        Some(match state.k.iter().next()? {
            Frame::Eval(_, expr) => match expr.form_ref() {
                Form::Num(_) => RuleId::Num,
                Form::Add(..) => RuleId::Add1,
                Form::Mul(..) => RuleId::Mul1,
                Form::Id(_) => RuleId::Id,
                Form::Fun(..) => RuleId::Fun,
                Form::App(..) => RuleId::App1,
                Form::Vcc(..) => RuleId::Vcc,
            },
            Frame::Add => RuleId::Add2,
            Frame::Mul => RuleId::Mul2,
            Frame::App => match state.s.iter().nth(1)? {
                Value::Closure(..) => RuleId::App2Fun,
                Value::Cont(..) => RuleId::App2Cont,
                Value::Num(_) => RuleId::App2Error,
            },
        })
    }
}

package eval

import (
	"cmp"
	"errors"
	"slices"

	"example.com/agt/eval/internal/blame"
	"example.com/agt/eval/internal/casts"
	"example.com/agt/gradual"
	"example.com/agt/internal/arith"
	"example.com/agt/syntax"
	"example.com/agt/typecheck"
	"example.com/agt/types"
)

// This file is the small-step semantics: where the next step happens, and a
// function for each rule.

// ErrStuck is the error of a term that is no value and that no rule fits. With
// sound operators and design, no well-typed program comes to that.
var ErrStuck = errors.New("the term is stuck")

// pending returns the subterm of t to evaluate next, or -1 if t is a redex.
// Evaluation is by value, from left to right.
func (t *term) pending() int {
	strict := len(t.sub)
	switch e := t.form().(type) {
	case nil, *syntax.Var, *syntax.App, *syntax.Unary, *syntax.Pair, *syntax.Record, *syntax.Inject, *syntax.Project:
	case *syntax.If, *syntax.Case, *syntax.Match, *syntax.Let:
		strict = 1
	case *syntax.Binary:
		if e.Op.IsLogical() {
			strict = 1
		}
	default:
		panic(casts.Forgotten(e))
	}
	return slices.IndexFunc(t.sub[:strict], func(sub *term) bool { return !sub.isValue })
}

// A reduction contracts one redex, and records in its step what it did.
type reduction struct {
	*tracer
	step *Step
}

func (r reduction) contract(t *term) (rule string, result *term, err error) {
	switch e := t.form().(type) {
	case nil:
		rule = "Cast"
		result, err = r.cast(t.sub[0], t.evidence)
	case *syntax.Var:
		rule = "Name"
		result, err = r.name(t)
	case *syntax.App:
		if t.sub[0].constructor() != nil {
			result, err = r.construct(t)
			return "Build", result, err
		}
		rule = "Call"
		result, err = r.call(t)
	case *syntax.If:
		rule = "If"
		result, err = choose(t.sub[0], t.sub[1], t.sub[2])
	case *syntax.Unary:
		rule = "Op"
		result, err = r.unary(t, e.Op)
	case *syntax.Binary:
		rule = "Op"
		result, err = r.binary(t, e.Op)
	case *syntax.Let:
		if e.Binding.Rec {
			return "LetRec", r.letRec(t), nil
		}
		return "Let", let(t), nil
	case *syntax.Project:
		rule = "Project"
		result, err = r.project(t.sub[0], e.Part)
	case *syntax.Case:
		rule = "Case"
		result, err = r.caseOf(t)
	case *syntax.Match:
		rule = "Match"
		result, err = match(t)
	case *syntax.Pair, *syntax.Record, *syntax.Inject:
		return "Build", r.build(t), nil
	default:
		panic(casts.Forgotten(e))
	}
	return rule, result, err
}

// Cast: ⟨ε₁⟩u :: ⟨ε₂⟩ → ⟨ε₁ ∘ ε₂⟩u, or an error if they do not compose.
func (r reduction) cast(v *term, appended evidence) (*term, error) {
	own := evidenceOf(r.design, v)
	composed, err := r.compose(own, appended)
	r.step.left, r.step.right, r.step.result = own, appended, composed
	if err != nil {
		return nil, err
	}
	return v.withEvidence(own, composed), nil
}

// Call: (⟨ε⟩\x. t) v → t[x ↦ v :: dom ε] :: cod ε, the argument cast at once.
func (r reduction) call(t *term) (result *term, err error) {
	function, argument := t.sub[0], t.sub[1]
	if function.head() != types.ArrowHead {
		return nil, ErrStuck
	}
	dom, cod := r.aroundCall(function)
	if dom != nil {
		if argument, err = r.cast(argument, dom); err != nil {
			return nil, err
		}
	}
	body := function.from.Premises[0]
	result = function.sub[0].substitute(body.Context, argument)
	return castTerm(result, body, t.from.Type, cod).within(t.from), nil
}

// Name: x → v, where the top level or a let rec defines x as v.
func (r reduction) name(variable *term) (*term, error) {
	if def := r.definitionOf(variable); def != nil && def.value != nil {
		return def.value, nil
	}
	return nil, blame.ErrNotRun
}

func (run *tracer) definitionOf(variable *term) *definition {
	return cmp.Or(variable.recursive, run.topLevel[variable.from.Refers])
}

// If: if true then t₁ else t₂ → t₁, and likewise for false.
func choose(condition, ifTrue, ifFalse *term) (*term, error) {
	switch {
	case condition.head() != types.BoolHead:
		return nil, ErrStuck
	case condition.number != 0:
		return ifTrue, nil
	}
	return ifFalse, nil
}

// Op: an operator on values gives a new value, with the evidence of its own type.
func (r reduction) unary(t *term, op syntax.Op) (*term, error) {
	operand := t.sub[0]
	switch {
	case operand.head() != t.head():
		return nil, ErrStuck
	case op == syntax.Not:
		return scalar(r.design, t.from, 1-operand.number), nil
	}
	return r.compute(t, syntax.Sub, 0, operand.number)
}

// Op: true && t → t and false && t → false, and dually for ||.
func (r reduction) binary(t *term, op syntax.Op) (*term, error) {
	left, right := t.sub[0], t.sub[1]
	switch {
	case op == syntax.And:
		return choose(left, right, scalar(r.design, t.from, 0))
	case op == syntax.Or:
		return choose(left, scalar(r.design, t.from, 1), right)
	case left.head() != types.IntHead || right.head() != types.IntHead:
		return nil, ErrStuck
	case op.IsComparison():
		return scalar(r.design, t.from, arith.Bit(arith.Orderings[string(op)].Holds(left.number, right.number))), nil
	}
	return r.compute(t, op, left.number, right.number)
}

func (r reduction) compute(t *term, op syntax.Op, a, b int64) (*term, error) {
	result, ok := arith.Operators[string(op)](a, b)
	if !ok {
		return nil, arith.Error(t.form().Span(), b)
	}
	return scalar(r.design, t.from, result), nil
}

// Let: let x = v in t → t[x ↦ v].
func let(t *term) *term { return t.sub[1].substitute(casts.BoundBy(t.from)[0], t.sub[0]) }

// LetRec: let rec fᵢ = vᵢ in t → t, with each fᵢ now a name for vᵢ.
func (r reduction) letRec(t *term) *term {
	bound := casts.BoundBy(t.from)
	functions := make(map[*typecheck.Assumption]*definition, len(bound))
	for _, f := range bound {
		functions[f] = &definition{name: f.Name.Text, typ: f.Type, visibleUntil: -1}
	}
	tie := func(variable *term) *term {
		if function := functions[variable.from.Refers]; function != nil {
			return &term{from: variable.from, recursive: function}
		}
		return variable
	}
	for i, f := range bound {
		r.define(functions[f], t.from.Premises[i], t.sub[i].replaceVariables(tie))
	}
	return t.sub[len(bound)].replaceVariables(tie)
}

// Build: (⟨ε₁⟩u₁, ⟨ε₂⟩u₂) → ⟨ε₁ * ε₂⟩(u₁, u₂), and so for records.
// inl ⟨ε⟩u → ⟨ε + none⟩inl u, and so for inr.
func (r reduction) build(t *term) *term {
	built := &term{from: t.from, sub: t.sub, isValue: true, closed: true}
	components := map[types.Part]gradual.Evidence{}
	for i, p := range casts.Components(t.form()) {
		components[p] = chainOf(r.design, t.sub[i])
		built.wasCast = built.wasCast || t.sub[i].wasCast
	}
	bare := casts.Bare(r.design.(chainDesign).NewEvidence, t.form())
	built.evidence = chain{bare.MapParts(func(p types.Part, absent gradual.Evidence) gradual.Evidence {
		if evidence, held := components[p]; held {
			return evidence
		}
		return absent
	})}
	return built
}

// Project: fst ⟨ε₁ * ε₂⟩(u₁, u₂) → ⟨ε₁⟩u₁, and so for snd and fields.
func (r reduction) project(v *term, p types.Part) (*term, error) {
	if component, ok := v.component(r.design, p); ok {
		return component, nil
	}
	return nil, ErrStuck
}

// Case: case ⟨ε₁ + ε₂⟩inl u of inl x => t₁ | … → t₁[x ↦ ⟨ε₁⟩u], and so for inr.
func (r reduction) caseOf(t *term) (*term, error) {
	for i, side := range []types.Part{types.Left, types.Right} {
		if held, ok := t.sub[0].component(r.design, side); ok {
			return t.sub[1+i].substitute(t.from.Premises[1+i].Context, held), nil
		}
	}
	return nil, ErrStuck
}

// Build: (⟨ε⟩C v …) w → (C v … (w :: dom ε)) :: cod ε, the field cast at once.
func (r reduction) construct(t *term) (result *term, err error) {
	function, field := t.sub[0], t.sub[1]
	if function.head() != types.ArrowHead {
		return nil, ErrStuck
	}
	whole := chainOf(r.design, function)
	if dom := whole.Part(types.Dom); dom != (gradual.Evidence{}) {
		if field, err = r.cast(field, chain{dom}); err != nil {
			return nil, err
		}
	}
	result = function.withField(field)
	if cod := whole.Part(types.Cod); !cod.Equal(chainOf(r.design, result)) {
		result = castTerm(result, &typecheck.Derivation{Type: result.ownType()}, t.from.Type, chain{cod}).within(t.from)
	}
	return result, nil
}

// Match: case ⟨ε⟩C v₁ … vₙ of … | C x₁ … xₙ => t | … → t[xᵢ ↦ vᵢ], or the last arm if that is "_".
func match(t *term) (*term, error) {
	v := t.sub[0]
	arm := casts.ArmFor(t.from, v.constructor())
	if v.head() != types.DataHead || arm < 0 {
		return nil, ErrStuck
	}
	body := t.sub[1+arm]
	for i, x := range casts.BoundIn(t.from, 1+arm) {
		body = body.substitute(x, v.sub[i])
	}
	return body, nil
}

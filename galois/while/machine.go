package while

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"

	"example.com/agt/source"
)

// maxBits is the most bits that the magnitude of an integer may have.
const maxBits = 65_536

const defaultMemory = 2 << 30

func tooManyBits(at source.Span) *source.Diagnostic {
	return source.Errorf(source.Limit, at, "this integer has more than %d bits", maxBits)
}

// A Store is a concrete environment ρ : var ⇀ ℤ. Its integers may be shared
// with other stores and with the program, so they must not be changed.
type Store map[string]*big.Int

// String returns "{x = 1, y = 2}", with the names sorted.
func (s Store) String() string {
	var entries []string
	for _, name := range slices.Sorted(maps.Keys(s)) {
		entries = append(entries, fmt.Sprintf("%s = %v", name, s[name]))
	}
	return "{" + strings.Join(entries, ", ") + "}"
}

// A Machine is the concrete semantics. The zero Machine is ready to use.
//
// Where the paper's rules are stuck, its methods return a *[source.Diagnostic]:
// of kind Arithmetic for a division by zero or an empty range, Scope for a
// variable that is not set, and Limit for an integer of more than 65,536 bits.
type Machine struct {
	// Seed settles the values of rand. Each call of a method starts afresh from it.
	Seed uint64

	// Fuel, if positive, is the most steps that Run may take.
	Fuel int64

	// Memory, if positive, replaces 2 GiB as the most bytes that the integers
	// of a Run may take together.
	Memory int64

	// Observe, if set, sees each state of a Run: the command about to take a
	// step, which is never a Seq, or nil at the end. It must not keep or change
	// the store.
	Observe func(at Command, store Store)
}

// Arith finds an i with ρ ⊢ e ⇓a i.
func (m Machine) Arith(e Arith, store Store) (*big.Int, error) {
	return m.start(context.Background(), store).arith(e)
}

// Bool finds a b with ρ ⊢ e ⇓b b.
func (m Machine) Bool(e Bool, store Store) (bool, error) {
	return m.start(context.Background(), store).bool(e)
}

// Step takes one step ⟨ρ, c⟩ ↦c ⟨ρ′, c′⟩, leaving ρ as it was. A nil command
// has finished, and steps to itself.
func (m Machine) Step(c Command, store Store) (Command, Store, error) {
	e := m.start(context.Background(), Store{})
	maps.Copy(e.store, store)
	next, err := e.step(focus(c))
	return next, e.store, err
}

// Run steps a program from the empty store to its end. After an error, which is
// a diagnostic or the context's, it returns the store as it stood.
func (m Machine) Run(ctx context.Context, program Command) (Store, error) {
	e := m.start(ctx, Store{})
	for steps := int64(0); ; steps++ {
		first, rest := focus(program)
		if m.Observe != nil {
			m.Observe(first, e.store)
		}
		switch {
		case first == nil:
			return e.store, nil
		case ctx.Err() != nil:
			return e.store, ctx.Err()
		case m.Fuel > 0 && steps == m.Fuel:
			return e.store, source.Errorf(source.Limit, first.span(), "out of fuel: the limit on steps is %d", m.Fuel).
				Hintf("the program may loop for ever; if not, give it more fuel")
		}
		var err error
		if program, err = e.step(first, rest); err != nil {
			return e.store, err
		}
	}
}

type execution struct {
	ctx       context.Context
	random    *rand.PCG
	store     Store
	storeBits int64
	memory    int64
}

func (m Machine) start(ctx context.Context, store Store) *execution {
	return &execution{ctx: ctx, random: rand.NewPCG(m.Seed, 0), store: store, memory: cmp.Or(max(m.Memory, 0), defaultMemory)}
}

// step runs first and returns what is left.
//
//	ρ ⊢ a ⇓a i       ⇒  ⟨ρ, x := a⟩ ↦c ⟨ρ[x ← i], skip⟩                CAssign
//	ρ ⊢ b ⇓b true    ⇒  ⟨ρ, while b do c⟩ ↦c ⟨ρ, c; while b do c⟩      CWhile-T
//	ρ ⊢ b ⇓b false   ⇒  ⟨ρ, while b do c⟩ ↦c ⟨ρ, skip⟩                 CWhile-F
func (x *execution) step(first, rest Command) (Command, error) {
	var holds bool
	var err error
	if assign, ok := first.(*Assign); ok {
		err = x.assign(assign)
	} else if cond := conditionOf(first); cond != nil {
		holds, err = x.bool(cond)
	}
	if err != nil {
		return nil, err
	}
	return successor(first, rest, holds), nil
}

func (x *execution) assign(c *Assign) error {
	value, err := x.arith(c.Value)
	if err != nil {
		return err
	}
	if old := x.store[c.Name]; old != nil {
		x.storeBits -= int64(old.BitLen())
	}
	if x.storeBits += int64(value.BitLen()); x.storeBits/8 > x.memory {
		return source.Errorf(source.Limit, c.Span, "the variables hold more than %d MiB", x.memory>>20)
	}
	x.store[c.Name] = value
	return nil
}

// arith evaluates from left to right.
//
//	ρ ⊢ rand ⇓a i                                                      ARand
//	ρ ⊢ a₁ ⇓a i₁  ∧  ρ ⊢ a₂ ⇓a i₂  ⇒  ρ ⊢ a₁ ⊕ a₂ ⇓a ⟦⊕⟧a(i₁, i₂)      AOp
func (x *execution) arith(e Arith) (*big.Int, error) {
	switch e := e.(type) {
	case *Number:
		return withinLimit(e.Value, e)
	case *Variable:
		if value := x.store[e.Name]; value != nil {
			return value, nil
		}
		return nil, source.Errorf(source.Scope, e.Span, "%s is read before it is set", source.Quote(e.Name)).
			Hintf("assign to it first")
	case *Range:
		return x.between(e)
	case *Negate:
		value, err := x.arith(e.Operand)
		if err != nil {
			return nil, err
		}
		return new(big.Int).Neg(value), nil
	case *Binary:
		left, right, err := x.operands(e.Left, e.Right)
		if err != nil {
			return nil, err
		}
		if value, defined := e.Op.Apply(left, right); defined {
			return withinLimit(value, e)
		}
		return nil, source.Errorf(source.Arithmetic, e.Span, "division by zero").Notef(e.Right.span(), "this is 0")
	}
	return x.rand(), nil
}

func withinLimit(value *big.Int, e Arith) (*big.Int, error) {
	if value.BitLen() > maxBits {
		return nil, tooManyBits(e.span())
	}
	return value, nil
}

func (x *execution) operands(a, b Arith) (left, right *big.Int, err error) {
	if left, err = x.arith(a); err != nil {
		return nil, nil, err
	}
	if right, err = x.arith(b); err != nil {
		return nil, nil, err
	}
	return left, right, x.ctx.Err() // one expression on huge integers can take long
}

func (x *execution) bool(e Bool) (bool, error) {
	switch e := e.(type) {
	case *Compare:
		left, right, err := x.operands(e.Left, e.Right)
		return err == nil && e.Op.Apply(left, right), err
	case *Not:
		holds, err := x.bool(e.Operand)
		return err == nil && !holds, err
	case *Logic:
		left, err := x.bool(e.Left)
		if err != nil || left == (e.Op == Or) {
			return left, err
		}
		return x.bool(e.Right)
	}
	return e.(*Constant).Value, nil
}

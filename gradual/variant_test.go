package gradual_test

import (
	"fmt"
	"testing"

	"example.com/agt/gradual"
	"example.com/agt/metatheory/gen"
)

func ExampleVariant() {
	eager := gradual.Variant{JoinStep: func(v gradual.Variant, s, t gradual.Type) gradual.Type {
		if s == gradual.Unknown {
			return t
		}
		return v.UsualJoin(s, t)
	}}
	unknowns, booleans := gradual.Pair(gradual.Unknown, gradual.Unknown), gradual.Pair(gradual.Bool, gradual.Bool)
	fmt.Println(eager.Join(unknowns, booleans))
	fmt.Println(eager.Meet(gradual.Arrow(unknowns, gradual.Unknown), gradual.Arrow(booleans, gradual.Bool)))
	// Output:
	// Bool * Bool
	// Bool * Bool -> ?
}

var asUsual = gradual.Variant{SubtypeStep: gradual.Variant.UsualSubtype, JoinStep: gradual.Variant.UsualJoin, MeetStep: gradual.Variant.UsualMeet}

func TestAVariantThatChangesNothingIsItsBase(t *testing.T) {
	pairs, v := gen.Language{}.RelatedTypes(2), asUsual
	for seed := range 1000 {
		pair := pairs.Example(seed)
		a, b := pair[0], pair[1]
		v.Base = gradual.Joins(seed % 2)
		if v.Subtype(a, b) != gradual.Subtype(a, b) || !gradual.Equal(v.Join(a, b), v.Base.Join(a, b)) || !gradual.Equal(v.Meet(a, b), v.Base.Meet(a, b)) {
			t.Fatalf("they differ on %v and %v", a, b)
		}
	}
}

func TestAVariantVisitsSharedPartsOnce(t *testing.T) {
	a, b := gradual.Int, gradual.Unknown
	for range 60 {
		a, b = gradual.Pair(a, a), gradual.Pair(b, b)
	}
	if !asUsual.Subtype(a, b) || !gradual.Equal(asUsual.Join(a, b), b) {
		t.Error("wrong on types of 2⁶⁰ nodes")
	}
}

package marking_test

import (
	"os"
	"regexp"
	"slices"
	"strconv"
	"testing"

	"example.com/agt/cmd/internal/language/builtin"
	"example.com/agt/cmd/internal/marking"
	"example.com/agt/metatheory"
	"example.com/agt/metatheory/gen"
	"example.com/agt/source"
	"example.com/agt/syntax"
)

var long = os.Getenv("AGT_LONG_TESTS") != ""

// A student may run anything under a fault, and the wrong checker lets ill-typed programs through.
func TestNoProgramPanicsUnderAMystery(t *testing.T) {
	terms, count := gen.Language{}.NearlyWellTyped(), 60
	if long {
		count = 3000
	}
	for seed := range count {
		file := source.NewFile("", syntax.Format(terms.Example(seed)))
		for n := 1; n <= marking.Mysteries; n++ {
			l, err := marking.Plant(builtin.Language{}, marking.Mystery(n))
			if err != nil {
				t.Fatal(err)
			}
			l.Fuel = 50
			for _, err := range l.Load(file).Run(t.Context()) {
				if _, placed := err.(*source.Diagnostic); err != nil && !placed {
					t.Errorf("under %s, %s gives %v", marking.Mystery(n), file.Text(), err)
				}
			}
		}
	}
}

func TestTheLessonNamesTheMysteriesThatNeedNoData(t *testing.T) {
	lesson, err := os.ReadFile("../../../examples/course/6-faults.md")
	listed := regexp.MustCompile(`no pairs, sums or records:([\d,\sand]+)\.`).FindSubmatch(lesson)
	if listed == nil {
		t.Fatal("the lesson has no such list", err)
	}
	numbers := regexp.MustCompile(`\d+`).FindAllString(string(listed[1]), -1)
	if !long {
		t.Skip("it takes long to see that no law catches a fault")
	}
	for n := 1; n <= marking.Mysteries; n++ {
		fault, _ := metatheory.FindFault(marking.Mystery(n))
		var laws []metatheory.Law
		laws, _ = metatheory.Select("subtype-spec", "parts-spec", "join-optimal-plain", "meet-optimal-plain", "join-sound", "meet-sound",
			"evidence-exact", "casts-exact", "machine-agrees")
		results := metatheory.Hunt(t.Context(), laws, fault.Plant(metatheory.Config{Level: gen.Ints, Depth: 1, Cases: 500, Seed: 1}))
		if caught := !results[len(results)-1].OK(); caught != slices.Contains(numbers, strconv.Itoa(n)) {
			t.Errorf("whether %d, %s, is caught without data is %t", n, fault.Name, caught)
		}
	}
}

package calculus_test

import (
	"fmt"
	"strings"
	"testing"

	"example.com/agt/calculus"
	"example.com/agt/source"
)

func TestSixtyDefinitionsThatEachUseTheLastTwice(t *testing.T) {
	c, faults := calculus.Read(source.NewFile("mine.rules", "extends system-f"))
	if c == nil {
		t.Fatal(faults)
	}
	for _, chain := range []struct{ first, next, last, want string }{
		{`d0 = 1`, `d%d = d%d + d%[2]d`, `d60`, "1152921504606846976"},
		{`d0 = \x:Int. x`, `d%d = \x:Int. d%d (d%[2]d x)`, `d3 7`, "7"},
		{`d0 = 1`, `d%d = (d%d, d%[2]d)`, `0`, "the type of this term has more than 1000000 nodes"},
		{`D0 = Int`, `D%d = D%d -> D%[2]d`, `\x:D60. x`, "the types of this item have more than 1000000 nodes"},
	} {
		items := []string{chain.first}
		for i := 1; i <= 60; i++ {
			items = append(items, fmt.Sprintf(chain.next, i, i-1))
		}
		var got string
		for value, err := range c.Check(source.NewFile("", strings.Join(append(items, chain.last), ";;")), calculus.Config{}).Values(t.Context()) {
			if err != nil {
				got = err.Error()
			} else if value.Size() == 1 {
				got = value.String()
			}
		}
		if !strings.HasSuffix(got, chain.want) {
			t.Errorf("%s: got %s, want %s", chain.next, got, chain.want)
		}
	}
}

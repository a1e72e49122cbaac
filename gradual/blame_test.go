package gradual_test

import (
	"testing"

	"example.com/agt/gradual"
	"example.com/agt/source"
)

func TestAMissingFieldCitesTheRecordThatNeedsIt(t *testing.T) {
	link := func(s gradual.Type, at int) gradual.Evidence { return gradual.NewEvidence(s, source.Span{Start: at}) }
	later, _ := gradual.Compose(link(gradual.OpenRecord(nil), 2), link(gradual.Record(map[string]gradual.Type{"y": gradual.Int}), 3))
	if _, c := gradual.Compose(link(gradual.Record(nil), 1), later); c == nil || c.Sub.Origin.Start != 1 || c.Super.Origin.Start != 3 {
		t.Errorf("got %#v", c)
	}
}

package report

import "example.com/agt/cmd/internal/analysis"

// An Invariant is what holds before the WHILE command at a place.
type Invariant struct {
	Place
	Reachable   bool              `json:"reachable"`
	Values      map[string]string `json:"values"`
	MayBeUnset  []string          `json:"may_be_unset"`
	ChangesOnly bool              `json:"changes_only,omitempty"`
}

// NewInvariant converts a point.
func NewInvariant(point analysis.Point) Invariant {
	invariant := Invariant{NewPlace(point.Span), point.Reachable, map[string]string{}, []string{}, point.ChangesOnly}
	for _, v := range point.Variables {
		if invariant.Values[v.Name] = v.Value; v.MayBeUnset {
			invariant.MayBeUnset = append(invariant.MayBeUnset, v.Name)
		}
	}
	return invariant
}

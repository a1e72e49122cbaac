package report

import "example.com/agt/cmd/internal/lattice"

// A Lattice is the less precise versions of a program, and what came of them.
type Lattice struct {
	Annotations []Annotation `json:"annotations"`
	Total       string       `json:"total"` // in decimal, since it can pass 2⁵³
	Sampled     bool         `json:"sampled"`
	Versions    []Version    `json:"versions"`
	Edges       []Edge       `json:"edges"`
	Static      Verdicts     `json:"static"`
	Dynamic     Verdicts     `json:"dynamic"`
	ChecksOnly  bool         `json:"checks_only,omitempty"` // the calculus has no steps
	Repairs     *Repairs     `json:"repairs,omitempty"`
}

// An Annotation is one that can be loosened, as it was written.
type Annotation struct {
	Owner string `json:"owner"`
	Type  string `json:"type"`
	Place

	onPaper string
}

// A Loosening is a version of a program, told by how it differs from the text.
type Loosening struct {
	Key     lattice.Version `json:"key"`
	Steps   int             `json:"steps"`
	Changes []Change        `json:"changes"`
}

// A Change gives an annotation, by its index, a less precise type.
type Change struct {
	Annotation int    `json:"annotation"`
	Type       string `json:"type"`

	onPaper string
}

// A Version is a loosening with its outcome. Type and Value are those of the last item.
type Version struct {
	Loosening
	Outcome    lattice.Ending `json:"outcome"`
	Type       string         `json:"type,omitempty"`
	Value      string         `json:"value,omitempty"`
	Diagnostic *Diagnostic    `json:"diagnostic,omitempty"`
}

// An Edge leads from a version, by its index, to a less precise one.
type Edge struct {
	From    int             `json:"from"`
	To      int             `json:"to"`
	Static  lattice.Verdict `json:"static"`
	Dynamic lattice.Verdict `json:"dynamic"`
	Reasons []string        `json:"reasons,omitempty"` // one for each guarantee that is broken
}

// Verdicts counts the edges for one guarantee.
type Verdicts struct {
	Held      int `json:"held"`
	Vacuous   int `json:"vacuous"`
	OutOfFuel int `json:"out_of_fuel"`
	Broken    int `json:"broken"`
}

// Repairs are the smallest sets of annotations whose loosening makes a program check.
type Repairs struct {
	Size   int         `json:"size"`
	Sets   []Loosening `json:"sets"`
	CutOff bool        `json:"cut_off"`
}

// NewLattice converts a lattice. A type of more than the given nodes is abbreviated.
func NewLattice(l *lattice.Lattice, typeNodes int) *Lattice {
	p := l.Program
	converted := &Lattice{Annotations: []Annotation{}, Total: l.Total.String(), Sampled: l.Sampled, Edges: []Edge{}, ChecksOnly: !p.Runs()}
	asWritten := p.AsWritten()
	for _, a := range p.Annotations {
		t := p.Notation()(a.Under(asWritten), typeNodes)
		converted.Annotations = append(converted.Annotations, Annotation{a.Owner, t.String(), NewPlace(a.Span), t.OnPaper().String()})
	}
	for _, node := range l.Nodes {
		converted.Versions = append(converted.Versions, NewVersion(p, node, typeNodes))
	}
	for _, e := range l.Edges {
		edge := Edge{From: e.From, To: e.To, Static: e.Static.Verdict, Dynamic: e.Dynamic.Verdict}
		edge.Reasons = append(converted.Static.count(e.Static), converted.Dynamic.count(e.Dynamic)...)
		converted.Edges = append(converted.Edges, edge)
	}
	if r := l.Repairs; r != nil {
		converted.Repairs = &Repairs{r.Size, []Loosening{}, r.CutOff}
		for _, v := range r.Versions {
			converted.Repairs.Sets = append(converted.Repairs.Sets, newLoosening(p, v, typeNodes))
		}
	}
	return converted
}

// NewVersion converts one node of p's lattice.
func NewVersion(p *lattice.Program, node lattice.Node, typeNodes int) Version {
	version := Version{Loosening: newLoosening(p, node.Version, typeNodes), Outcome: node.Ending, Type: node.Type, Value: node.Value}
	if node.Diagnostic != nil {
		version.Diagnostic = &NewDiagnostics(node.Diagnostic)[0]
	}
	return version
}

func newLoosening(p *lattice.Program, v lattice.Version, typeNodes int) Loosening {
	loosening := Loosening{v, v.Steps(), []Change{}}
	for i, a := range p.Annotations {
		if a.LoosenedIn(v) {
			t := p.Notation()(a.Under(v), typeNodes)
			loosening.Changes = append(loosening.Changes, Change{i, t.String(), t.OnPaper().String()})
		}
	}
	return loosening
}

// count adds an edge, and returns the reason if the guarantee is broken there.
func (v *Verdicts) count(j lattice.Judgement) (reasons []string) {
	switch j.Verdict {
	case lattice.Held:
		v.Held++
	case lattice.Vacuous:
		v.Vacuous++
	case lattice.Undecided:
		v.OutOfFuel++
	case lattice.Broken:
		v.Broken++
		return []string{j.Reason}
	}
	return nil
}

// TypesIn lists the type of each annotation in a version.
func (l *Lattice) TypesIn(v Loosening) []string {
	types := make([]string, len(l.Annotations))
	for i, a := range l.Annotations {
		types[i] = a.Type
	}
	for _, change := range v.Changes {
		types[change.Annotation] = change.Type
	}
	return types
}

// TypesOnPaper is [Lattice.TypesIn] for a drawing.
func (l *Lattice) TypesOnPaper(v Loosening) (types []string) {
	for _, a := range l.Annotations {
		types = append(types, a.onPaper)
	}
	for _, change := range v.Changes {
		types[change.Annotation] = change.onPaper
	}
	return types
}

// OK reports whether the program as written did not fail, and no guarantee was broken.
func (l *Lattice) OK() bool {
	return l.Versions[0].Diagnostic == nil && l.Static.Broken+l.Dynamic.Broken == 0
}

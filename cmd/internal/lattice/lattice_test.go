package lattice

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"example.com/agt/cmd/internal/language"
	"example.com/agt/cmd/internal/language/builtin"
	"example.com/agt/gradual"
	"example.com/agt/metatheory"
	"example.com/agt/metatheory/gen"
	"example.com/agt/source"
	"example.com/agt/syntax"
	"example.com/agt/typecheck"
)

func testConfig() Config { return configWith(gradual.Paper) }

func configWith(operators typecheck.Operators) Config {
	return Config{Limit: 200, Language: builtin.Language{Operators: operators, Settings: language.Settings{Fuel: 200}}}
}

func load(t *testing.T, c Config, text string) *Program {
	t.Helper()
	p, diagnostics := c.Load(source.NewFile("test", text))
	if p == nil {
		t.Fatalf("%s: %v", text, diagnostics[0])
	}
	return p
}

func explore(t *testing.T, c Config, text string) *Lattice {
	t.Helper()
	l, err := load(t, c, text).Explore(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	return l
}

func typesIn(p *Program, v Version) string {
	var types []string
	for _, a := range p.Annotations {
		types = append(types, a.Under(v).String())
	}
	return strings.Join(types, "; ")
}

func verdicts(l *Lattice) (static, dynamic map[Verdict]int) {
	static, dynamic = map[Verdict]int{}, map[Verdict]int{}
	for _, edge := range l.Edges {
		static[edge.Static.Verdict]++
		dynamic[edge.Dynamic.Verdict]++
	}
	return static, dynamic
}

// eachSmallAnnotation gives the whole lattice of one annotation, for many random types.
func eachSmallAnnotation(t *testing.T, do func(s gradual.Type, l *Lattice)) {
	tried := 0
	for seed := range 400 {
		s := gen.Language{}.Types().Example(seed)
		if l := explore(t, testConfig(), fmt.Sprintf(`\x:%v. x`, s)); !l.Sampled && s != gradual.Unknown {
			tried++
			do(s, l)
		}
	}
	if tried < 100 {
		t.Fatalf("only %d types were small enough", tried)
	}
}

func TestEdgesAreTheStepsOfLooserTypes(t *testing.T) {
	eachSmallAnnotation(t, func(s gradual.Type, l *Lattice) {
		wantTypes, wantEdges := map[string]bool{}, map[string]bool{}
		var climb func(gradual.Type)
		climb = func(s gradual.Type) {
			if wantTypes[s.String()] {
				return
			}
			wantTypes[s.String()] = true
			for _, looser := range gen.LooserTypes(s) {
				wantEdges[fmt.Sprint(s, " ⊏ ", looser)] = true
				climb(looser)
			}
		}
		climb(s)
		edges := map[string]bool{}
		for _, e := range l.Edges {
			edges[typesIn(l.Program, l.Nodes[e.From].Version)+" ⊏ "+typesIn(l.Program, l.Nodes[e.To].Version)] = true
		}
		if len(l.Nodes) != len(wantTypes) || l.Total.Int64() != int64(len(wantTypes)) || !maps.Equal(edges, wantEdges) {
			t.Errorf("%v: %d versions of %v with edges %v; want %d with %v", s, len(l.Nodes), l.Total, edges, len(wantTypes), wantEdges)
		}
	})
}

func TestPiecesSpellTheTypeAndReachEveryVersion(t *testing.T) {
	eachSmallAnnotation(t, func(_ gradual.Type, l *Lattice) { checkPieces(t, l) })
}

func checkPieces(t *testing.T, l *Lattice) {
	p, a := l.Program, l.Program.Annotations[0]
	s := a.Under(p.AsWritten())
	for queue, i := []Version{p.AsWritten()}, 0; i < len(l.Nodes); i++ {
		if i == len(queue) {
			t.Fatalf("%v: the switches reach %d of %d versions", s, i, len(l.Nodes))
		}
		v, text, canGoBack := queue[i], "", i == 0
		for _, piece := range a.Pieces(v) {
			if text += piece.Text; piece.Next == "" {
				continue
			}
			if !p.Has(piece.Next) || piece.Next == v {
				t.Fatalf("%v: %q leads from %s to %s", s, piece.Action, v, piece.Next)
			}
			if canGoBack = canGoBack || piece.Next.leq(v); !slices.Contains(queue, piece.Next) {
				queue = append(queue, piece.Next)
			}
		}
		if text != a.Under(v).String() || !canGoBack {
			t.Fatalf("%v is printed %s; can go back: %t", a.Under(v), text, canGoBack)
		}
	}
}

func TestWhatCountsAsAnAnnotation(t *testing.T) {
	p := load(t, testConfig(), `type T = Int; type T = T * T
		let plain = 1
		let named : Bool = true
		let f (x: T) y (z: ?) : T = x
		let rec g (n: Int) = g n and h m : any = let k (b: none) = b in (m :: Bool)`)
	var got []string
	for _, a := range p.Annotations {
		got = append(got, fmt.Sprintf("%s: %v", a.Owner, a.Under(p.AsWritten())))
	}
	want := []string{"named: Bool", "x: Int * Int", "result of f: Int * Int", "n: Int", "result of h: any", "b: none", "ascription: Bool"}
	if !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

// Links hold versions, so a key must mean the same in every release.
func TestKeysAreFrozen(t *testing.T) {
	p := load(t, testConfig(), `\f:Int -> Bool. \r:{y: Int, x: ? * Bool}. \s:{z: Int, ?}. 0`)
	for key, want := range map[Version]string{
		"0000000000000": "Int -> Bool; {x: ? * Bool, y: Int}; {z: Int, ?}",
		"0100000000100": "Int -> ?; {x: ? * Bool, y: Int}; {z: ?, ?}",
		"1111000000110": "?; {x: ? * Bool, y: Int, ?}; {?}",
		"1001111000111": "? -> Bool; {y: Int, ?}; ?",
		"0000100100000": "Int -> Bool; {x: ? * ?, y: ?}; {z: Int, ?}",
	} {
		if !p.Has(key) || typesIn(p, key) != want {
			t.Errorf("%s no longer means %s", key, want)
		}
	}
	for _, key := range []Version{"", "0", "0010000000000", "000000000000x"} {
		if p.Has(key) {
			t.Errorf("%q is taken for a version", key)
		}
	}
}

func TestGuaranteesHoldOfRandomPrograms(t *testing.T) {
	held := 0
	for seed := range 150 {
		join := gradual.Joins(seed % 2)
		c := configWith(join)
		c.Limit = 24
		text := syntax.Format(gen.Language{Operators: join}.WellTyped().Example(seed).Term)
		l := explore(t, c, text)
		static, dynamic := verdicts(l)
		if held += dynamic[Held]; static[Held] != len(l.Edges) || dynamic[Broken] > 0 {
			t.Errorf("%s: static %v, dynamic %v", text, static, dynamic)
		}
	}
	if held < 500 {
		t.Errorf("the dynamic guarantee was confirmed on only %d edges", held)
	}
}

func TestPlantedFaultsBreakTheGuarantees(t *testing.T) {
	for _, test := range []struct{ fault, text, static, dynamic string }{
		{"unknown-only-top", `(\x:Int. x + 1) 2`, "is rejected", ""},
		{"consistency-join", `if true then (true :: Bool) else 1`, "from `any` to `Int`", "only the less precise version fails"},
	} {
		fault, err := metatheory.FindFault(test.fault)
		if err != nil {
			t.Fatal(err)
		}
		c := testConfig()
		if edge := explore(t, c, test.text).Edges[0]; edge.Static.Verdict != Held || edge.Dynamic.Verdict != Held {
			t.Errorf("%s without a fault: %v", test.text, edge)
		}
		c = configWith(fault.Plant(metatheory.Config{}).Operators)
		edge := explore(t, c, test.text).Edges[0]
		if edge.Static.Verdict != Broken || !strings.Contains(edge.Static.Reason, test.static) ||
			(edge.Dynamic.Verdict == Broken) != (test.dynamic != "") || !strings.Contains(edge.Dynamic.Reason, test.dynamic) {
			t.Errorf("%s with %s: %v", test.text, test.fault, edge)
		}
	}
}

// Two different programs stand in for a run that loosening has changed.
func TestDynamicGuaranteeComparesEveryItem(t *testing.T) {
	const loop, cast = `(\x. x x) (\x. x x)`, `true :: ? :: Int`
	for _, test := range []struct {
		tighter, looser string
		want            Verdict
	}{
		{"1; 2", "1; 2", Held},
		{"1; 1/0", "1; 1/0", Held},
		{"1; 2", "0; 2", Broken},
		{"1; " + cast, "0; " + cast, Broken},
		{"1; " + cast, cast + "; 2", Broken},
		{"1; 1/0", "1; 2", Broken},
		{"1; 1/0", "1; " + cast, Broken},
		{"1/0; 1/0", "1; 1/0", Broken},
		{"1; " + cast, "1; 2", Vacuous},
		{cast, loop, Vacuous},
		{"1; " + cast, loop + "; 2", Undecided},
		{loop, loop, Undecided},
		{loop, "1", Undecided},
		{"1", loop, Undecided},
	} {
		observe := func(text string) observation {
			p := load(t, testConfig(), text)
			o, err := p.observe(t.Context(), p.AsWritten())
			if err != nil {
				t.Fatal(err)
			}
			return o
		}
		if got := dynamicGuarantee(observe(test.tighter), observe(test.looser)); got.Verdict != test.want {
			t.Errorf("from %s to %s: %v, want %s", test.tighter, test.looser, got, test.want)
		}
	}
}

func TestSamplesAreSeededAndConnected(t *testing.T) {
	text := strings.Repeat(`(\f:Int -> {x: Int}. f) (\n:Int. {x = n});`, 12)
	for _, limit := range []int{2, 3, 10, 200} {
		c := testConfig()
		c.Limit = limit
		l := explore(t, c, text)
		top := l.Nodes[len(l.Nodes)-1].Version
		if !l.Sampled || len(l.Nodes) > limit || len(l.Nodes) <= limit/2 || l.Nodes[0].Version.Steps() != 0 || top.Steps() != len(top) {
			t.Fatalf("limit %d: %d versions, up to %s", limit, len(l.Nodes), top)
		}
		for i, node := range l.Nodes {
			up := slices.ContainsFunc(l.Edges, func(e Edge) bool { return e.From == i })
			down := slices.ContainsFunc(l.Edges, func(e Edge) bool { return e.To == i })
			if !l.Program.Has(node.Version) || up != (node.Version != top) || down != (i > 0) {
				t.Errorf("limit %d: version %s has an edge up: %t, down: %t", limit, node.Version, up, down)
			}
		}
		same := slices.Equal(l.Nodes, explore(t, c, text).Nodes)
		c.Seed++
		if other := slices.Equal(l.Nodes, explore(t, c, text).Nodes); !same || other && limit > 3 {
			t.Errorf("limit %d: the same seed repeats the sample: %t; another does: %t", limit, same, other)
		}
	}
}

func TestHugeProgramsAreRefused(t *testing.T) {
	for _, text := range []string{
		strings.Repeat("1;", MaxNodes+1),
		"type T = Int;" + strings.Repeat("type T = T * T;", 100) + `\x:T. x`,
	} {
		if p, diagnostics := testConfig().Load(source.NewFile("test", text)); p != nil || diagnostics[0].Kind != source.Limit {
			t.Errorf("%.40s…: %v", text, diagnostics)
		}
	}
}

func TestExploreStopsWithItsContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := load(t, Config{Language: builtin.Language{}, Limit: 2}, `let rec f (n: Int) = f n; f 0`).Explore(ctx); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

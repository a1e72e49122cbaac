package lifted

import "example.com/agt/calculus/internal/notation"

// Show writes e as the shortest chain that has it, in angle brackets: ⟨Nat <: Int⟩.
func (o *Order) Show(e Evidence) string {
	room := 200
	return "⟨" + o.Grammar.Print(e.tree(&room)) + "⟩"
}

var (
	chains  = notation.NewSort(notation.Types)
	chain   = notation.NewSign(chains, notation.Operator, notation.Loosest, "_ <: _")
	grouped = notation.NewSign(chains, notation.Operator, notation.Closed, "(_)")
)

func (e Evidence) tree(room *int) *notation.Tree {
	if e.IsUnknown() {
		return notation.Literally("?")
	}
	if *room--; *room < 0 {
		return notation.Literally("…")
	}
	var whole *notation.Tree
	var previous *notation.Form
	for _, link := range []Link{e.first, e.shape(), e.last()} {
		if link.Type == nil || link.Type.Form == previous {
			continue
		}
		previous = link.Type.Form
		parts := make([]*notation.Tree, len(previous.Slots))
		for i := range parts {
			if parts[i] = e.Part(previous, i).tree(room); parts[i].Form == chain {
				parts[i] = notation.New(grouped, parts[i])
			}
		}
		if stage := notation.New(previous, parts...); whole == nil {
			whole = stage
		} else {
			whole = notation.New(chain, whole, stage)
		}
	}
	return whole
}

package builtin

import (
	"iter"

	"example.com/agt/cmd/internal/language"
	"example.com/agt/eval"
	"example.com/agt/internal/outline"
)

func (p program) Trace() iter.Seq[language.Step] {
	return p.words(p.language.evaluator().Trace(p.checked))
}

// words puts the steps of p into words.
func (p program) words(steps iter.Seq[eval.Step]) iter.Seq[language.Step] {
	return func(yield func(language.Step) bool) {
		items, shownItem := p.checked.Items, -1
		for step := range steps {
			isValue := step.Rule == "" && step.Err == nil
			if isValue && step.Item != shownItem && items[step.Item].Name != "" && step.Item < len(items)-1 {
				continue
			}
			if shownItem = step.Item; !yield(p.language.wordStep(step)) {
				return
			}
		}
	}
}

func (l Language) wordStep(step eval.Step) language.Step {
	worded := language.Step{Item: step.Item, Rule: step.Rule, Err: step.Err}
	worded.Derivation = func() *language.Derivation {
		if whole, _ := step.Derivation(); whole != nil {
			return word(whole, l.Precise)
		}
		return nil
	}
	printed := step.Term
	if l.Evidence == language.NoEvidence {
		printed = step.BareTerm
	} else if left, right, result := step.Composed(); left != nil {
		worded.Compositions = []outline.Composition{{Left: typeset(left.String(), true), Right: typeset(right.String(), true)}}
		if result != nil {
			worded.Compositions[0].Result = typeset(result.String(), true)
		}
	}
	text, start, end := printed()
	worded.Before = typeset(text, false)
	if step.Rule != "" || step.Err != nil {
		worded.Before, worded.After = worded.Before.Cut(end)
		worded.Before, worded.Redex = worded.Before.Cut(start)
	}
	return worded
}

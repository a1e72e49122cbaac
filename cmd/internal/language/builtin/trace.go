package builtin

import (
	"iter"

	"example.com/agt/cmd/internal/language"
	"example.com/agt/eval"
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
			if shownItem = step.Item; !yield(wordStep(step)) {
				return
			}
		}
	}
}

func wordStep(step eval.Step) language.Step {
	worded := language.Step{Item: step.Item, Rule: step.Rule, Err: step.Err}
	worded.SetTerm(step.Term())
	if c := step.Composition; c != nil {
		worded.Compositions = []language.Composition{{Left: c.Left.String(), Right: c.Right.String()}}
		if c.Conflict == nil {
			worded.Compositions[0].Result = c.Result.String()
		}
	}
	return worded
}

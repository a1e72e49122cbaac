package api

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"strings"

	"example.com/agt/cmd/internal/language"
	"example.com/agt/cmd/internal/language/custom"
	"example.com/agt/cmd/internal/lattice"
	"example.com/agt/cmd/internal/render"
	"example.com/agt/source"
)

type figureRequest struct {
	stepRequest
	Figure string `json:"figure"`
	Format string `json:"format"`
	Item   int    `json:"item"` // an index into the answer of derive

	PairsStep int             `json:"pairs_step"` // with both kinds of evidence, Step is that of the exact run
	Key       lattice.Version `json:"key"`        // of a version that the lattice must have
}

// A figureAnswer is a whole file, as the command line would write it.
type figureAnswer struct {
	Text string `json:"text"`
}

func (l Limits) figure(ctx context.Context, r figureRequest) (figureAnswer, error) {
	var file strings.Builder
	var err error
	switch r.Figure + " " + r.Format {
	case "derivation svg", "derivation latex", "step svg", "step latex":
		doc := r.newDocument()
		err = r.drawEachRun(doc, &file, func(r figureRequest) error { return r.drawProof(ctx, doc) })
	case "trace latex":
		doc := &render.LaTeX{Standalone: true}
		err = r.drawEachRun(doc, &file, func(r figureRequest) error { return r.drawTrace(ctx, doc) })
	case "rules svg", "rules latex":
		err = r.drawRules(&file)
	case "lattice svg":
		err = l.drawLattice(ctx, versionRequest{r.programRequest, r.Key}, &file)
	default:
		err = badRequest(fmt.Errorf("there is no figure %s in the format %s", source.Quote(r.Figure), source.Quote(r.Format)))
	}
	if d, ok := errors.AsType[*source.Diagnostic](err); ok {
		err = overLimit("%s", d.Message)
	}
	return figureAnswer{file.String()}, err
}

// A document is what SVG and LaTeX have in common.
type document interface {
	Caption(string)
	Figure(*render.Figure)
	Sheet(language.Sheet, render.Layout)
	Print(io.Writer)
}

func (r figureRequest) newDocument() document {
	if r.Format == "latex" {
		return &render.LaTeX{Standalone: true}
	}
	return new(render.ProofSVG)
}

func (r figureRequest) drawRules(w io.Writer) error {
	if r.Rules == nil {
		return badRequest(errors.New("the request has no rules to draw"))
	}
	c, err := readCalculus(*r.Rules)
	if err != nil {
		return err
	}
	doc := r.newDocument()
	doc.Sheet(custom.Language{Calculus: c}.Sheet(), render.Layout{Width: render.SheetWidth})
	doc.Print(w)
	return nil
}

// drawEachRun makes one file of the two runs, if the evidence is "both".
func (r figureRequest) drawEachRun(doc document, w io.Writer, draw func(figureRequest) error) error {
	defer doc.Print(w)
	if r.Evidence != "both" {
		return draw(r)
	}
	exact, pairs := r, r
	exact.Evidence, pairs.Evidence, pairs.Step = "exact", "pairs", r.PairsStep
	doc.Caption("Exact evidence")
	if err := draw(exact); err != nil {
		return err
	}
	doc.Caption("Pairs of types")
	return draw(pairs)
}

func (r figureRequest) drawProof(ctx context.Context, doc document) error {
	program, err := r.load(ctx)
	if err != nil {
		return err
	}
	var d namedDerivation
	if r.Figure == "step" {
		d.Derivation, err = program.derivationAt(ctx, r.Step)
	} else if all, tooMany := program.derivations(); tooMany == nil && 0 <= r.Item && r.Item < len(all) {
		d = all[r.Item]
	} else {
		err = tooMany
	}
	if d.Derivation == nil {
		return cmp.Or(err, badRequest(errors.New("the program has no such derivation")))
	}
	doc.Figure(r.layout().Figure(d.name, d.Derivation, program.Notation()))
	return nil
}

func (r figureRequest) drawTrace(ctx context.Context, doc *render.LaTeX) error {
	const drawnSteps = 100 // as in "agt trace"
	program, err := r.loadToTrace(ctx)
	if err != nil {
		return err
	}
	if errs := program.Report().Diagnostics; len(errs) > 0 {
		return badRequest(errors.New(errs[0].Message))
	}
	if !program.runs() {
		return badRequest(errors.New("the program takes no steps"))
	}
	err = doc.Trace(ctx, program, r.layout(), drawnSteps)
	if d, ok := errors.AsType[*source.Diagnostic](err); ok && d.Kind != source.Limit {
		err = nil // the figure ends with the step that fails
	}
	return err
}

func (l Limits) drawLattice(ctx context.Context, r versionRequest, w io.Writer) error {
	found, _, err := l.explore(ctx, r)
	if found == nil {
		return cmp.Or(err, badRequest(errors.New("the program has no lattice")))
	}
	render.Hasse(w, found, true)
	return nil
}

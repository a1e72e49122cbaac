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
	"example.com/agt/cmd/internal/render"
	"example.com/agt/source"
)

type figureRequest struct {
	stepRequest
	Figure string `json:"figure"`
	Format string `json:"format"`
	Item   int    `json:"item"` // an index into the answer of derive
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
		err = r.drawProof(ctx, &file)
	case "trace latex":
		err = r.drawTrace(ctx, &file)
	case "rules svg", "rules latex":
		err = r.drawRules(&file)
	case "lattice svg":
		err = l.drawLattice(ctx, r.programRequest, &file)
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

func (r figureRequest) drawProof(ctx context.Context, w io.Writer) error {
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
	doc := r.newDocument()
	doc.Figure(r.layout().Figure(d.name, d.Derivation, program.Notation()))
	doc.Print(w)
	return nil
}

func (r figureRequest) drawTrace(ctx context.Context, w io.Writer) error {
	const drawnSteps = 100 // as in "agt trace"
	program, err := r.load(ctx)
	if err != nil {
		return err
	}
	if !program.runs() {
		return badRequest(errors.New("the program takes no steps"))
	}
	doc := &render.LaTeX{Standalone: true}
	err = doc.Trace(ctx, program, r.layout(), drawnSteps)
	if d, ok := errors.AsType[*source.Diagnostic](err); ok && d.Kind != source.Limit {
		err = nil // the figure ends with the step that fails
	}
	doc.Print(w)
	return err
}

func (l Limits) drawLattice(ctx context.Context, r programRequest, w io.Writer) error {
	found, _, err := l.explore(ctx, r)
	if found == nil {
		return cmp.Or(err, badRequest(errors.New("the program has no lattice")))
	}
	render.Hasse(w, found, true)
	return nil
}

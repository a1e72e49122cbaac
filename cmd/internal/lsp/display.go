package lsp

import (
	"context"
	"slices"
	"strings"

	"go.lsp.dev/protocol"

	"example.com/agt/cmd/internal/lsp/index"
)

// kinds has the protocol's three names for each class of word. The kinds of completion and of
// symbol are among those of its first version, which every editor knows.
var kinds = map[index.Class]struct {
	token      string
	completion protocol.CompletionItemKind
	symbol     protocol.SymbolKind
}{
	index.Variable:     {"variable", protocol.CompletionItemKindVariable, protocol.SymbolKindVariable},
	index.Parameter:    {"parameter", protocol.CompletionItemKindVariable, protocol.SymbolKindVariable},
	index.Function:     {"function", protocol.CompletionItemKindFunction, protocol.SymbolKindFunction},
	index.Field:        {"property", protocol.CompletionItemKindField, protocol.SymbolKindField},
	index.Type:         {"type", protocol.CompletionItemKindClass, protocol.SymbolKindClass},
	index.Metavariable: {"typeParameter", protocol.CompletionItemKindVariable, protocol.SymbolKindClass},
	index.Keyword:      {token: "keyword", completion: protocol.CompletionItemKindKeyword},
	index.Operator:     {token: "operator"},
	index.Number:       {token: "number"},
	index.Comment:      {token: "comment"},
	index.Constructor:  {"enumMember", protocol.CompletionItemKindConstructor, protocol.SymbolKindConstructor},
	index.Rule:         {symbol: protocol.SymbolKindMethod},
	index.Expression:   {symbol: protocol.SymbolKindConstant},
}

// legend lists the types of token in the order of their classes.
func legend() protocol.SemanticTokensLegend {
	legend := protocol.SemanticTokensLegend{TokenModifiers: []string{"declaration"}}
	for class := range index.Constructor + 1 {
		legend.TokenTypes = append(legend.TokenTypes, kinds[class].token)
	}
	return legend
}

// SemanticTokensFull gives five numbers for each word. Its place is relative to the word before.
func (s *server) SemanticTokensFull(ctx context.Context, _ *protocol.SemanticTokensParams) (*protocol.SemanticTokens, error) {
	v, err := s.view(ctx)
	if err != nil {
		return nil, err
	}
	data := []uint32{}
	var previous protocol.Position
	for _, word := range v.Words() {
		at, modifiers := v.rangeOf(word.Span), uint32(0)
		if at.Start.Line > previous.Line {
			previous.Character = 0
		}
		if word.Defines {
			modifiers = 1
		}
		data = append(data, at.Start.Line-previous.Line, at.Start.Character-previous.Character, at.End.Character-at.Start.Character, uint32(word.Class), modifiers)
		previous = at.Start
	}
	return &protocol.SemanticTokens{Data: data}, nil
}

func (s *server) Hover(ctx context.Context, params *protocol.HoverParams) (*protocol.Hover, error) {
	v, err := s.view(ctx)
	if err != nil {
		return nil, err
	}
	hover, ok := v.Index.Hover(ctx, v.offset(params.Position))
	if !ok {
		return nil, ctx.Err()
	}
	content := &protocol.MarkupContent{Kind: protocol.MarkupKindPlainText}
	if s.able.markdown {
		fence := "```"
		for strings.Contains(hover.Code, fence) {
			fence += "`"
		}
		content.Kind, hover.Code = protocol.MarkupKindMarkdown, fence+"\n"+hover.Code+"\n"+fence
	}
	content.Value = strings.Join(slices.Insert(hover.Prose, 0, hover.Code), "\n\n")
	return &protocol.Hover{Contents: content, Range: new(v.rangeOf(hover.Span))}, nil
}

func (s *server) InlayHint(ctx context.Context, params *protocol.InlayHintParams) ([]protocol.InlayHint, error) {
	v, err := s.view(ctx)
	if err != nil {
		return nil, err
	}
	hints, shown := []protocol.InlayHint{}, v.spanOf(params.Range)
	for _, omitted := range v.Omissions() {
		if at := omitted.After.End; shown.Start <= at && at <= shown.End {
			hints = append(hints, protocol.InlayHint{
				Position: v.position(at), Label: protocol.String(": ?"), Kind: protocol.InlayHintKindType,
				Tooltip: protocol.String(omitted.Explanation), TextEdits: v.edits(omitted.Edit), PaddingRight: new(omitted.After.Start == at),
			})
		}
	}
	return hints, nil
}

func (s *server) DocumentSymbol(ctx context.Context, _ *protocol.DocumentSymbolParams) (protocol.DocumentSymbolResult, error) {
	v, err := s.view(ctx)
	if err != nil {
		return nil, err
	}
	detailed, plain := protocol.DocumentSymbolSlice{}, protocol.SymbolInformationSlice{}
	for _, entry := range v.Outline() {
		kind, whole := kinds[entry.Class].symbol, v.rangeOf(entry.Whole)
		detailed = append(detailed, protocol.DocumentSymbol{Name: entry.Name, Detail: &entry.Detail, Kind: kind, Range: whole, SelectionRange: v.rangeOf(entry.Head)})
		plain = append(plain, protocol.SymbolInformation{
			BaseSymbolInformation: protocol.BaseSymbolInformation{Name: entry.Name, Kind: kind},
			Location:              protocol.Location{URI: v.uri, Range: whole},
		})
	}
	if s.able.nestedSymbols {
		return detailed, nil
	}
	return plain, nil
}

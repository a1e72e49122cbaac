package lsp

import (
	"slices"

	"go.lsp.dev/protocol"
)

// abilities are what the editor has announced, of all that the server would use.
type abilities struct {
	markdown, nestedSymbols, relatedPlaces, prepareRename bool

	// A code action holds its edit, or else is a command that asks the editor to apply that.
	actionsWithEdits, applyEdit bool

	watchFiles, refreshTokens, refreshHints bool
}

// An announcement is the part of the initialize request that tells of those. The library's own
// type cannot tell an empty codeActionLiteralSupport from none.
type announcement struct {
	Capabilities struct {
		TextDocument struct {
			Hover              struct{ ContentFormat []protocol.MarkupKind }
			DocumentSymbol     struct{ HierarchicalDocumentSymbolSupport bool }
			PublishDiagnostics struct{ RelatedInformation bool }
			Rename             struct{ PrepareSupport bool }
			CodeAction         struct{ CodeActionLiteralSupport *struct{} }
		}
		Workspace struct {
			ApplyEdit                 bool
			DidChangeWatchedFiles     struct{ DynamicRegistration bool }
			SemanticTokens, InlayHint struct{ RefreshSupport bool }
		}
	}
}

func (a announcement) abilities() abilities {
	document, workspace := a.Capabilities.TextDocument, a.Capabilities.Workspace
	return abilities{
		markdown:         prefersMarkdown(document.Hover.ContentFormat),
		nestedSymbols:    document.DocumentSymbol.HierarchicalDocumentSymbolSupport,
		relatedPlaces:    document.PublishDiagnostics.RelatedInformation,
		prepareRename:    document.Rename.PrepareSupport,
		actionsWithEdits: document.CodeAction.CodeActionLiteralSupport != nil,
		applyEdit:        workspace.ApplyEdit,
		watchFiles:       workspace.DidChangeWatchedFiles.DynamicRegistration,
		refreshTokens:    workspace.SemanticTokens.RefreshSupport,
		refreshHints:     workspace.InlayHint.RefreshSupport,
	}
}

// prefersMarkdown takes the first of the editor's formats that the server can write.
func prefersMarkdown(formats []protocol.MarkupKind) bool {
	markdown := slices.Index(formats, protocol.MarkupKindMarkdown)
	return markdown >= 0 && !slices.Contains(formats[:markdown], protocol.MarkupKindPlainText)
}

// offer is what the server does for an editor with these abilities.
func (able abilities) offer() protocol.ServerCapabilities {
	const yes = protocol.Boolean(true)
	offer := protocol.ServerCapabilities{
		TextDocumentSync:          &protocol.TextDocumentSyncOptions{OpenClose: new(true), Change: new(protocol.TextDocumentSyncKindIncremental), Save: yes},
		HoverProvider:             yes,
		DefinitionProvider:        yes,
		ReferencesProvider:        yes,
		DocumentHighlightProvider: yes,
		DocumentSymbolProvider:    yes,
		CodeActionProvider:        protocol.Boolean(able.actionsWithEdits || able.applyEdit),
		InlayHintProvider:         yes,
		RenameProvider:            yes,
		CompletionProvider:        &protocol.CompletionOptions{TriggerCharacters: []string{"."}},
		SemanticTokensProvider:    &protocol.SemanticTokensOptions{Legend: legend(), Full: yes},
	}
	if able.prepareRename {
		offer.RenameProvider = &protocol.RenameOptions{PrepareProvider: new(true)}
	}
	if !able.actionsWithEdits && able.applyEdit {
		offer.ExecuteCommandProvider.Commands = []string{fixCommand}
	}
	return offer
}

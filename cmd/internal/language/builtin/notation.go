package builtin

import (
	"strings"

	"example.com/agt/cmd/internal/language"
	"example.com/agt/internal/token"
)

func (Language) Notation() language.Notation { return notation }
func (program) Notation() language.Notation  { return notation }

var notation = func() (n language.Notation) {
	declare := func(tokens string, use language.Use) {
		for text := range strings.FieldsSeq(tokens) {
			n.Declare(text, use)
		}
	}
	declare(strings.Join(token.Keywords, " "), language.Use{})
	declare("true false not fst snd inl inr dom cod left right hidden", language.Use{Role: language.Constant})
	declare(`\`, language.Use{Role: language.Binder})
	declare("=> * + <= >= == != && ||", language.Use{Role: language.Infix, Spaced: true})
	declare("none any Bool Int { }", language.Use{InType: true})
	declare("-> * +", language.Use{Role: language.Infix, InType: true, Spaced: true})
	return n
}()

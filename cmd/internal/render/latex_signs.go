package render

// The tables of this file say how a sign looks, not what ASCII stands for: by now a formula
// has been spelled with λ and →. They need no package beyond LaTeX itself.

// amsSign takes a glyph from the AMS's fonts, which come with every TeX.
func amsSign(code string) string {
	return `\mathrel{\mbox{\usefont{U}{msa}{m}{n}\symbol{` + code + `}}}`
}

// typewriter takes an ASCII character from a font that has it at its own place.
func typewriter(code string) string { return `\mbox{\usefont{OT1}{cmtt}{m}{n}\symbol{` + code + `}}` }

// Spanish babel makes commands of < and >, which \string undoes.
const less, greater = `\string<`, `\string>`

// The signs of gradual typing, which authors set in different ways, have macros.
var operatorMacros = map[string]macro{
	"⊢": {"Turnstile", `\vdash`}, "→": {"Arrow", `\to`}, "×": {"Times", `\times`}, "::": {"Ascribe", "::"},
	"<:": {"Subtype", less + ":"}, "∼": {"Consistent", `\sim`}, "▷": {"Matches", `\mathrel{\triangleright}`},
	"≲": {"LessSim", amsSign("46")}, "<:♯": {"SubtypeSharp", `\mathrel{{` + less + `:}^\sharp}`},
	"⊓": {"Both", `\sqcap`}, "⊔": {"Either", `\sqcup`}, "∘": {"Compose", `\circ`}, "⟶": {"Step", `\longrightarrow`},
}

var otherMacros = map[string]macro{"?": {"Unknown", "?"}, "λ": {"Lambda", `\lambda`}, "𝜆": {"Lambda", `\lambda`}}

// TeX puts its own space around these.
var operatorSigns = map[string]string{
	":": ":", "=": "=", "<": less, ">": greater, "+": "+", "-": "-", "*": `\ast`, "|": `\mid`, "~": `\sim`, "::=": "::=",
	"∈": `\in`, "∉": `\notin`, "∨": `\vee`, "∧": `\wedge`, "←": `\leftarrow`, "⇒": `\Rightarrow`, "⇐": `\Leftarrow`,
	"↦": `\mapsto`, "↔": `\leftrightarrow`, "⇔": `\Leftrightarrow`, "⇀": `\rightharpoonup`,
	"⇝": amsSign("32"), "↝": amsSign("32"), "⊸": amsSign("40"), "≈": `\approx`, "≡": `\equiv`, "◁": `\triangleleft`, "⊳": `\triangleright`,
	"≤": `\leq`, "≥": `\geq`, "≠": `\neq`, "≺": `\prec`, "⪯": `\preceq`, "⊑": `\sqsubseteq`, "⊆": `\subseteq`, "⊂": `\subset`,
	"−": "-", "÷": `\div`, "·": `\cdot`, "⋅": `\cdot`, "∗": `\ast`, "•": `\bullet`, "∷": "::", "≔": ":=", "∖": `\setminus`,
	"⊕": `\oplus`, "⊗": `\otimes`, "⊙": `\odot`, "∪": `\cup`, "∩": `\cap`, "⊎": `\uplus`, "∥": `\parallel`,
	"⋎": amsSign("103"), "⋏": amsSign("102"), "≳": amsSign("38"), "≼": amsSign("52"), "⊏": amsSign("64"), "⊲": `\triangleleft`,
	"⊒": `\sqsupseteq`, "⊇": `\supseteq`, "⊃": `\supset`, "≻": `\succ`, "⪰": `\succeq`, "≃": `\simeq`, "≅": `\cong`, "∣": `\mid`,
	"⊨": `\models`, "⊣": `\dashv`, "⇓": `\Downarrow`, "⇑": `\Uparrow`, "⟹": `\Longrightarrow`, "⟼": `\longmapsto`, "⋈": `\bowtie`,
}

var otherSigns = map[rune]string{
	'\\': `{\backslash}`, '/': "/", '{': `\{`, '}': `\}`, '(': "(", ')': ")", '[': "{[}", ']': "{]}", ',': "{,}", ';': "{;}", '.': "{.}", '!': "{!}",
	' ': `\;`, '_': `\_`, '@': "{@}", '#': `{\#}`, '%': `{\%}`, '&': `{\&}`,
	'$': typewriter("36"), '^': typewriter("94"), '"': typewriter("34"), '`': typewriter("18"),
	'♯': `{}^\sharp `, '…': `{\ldots}`, '—': `\mbox{\textemdash}`, '–': `\mbox{\textendash}`, '✗': `\mbox{\boldmath$\times$}`,
	'⟨': `\langle `, '⟩': `\rangle `, '⟦': `{[\![}`, '⟧': `{]\!]}`, '⌈': `\lceil `, '⌉': `\rceil `, '⌊': `\lfloor `, '⌋': `\rfloor `,
	'⊤': `{\top}`, '⊥': `{\bot}`, '∀': `{\forall}`, '∃': `{\exists}`, '¬': `{\neg}`, '∅': `{\emptyset}`, '∞': `{\infty}`,
	'★': `{\star}`, '⋆': `{\star}`, '◇': `{\diamond}`, '○': `{\bigcirc}`, '□': "{" + amsSign("3") + "}",
	'↑': `{\uparrow}`, '↓': `{\downarrow}`, '†': `{\dagger}`, '𝟘': `\mathbf{0}`, '𝟙': `\mathbf{1}`,
}

// The capitals that Unicode has as double-struck letters, such as ℕ.
const doubleStruck = "𝔸𝔹ℂ𝔻𝔼𝔽𝔾ℍ𝕀𝕁𝕂𝕃𝕄ℕ𝕆ℙℚℝ𝕊𝕋𝕌𝕍𝕎𝕏𝕐ℤ"

var latexLetters = map[rune]string{
	'α': `\alpha`, 'β': `\beta`, 'γ': `\gamma`, 'δ': `\delta`, 'ε': `\varepsilon`, 'ζ': `\zeta`, 'η': `\eta`, 'θ': `\theta`,
	'ι': `\iota`, 'κ': `\kappa`, 'λ': `\lambda`, 'μ': `\mu`, 'ν': `\nu`, 'ξ': `\xi`, 'ο': "o", 'π': `\pi`, 'ρ': `\rho`,
	'ς': `\varsigma`, 'σ': `\sigma`, 'τ': `\tau`, 'υ': `\upsilon`, 'φ': `\varphi`, 'χ': `\chi`, 'ψ': `\psi`, 'ω': `\omega`,
	'Γ': `\Gamma`, 'Δ': `\Delta`, 'Θ': `\Theta`, 'Λ': `\Lambda`, 'Ξ': `\Xi`, 'Π': `\Pi`, 'Σ': `\Sigma`,
	'Υ': `\Upsilon`, 'Φ': `\Phi`, 'Ψ': `\Psi`, 'Ω': `\Omega`, 'ϕ': `\phi`, 'ϵ': `\epsilon`, 'ℓ': `\ell`,
	'ß': `\textit{\ss}`, 'æ': `\textit{\ae}`, 'Æ': `\textit{\AE}`, 'œ': `\textit{\oe}`, 'Œ': `\textit{\OE}`,
	'ø': `\textit{\o}`, 'Ø': `\textit{\O}`, 'ł': `\textit{\l}`, 'Ł': `\textit{\L}`,
}

var latexAccents = map[rune]string{
	'\u0300': "`", '\u0301': "'", '\u0302': "^", '\u0303': "~", '\u0304': "=", '\u0306': "u", '\u0307': ".",
	'\u0308': `"`, '\u030a': "r", '\u030b': "H", '\u030c': "v", '\u0327': "c",
}

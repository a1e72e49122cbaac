package render

// The tables of this file need no package beyond LaTeX itself.

// An operatorSign has its spelling in a language and in LaTeX.
type operatorSign struct{ text, latex string }

const (
	latexLessSim = `\mathrel{\rlap{\lower.7ex\hbox{$\sim$}}\raise.3ex\hbox{$<$}}`
	latexLeadsTo = `\longrightarrow`
)

// Each comes before any that it starts with.
var operatorSigns = []operatorSign{
	{"<:♯", `\mathrel{{<:}^\sharp}`}, {"∨♯", `\vee^\sharp`}, {"|->", `\mapsto`}, {"<->", `\leftrightarrow`}, {"::=", "::="},
	{"<:", "<:"}, {"<-", `\leftarrow`}, {"->", `\to`}, {"=>", `\Rightarrow`}, {"<=", `\leq`}, {">=", `\geq`}, {"!=", `\neq`}, {"==", "=="}, {"::", "::"},
	{":=", ":="}, {"&&", `\mathbin{\&\&}`}, {"||", `\mathbin{\|}`}, {`\/`, `\vee`}, {`/\`, `\wedge`},
	{"|-", `\vdash`}, {"<~", latexLessSim}, {"|>", `\triangleright`}, {"~>", latexLeadsTo},
	{"|", `\mid`}, {"*", `\times`}, {"%", `\mathbin{\%}`}, {"/", `\mathbin{/}`}, {"~", `\sim`},
	{":", ":"}, {"=", "="}, {"<", "<"}, {">", ">"}, {"+", "+"}, {"-", "-"},
	{"⊢", `\vdash`}, {"∈", `\in`}, {"∉", `\notin`}, {"∘", `\circ`}, {"∨", `\vee`}, {"∧", `\wedge`}, {"⊓", `\sqcap`}, {"⊔", `\sqcup`},
	{"→", `\to`}, {"←", `\leftarrow`}, {"⇒", `\Rightarrow`}, {"↦", `\mapsto`}, {"↔", `\leftrightarrow`}, {"⟶", latexLeadsTo},
	{"⇝", latexLeadsTo}, {"↝", latexLeadsTo}, {"⊸", `\mathbin{{-}\mkern-5mu{\circ}}`}, {"⇀", `\rightharpoonup`},
	{"≲", latexLessSim}, {"∼", `\sim`}, {"≈", `\approx`}, {"≡", `\equiv`}, {"▷", `\triangleright`}, {"◁", `\triangleleft`},
	{"≤", `\leq`}, {"≥", `\geq`}, {"≠", `\neq`}, {"≺", `\prec`}, {"⪯", `\preceq`}, {"⊑", `\sqsubseteq`}, {"⊆", `\subseteq`}, {"⊂", `\subset`},
	{"×", `\times`}, {"−", "-"}, {"÷", `\div`}, {"·", `\cdot`}, {"⋅", `\cdot`}, {"∗", `\ast`}, {"•", `\bullet`}, {"∷", "::"}, {"≔", ":="},
	{"⊕", `\oplus`}, {"⊗", `\otimes`}, {"⊙", `\odot`}, {"∪", `\cup`}, {"∩", `\cap`}, {"⊎", `\uplus`}, {"∥", `\parallel`},
}

var otherSigns = map[rune]string{
	'\\': `\lambda `, '{': `\{`, '}': `\}`, '(': "(", ')': ")", '[': "{[}", ']': "{]}", ',': "{,}", ';': "{;}", '.': ".", '?': "{?}", '!': "{!}",
	' ': `\;`, '_': `\_`, '@': "{@}", '#': `{\#}`, '$': `\mbox{\tt\char36}`, '&': `{\&}`, '^': `\mbox{\tt\char94}`, '"': `\mbox{\tt\char34}`, '`': `\mbox{\tt\char18}`,
	'♯': `{}^\sharp `, '…': `{\ldots}`, '✗': `\mbox{\boldmath$\times$}`,
	'⟨': `\langle `, '⟩': `\rangle `, '⟦': `{[\![}`, '⟧': `{]\!]}`, '⌈': `\lceil `, '⌉': `\rceil `, '⌊': `\lfloor `, '⌋': `\rfloor `,
	'⊤': `{\top}`, '⊥': `{\bot}`, '∀': `{\forall}`, '∃': `{\exists}`, '¬': `{\neg}`, '∅': `{\emptyset}`, '∞': `{\infty}`,
	'★': `{\star}`, '⋆': `{\star}`, '◇': `{\diamond}`, '○': `{\bigcirc}`, '□': `\mbox{\fboxsep=.6ex\raise.6ex\hbox{\fbox{}}}`,
	'↑': `{\uparrow}`, '↓': `{\downarrow}`, '†': `{\dagger}`, '𝜆': `\lambda `,
	'ℕ': `\mathbf{N}`, 'ℤ': `\mathbf{Z}`, 'ℚ': `\mathbf{Q}`, 'ℝ': `\mathbf{R}`, '𝔹': `\mathbf{B}`, '𝟘': `\mathbf{0}`, '𝟙': `\mathbf{1}`,
}

var latexLetters = map[rune]string{
	'α': `\alpha`, 'β': `\beta`, 'γ': `\gamma`, 'δ': `\delta`, 'ε': `\varepsilon`, 'ζ': `\zeta`, 'η': `\eta`, 'θ': `\theta`,
	'ι': `\iota`, 'κ': `\kappa`, 'λ': `\lambda`, 'μ': `\mu`, 'ν': `\nu`, 'ξ': `\xi`, 'ο': "o", 'π': `\pi`, 'ρ': `\rho`,
	'ς': `\varsigma`, 'σ': `\sigma`, 'τ': `\tau`, 'υ': `\upsilon`, 'φ': `\varphi`, 'χ': `\chi`, 'ψ': `\psi`, 'ω': `\omega`,
	'Γ': `\mathrm{\Gamma}`, 'Δ': `\Delta`, 'Θ': `\Theta`, 'Λ': `\Lambda`, 'Ξ': `\Xi`, 'Π': `\Pi`, 'Σ': `\Sigma`,
	'Υ': `\Upsilon`, 'Φ': `\Phi`, 'Ψ': `\Psi`, 'Ω': `\Omega`, 'ϕ': `\phi`, 'ϵ': `\epsilon`, 'ℓ': `\ell`,
	'ß': `\textit{\ss}`, 'æ': `\textit{\ae}`, 'Æ': `\textit{\AE}`, 'œ': `\textit{\oe}`, 'Œ': `\textit{\OE}`,
	'ø': `\textit{\o}`, 'Ø': `\textit{\O}`, 'ł': `\textit{\l}`, 'Ł': `\textit{\L}`,
	'\'': "'", '′': "'",
}

var latexAccents = map[rune]string{
	'\u0300': "`", '\u0301': "'", '\u0302': "^", '\u0303': "~", '\u0304': "=", '\u0306': "u", '\u0307': ".",
	'\u0308': `"`, '\u030a': "r", '\u030b': "H", '\u030c': "v", '\u0327': "c",
}

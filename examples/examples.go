// Package examples holds the example programs, for the playground's gallery.
package examples

import "embed"

// Programs has the gradual programs at its root and the WHILE programs under
// "while". The first line of each is a comment that gives its title. Under "calculi" are
// programs for the gallery of calculi, whose first line names their calculus.
//
//go:embed *.agt while/*.while calculi/*.agt
var Programs embed.FS

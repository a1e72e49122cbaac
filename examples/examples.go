// Package examples holds the example programs, for the playground's gallery.
package examples

import "embed"

// Programs has the gradual programs at its root and the WHILE programs under
// "while". The first line of each is a comment that gives its title.
//
//go:embed *.agt while/*.while
var Programs embed.FS

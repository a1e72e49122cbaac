// Package doctest holds the test that keeps the Markdown files true.
//
// In a console block, a line that starts with "$ " is a command, and what follows
// is its output, standard error included. The command goes on over further lines
// while a quote is open or a line ends in "\" or "|". A line "…" in the output
// stands for any number of lines, and a "…" within a line for any text. A POSIX
// shell runs the commands of a page in order, in a new folder that holds a copy of
// examples.
//
// An sh block is not run. So it may call agt only where a test cannot: to serve,
// to start the repl, for shell completion, or to write a file.
//
// To rewrite the outputs that no longer match:
//
//	go test ./cmd/internal/doctest -update
package doctest

// Package blackbox tests calculi from outside. It has only tests, which work on the text of
// calculi and programs, and use what the manual shows. So they outlast any change of the engine.
package blackbox

// Package blackbox tests calculi from outside. It has only tests, which work on the text of
// calculi and programs, and use what the manual shows. So they outlast any change of the engine.
//
//   - kept_test.go compares what agt makes of each calculus with what it made before.
//   - twins_test.go says a calculus in other words, and requires the law "agrees".
//   - sound_test.go makes calculi that are sound by construction, and requires every law.
package blackbox

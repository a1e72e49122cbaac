package cli

import (
	"bytes"
	"crypto/sha256"
	"errors"
	"fmt"
	"slices"

	"example.com/agt/cmd/internal/render"
	"example.com/agt/metatheory"
)

func findFault(name string) (metatheory.Fault, error) {
	fault, err := metatheory.FindFault(name)
	if err != nil {
		return fault, fmt.Errorf("%w\n'agt verify --list-faults' names them all", err)
	}
	return fault, nil
}

func (s *session) listFaults(f verifyFlags) {
	type entry struct {
		Fault       string `json:"fault"`
		Description string `json:"description"`
	}
	s.ignored(f.command, "with --list-faults", "cases", "seed", "depth", "level", "join")
	for _, fault := range metatheory.Faults() {
		showEither(s, f, entry{fault.Name, fault.Description}, fmt.Sprintf("%-26s  %s\n", fault.Name, fault.Description))
	}
}

// mystery returns the nth fault of the gradual language, counting round and round in
// an order that the list of faults does not betray. Those of data types came later, and
// would change what each number beyond the first round means.
func mystery(n int) metatheory.Fault {
	faults := slices.DeleteFunc(metatheory.Faults(), func(fault metatheory.Fault) bool {
		c := fault.Plant(metatheory.Config{})
		return c.Domains != nil || c.Succ != nil || c.Max != nil || c.DataTypes
	})
	slices.SortFunc(faults, func(a, b metatheory.Fault) int {
		x, y := sha256.Sum256([]byte(a.Name)), sha256.Sum256([]byte(b.Name))
		return bytes.Compare(x[:], y[:])
	})
	return faults[(n-1)%len(faults)]
}

func (s *session) checkGuess(f verifyFlags) error {
	if f.mystery == 0 {
		return errors.New("--guess needs the number of the mystery: add --mystery N")
	}
	guess, err := findFault(f.guess)
	if err != nil {
		return err
	}
	s.ignored(f.command, "with --guess", "cases", "seed", "depth", "level", "join")
	answer := struct {
		Mystery int    `json:"mystery"`
		Guess   string `json:"guess"`
		Correct bool   `json:"correct"`
	}{f.mystery, guess.Name, guess.Name == mystery(f.mystery).Name}
	text := fmt.Sprintf("Right: mystery %d is %s (%s).", f.mystery, guess.Name, guess.Description)
	if !answer.Correct {
		text = fmt.Sprintf("Wrong: mystery %d is not %s.", f.mystery, guess.Name)
		s.exitWith(exitRejected)
	}
	showEither(s, f, answer, render.Hang("", text))
	return nil
}

package cli

import (
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"example.com/agt/cmd/internal/marking"
	"example.com/agt/cmd/internal/render"
	"example.com/agt/metatheory"
)

// faultFlags choose a fault to plant, by its name or by its number.
type faultFlags struct {
	fault   string
	mystery int
}

func (f *faultFlags) add(s *session, command *cobra.Command) {
	command.Flags().StringVar(&f.fault, "fault", "", "plant the fault `NAME` first")
	command.RegisterFlagCompletionFunc("fault", completeFault)
	addNumber(command, &f.mystery, 1, "mystery", fmt.Sprintf("plant the fault with this number, from 1 to %d, without naming it", marking.Mysteries))
	beforeRunning(command, func() (err error) {
		if f.mystery > marking.Mysteries {
			s.caution("there are %d mysteries, so number %d is number %d again", marking.Mysteries, f.mystery, (f.mystery-1)%marking.Mysteries+1)
		}
		if f.fault != "" {
			_, err = findFault(f.fault)
		}
		return err
	})
}

// planted is the name of the fault, or "" if there is none.
func (f faultFlags) planted() string {
	if f.mystery > 0 {
		return marking.Mystery(f.mystery)
	}
	return f.fault
}

func completeFault(*cobra.Command, []string, string) (names []cobra.Completion, _ cobra.ShellCompDirective) {
	for _, fault := range metatheory.Faults() {
		names = append(names, fault.Name)
	}
	return names, cobra.ShellCompDirectiveNoFileComp
}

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
	}{f.mystery, guess.Name, guess.Name == f.planted()}
	text := fmt.Sprintf("Right: mystery %d is %s (%s).", f.mystery, guess.Name, guess.Description)
	if !answer.Correct {
		text = fmt.Sprintf("Wrong: mystery %d is not %s.", f.mystery, guess.Name)
		s.exitWith(exitRejected)
	}
	showEither(s, f, answer, render.Hang("", text))
	return nil
}

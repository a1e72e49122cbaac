package cli

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"example.com/agt/gradual"
)

// A choice is a flag whose value is one of a few, each spelled as it prints.
type choice[T any] struct {
	value   *T
	options []T
}

// addChoice adds such a flag, with shell completion. The default is *value.
func addChoice[T any](command *cobra.Command, value *T, name, usage string, options ...T) {
	c := choice[T]{value, options}
	command.Flags().Var(c, name, usage)
	command.RegisterFlagCompletionFunc(name, cobra.FixedCompletions(c.names(), cobra.ShellCompDirectiveNoFileComp))
}

func (c choice[T]) names() (names []string) {
	for _, option := range c.options {
		names = append(names, fmt.Sprint(option))
	}
	return names
}

func (c choice[T]) String() string { return fmt.Sprint(*c.value) }
func (c choice[T]) Type() string   { return strings.Join(c.names(), "|") }

func (c choice[T]) Set(name string) error {
	i := slices.Index(c.names(), name)
	if i < 0 {
		return errors.New("choose one of " + strings.Join(c.names(), ", "))
	}
	*c.value = c.options[i]
	return nil
}

// A number is a flag whose value is a whole number with a lower bound.
type number[T int | int64] struct {
	value *T
	least T
}

// addNumber adds such a flag. The default is *value.
func addNumber[T int | int64](command *cobra.Command, value *T, least T, name, usage string) {
	command.Flags().Var(number[T]{value, least}, name, usage)
}

func (n number[T]) String() string { return fmt.Sprint(*n.value) }
func (n number[T]) Type() string   { return "N" }

func (n number[T]) Set(text string) error {
	parsed, err := strconv.ParseInt(text, 10, 64)
	if err != nil || int64(T(parsed)) != parsed || T(parsed) < n.least {
		return fmt.Errorf("give a whole number, %d or more", n.least)
	}
	*n.value = T(parsed)
	return nil
}

// A duration is a flag that takes a time such as "2m", or a number of seconds.
type duration time.Duration

func (d *duration) String() string { return fmt.Sprintf("%gs", time.Duration(*d).Seconds()) }
func (d *duration) Type() string   { return "TIME" }

func (d *duration) Set(text string) error {
	parsed, err := time.ParseDuration(text)
	if err != nil {
		parsed, err = time.ParseDuration(text + "s")
	}
	if err != nil || parsed <= 0 {
		return errors.New("give a time such as 90s or 2m")
	}
	const longest = 365 * 24 * time.Hour // so that adding to it cannot overflow
	*d = duration(min(parsed, longest))
	return nil
}

func addJoinFlag(command *cobra.Command, join *gradual.Joins) {
	addChoice(command, join, "join", "the gradual join to use", gradual.Paper, gradual.Optimal)
}

// A seed is a flag that takes Go's spellings of a number, and "08" too.
type seed struct {
	session *session
	value   *uint64
}

// addSeed adds --seed, whose default is 1.
func (s *session) addSeed(command *cobra.Command, value *uint64, usage string) {
	*value = 1
	command.Flags().Var(seed{s, value}, "seed", usage)
}

func (f seed) String() string { return fmt.Sprint(*f.value) }
func (f seed) Type() string   { return "N" }

func (f seed) Set(text string) error {
	decimal, notDecimal := strconv.ParseUint(text, 10, 64)
	parsed, err := strconv.ParseUint(text, 0, 64)
	switch {
	case err != nil && notDecimal != nil:
		return fmt.Errorf("give a whole number from 0 to %d", uint64(math.MaxUint64))
	case err != nil:
		parsed = decimal
	case notDecimal == nil && parsed != decimal:
		f.session.caution("--seed %s is octal, and means %d; for %d, leave out the leading 0", text, parsed, decimal)
	}
	*f.value = parsed
	return nil
}

// beforeRunning adds to what a command does once its flags have been read.
func beforeRunning(command *cobra.Command, do func() error) {
	earlier := command.PreRunE
	command.PreRunE = func(command *cobra.Command, args []string) error {
		if earlier != nil {
			if err := earlier(command, args); err != nil {
				return err
			}
		}
		return do()
	}
}

// ignored warns of each of the named flags that was given. The reason completes
// "--flag does not apply".
func (s *session) ignored(command *cobra.Command, reason string, names ...string) {
	for _, name := range names {
		if command.Flags().Changed(name) {
			s.caution("--%s does not apply %s", name, reason)
		}
	}
}

// exclusive refuses a call that has two of the flags.
func exclusive(command *cobra.Command, names ...string) {
	beforeRunning(command, func() error {
		if given := slices.DeleteFunc(slices.Clone(names), func(name string) bool { return !command.Flags().Changed(name) }); len(given) > 1 {
			return fmt.Errorf("--%s cannot be used with --%s", given[0], given[1])
		}
		return nil
	})
}

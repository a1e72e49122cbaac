package cli

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"example.com/agt/gradual"
	"example.com/agt/typecheck"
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

func addJoinFlag(command *cobra.Command, join *gradual.Joins) {
	addChoice(command, join, "join", "the gradual join to use", gradual.Paper, gradual.Optimal)
}

// systemFlags choose a type system.
type systemFlags struct {
	join    gradual.Joins
	precise bool
}

func (f *systemFlags) addTo(command *cobra.Command) {
	addJoinFlag(command, &f.join)
	command.Flags().BoolVar(&f.precise, "precise", false, "use the precise system: a ? or a missing annotation is an error")
}

func (f systemFlags) checker() typecheck.Config {
	return typecheck.Config{Operators: f.join, Precise: f.precise}
}

// deriver is checker with derivations, which drawing and running both need.
func (f systemFlags) deriver() typecheck.Config {
	config := f.checker()
	config.Derive = true
	return config
}

// Agt checks and runs gradually typed programs, and tests the theory behind them.
// Run "agt --help" for its commands.
package main

import (
	"os"

	"example.com/agt/cmd/internal/cli"
)

func main() { os.Exit(cli.Main(os.Args[1:], os.Stdin, os.Stdout, os.Stderr)) }

// Package rapidenv hides the RAPID_* environment variables while rapid is loaded,
// in any program that is not a test. rapid reads them in its init function, and
// there it panics on a bad value, or turns on logging to standard output.
//
// Go initializes packages in the order of their paths, as far as imports allow.
// This path sorts before rapid's, and the package imports nothing that rapid does
// not, so it comes first.
package rapidenv

import (
	"os"
	"strings"
	"testing"
)

var hidden = map[string]string{}

func init() {
	for _, variable := range os.Environ() {
		name, value, _ := strings.Cut(variable, "=")
		if strings.HasPrefix(strings.ToUpper(name), "RAPID_") && !testing.Testing() {
			hidden[name] = value
			os.Unsetenv(name)
		}
	}
}

// Restore puts the variables back. Call it from a package that imports rapid.
func Restore() {
	for name, value := range hidden {
		os.Setenv(name, value)
	}
}

// This program checks a law, and shows that the environment is as it was given.
package main

import (
	"context"
	"fmt"
	"os"

	"pgregory.net/rapid"

	"example.com/agt/law"
)

func main() {
	search := law.ForAll(law.Cases[int]{Random: rapid.Int()}, func(int) law.Verdict { return law.Pass() })
	fmt.Println(law.Law{Search: search}.Check(context.Background(), law.Options{}).Status, "RAPID_LOG="+os.Getenv("RAPID_LOG"))
}

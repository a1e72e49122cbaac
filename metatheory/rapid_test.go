package metatheory_test

import (
	"flag"
	"math/rand/v2"
	"os"
	"runtime/debug"
	"testing"

	"pgregory.net/rapid"

	"example.com/agt/law"
	"example.com/agt/metatheory"
)

// The theorems run here under rapid.Check itself, so its flags and fail files work:
//
//	go test ./metatheory -run Rapid -rapid.checks 100000 -rapid.seed 7
//	go test ./metatheory -fuzz FuzzStaticGuarantee

// TestMain fixes rapid's seed unless the caller has, so that CI is repeatable.
// -rapid.seed 0 asks for a random one.
func TestMain(m *testing.M) {
	if _, chosen := os.LookupEnv("RAPID_SEED"); !chosen {
		flag.Set("rapid.seed", "1")
	}
	debug.SetGCPercent(800) // the laws keep little, and would spend a third of their time collecting
	os.Exit(m.Run())
}

func property(t testing.TB, name string) func(*rapid.T) {
	return named(t, name).Property(metatheory.Config{})
}

func TestRapidFAT(t *testing.T)              { rapid.Check(t, property(t, "fat")) }
func TestRapidEDL(t *testing.T)              { rapid.Check(t, property(t, "edl")) }
func TestRapidStaticGuarantee(t *testing.T)  { rapid.Check(t, property(t, "static-guarantee")) }
func TestRapidDynamicGuarantee(t *testing.T) { rapid.Check(t, property(t, "dynamic-guarantee")) }
func TestRapidSafety(t *testing.T)           { rapid.Check(t, property(t, "safety")) }

func FuzzStaticGuarantee(f *testing.F)  { fuzz(f, "static-guarantee") }
func FuzzDynamicGuarantee(f *testing.F) { fuzz(f, "dynamic-guarantee") }

func fuzz(f *testing.F, name string) {
	random := rand.NewChaCha8([32]byte{})
	for range 4 {
		choices := make([]byte, 1<<15) // rapid reads 8 bytes for each coin
		random.Read(choices)
		f.Add(choices)
	}
	f.Fuzz(rapid.MakeFuzz(property(f, name)))
}

func TestEveryLawThatHoldsIsAProperty(t *testing.T) {
	if !long {
		t.Skip("set AGT_LONG_TESTS=1")
	}
	for _, l := range metatheory.Laws() {
		if l.Expected(metatheory.Config{}) == law.Holds {
			t.Run(l.Name, rapid.MakeCheck(l.Property(metatheory.Config{})))
		}
	}
}

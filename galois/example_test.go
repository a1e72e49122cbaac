package galois_test

import (
	"fmt"

	"example.com/agt/galois"
)

// Check a connection of your own, then an operator against it.
func Example() {
	lastDigit := galois.Connection[int, int]{
		Concrete: galois.Discrete(7, 12, 25, 38, 107),
		Abstract: galois.Discrete(0, 1, 2, 3, 4, 5, 6, 7, 8, 9),
		Eta:      func(n int) int { return n % 10 },
		Mu:       func(digit, n int) bool { return (n-digit)%10 == 0 },
	}
	fmt.Println(lastDigit.Check())

	halve := func(n int) int { return n / 2 }
	operator := galois.Operator[int, int, int, int]{In: lastDigit, Out: lastDigit, Concrete: galois.Total(halve), Abstract: halve}
	fmt.Println(operator.Sound(galois.EtaMu))
	// Output:
	// <nil>
	// sound/ημ: at 2 the result is 1, which leaves out 6, the result at 12
}

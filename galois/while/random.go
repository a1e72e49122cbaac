package while

import (
	"math/big"

	"example.com/agt/source"
)

// rand favours small integers, so that a loop counting up to one ends soon and
// zero turns up. Each further bit is half as likely.
func (x *execution) rand() *big.Int {
	value := big.NewInt(int64(x.random.Uint64()%16) - 8)
	for x.random.Uint64()%2 == 0 {
		value.Lsh(value, 1).Add(value, big.NewInt(int64(x.random.Uint64()%2)))
	}
	return value
}

// between draws each integer of a range with the same chance.
//
//	ρ ⊢ a₁ ⇓a i₁  ∧  ρ ⊢ a₂ ⇓a i₂  ∧  i₁ ≤ i ≤ i₂  ⇒  ρ ⊢ rand(a₁, a₂) ⇓a i
func (x *execution) between(e *Range) (*big.Int, error) {
	low, high, err := x.operands(e.Low, e.High)
	if err != nil {
		return nil, err
	}
	width := new(big.Int).Sub(high, low)
	if width.Sign() < 0 {
		return nil, source.Errorf(source.Arithmetic, e.Span, "this range is empty").
			Notef(source.Span{}, "it runs from %.40s up to %.40s", low.String(), high.String())
	}
	bytes := make([]byte, (width.BitLen()+7)/8)
	for {
		for i := range bytes {
			bytes[i] = byte(x.random.Uint64())
		}
		offset := new(big.Int).SetBytes(bytes)
		if offset.Rsh(offset, uint(8*len(bytes)-width.BitLen())); offset.Cmp(width) <= 0 {
			return offset.Add(offset, low), nil
		}
	}
}

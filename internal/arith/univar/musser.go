package univar

// A Domain is what Musser's algorithm needs of a ring of polynomials over a finite field. All
// results have the leading coefficient 1.
type Domain[P any] struct {
	Characteristic int
	Degree         func(P) int
	Square         func(P) P
	Divide         func(f, g P) (quotient P, isExact bool)
	GCD            func(f, g P) P
	Repeated       func(f P) P // the gcd of f with all its derivatives
	PthRoot        func(f P) P
}

// Musser visits the square-free parts of f, which has the leading coefficient 1. It peels off the factors
// whose multiplicity is prime to p, and what remains is a p-th power.
func (d Domain[P]) Musser(f P, visit func(part P, power int)) {
	quo := func(f, g P) P {
		quotient, _ := d.Divide(f, g)
		return quotient
	}
	rest := d.Repeated(f)
	if d.Degree(rest) == 0 {
		visit(f, 1)
		return
	}
	// Each factor of live divides f at least so often, and rest has what is left of them.
	for power, live := 1, quo(f, rest); d.Degree(live) > 0; power++ {
		for step, block := 1, live; ; step, block = 2*step, d.Square(block) { // skips the powers that no factor has
			quotient, isExact := d.Divide(rest, block)
			if !isExact {
				break
			}
			rest = quotient
			power += step
		}
		next := d.GCD(live, rest)
		if d.Degree(next) < d.Degree(live) {
			visit(quo(live, next), power)
		}
		live = next
		rest = quo(rest, next)
	}
	if d.Degree(rest) > 0 {
		d.Musser(d.PthRoot(rest), func(part P, power int) { visit(part, power*d.Characteristic) })
	}
}

package modular

// Euclid's algorithm on polynomials modulo a prime, as vectors of coefficients with the constant
// first and no zero at the end. It works in place, and scales each remainder in place of inverting
// a leading coefficient.

// remainder returns scale·(f mod g), with scale ≠ 0, for deg g ≥ 1.
func (m *Modulus) remainder(f, g []uint64) (r []uint64, scale uint64) {
	d := len(g) - 1
	lead := g[d]
	if len(f) == len(g)+1 { // the usual case
		scale = m.Mul(lead, lead)
		m.Eliminate(f, g[:d], scale, m.Sub(m.Mul(f[d+1], g[d-1]), m.Mul(lead, f[d])), m.Neg(m.Mul(lead, f[d+1])))
		return trim(f[:d]), scale
	}
	if len(f) > d {
		inverse := m.Inv(lead)
		for top := len(f) - 1; top >= d; top-- {
			if f[top] != 0 {
				m.AddScaled(f[top-d:], g[:d], m.Neg(m.Mul(f[top], inverse)))
			}
		}
	}
	return trim(f[:min(d, len(f))]), 1
}

func trim(f []uint64) []uint64 {
	for len(f) > 0 && f[len(f)-1] == 0 {
		f = f[:len(f)-1]
	}
	return f
}

// Remainders returns two polynomials with the gcd of f and g, after at most so many steps.
func (m *Modulus) Remainders(f, g []uint64, steps int) (a, b []uint64) {
	for ; steps > 0 && len(g) > 1; steps-- {
		r, _ := m.remainder(f, g)
		f, g = g, r
	}
	return f, g
}

// Resultant returns that of f and g.
func (m *Modulus) Resultant(f, g []uint64) uint64 {
	// Each scale enters the denominator once for every degree that is still to go.
	num, den, scales := uint64(1), uint64(1), uint64(1)
	for len(g) > 1 && len(f) > 0 {
		df, dg := len(f)-1, len(g)-1
		r, scale := m.remainder(f, g)
		if df*dg%2 == 1 {
			num = m.Neg(num)
		}
		num = m.Mul(num, m.Pow(g[dg], uint64(df+1-len(r))))
		scales = m.Mul(scales, scale)
		den = m.Mul(den, m.Pow(scales, uint64(dg+1-len(r))))
		f, g = g, r
	}
	if len(f) == 0 || len(g) == 0 {
		return 0
	}
	return m.Mul(m.Mul(num, m.Pow(g[0], uint64(len(f)-1))), m.Inv(den))
}

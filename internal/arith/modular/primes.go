package modular

// IsPrime reports whether n < 2^63 is prime. It is the Miller–Rabin test on Sinclair's seven bases,
// which is exact if those that n divides are passed over.
func IsPrime(n uint64) bool {
	for _, p := range []uint64{2, 3, 5, 7, 11, 13, 19, 73, 193} {
		if n%p == 0 {
			return n == p
		}
	}
	if n == 1 {
		return false
	}
	m := New(n)
	odd, twos := n-1, 0
	for ; odd%2 == 0; odd /= 2 {
		twos++
	}
	for _, base := range []uint64{2, 325, 9375, 28178, 450775, 9780504, 1795265022} {
		x := m.Pow(base%n, odd)
		passes := x == 1 || base%n == 0
		for i := 0; i < twos && !passes; i++ {
			passes = x == n-1
			x = m.Mul(x, x)
		}
		if !passes {
			return false
		}
	}
	return true
}

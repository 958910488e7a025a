package modular

import "sync"

var large struct {
	sync.Mutex
	primes []uint64
}

// LargePrime returns the i-th prime below 2^62, counting down from i = 0.
// Modular algorithms walk this fixed list, so that every run does the same work.
func LargePrime(i int) uint64 {
	if i == 0 {
		return 1<<62 - 57 // most runs need no other, and so no search
	}
	large.Lock()
	defer large.Unlock()
	if large.primes == nil {
		large.primes = []uint64{LargePrime(0)}
	}
	for n := large.primes[len(large.primes)-1] - 2; len(large.primes) <= i; n -= 2 {
		if IsPrime(n) {
			large.primes = append(large.primes, n)
		}
	}
	return large.primes[i]
}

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

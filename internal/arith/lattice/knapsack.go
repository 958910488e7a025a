// Package lattice reduces lattices: the knapsack of van Hoeij's factoring algorithm, and the integer
// points of a small subspace.
//
// Floating point only proposes row operations, which are exact and keep the
// lattice what it is. The one step that loses anything, dropping a row, is
// justified in integers.
package lattice

import (
	"context"
	"fmt"
	"math"
	"math/big"
	"slices"

	"github.com/germ/germ/internal/run"
)

// ColumnBits is the number of bits that a column brings.
const ColumnBits = 24

// A Knapsack looks for the subsets of n items whose sum is small in every column.
// Its rows span a lattice that has a short vector for each of them: the 0–1
// vector times scale, followed by the sums.
type Knapsack struct {
	n     int
	scale int64
	rows  [][]int64
}

// NewKnapsack returns the problem for n items, with no column yet.
func NewKnapsack(n int) *Knapsack {
	k := &Knapsack{n: n, scale: int64(n)}
	for i := range n {
		k.rows = append(k.rows, make([]int64, n))
		k.rows[i][i] = k.scale
	}
	return k
}

// Add takes a column in which every wanted subset sums to at most n + 1 in
// absolute value, modulo 2^ColumnBits. When the rows have become few enough, it
// returns a partition of the items such that each wanted subset is a union of
// classes; otherwise nil.
func (k *Knapsack) Add(ctx context.Context, column []int64) [][]int {
	sums := make([]int64, len(k.rows))
	informative := false
	for r, row := range k.rows {
		var weight int64
		for i, c := range column {
			sums[r] += row[i] / k.scale * c // overflow keeps the low bits
			weight += max(row[i], -row[i]) / k.scale
		}
		sums[r] = sums[r] << (64 - ColumnBits) >> (64 - ColumnBits)
		informative = informative || max(sums[r], -sums[r]) > 4*(weight+k.scale)
	}
	if informative {
		for r := range k.rows {
			k.rows[r] = append(k.rows[r], sums[r])
		}
		modulus := make([]int64, len(k.rows[0]))
		modulus[len(modulus)-1] = 1 << ColumnBits
		k.rows = slices.Insert(k.rows, 0, modulus)
		k.dropLongRows(ctx, reduce(ctx, k.rows))
	}
	return k.classes()
}

// dropLongRows removes the last rows as long as their Gram–Schmidt length
// exceeds that of every wanted vector, since no such vector can involve them.
func (k *Knapsack) dropLongRows(ctx context.Context, estimates []float64) {
	bound := int64(len(k.rows[0])) * (k.scale + 1) * (k.scale + 1)
	if estimates[len(estimates)-1] <= float64(bound) {
		return
	}
	minors := gramMinors(ctx, k.rows)
	var least big.Int
	for n := len(k.rows); n > 1 && minors[n].Cmp(least.Mul(minors[n-1], big.NewInt(bound))) > 0; n-- {
		k.rows = k.rows[:n-1]
	}
}

func (k *Knapsack) classes() [][]int {
	var classes [][]int
	index := map[string]int{}
	for i := range k.n {
		var key []byte
		for _, row := range k.rows {
			key = fmt.Append(key, row[i], ",")
		}
		if _, seen := index[string(key)]; !seen {
			index[string(key)] = len(classes)
			classes = append(classes, nil)
		}
		classes[index[string(key)]] = append(classes[index[string(key)]], i)
	}
	if len(classes) > len(k.rows) || len(classes) == k.n {
		return nil
	}
	return classes
}

// gramMinors returns the Gram determinants of the first 0, 1, 2, … rows, by
// fraction-free elimination.
func gramMinors(ctx context.Context, rows [][]int64) []*big.Int {
	minors := []*big.Int{big.NewInt(1)}
	lambda := make([][]big.Int, len(rows))
	var a, b big.Int
	for i := range rows {
		run.Check(ctx)
		lambda[i] = make([]big.Int, i+1)
		for j := range lambda[i] {
			u := &lambda[i][j]
			for c, x := range rows[i] {
				if x != 0 && rows[j][c] != 0 {
					u.Add(u, a.Mul(a.SetInt64(x), b.SetInt64(rows[j][c])))
				}
			}
			for l := range j {
				u.Quo(a.Sub(a.Mul(u, minors[l+1]), b.Mul(&lambda[i][l], &lambda[j][l])), minors[l])
			}
		}
		minors = append(minors, &lambda[i][i])
	}
	return minors
}

// reduce LLL-reduces independent rows and estimates their squared Gram–Schmidt
// lengths. It keeps them in the triangular form that Householder reflections
// give, which is stable enough for float64 in a few hundred dimensions.
func reduce(ctx context.Context, rows [][]int64) []float64 {
	n := len(rows)
	triangle := make([][]float64, n)
	mirrors := make([][]float64, n)
	for i := 0; i < n; {
		run.Check(ctx)
		r := sizeReduce(rows, triangle, mirrors, i)
		length := math.Sqrt(dot(r[i:], r[i:]))
		if i > 0 && length*length+r[i-1]*r[i-1] < 0.9*triangle[i-1][i-1]*triangle[i-1][i-1] {
			rows[i], rows[i-1] = rows[i-1], rows[i]
			i--
			continue
		}
		length = math.Copysign(length, -r[i])
		mirrors[i] = slices.Clone(r[i:])
		mirrors[i][0] -= length
		r[i], triangle[i] = length, r[:i+1]
		i++
	}
	lengths := make([]float64, n)
	for i := range lengths {
		lengths[i] = triangle[i][i] * triangle[i][i]
	}
	return lengths
}

// sizeReduce shortens row i by the earlier ones, and returns it reflected.
func sizeReduce(rows [][]int64, triangle, mirrors [][]float64, i int) []float64 {
	r := make([]float64, len(rows[i]))
	for round := 0; ; round++ {
		for c, x := range rows[i] {
			r[c] = float64(x)
		}
		if round > 50 || dot(r, r) > 0x1p100 {
			run.Limit("a polynomial has too many factors modulo every prime")
		}
		for j, v := range mirrors[:i] {
			// v·v = −2·v[0]·triangle[j][j], by the construction of the mirror.
			scale := dot(v, r[j:]) / (v[0] * triangle[j][j])
			tail := r[j:][:len(v)]
			for c, x := range v {
				tail[c] += scale * x
			}
		}
		changed := false
		for j := i - 1; j >= 0; j-- {
			if q := r[j] / triangle[j][j]; math.Abs(q) > 0.51 {
				q = math.Round(q)
				changed = true
				subtract(rows[i], rows[j], q)
				for c, x := range triangle[j] {
					r[c] -= q * x
				}
			}
		}
		if !changed {
			return r
		}
	}
}

// subtract takes q·b from a, and refuses to overflow.
func subtract(a, b []int64, q float64) {
	for c, x := range b {
		if !(math.Abs(q*float64(x))+math.Abs(float64(a[c])) < 0x1p62) {
			run.Limit("a polynomial has too many factors modulo every prime")
		}
		a[c] -= int64(q) * x
	}
}

func dot(a, b []float64) (sum float64) {
	for i, x := range a {
		sum += x * b[i]
	}
	return sum
}

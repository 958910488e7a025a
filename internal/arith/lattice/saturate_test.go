package lattice

import "testing"

func TestSaturate(t *testing.T) {
	// The span is that of (1, 0, 1) and (0, 1, 3), in which these have the index 6·1 − 4·5.
	vectors := make([]Vector, 2)
	for i, v := range [][]int64{{6, 4, 18}, {5, 1, 8}} {
		vectors[i] = make(Vector, len(v))
		for j, c := range v {
			vectors[i][j].SetInt64(c)
		}
	}
	Saturate(t.Context(), vectors)
	u, v := vectors[0], vectors[1]
	minor := u[0].Int64()*v[1].Int64() - u[1].Int64()*v[0].Int64()
	if minor*minor != 1 || u.dot(u).Int64()+v.dot(v).Int64() != 2+6 {
		t.Errorf("got %v", vectors)
	}
}

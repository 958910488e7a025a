// Command asm generates the vector kernels of package ntt. Each loop is written
// once here, over an instruction set from isa.go. The contracts are those of
// the type kernels.
package main

import (
	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

func main() {
	build.ConstraintExpr("!purego")
	for _, set := range []isa{&ifma{}, &avx2{}} {
		g := generator{set}
		for _, forward := range []bool{true, false} {
			g.pass(forward, 2)
			g.pass(forward, 4)
			g.leaves(forward)
		}
		g.pointwise()
		g.combine()
	}
	build.Generate()
}

type generator struct{ isa }

func direction(forward bool) string {
	if forward {
		return "forward"
	}
	return "inverse"
}

func (g generator) begin(name, parameters string) {
	build.TEXT(name+g.suffix(), build.NOSPLIT,
		"func("+parameters+", c *struct{p, inverse uint64; recip float64})")
	build.Pragma("noescape")
	g.setup(operand.Mem{Base: build.Load(build.Param("c"), build.GP64())})
}

func (g generator) end() {
	build.VZEROUPPER()
	build.RET()
}

func base(name string) reg.Register { return build.Load(build.Param(name).Base(), build.GP64()) }

// limit returns the address just past the slice that starts at the given one.
func limit(name string, start reg.Register) reg.Register {
	end := build.Load(build.Param(name).Len(), build.GP64())
	build.LEAQ(operand.Mem{Base: start, Index: end, Scale: 8}, end)
	return end
}

func advance(pointer reg.Register, words int) { build.ADDQ(operand.U32(8*words), pointer) }

func loopWhileBelow(label string, pointer, end reg.Register) {
	build.CMPQ(pointer, end)
	build.JB(operand.LabelRef(label))
}

func (g generator) butterfly(forward bool, x, y *vector, w multiplier) {
	if forward {
		u, v := g.trim(*x, g.twiceP()), g.mul(*y, w)
		*x, *y = g.add(u, v), g.sub(g.add(u, g.twiceP()), v)
		return
	}
	*x, *y = g.trim(g.add(*x, *y), g.twiceP()), g.mul(g.sub(g.add(*x, g.twiceP()), *y), w)
}

// pass emits one level (radix 2) or two (radix 4) on consecutive blocks.
func (g generator) pass(forward bool, radix int) {
	if radix == 2 {
		g.begin(direction(forward)+"2", "a []uint64, part int, w []uint64")
	} else {
		g.begin(direction(forward)+"4", "a []uint64, part int, w, w2 []uint64")
	}
	a, w := base("a"), base("w")
	end := limit("a", a)
	part, rest := build.Load(build.Param("part"), build.GP64()), build.GP64()
	build.SHLQ(operand.U8(3), part)
	build.IMUL3Q(operand.U8(radix-1), part, rest)
	at := []operand.Mem{{Base: a}, {Base: a, Index: part, Scale: 1}}
	var w2 reg.Register
	if radix == 4 {
		w2 = base("w2")
		at = append(at, operand.Mem{Base: a, Index: part, Scale: 2}, operand.Mem{Base: a, Index: rest, Scale: 1})
	}

	build.Label("block")
	type step struct {
		i, j int
		w    multiplier
	}
	top := g.prepare(g.repeat(operand.Mem{Base: w}, 1))
	advance(w, 1)
	steps := []step{{0, 1, top}}
	if radix == 4 {
		left := g.prepare(g.repeat(operand.Mem{Base: w2}, 1))
		right := g.prepare(g.repeat(operand.Mem{Base: w2, Disp: 8}, 1))
		advance(w2, 2)
		steps = []step{{0, 2, top}, {1, 3, top}, {0, 1, left}, {2, 3, right}}
		if !forward {
			steps = append(steps[2:], steps[:2]...)
		}
	}
	stop := build.GP64()
	build.LEAQ(at[1], stop)

	build.Label("column")
	x := make([]vector, radix)
	for i := range x {
		x[i] = g.repeat(at[i], g.lanes())
	}
	for _, s := range steps {
		g.butterfly(forward, &x[s.i], &x[s.j], s.w)
	}
	for i := range x {
		g.store(x[i], at[i])
	}
	advance(a, g.lanes())
	loopWhileBelow("column", a, stop)
	build.ADDQ(rest, a)
	loopWhileBelow("block", a, end)
	g.end()
}

// leaves emits the last levels, on blocks of two vectors. Interleaving the two
// after a butterfly puts the partners of the next one in the same lane, with the
// sub-blocks in the order of their twiddle factors. Several blocks go together,
// to hide the latency of each one's chain.
func (g generator) leaves(forward bool) {
	g.begin(direction(forward)+"Leaves", "a, w []uint64, k int")
	a, w := base("a"), base("w")
	end := limit("a", a)
	k := build.Load(build.Param("k"), build.GP64())
	build.SHLQ(operand.U8(3), k)
	lanes, blocks := g.lanes(), g.lanes()/2
	g.setupShuffles(forward)

	build.Label("blocks")
	x := make([]vector, 2*blocks)
	for i := range x {
		x[i] = g.repeat(operand.Mem{Base: a, Disp: 8 * lanes * i}, lanes)
	}
	for level := 1; level <= lanes; level *= 2 {
		parts := level // of each block, at this level
		if !forward {
			parts = lanes / level
		}
		for b := range blocks {
			if level > 1 {
				x[2*b], x[2*b+1] = g.shuffle(forward, x[2*b], x[2*b+1])
			}
			factors := g.repeat(operand.Mem{Base: w, Index: k, Scale: uint8(parts), Disp: 8 * parts * b}, parts)
			g.butterfly(forward, &x[2*b], &x[2*b+1], g.prepare(factors))
		}
	}
	for i := range x {
		g.store(x[i], operand.Mem{Base: a, Disp: 8 * lanes * i})
	}
	advance(k, blocks)
	advance(a, 2*blocks*lanes)
	loopWhileBelow("blocks", a, end)
	g.end()
}

func (g generator) pointwise() {
	g.begin("pointwise", "a, b []uint64")
	a, b := base("a"), base("b")
	end := limit("a", a)
	build.Label("loop")
	y := g.trim(g.trim(g.repeat(operand.Mem{Base: b}, g.lanes()), g.twiceP()), g.p())
	g.store(g.mul(g.repeat(operand.Mem{Base: a}, g.lanes()), g.prepare(y)), operand.Mem{Base: a})
	advance(a, g.lanes())
	advance(b, g.lanes())
	loopWhileBelow("loop", a, end)
	g.end()
}

func (g generator) combine() {
	g.begin("combine", "dst, a, b []uint64, s, t uint64")
	dst, a, b := base("dst"), base("a"), base("b")
	end := limit("dst", dst)
	s := g.prepare(g.spread(build.Load(build.Param("s"), build.GP64())))
	t := g.prepare(g.spread(build.Load(build.Param("t"), build.GP64())))
	build.Label("loop")
	sum := g.add(g.mul(g.repeat(operand.Mem{Base: a}, g.lanes()), s), g.mul(g.repeat(operand.Mem{Base: b}, g.lanes()), t))
	g.store(g.trim(g.trim(sum, g.twiceP()), g.p()), operand.Mem{Base: dst})
	for _, pointer := range []reg.Register{dst, a, b} {
		advance(pointer, g.lanes())
	}
	loopWhileBelow("loop", dst, end)
	g.end()
}

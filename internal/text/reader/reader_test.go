package reader

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"strings"
	"testing"
	"time"
	"unicode/utf16"

	"github.com/germ/germ/fault"
	"github.com/germ/germ/internal/arith/limit"
	"github.com/germ/germ/internal/arith/univar"
	"github.com/germ/germ/internal/formal"
	"github.com/germ/germ/internal/run"
	"github.com/germ/germ/internal/run/choice"
)

// parse takes the field and the variables from a head such as "7|u,v|".
func parse(ctx context.Context, text string) (in *formal.Series, err error) {
	defer run.Recover(&err)
	var opt Options
	if parts := strings.SplitN(text, "|", 3); len(parts) == 3 {
		opt.Field = ReadField(ctx, parts[0])
		text = parts[2]
		if parts[1] != "" {
			opt.Vars = strings.Split(parts[1], ",")
		}
	}
	return Read(ctx, text, opt), nil
}

var readings = map[string][]string{
	"y^2 - x^3": {
		"y**2 - x**3", "y2-x3", "y^2 = x^3", "y^2 == x^3", "Eq(y**2, x**3)", "y² − x³", "𝑦² – 𝑥³", "y^{2}-x^{3}",
		"f = y^2 - x^3", "f(x, y) = y^2 - x^3 = 0", "poly f = y2-x3;", "> f := y^2 -\n> x^3:", "f[x_, y_] := y^2 - x^3",
		"In[3]:= y^2 - x^3", "Out[3]= -x^3 + y^2", "sage: g = y^2 - x^3", "julia> y^2 - x^3", ">>> y**2 - x**3 # cusp",
		"%1 = -x^3 + y^2", "(%o2) y^2-x^3$", "_[1]=y2-x3", "C: y^2 = x^3.", "// cusp\ny2-x3; // here", "y^2 (* a *) - /* b */ x^3",
		"\ufeff> y^2\r\n - x^3\r\n", `\[ y^2 - x^3, \]`, "\\begin{align*} f &= y^2 \\\\\n &\\quad - x^3 \\end{align*}", "\\\\ note\ny^2-x^3",
		`y^2 = x^3 \qquad (2)`, "y^2 = x^3.  (2.1)", "f := (x,y) -> y^2-x^3;", "ideal I = y2-x3;", "Poly(-x**3 + y**2, x, y, domain='ZZ')",
		"y2-x3 // a cusp", "y2-x3 // A2", "y^2 - x^3*sqrt (1)",
		"y(x)^2 = x^3", "y[x]^2 == x^3", "y^2(x) - x^3", `y^{2}{\left(x \right)} - x^{3}`, "f = @(x, y) y.^2 - x.^3", "V(y^2 - x^3)", "C := Curve(A, y^2 - x^3);",
		"Affine Plane Curve over Rational Field defined by -x^3 + y^2", "Ideal (-x^3 + y^2) of Multivariate Polynomial Ring in x, y over Rational Field",
		"\\begin{multline} y^2 \\\\ - x^3 \\end{multline}", "$y^2$ - $x^3$", "y^2    - x^3", "(y^2 - x^3)*(x + y)/(2x + 2y)*2",
		"          3    2\nOut[1]= -x  + y", "            2    3\no1 = ideal(y  - x )\n\no1 : Ideal of R", "\t 2    3\r\n\ty  - x\r\n",
		"gap> y^2-x^3;", "k[x,y]/(y^2-x^3)", `y^2-x^3 \in \mathbb{R}[x,y]`, `\Phi(x,y) = y^2-x^3`, "(x, y) |--> y^2-x^3", "y^2 -- -x^3", "y^2 - 1.0 E0*x^3",
		"curve = y^2 - x^3", "f_1 = y^2 - x^3", "y^2 + -x^3", "yy - x x^2", "y^2 - x^3^1", "(y^4 - x^6)/(y^2 + x^3)", "|x,y|y2 - x3",
	},
	"y - 1/2*x": {
		"y - 1/2x", "y - x/2", "y - 1//2*x", "y - .5x", "y - 5e-1 x", "y - 5.*^-1 x", "y - ½x", `y - \frac12 x`, `y - \dfrac{x}{2}`,
		"y - 2^-1*x", "y - Rational(1, 2)*x", "y = x/2", "y(x) = x/2", `y-{{x}\over{2}}`, `y - 0.5\,\, x`, "Curve([y - x/2], A)", "R.ideal(y - x/2)", "y ~ 0.5*x", "f_1 = y - 1/2*x (exact)", "y - x^1/2", "y - sqrt(1/4)x", "y - x/sqrt(2)^2",
	},
	"x*y^2 + 2*x^2":                  {"xy^2 + 2x^2", "xy2+2x2", `x \cdot y^2 + 2\,x^2`, "x(y^2 + 2x)", `x\left[y^2 + 2x\right]`},
	"x2^2 - x1^3":                    {"x2^2 - x1^3", "x2^2 = x1^3", "f = x2^2 - x1^3"},
	"x_2^2 - x_1^3":                  {"x_2^2 - x_1^3", "$.2^2 - $.1^3", "x_{2}^{2} - x_{1}^3", "x₂² − x₁³", "x[2]^2 - x[1]^3", "x(2)^2-x(1)^3"},
	"beta^2 - alpha*beta - alpha^3":  {"β² − αβ − α³", `\[Beta]^2 - \[Alpha] \[Beta] - \[Alpha]^3`, `\beta^2 - \alpha\beta - \alpha^3`},
	"x_1_2^2 - x_1_1^3":              {"x(1)(2)^2-x(1)(1)^3", "x[1,2]^2-x_{1,1}^3"},
	"y^4 - 2*x^3*y^2 + x^6 - x^7":    {"                  2\n   7   ⎛   3    2⎞ \n- x  + ⎝- x  + y ⎠ ", "       2    3 2    7\no2 = (y  - x )  - x\n\no2 : Expression of class Sum"},
	"y_1^2 - x_1^3":                  {"y(1)^2-x(1)^3", "f(1) = y(1)^2 = x(1)^3"},
	"-x*y^2 + y - 1":                 {"y(x) = 1 + x*y(x)^2", "y(x) = 1 + xy(x)^2"},
	"-T^2 + T - z":                   {"T(z) = z + T(z)^2", "T[z_] := z + T[z]^2"},
	"f - x^2":                        {"f(x) = x^2"},
	"y + x*y - x":                    {"y(x+1) - x"},
	"y + 1 + x":                      {"1\n+ x\n+ y", "x + y +\n 1"},
	"(y + x*y - x)/(1 + x)":          {"y - x^2/(x + x^2)", "      x\ny - -----\n    1 + x"},
	"y - a*x":                        {"y - RootOf(_Z^3 - 2)*x", "y - 2x/RootOf(_Z^3 - 2)^2", "y - RootOf(z^3 - 2, index = 1)*x"},
	"foo^2 - bar^3":                  {"foo^2 - bar^3"},
	"h - x^(1/2)":                    {"h = x^(1/2)"},
	"w - z^(3/2)":                    {"w = z^(3/2)"},
	"v - u^2":                        {"v = u^2"},
	"-x^3 + y^2":                     {"|y,x|y^2 - x^3"},
	"x3 - x2":                        {"|x2,x3|x3 - x2"},
	"y - 123456789012345678901234*x": {"y - 123456789012\\\n345678901234*x"},
	"y - sqrt(2)*x":                  {"y - sqrt(2)x", "y - √2x", "      ___\ny - \\/ 2 *x", "     1/2\ny - 2    x", "y - Sqrt[8]/2*x", "y - 2^(1/2)*x", `y - \sqrt{2}x`, "y - 2x/sqrt(2)"},
	"y + I*x":                        {"y + I*x", "y + ix", "y + ii*x", "y + 1im*x", "y + 1j*x", "y - x/1j", "y + Complex[0, 1] x", "y + %i*x", "y + sqrt(-1)*x", `y + \mathrm{i}x`},
	"(y - x*y - x)/(1 - x)":          {"y - x/(1-x)", "y - x*(1-x)^-1"},
	"y^2 - x^3 + O(5)":               {"y^2 - x^3 + x^4*y + O(5)", "y^2 - x^3 + O(x, y)^5", `y^2 - x^3 + \mathcal{O}(5)`},
	"y - x^2 + O(x^5)":               {"y = x^2 + x^5 + O(x^5)", "y - x^2 + O[x]^5"},
	"x^(1/2)*y + x^(4/3)":            {"sqrt(x)*y + x^(4/3)"},
	"y^2 + 3*x^7":                    {"7||y^2 - x^7/2", "Mod(1, 7)*y^2 + Mod(3, 7)*x^7", "GF(7)||y^2 + 10x^(14/2)"},
	"y + (-a - 1)*x":                 {"a^2-a-1||y - a2x", "a2-a-1||y - a2x", "a^2 = a + 1||y - (1 + sqrt(5))/2*x - x"},
	"y": {
		"y + sqrt(2)*sqrt(3) - sqrt(6)", "y + sqrt(6) - sqrt(3)*sqrt(2)", "y + sqrt(-2)*sqrt(-3) + sqrt(6)", "y + sqrt(3 - 2sqrt(2)) + 1 - sqrt(2)",
		"y + (2^(1/3))^2 - 4^(1/3)", "y + sqrt(2I) - 1 - I", "11||y + sqrt(2)*sqrt(3) - sqrt(6)", "2, a^2+a+1||y + a^3 + 1", "y + 0*(x+1)",
		"y + sqrt(2) + RootOf(_Z^2 - 2, index = 2)", "y + I - RootOf(_Z^4 - 1, index = 2)", "y + (1 + sqrt(-3))/2 + RootOf(_Z^3 - 1, index = 3)",
		"y + RootOf(_Z^2 - RootOf(_Z^2 - 3))^4 - 3", "y + (1 + 2j)**2 + 3 - 4j + 0*x", "GF(9)||y + a^2 - a - 1", "ZZ/5||y + 5x",
	},
}

func TestNotations(t *testing.T) {
	for want, texts := range readings {
		for _, text := range texts {
			if in, err := parse(t.Context(), text); err != nil || in.String() != want {
				t.Errorf("%q reads as %v, %v; want %s", text, in, err, want)
			}
		}
	}
}

func TestRefusals(t *testing.T) {
	for text, want := range map[string]string{
		"": "no polynomial", "y^2 -": "column 6: the input ends", "(y - x": `column 1: this "(" is never closed`, "y - x)": `")"`,
		"y² − q·x": "column 6: q is one name too many", "ax + y^2": "a is one name too many", "y - πx": "pi",
		"y - x/0": "division by zero", "7||y - x/14": "modulo 7", "5||y - 0.1x": "modulo 5", "y - 1/x": "zero at the point",
		"y - x\ny + x": "line 2, column 1: a second polynomial", "y - x; y + x": "a call for each", "y - 0,5x": `","`, "x = y = 0": `second "="`,
		"y - x/2y": "above or below", "y - x/(1-x)(1+x)": "above or below", "y 2 - x 3": "operator is missing",
		"x2 - x3": "Reader.Vars", "y2^3 - x3 + x": "Reader.Vars", "xx^2 - yy^3": "Reader.Vars", "i^2 - j^3": "Reader.Vars", "2e3 - e*f": "power of ten",
		"y - x^y": "must be 1", "y^(1/2) - x^(1/3)": "fractional", "y - (-8)^(1/3)": "real or complex", "y - x % 7": "Reader.Field",
		"(y + O(3))*x": "outside all brackets", "x + O(y^3)": "Reader.Vars y,x", "y + x*O(3)": "summand", "y - 1½x": "mixed number", `y - \pm x`: `\pm`,
		"y2 - x3 (1.2)": "number of an equation", "y - x // sqrt(2) - 1": "division or a comment", "y - x^2 + ...": "O(7)", `y + \cdots`: "O(7)",
		"y - 2 1/2 x": "mixed number", `y - 2\frac12 x`: "mixed number", "y - 2 ½ x": "mixed number", "y² - x³[12]": "footnote", "[1] y - x": "number of an equation",
		"y² - x³ ¹²": "footnote", "y² - x³⁽¹⁾": "footnote", "y - x^{3}^{1}": "footnote", "(2) y^2 = x^3": "number of an equation", "y - 0.(3)x": "period",
		"y^2-x^3. y-x": "second polynomial", "y^2-x^3  y-x": "second polynomial", "y(x) = x + y(x^2)": "one argument", "y(x) - x(y)^2": "cannot be a function",
		"Some germs": "words", "T[z]==z+T[z^2]": "one argument", "x^3+y^3-3x(y)": "with and without", "sage: y^2-x^3\n-x^3 + y^2": "second polynomial",
		"$y^2 = x^3 + x$$^2$": "footnote", "(ii) y^2-x^3": "number of an equation", "y^2=x^3 (i)": "number of an equation", "y^2-x^3(*a*)y-x": "second polynomial",
		"y - 5% x^3": "percentage", "y - x.^2.^3": "MATLAB", "GF(9)||a^2-b^3": "generator", "y - x\n  modulo 2": "Reader.Field",
		"x^2 - x(1)": "a value of x", "x^2 + 2j": "imaginary unit", "y - %pi*x": "constant", "y^2 - x^3 - a*x": "WithParameters", "y = x\n  ---\n 2": "bar of a fraction",
		"3\n- x  + y": "exponents", "3    2\n- x  + y": "exponents", " 2    3\ny  - x  + q": "line 2, column 11: q", "y - RootOf(_Z^2-4)": "index = n",
		"GF(12)||x": "prime", "ZZ/9||x": "prime", "Affine Plane Curve over Finite Field of size 7 defined by y": "Reader.Field",
		"bb^2": "a name or a product", "GF(9)||a*b*c": "generator", "f = y^2-x^3; g = y-x": "two assignments",
		"y - Root[#^2-2&, 1]": "Reader.Field", "x_ + y": "not a name",
		"15||x": "prime", "2^64-59||x": "prime", "a^2-4||x": "reducible", "x^2-2||y": "name of a variable", "|u,v|x": "neither a variable",
	} {
		if in, err := parse(t.Context(), text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q reads as %v, %v; want an error with %q", text, in, err, want)
		}
	}
}

func TestLimits(t *testing.T) {
	nested := func(n int) string { return strings.Repeat("(", n) + "x" + strings.Repeat(")", n) }
	for _, text := range []string{
		"x^1000001", "x^1000*x^999999", "(x^2000 + 1)^2000", "(1+x+y)^5000", "9^9^9^9", "(9^999999)^999", "1e999999",
		nested(limit.MaxNesting + 1), strings.Repeat("1^", limit.MaxNesting+1) + "1", strings.Repeat(`\sqrt`, limit.MaxNesting+1) + "1",
		strings.Repeat("9", limit.MaxDigits+1), "2^(1/1000)",
	} {
		if _, err := parse(t.Context(), text); !errors.Is(err, fault.ErrLimit) {
			t.Errorf("%.30q: %v, want a limit", text, err)
		}
	}
	horner := strings.Repeat("1+y*(", limit.MaxNesting) + "x" + strings.Repeat(")", limit.MaxNesting)
	for text, terms := range map[string]int{nested(limit.MaxNesting): 1, horner: limit.MaxNesting + 1, "(x+y)^2000": 2001, "(x^10000+y^10000)^100": 101} {
		if in, err := parse(t.Context(), text); err != nil || in.Num.Len() != terms {
			t.Errorf("%.30q: %v, want %d terms", text, err, terms)
		}
	}
}

func TestDecimalsUpToTheLimits(t *testing.T) {
	for decimal, fraction := range map[string]string{
		"15e100000": "15*10^100000", "0.15E-100000": "15/10^100002", "1.5*^100000": "15*10^99999", "0." + strings.Repeat("0", 150_000) + "25": "25/10^150002",
	} {
		if in, err := parse(t.Context(), "y*("+decimal+" - "+fraction+") + x"); err != nil || in.String() != "x" {
			t.Errorf("%.30s is not %s: %v", decimal, fraction, err)
		}
	}
}

func TestEncodings(t *testing.T) {
	const text = "y² – x³\r\n"
	var little, big []byte
	for _, u := range utf16.Encode([]rune("\ufeff" + text)) {
		little = append(little, byte(u), byte(u>>8))
		big = append(big, byte(u>>8), byte(u))
	}
	for _, file := range [][]byte{[]byte(text), []byte("\ufeff" + text), little, big, little[2:], big[2:], []byte("y\xb2 \x96 x\xb3\r\n")} {
		if data, err := io.ReadAll(UTF8(bytes.NewReader(file))); err != nil || Decode(data) != text {
			t.Errorf("% x decodes to %q, %v", file, Decode(data), err)
		}
	}
}

// FuzzRead checks that no text causes a panic, and that printing and reading
// again gives the same polynomial.
func FuzzRead(f *testing.F) {
	for _, texts := range readings {
		for _, text := range texts {
			f.Add(text)
		}
	}
	f.Fuzz(func(t *testing.T, text string) {
		ctx, cancel := context.WithTimeout(t.Context(), time.Second)
		defer cancel()
		in, err := parse(ctx, text)
		if err != nil || strings.Contains(text, "|") || strings.Contains(text, "RootOf") || in.Num.Len() > 1000 {
			return
		}
		// Radicals may be met in another order, so the difference is what is compared.
		again, err := parse(ctx, "|"+in.X+","+in.Y+"|"+in.String())
		if err == nil && in.Field().Dim() == 1 && again.String() != in.String() {
			t.Fatalf("%q prints as %q and then as %q", text, in, again)
		}
		if err == nil {
			again, err = parse(ctx, "|"+in.X+","+in.Y+"|("+in.Expanded()+") = "+again.Expanded())
		}
		if ctx.Err() == nil && !errors.Is(err, fault.ErrLimit) && (err != nil || !again.Num.IsZero()) {
			t.Fatalf("%q prints as %q, which reads back with the difference %v, %v", text, in, again, err)
		}
	})
}

// BenchmarkRead reads a flat sum of ten thousand terms with numbers of 30 digits.
func BenchmarkRead(b *testing.B) {
	var text strings.Builder
	for n := range 10_000 {
		fmt.Fprintf(&text, "%c1234567890123456789012345%d*x^%d*y^%d", "+-"[n%2], n, n%500, n/500)
	}
	b.SetBytes(int64(text.Len()))
	for b.Loop() {
		Read(b.Context(), text.String(), Options{})
	}
}

func TestHalvesOfAFlatSum(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	pieces := strings.Fields("x y x y 2 13 + + - - * / ^ ^2 ** ^-")
	for range 5000 {
		text := ""
		for range 1 + rng.IntN(12) {
			text += pieces[rng.IntN(len(pieces))] + " "[:rng.IntN(2)]
		}
		var results [2]string
		for i, way := range []choice.Way{choice.Forced, choice.Plain} {
			restore := way.Use()
			in, err := parse(t.Context(), "|x,y|"+text)
			restore()
			results[i] = fmt.Sprint(err)
			if err == nil {
				results[i] = in.String()
			}
		}
		if results[0] != results[1] {
			t.Fatalf("%q reads as %s in halves and as %s whole", text, results[0], results[1])
		}
	}
}

// The moduli are from Lübeck's tables of Conway polynomials.
func TestFields(t *testing.T) {
	for want, texts := range map[string][]string{
		"Q":                                      {"", "0", "QQ", "Q"},
		"F_5":                                    {"5", "ZZ/5", "Z/5Z", "ZZ/(5)", "GF(5)", "GF5", "F_5", "Zmod(5)", "modulo 5"},
		"F_3(a), a^2 - a - 1 = 0":                {"GF(9)", "GF(3^2)", "GF(3, 2)", "F_9", "F_{9}", "modulo 3, where a^2 - a - 1 = 0"},
		"F_2(w), w^2 + w + 1 = 0":                {"GF(4, 'w')"},
		"F_2(a), a^6 + a^4 + a^3 + a + 1 = 0":    {"GF(64)"},
		"F_2(a), a^8 + a^4 + a^3 + a^2 + 1 = 0":  {"GF(2^8)", "GF(2**8)"},
		"F_2(a), a^16 + a^5 + a^3 + a^2 + 1 = 0": {"GF(65536)"},
		"F_5(a), a^3 - 2*a - 2 = 0":              {"GF(125)"},
		"F_7(a), a^2 - a + 3 = 0":                {"GF(49)"},
		"F_1000003(a), a^2 + 1 = 0":              {"GF(1000003^2)"},
		"Q(I), I^2 + 1 = 0":                      {"I^2+1", "Q(i)", "QQ[I]"},
		"Q(sqrt(2))(a), sqrt(2)^2 - 2 = 0, a^3 - sqrt(2) - 1 = 0": {"a^3 - sqrt(2) - 1", "sqrt(2), a^3 = 1 + sqrt(2)"},
	} {
		for _, text := range append(texts, want) {
			var got string
			if err := run.Try(func() { got = ReadField(t.Context(), text).String() }); got != want {
				t.Errorf("%q reads as %s, %v; want %s", text, got, err, want)
			}
		}
	}
}

// The curve is x·z² − y³ + y·z², in each of its charts.
func TestProjectivePoints(t *testing.T) {
	for at, want := range map[string]string{
		"(0 : 0 : 1)": "-y^3 + y + x", "[2, 2, 2]": "-y^3 - 3*y^2 - 2*y + 1 + x", "P_1 = (0 : 1 : 0), at infinity": "z^2 + x*z^2 - 1",
		"(3:0:0)": "z^2 + y*z^2 - y^3", "(a, 0) where a^2 - 2 = 0: 2 conjugates": "-y^3 + y + a + x",
	} {
		for _, text := range []string{"x*z^2 - y^3 + y*z^2", "x - y^3 + y", "x/y - y^2 + 1", "x/z - (y/z)^3 + y/z"} {
			var got string
			err := run.Try(func() {
				in := Read(t.Context(), text, Options{At: at, Projective: true, Poles: true})
				got = in.Local.Text(in.X, in.Y)
			})
			if got != want {
				t.Errorf("%s at %s is %s, %v; want %s", text, at, got, err, want)
			}
		}
	}
}

// FuzzFieldAndPoint checks that no value of --field or --at causes a panic.
func FuzzFieldAndPoint(f *testing.F) {
	for _, text := range []string{"GF(9, w)", "F_7(a)(b), a^2 - 3 = 0", "Q(sqrt(2), i)", "P_1 = (0 : 1 : a), at infinity where a^2+1", "[1, RootOf(_Z^2-2), 0]"} {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		ctx, cancel := context.WithTimeout(t.Context(), time.Second)
		defer cancel()
		var k *univar.Field
		if run.Try(func() { k = ReadField(ctx, text) }) == nil {
			var again string
			if err := run.Try(func() { again = ReadField(ctx, k.String()).String() }); again != k.String() && ctx.Err() == nil {
				t.Fatalf("%q prints as %v, which reads back as %s, %v", text, k, again, err)
			}
		}
		_ = run.Try(func() { Read(ctx, "y^2 - x^3", Options{At: text}) }) // any error will do
	})
}

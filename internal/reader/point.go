package reader

import "github.com/germ/germ/internal/arith/univar"

func readPoint(numbers *numbers, text string) (at [2]univar.Elem) {
	p := constantParser(numbers, text)
	if p.src.isPair() {
		p.next()
		p.src.text = p.src.text[:len(p.src.text)-1]
	}
	at[0] = p.constant()
	if p.token.kind != ',' {
		p.fail("a point is two numbers with a comma between, as in 1/2,sqrt(2)")
	}
	p.next()
	at[1] = p.constant()
	p.expect(end)
	return at
}

// isPair reports whether the text is one pair of brackets around a comma.
func (s *source) isPair() bool {
	depth, comma := 0, false
	for n, c := range []byte(s.text) {
		switch c {
		case '(', '[':
			depth++
		case ')', ']':
			depth--
		}
		comma = comma || c == ',' && depth == 1
		if depth == 0 && c != ' ' {
			return comma && n == len(s.text)-1
		}
	}
	return false
}

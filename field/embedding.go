package field

import (
	"github.com/germ/germ/internal/arith/algebraic"
	"github.com/germ/germ/internal/seal"
)

// An Embedding maps a number field into C. The zero value is that of Q.
type Embedding seal.Box[*algebraic.Embedding]

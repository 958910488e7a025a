package doc

import "strings"

// An error of the library names what its caller can use. A user of the command has these instead.
var inWordsOfTheCommand = strings.NewReplacer(
	"Reader.Vars", "--vars",
	"Reader.Field", "--field",
	"Field.WithParameters", "--parameters",
	"a call for each", "--batch",
	"puiseux.Above", "puiseux --above",
	"curve.Factors", "germ components",
	"curve.Differentials and puiseux.Expand", "germ differentials and germ puiseux",
	"curve.Topology and the real branches of package puiseux", "topology and --real",
	"hensel.Factorize", "factor",
)

// Explain returns the text of an error in the words of the command.
func Explain(err error) string { return inWordsOfTheCommand.Replace(err.Error()) }

//go:build (amd64 || arm64) && !purego

// func growStack()
TEXT ·growStack(SB), 0, $16777232-0
	RET

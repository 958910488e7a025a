//go:build js && wasm

// Command engine is germ as WebAssembly. It gives its worker the function germAnswer(request, send), which
// takes and sends the JSON of package playground.
package main

import (
	"context"
	"encoding/json"
	"syscall/js"

	"github.com/germ/germ/internal/app/guard"
	"github.com/germ/germ/internal/app/playground"
)

// maxMemory leaves a phone some of its own.
const maxMemory = 1 << 30

func main() {
	guard.New(0, maxMemory).Stop() // no timer runs during an answer, but large requests for memory are still refused
	js.Global().Set("germAnswer", js.FuncOf(func(_ js.Value, args []js.Value) any {
		send := func(m playground.Message) {
			text, _ := json.Marshal(m) // it holds only strings
			args[1].Invoke(string(text))
		}
		var r playground.Request
		if err := json.Unmarshal([]byte(args[0].String()), &r); err != nil {
			send(playground.Message{Failure: &playground.Failure{Text: err.Error()}})
			return nil
		}
		playground.Run(context.Background(), r, send)
		return nil
	}))
	select {}
}

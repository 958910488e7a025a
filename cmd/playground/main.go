// Command playground serves a page on which germ runs in the browser, on the loopback address. It takes the page
// from a folder "playground" beside itself, as in a release, and else builds it, which works within a clone.
package main

import (
	"errors"
	"fmt"
	"net"
	"net/http"
	"os"
	"time"

	"github.com/spf13/pflag"
)

func main() {
	port := pflag.Uint16("port", 8080, "listen on port `N`; 0 takes any free one")
	output := pflag.StringP("output", "o", "", "write the page to `DIR`, for any static server, and stop")
	pflag.Parse()
	if err := start(*port, *output); err != nil {
		fmt.Fprintln(os.Stderr, "playground:", err)
		os.Exit(1)
	}
}

func start(port uint16, output string) error {
	if pflag.NArg() > 0 {
		return errors.New("there are only the flags --port and --output")
	}
	files, err := findSite()
	if err != nil {
		return err
	}
	if output != "" {
		return files.write(output)
	}
	listener, err := net.Listen("tcp", fmt.Sprint("127.0.0.1:", port))
	if err != nil {
		return fmt.Errorf("%w; --port 0 takes a free port", err)
	}
	fmt.Printf("The playground is at http://%v/ until Ctrl-C.\n", listener.Addr())
	server := http.Server{Handler: files, ReadHeaderTimeout: time.Minute}
	return server.Serve(listener)
}

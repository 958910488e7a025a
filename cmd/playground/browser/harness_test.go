package browser

import (
	"bufio"
	"context"
	"encoding/json"
	"flag"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/chromedp"
)

var screenshots = flag.String("screenshots", "", "save pictures of the page in this folder")

var (
	programs string // the folder of germ and playground
	address  string // of the page
	chromium context.Context
)

func TestMain(m *testing.M) {
	if err := withServer(m); err != nil {
		log.Fatal(err)
	}
}

func withServer(m *testing.M) (err error) {
	programs, err = os.MkdirTemp("", "browser")
	if err != nil {
		return err
	}
	defer os.RemoveAll(programs)
	build := exec.Command("go", "build", "-o", programs, "./cmd/germ", "./cmd/playground")
	build.Dir = "../../.."
	if out, err := build.CombinedOutput(); err != nil {
		return fmt.Errorf("%w: %s", err, out)
	}
	server := exec.Command(filepath.Join(programs, "playground"), "--port", "0")
	server.Dir = build.Dir
	out, _ := server.StdoutPipe()
	if err := server.Start(); err != nil {
		return err
	}
	defer server.Process.Kill()
	line, _ := bufio.NewReader(out).ReadString('\n')
	address = regexp.MustCompile(`http://127\.0\.0\.1:\d+/`).FindString(line)
	if address == "" {
		return fmt.Errorf("the server said %q", line)
	}
	// The browser can reach nothing but the loopback address.
	options := append(chromedp.DefaultExecAllocatorOptions[:], chromedp.NoSandbox,
		chromedp.Flag("no-proxy-server", true), chromedp.Flag("host-resolver-rules", "MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"))
	allocator, cancel := chromedp.NewExecAllocator(context.Background(), options...)
	defer cancel()
	chromium, cancel = chromedp.NewContext(allocator)
	defer cancel()
	if err := chromedp.Do(chromium); err != nil {
		return err
	}
	m.Run()
	return nil
}

// A tab shows the page.
type tab struct {
	*testing.T
	ctx context.Context
}

func newTab(t *testing.T, width int64, fragment string) tab {
	ctx, closeTab := chromedp.NewContext(chromium)
	t.Cleanup(closeTab)
	ctx, cancel := context.WithTimeout(ctx, 2*time.Minute)
	t.Cleanup(cancel)
	p := tab{t, ctx}
	p.do(chromedp.EmulateViewport(width, 820), chromedp.Navigate(address+fragment))
	p.await("done")
	return p
}

func (p tab) do(actions ...chromedp.Action[chromedp.Void]) {
	p.Helper()
	if err := chromedp.Do(p.ctx, actions...); err != nil {
		p.Fatal(err)
	}
}

func (p tab) await(state string) {
	p.Helper()
	p.do(chromedp.WaitReady(chromedp.CSS("body[data-state=" + state + "]")))
}

// value returns that of an expression, in which $ finds an element.
func (p tab) value(expression string) string {
	p.Helper()
	text, err := chromedp.Run(p.ctx, chromedp.Evaluate[string]("($ => String("+expression+"))(s => document.querySelector(s))"))
	if err != nil {
		p.Fatal(err)
	}
	return text
}

func (p tab) click(selector string) {
	p.Helper()
	p.do(chromedp.Click(chromedp.CSS(selector)))
}

// enter replaces the text of an input by typing.
func (p tab) enter(selector, text string) {
	p.Helper()
	p.value(fmt.Sprintf("($(%q).focus(), $(%[1]q).select())", selector))
	p.do(chromedp.KeyEvent(text))
}

// copied returns what a button gives to the clipboard.
func (p tab) copied(what string) string {
	p.Helper()
	p.value("navigator.clipboard.writeText = async text => { window.copied = text }")
	p.click("[data-copy=" + what + "]")
	return p.value("window.copied")
}

// command runs the command line of the page in a shell, with one more flag.
func (p tab) command(flag string) string {
	p.Helper()
	line := strings.Replace(p.copied("command"), " -o page.html", "", 1)
	name, rest, _ := strings.Cut(strings.TrimPrefix(line, "germ "), " ")
	out, err := exec.Command("sh", "-c", strings.Join([]string{filepath.Join(programs, "germ"), name, flag, rest}, " ")).Output()
	if err != nil {
		p.Fatalf("%s: %v", line, err)
	}
	return string(out)
}

type facts struct {
	Name         string
	Multiplicity int
	At           []string
	Prime        int
}

func (p tab) facts() (f facts) {
	p.Helper()
	if err := json.Unmarshal([]byte(p.copied("json")), &f); err != nil {
		p.Fatal(err)
	}
	return f
}

func (p tab) screenshot(name string) {
	if *screenshots == "" {
		return
	}
	p.value("scrollTo(0, 0)")
	image, err := chromedp.Run(p.ctx, chromedp.CaptureScreenshot())
	if err == nil {
		err = os.WriteFile(filepath.Join(*screenshots, name+".png"), image, 0o666)
	}
	if err != nil {
		p.Fatal(err)
	}
}

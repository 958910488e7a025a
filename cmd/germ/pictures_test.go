package main

import (
	"context"
	"encoding/xml"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"
	"time"
)

type svgImage struct {
	Lines []struct {
		Stroke string `xml:"stroke,attr"`
		Points string `xml:"points,attr"`
	} `xml:"svg>polyline"`
	Marks []struct {
		Fill string `xml:"fill,attr"`
	} `xml:"svg>circle"`
	Circles []struct{} `xml:"circle"`
	Texts   []string   `xml:"text"`
}

func draw(t *testing.T, args ...string) (image svgImage) {
	path := filepath.Join(t.TempDir(), "picture.svg")
	_, stderr, exit := germ("", append(args, "--svg", path)...)
	data, _ := os.ReadFile(path)
	if err := xml.Unmarshal(data, &image); err != nil || exit != 0 || strings.Contains(string(data), "NaN") {
		t.Fatalf("%v: exit %d, %v, %s", args, exit, err, stderr)
	}
	return image
}

func TestCurvePictures(t *testing.T) {
	for f, want := range map[string]string{ // the colours, and how the marks are filled
		"y^2 + x^6 - x^4":                      "1 [{#fff}]",
		"y^4 + x^4 - x^2":                      "2 [{#fff}]",
		"y^2 + x^2 - x^3":                      "1 [{#222}]",
		"(x^2+y^2-1)*((x-2)^2+y^2-1/10^40)":    "2 [{#d55e00} {none}]",
		"(x*y-1)*x":                            "3 []",
		"x^2 + y^2 + 1":                        "0 []",
		"y - 7":                                "1 []",
		"((x-10^400)^2+y^2-1)*(y-x+10^400)^2":  "2 [{#fff} {#fff}]",
		"(x^2-1/10^800)*(y^2-1/10^800)*10^900": "4 [{#fff} {#fff} {#fff} {#fff}]",
	} {
		image := draw(t, "topology", f)
		colours := map[string]bool{}
		for _, line := range image.Lines {
			colours[line.Stroke] = true
		}
		if got := fmt.Sprint(len(colours), " ", image.Marks); got != want {
			t.Errorf("%s is drawn with %s, want %s", f, got, want)
		}
	}
}

func TestDrawnPointsLieOnTheCurve(t *testing.T) {
	points := 0
	for _, line := range draw(t, "topology", "x^2+y^2-1", "--window", "-2,2,-2,2").Lines {
		for pair := range strings.FieldsSeq(line.Points) {
			var x, y float64
			fmt.Sscanf(pair, "%g,%g", &x, &y)
			x = (x-76)/140 - 2
			y = (y-20)/140 - 2
			points++
			if x*x+y*y < 0.998 || x*x+y*y > 1.002 {
				t.Fatalf("(%g, %g) is off the circle", x, y)
			}
		}
	}
	if points < 100 {
		t.Errorf("the circle has only %d points", points)
	}
}

func TestPolygonAndGraphPictures(t *testing.T) {
	polygon := draw(t, "expand", "--along", "y^2-2x^3", "(y^2-2x^3)^2+x^7")
	if len(polygon.Circles) != 2 || !strings.Contains(strings.Join(polygon.Texts, "\n"), "slope 7/2:  z² + 1/2") {
		t.Errorf("example (A) is drawn as %v", polygon)
	}
	graph := draw(t, "resolve", "y^2-x^3")
	if len(graph.Circles) != 3 || !strings.Contains(strings.Join(graph.Texts, " "), "1 −3 (2) 3 −1 (6) 2 −2 (3) C₁") {
		t.Errorf("the cusp is drawn as %v", graph)
	}
	if long := draw(t, "resolve", "y^2-x^10001"); len(long.Circles) > 10 {
		t.Errorf("a long chain has %d circles", len(long.Circles))
	}
}

// measure runs in a page that frames the report, which itself allows no script.
const measure = `<iframe src="page.html" width="1000" height="800" onload="
	const page = this.contentDocument, all = s => [...page.querySelectorAll(s)];
	const sized = s => all(s).filter(e => e.getBoundingClientRect().width > 1).length;
	document.title = ['measured', sized('figure > svg'), sized('math'), all('merror, script, img, link').length,
		page.documentElement.scrollWidth - page.documentElement.clientWidth].join(' ')"></iframe>`

func TestReportInChromium(t *testing.T) {
	chromium, err := exec.LookPath("chromium")
	if err != nil {
		t.Skip("no chromium")
	}
	twenty := "1"
	for i := range 10 {
		twenty += fmt.Sprintf("*(y-%d*x^%d)*((y-%d*x)^2-%d*x^5)", i+1, 1+i%3, i%3, i+2)
	}
	for _, f := range []string{"y*(y^2-x^3) # <img src=x>", twenty} {
		dir := t.TempDir()
		if _, stderr, exit := germ("", "report", f, "-o", filepath.Join(dir, "page.html")); exit != 0 {
			t.Fatal(stderr)
		}
		if err := os.WriteFile(filepath.Join(dir, "frame.html"), []byte(measure), 0o666); err != nil {
			t.Fatal(err)
		}
		ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
		dom, err := exec.CommandContext(ctx, chromium, "--headless", "--no-sandbox", "--disable-gpu", "--allow-file-access-from-files",
			"--disable-background-networking", "--user-data-dir="+dir, "--dump-dom", "file://"+filepath.Join(dir, "frame.html")).Output()
		cancel()
		found := regexp.MustCompile(`<title>measured (\d+) (\d+) (\d+) (\d+)`).FindStringSubmatch(string(dom))
		if found == nil {
			t.Fatalf("chromium measured nothing: %v", err)
		}
		figures, _ := strconv.Atoi(found[1])
		formulas, _ := strconv.Atoi(found[2])
		if figures < 4 || formulas < 30 || found[3] != "0" || found[4] != "0" {
			t.Errorf("%.30s: %d figures, %d formulas, %s foreign elements, %s pixels too wide", f, figures, formulas, found[3], found[4])
		}
	}
}

// Package browser tests the playground in headless Chromium, against the answers of the command. It is a module
// of its own, so that germ does not depend on what drives the browser.
package browser

package safefile

import (
	"fmt"
	"os"
	"path/filepath"

	"github.com/gofrs/flock"
)

// Lock keeps other runs of germ from writing to path, or fails if one does. The lock is on a file beside it,
// since path itself may be replaced meanwhile. Where no lock can be had, nothing is kept from writing.
func Lock(path string) (unlock func(), err error) {
	if isStream(path) {
		return func() {}, nil
	}
	target := resolve(path)
	name := filepath.Join(filepath.Dir(target), ".germ-lock-"+filepath.Base(target))
	for {
		lock := flock.New(name)
		isOurs, err := lock.TryLock()
		if err != nil {
			return func() {}, nil
		}
		if !isOurs {
			return nil, fmt.Errorf("another run of germ is writing to %s, so nothing was changed", path)
		}
		// The run before may have removed the file between its opening and its locking.
		held, errHeld := lock.Stat()
		named, errNamed := os.Stat(name)
		if errHeld != nil || errNamed == nil && os.SameFile(held, named) {
			return func() {
				_ = os.Remove(name) // one that stays does no harm
				_ = lock.Unlock()
			}, nil
		}
		_ = lock.Unlock()
	}
}

package batch

// A digest covers the header of a table. Text has no digest, and those of the first two releases did not cover it.
// So the stored answers to such rows are doubted: some are found again, and if one differs then all are.

import (
	"context"
	"encoding/json"
	"slices"
	"time"
)

// recheckTime is how long resuming may spend on answers that it already has.
const recheckTime = 2 * time.Second

// question returns what a line of output shows of the way its row was read.
func (b *session) question(line []byte) string {
	if !b.JSON {
		return string(line)
	}
	var read struct{ ID, Input, Prime, Field, At, Vars, Error json.RawMessage }
	_ = json.Unmarshal(line, &read) // it is an object
	return string(marshal(read))
}

// needed returns the repairs, without the doubted ones if none proves stale.
func (b *session) needed(ctx context.Context, repairs []repair) []repair {
	ctx, cancel := context.WithTimeout(ctx, recheckTime)
	defer cancel()
	isStale := func(r repair) bool {
		if r.doubted == "" || ctx.Err() != nil {
			return false
		}
		fresh := b.solve(ctx, r.item)
		return ctx.Err() == nil && b.question(fresh.line) != r.doubted
	}
	if slices.ContainsFunc(repairs, isStale) {
		return repairs
	}
	return slices.DeleteFunc(repairs, func(r repair) bool { return r.doubted != "" })
}

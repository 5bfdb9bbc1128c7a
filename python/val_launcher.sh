#!/bin/sh
# A wheel cannot hold links, so it has this as libexec/snapcheck/val/Validate and validate.
self=$(readlink -f "$0" 2>/dev/null) || self=$0
exec "${self%/*}/../../../bin/snapcheck" val "$@"

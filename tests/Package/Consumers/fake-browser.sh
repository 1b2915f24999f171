#!/bin/sh
echo started >> "$0.starts"
exit 1

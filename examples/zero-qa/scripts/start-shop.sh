#!/bin/sh
# Dynobox waits for the port to open, and ends the server when the run is over.
node shop/server.mjs "$ZERO_QA_ENTRY_URL" &

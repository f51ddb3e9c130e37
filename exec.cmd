@rem The npm scripts say "exec" so that signals reach Shiftwave and not a shell in between. Windows has no such word but this.
@%*

# The command line's registry of JAI operations: it uses none.

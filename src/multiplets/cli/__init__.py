"""The command line: a command calls the package, and hands the result to `export`.

Any module `*_commands.py` here adds its commands by itself. All of them are loaded at every start,
so a command imports what is slow to load inside its function.

- `main`: finds the commands, runs one, and turns errors into an exit status
- `options`: the decorator `command`, and the arguments and options that commands share
- `young_commands`, `history_commands`, `tensor_commands`, `matrix_commands`, `state_commands`
- `streams`: expressions from files and standard input, and results to files and standard output
- `status`: notes and progress, on standard error
- `workers`: the processes of a parallel build
"""

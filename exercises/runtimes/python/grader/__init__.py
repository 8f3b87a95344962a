"""What grades a file in Python. It knows no exercise, and students never import it.

Two programs start here. `compiler` checks a file without running it and writes its bytecode.
`worker` runs that bytecode, and speaks docs/protocol.md.
"""

"""The types and functions that you are given. Each exercise has a module here."""

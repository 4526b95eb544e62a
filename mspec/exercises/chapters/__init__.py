"""The book's checkers, by the chapter that their labels name. Importing one registers it."""

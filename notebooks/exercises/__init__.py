"""The questions and exercises of each chapter, with their checkers and solutions."""

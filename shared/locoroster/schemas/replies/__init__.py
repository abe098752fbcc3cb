"""The documents that we write: results, checks, answers and jobs. These schemas only describe."""

"""The article: the files that it reads, their results by name, and its template."""

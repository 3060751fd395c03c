"""The tolerant table reader that every importer feeds, and the table writer."""

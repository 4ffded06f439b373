"""Static algorithms: tables in, tables out."""

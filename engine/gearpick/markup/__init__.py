"""HTML and SVG that the site and the report share."""

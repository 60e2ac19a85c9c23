"""Every kind of file becomes delimited UTF-8 text here, so that one reader serves them all."""

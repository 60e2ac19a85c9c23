"""How often one account or address may ask."""

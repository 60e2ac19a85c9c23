import secrets


def new_token() -> str:
    """For a public address: 128 random bits, in a form that can be typed from paper."""
    return secrets.token_hex(16)

"""The operators that read other rows."""

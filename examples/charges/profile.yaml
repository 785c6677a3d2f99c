# The files hold one participant's part of the market.
settings:
  scope: own

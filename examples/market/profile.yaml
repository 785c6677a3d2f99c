# These made-up offers, resources and accounts are a whole market. With files of your own, say
# `scope: own` instead.
settings:
  scope: market

"""One atomic function for each thing a user does. Views, the API and jobs all call these.

Each checks the user's role itself. They raise PermissionDenied, ValidationError (by field),
and from `frame`, Conflict or Locked. A `revision` is the one that the user saw; None skips
that check.
"""
